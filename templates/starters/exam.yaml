# An exam. Change it, then run `derive exam` on this file.
title: Quiz 1
course: Structural Analysis
duration: 45 minutes
instructions:
  - Show your working, and give each result with its unit and sense.
  - You may use a calculator.

variants: 3                   # or --variants; with a roster, leave it out to give each student their own
seed: 1                       # the same seed gives the same papers
# roster: roster.csv          # columns Name and ID
# formulas: true              # ends each paper with a formula sheet

problems:
  # - {file: beam.yaml, points: 20}               # a problem in a file of its own

  - title: Two-span beam      # or written here, with the keys of a problem file
    points: 20
    units: kN, m
    spans: [L, 4]
    supports: {A: fixed, B: roller, C: roller}
    loads:
      - {member: AB, uniform: w}
      - {member: BC, point: P, at: 2}
    method: slope-deflection

    vary:                     # each paper draws its own numbers
      L: [5, 6, 8]
      w: {from: 6, to: 24, step: 3}
      P: [24, 32, 40, 48]
    require:                  # draws that fail are skipped
      - no uplift
      - whole fixed-end moments
      - 30 < B.Fy < 150

    # parts: [end moments: 10, reactions, moment diagram]
    # scheme: {Equilibrium: 4, Check: 0}          # points for steps of the key; the others share the rest
    # room: 2                 # pages to work on; 0 if students have answer books
    # table: true             # a blank moment-distribution table
