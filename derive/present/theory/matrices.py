"""The stiffness matrices of a bar, a beam and a frame member."""

from collections.abc import Iterable

from derive.document import Chain, Display, Figures, Heading, Matrix, Panel, Working, _, maths
from derive.exact import Exact
from derive.figures.methods.displaced import member
from derive.figures.methods.theory import freedoms
from derive.methods.theory.matrices import BarStiffness, BeamStiffness, FrameStiffness, MemberMatrix
from derive.present.page import Contents, Page, presents
from derive.present.theory.formulas import equals, short, stacked

TURNED = r"\mathbf{k} = \mathbf{T}^{\mathsf{T}}\mathbf{k}'\,\mathbf{T} = "
TURNING = r"\mathbf{d}' = \mathbf{T}\,\mathbf{d},\qquad \mathbf{T} = "
OWN_FORCES = maths(r"\mathbf{q}' = \mathbf{k}'\,\mathbf{d}'")
FORCES = maths(
    r"\mathbf{q} = \mathbf{T}^{\mathsf{T}}\mathbf{q}' = \mathbf{T}^{\mathsf{T}}\mathbf{k}'\,\mathbf{T}\,\mathbf{d}"
)


@presents(BarStiffness)
def bar(step: BarStiffness, page: Page) -> Contents:
    turned, factor = step.transformed, step.matrix[0][0]
    assert turned is not None
    yield _(
        "A bar has one freedom at each end, the displacement along its axis; a prime marks what is measured in the "
        r"bar's own axes. Its stiffness matrix $\mathbf{k}'$ gives the end forces $\mathbf{q}'$ that go with the end "
        r"displacements $\mathbf{d}'$. The entry $k'_{ij}$ is the force along freedom $i$ when $d'_j = 1$ and the "
        "other displacement is zero, so each unit displacement gives one column."
    )
    yield Figures.of(freedoms(step.freedoms, "d'", is_bar=True))
    yield from (Heading(_("Column by column"), "topic"), *_columns(step, page))
    yield _("Moving $A$ by one unit shortens the bar.")
    yield _("The strain is $1/L$, so the push at $A$ is $EA$ times that, and the support at $B$ pushes back:")
    yield page.working(step.columns[0].lines)
    yield from (_("Moving $B$ stretches the bar by as much:"), page.working(step.columns[1].lines))
    yield _("Any pair of displacements is a sum of multiples of these two states, so {forces} with", forces=OWN_FORCES)
    yield Display([r"\mathbf{k}' = ", _matrix(page, step.matrix)], boxed=True)
    yield Heading(_("In the axes of the structure"), "topic")
    yield _(r"A bar at an angle $\varphi$ to the $x$ axis has two displacements $d$ at each end.")
    yield _("Only their components along the bar strain it.")
    yield Figures.of(freedoms(turned.freedoms, "d", 0.45, is_bar=True))
    yield _(r"With $c = \cos\varphi$ and $s = \sin\varphi$, these components are")
    yield Display([TURNING, _matrix(page, turned.transformation), "."])
    yield _(
        "The end forces do the same work in either set of axes, so their components along $x$ and $y$ are {forces}, "
        "and the bar's matrix in those axes is",
        forces=FORCES,
    )
    yield Display([TURNED + page.formula(factor), _matrix(page, turned.over(factor))], boxed=True)
    yield _("The matrix is symmetric.")
    yield _("It is also singular, since a bar on its own can move as a rigid body without any force.")


