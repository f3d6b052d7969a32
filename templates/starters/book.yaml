# A book. Build it with:  derive book book.yaml
title: Notes on structural analysis
course: Structural Analysis II          # on the title page and in the page headings
paper: a4                               # or letter
solutions: false                        # true also writes a solutions manual

chapters:                               # a chapter may also be just a Markdown file:  - beams.md
  - title: The force method
    content:
      - text: |
          # The idea

          Release supports until statics can solve the beam. Then find the forces that close the gaps:

          $$D_{10} + d_{11} X_1 = 0$$

          [](#propped) shows the steps.
      - example:                        # or a problem file:  example: propped.yaml
          title: Propped cantilever
          spans: [L]
          supports: {A: fixed, B: roller}
          loads: [{member: AB, uniform: w}]
        label: propped
      - theory: end-stiffness           # `derive theory` lists the topics
    exercises:                          # their answers go at the back
      - units: kN, m
        spans: [6, 4]
        supports: {A: pin, B: roller, C: roller}
        loads: [{member: [AB, BC], uniform: 12}]
