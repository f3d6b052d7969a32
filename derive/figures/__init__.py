"""Drawings of structures and results. A `drawing.Drawing` is plain data; `render.render` writes it as PDF, SVG or PNG.

Finished figures are in `structure`, `diagrams` and `methods`. Each takes `width`, the most it may take in inches, and
is meant to be printed at its natural size. A new figure is a function that paints a scene with the `toolkit`:

    def paint(scene: Scene) -> None:
        outline.structure(scene)
        scene.force(scene.node("B"), RIGHT, "R")
        scene.label(r"\\psi", *scene.beside(structure.member("AB")))

    drawing = draw(structure, n, paint, width=3)

On the page a point or direction is a complex number in printer's points, y up: `p + 5 * UP` is 5 pt above p, and
`d * 1j` is d turned a quarter counter-clockwise. Labels are maths without dollar signs. They are placed last, at the
first of their spots (a point and a direction from it) that is free, or else nearby, with a leader line if need be.

canvas       `Canvas`: line, shape, circle, arrow, force, couple, dimension, label; `drawing()` finishes it. Pens.
scene        `Scene`, a canvas that maps a structure to the page (`node`, `on`, `page`, `along`, `top`, `beside`);
             `draw` finds the largest scale that fits. `fitted` does that for any drawing, such as an isometric one.
proportions  `scene.value(exact)`: floats for drawing, with plausible numbers for symbols that have none.
outline      members, hinges, node_names, or the whole `structure` with its supports.
supports     `supports` of a structure, and the single symbols: pin, roller, wall, slider, spring, coil.
loads        `loads` of every kind. `bands.band` is one row of distributed arrows.
dimensions   `dimensions`: chains of dimension lines around what has been drawn.
reactions    `reactions` in their true directions, or one `reaction` with any label.
values       label text: `magnitude` (a size and its sense), `signed`, `titled`.
ordinates    `sample` a polynomial, `plot` ordinates along a member, `mark` one of them with its value.
deflected    `elastic_curve` of a member, as numbers; `bent_members` paints them all.
panels       `stack`, `row` and `flow` put drawings together.
one_scale    `at_one_scale`, which a page applies to the figures from `draw` that it sets side by side.
description  `scene.say` adds a sentence to the text alternative, and `@shows` opens it.
obstacles    `overlaps(drawing)` lists the labels that cover something, for tests.
"""