@presents(BeamStiffness)
def beam(step: BeamStiffness, page: Page) -> Contents:
    yield _("A beam member has two freedoms at each end: a deflection, positive upwards, and a rotation.")
    yield _("As is usual in matrix analysis, rotations and moments here count as positive when *counter-clockwise*.")
    yield Figures.of(freedoms(step.freedoms, "d"))
    yield _(
        r"The stiffness matrix $\mathbf{k}$ gives the end forces and moments $\mathbf{q}$ that go with the end "
        r"displacements $\mathbf{d}$. Its column $j$ holds the forces that keep the member in the shape with $d_j = 1$ "
        "and the other three displacements zero."
    )
    yield Heading(_("Column by column"), "topic")
    yield _("In each state the end moments are those of a member whose end sways or turns.")
    yield _("The end shears then follow from moments about one end and from vertical equilibrium.")
    yield _("The sketches show the forces in their true senses.")
    for number, column in enumerate(step.columns, 1):
        node, unit = maths(column.freedom.node), maths(f"d_{{{number}}} = 1")
        rises = _("Column {number}: {node} rises, {unit}", number=number, node=node, unit=unit)
        turns = _("Column {number}: {node} turns, {unit}", number=number, node=node, unit=unit)
        sketch = Panel(member(column.response, page.n, 3.2), rises if column.freedom.component == "dy" else turns, 3.3)
        near, far, *shears = ((short if len(line.stages) > 1 else equals)(page, line) for line in column.lines)
        yield Figures([sketch, Panel(Display(stacked([rf"{near},\quad {far}", *shears])), width=2.6)])
    yield Heading(_("The matrix"), "topic")
    forces = maths(r"\mathbf{q} = \mathbf{k}\,\mathbf{d}")
    yield _("Any set of end displacements is a sum of multiples of these four states, so {forces} with", forces=forces)
    yield Display([r"\mathbf{k} = ", _matrix(page, step.matrix)], boxed=True)
    yield _("The columns were found separately, yet the matrix is symmetric, as Maxwell's reciprocal theorem requires.")
    yield _("Columns 1 and 3 add up to zero, because lifting both ends together takes no force.")
    yield _(r"Loads between the ends add their fixed-end forces to $\mathbf{q}$.")


@presents(FrameStiffness)
def frame(step: FrameStiffness, page: Page) -> Contents:
    turned = step.transformed
    assert turned is not None
    yield _("A member of a plane frame both stretches and bends.")
    yield _("It has three freedoms at each end: displacements along and across it, and a rotation.")
    yield _("As is usual in matrix analysis, rotations and moments here count as positive when *counter-clockwise*.")
    yield _("A prime marks what is measured in the member's own axes.")
    yield Figures.of(freedoms(step.freedoms, "d'"))
    uncoupled = _("While displacements are small, stretching causes no bending and bending no axial force.")
    if page.is_brief:
        yield from (uncoupled, _("So rows and columns 1 and 4 are those of a bar, and the other four those of a beam."))
        yield _("Together they give {forces}, with", forces=OWN_FORCES)
    else:
        yield Heading(_("Column by column"), "topic")
        yield _(
            r"Column $j$ of the stiffness matrix $\mathbf{k}'$ holds the end forces that keep the member in the shape "
            "with $d'_j = 1$ and the other five displacements zero. The sketches show them in their true senses."
        )
        yield from _columns(step, page)
        yield from (uncoupled, _("Columns 1 and 4 are therefore those of a bar, and the other four those of a beam."))
        yield _("In column 2, for example, the end moments of a member that sways are balanced by a pair of shears:")
        yield page.working(step.columns[1].lines, columns=1)
        yield _("Reading off every sketch in this way gives {forces}, with", forces=OWN_FORCES)
    yield Display([r"\mathbf{k}' = ", _matrix(page, step.matrix)], boxed=True)
    yield Heading(_("In the axes of the structure"), "topic")
    yield _(
        "Members that meet at a joint can be added together only if their freedoms $d$ are all measured along the same "
        "axes, $x$ and $y$."
    )
    yield Figures.of(freedoms(turned.freedoms, "d", 0.45))
    yield _(
        r"For a member at an angle $\varphi$, with $c = \cos\varphi$ and $s = \sin\varphi$, resolving each end's "
        "displacement along and across the member leaves its rotation as it is:"
    )
    yield Display([TURNING, _matrix(page, turned.transformation), "."])
    yield _("The end forces do the same work in either set of axes, so {forces}. Multiplying out,", forces=FORCES)
    names = {entry: f"a_{{{number}}}" for number, entry in enumerate(turned.distinct, 1)}
    cells = [[names.get(entry) or "-" + names[-entry] for entry in row] for row in turned.matrix]
    yield from (Display([TURNED, Matrix(cells)], boxed=True), _("where"))
    yield Working([Chain(name, (page.formula(entry),)) for entry, name in names.items()])


def _matrix(page: Page, rows: Iterable[Iterable[Exact]]) -> Matrix:
    return Matrix([list(map(page.formula, row)) for row in rows])


def _columns(step: MemberMatrix, page: Page) -> Contents:
    panels = [
        Panel(member(each.response, page.n, 3.1), _("Column {number}: {unit}", number=j, unit=maths(f"d'_{{{j}}} = 1")))
        for j, each in enumerate(step.columns, 1)
    ]
    yield from (Figures(panels[i : i + 2]) for i in range(0, len(panels), 2))
