title: Indeterminate Structures
subtitle: A second course in structural analysis
preface: preface.md
chapters:
  - 01-determinacy.md
  - 02-deflections.md
  - 03-force-method.md
  - 04-supports-and-symmetry.md
  - 05-trusses-and-strains.md
  - 06-influence-lines.md
  - 07-slope-deflection.md
  - 08-moment-distribution.md
  - 09-sway.md
  - 10-stiffness.md
appendices:
  - a-sign-conventions.md
  - b-tables.md
