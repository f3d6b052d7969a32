title: Midterm examination
course: Structural Analysis II
duration: 2 hours
instructions:
  - Answer all three problems, in the space that follows each. Show your working.
  - Give each result with its unit and its sense, to three significant figures.
  - You may use a calculator and the formula sheet on the last page.
roster: roster.csv
formulas: true

problems:
  - file: midterm-settling-beam.yaml
    points: 35
    table: true
    require: [no uplift, whole fixed-end moments]

  - file: midterm-sway-frame.yaml
    points: 40
    parts:
      - end moments: 22
      - reactions
      - moment diagram
      - ask: Would the frame sway with the horizontal force taken away? Say why, without calculation.
        points: 4
        answer: Yes. The frame is not symmetric, since one base is fixed and the other pinned.
    require: [no uplift, 20 < D.Fy < 90]

  - file: midterm-braced-truss.yaml
    points: 25
    scheme: {Compatibility: 3, Check: 0}
    require: abs(AC.N) > 5
