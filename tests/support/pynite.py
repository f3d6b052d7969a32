"""The same problem solved by PyNiteFEA, an independent finite-element program, in floating point.

PyNite has no rigid members, sloping rollers, temperature or misfit. A rigid member gets a large EA, a sloping
roller is a stiff link, and a free strain is the pair of end loads that would cause it. Solving with two such EA
and extrapolating to the limit keeps them small enough for rounding not to matter.
"""

from numpy.polynomial.legendre import leggauss
from Pynite import FEModel3D
from sympy import lambdify

from derive.exact import symbol
from derive.mechanics.loading import Loading
from derive.model import DistributedLoad, MemberCouple, PointLoad, substituted
from derive.model.loads import FormulaLoad

STIFFER = 3e4  # than the stiffest member is in bending
TOLERANCE = 1e-4  # of the largest force, or of the largest displacement
FLOORS = {"force": 1.0, "movement": 1e-3}  # the least that is taken for those
CASE = "Combo 1"
AXES = {"Fx": "DX", "Fy": "DY", "M": "RZ"}


def can_model(problem):
    """It has no shear strain or varying sections."""
    return all(member.GA is None and member.is_prismatic for member in problem.structure.members)


def differences(worked):
    """Each result that differs from PyNite's, as (name, Derive's, PyNite's)."""
    values = worked.problem.values
    numeric = substituted(worked.problem, values)
    # Supports take no share in the stretching of rigid members, so where that counts a link must be far stiffer.
    link = 1e5 if worked.classification.axial else 1
    coarse, fine = (_pairs(worked.response, numeric, _solved(numeric, times * STIFFER, link)) for times in (1, 2))
    rows = [
        (kind, name, float(ours.subs(values)), float(2 * second - first))
        for (kind, name, ours, first), (*_, second) in zip(coarse, fine, strict=True)
    ]
    largest = {kind: max(floor, *(abs(row[3]) for row in rows if row[0] == kind)) for kind, floor in FLOORS.items()}
    return [row[1:] for row in rows if not abs(row[2] - row[3]) < TOLERANCE * largest[row[0]]]


def _pairs(response, numeric, model):
    forces = response.forces
    for member in response.structure.members:
        [piece] = model.members[member.name].sub_members.values()
        ends = piece.F(CASE).ravel()
        for node, start in zip(member.nodes, (0, 6), strict=True):
            force = forces.end_force(member, node)
            yield "force", f"{member.name} Fx at {node}", force.x, ends[start]
            yield "force", f"{member.name} Fy at {node}", force.y, ends[start + 1]
            yield "force", f"{member.name} M at {node}", forces.end_moment(member, node), -ends[start + 5]
    for freedom, value in response.displacements.items():
        node = model.nodes[freedom.node]
        moved = {"dx": node.DX[CASE], "dy": node.DY[CASE], "rotation": -node.RZ[CASE]}
        if freedom.component != "slip":
            yield "movement", f"{freedom.node}.{freedom.component}", value, moved[freedom.component]
    for restraint in numeric.structure.restraints:
        yield "force", restraint.name, forces.reaction(restraint), _reaction(model, numeric, restraint)


def _reaction(model, problem, restraint):
    if restraint.component == "R":
        ground, normal = model.nodes[f"under {restraint.node}"], restraint.direction
        return ground.RxnFX[CASE] * float(normal.x) + ground.RxnFY[CASE] * float(normal.y)
    node, moved = model.nodes[restraint.node], Loading(problem.structure, problem.loads).movement(restraint)
    found = {"Fx": node.RxnFX[CASE], "Fy": node.RxnFY[CASE], "M": -node.RxnMZ[CASE]}[restraint.component]
    return found + (float(restraint.stiffness * moved) if restraint.stiffness else 0)


def _solved(problem, stiffer, link):
    structure, model = problem.structure, FEModel3D()
    loading = Loading(structure, problem.loads)
    rigid = stiffer * max(
        float((member.EA or 100) / 100 if member.is_bar else member.EI) for member in structure.members
    )
    model.add_material("unit", 1, 1, 0.3, 0)
    for node in structure.nodes:
        _add_node(model, loading, node, rigid * link)
    for member in structure.members:
        axial, bending = float(member.EA) if member.EA else rigid, 1.0 if member.is_bar else float(member.EI)
        model.add_section(member.name, axial, bending, bending, 1)
        model.add_member(member.name, *member.nodes, "unit", member.name)
        first, second = map(member.is_pinned, member.nodes)
        near, far = (node in member.slides for node in member.nodes)
        model.def_releases(member.name, Rzi=first, Rzj=second, Dyi=near, Dyj=far)
        _add_member_loads(model, loading.span(member), axial, bending)
    model.analyze_linear(check_stability=False, sparse=False)
    return model


def _add_node(model, loading, node, link):
    structure, name = loading.structure, node.name
    x, y = float(node.position.x), float(node.position.y)
    model.add_node(name, x, y, 0)
    held = {r.component for r in structure.restraints_at(name) if r.stiffness is None}
    model.def_support(name, "Fx" in held, "Fy" in held, True, True, True, "M" in held or not structure.turns(name))
    force = loading.force(name)
    for axis, size in (("FX", force.x), ("FY", force.y), ("MZ", -loading.couple(name))):
        model.add_node_load(name, axis, float(size))
    for restraint in structure.restraints_at(name):
        moved = float(loading.movement(restraint)) * (-1 if restraint.component == "M" else 1)
        if restraint.component == "R":
            ground, (dx, dy) = f"under {name}", _parts(restraint.direction)
            model.add_node(ground, x - 0.37 * dx, y - 0.37 * dy, 0)
            model.def_support(ground, True, True, True, True, True, True)
            model.add_spring(ground, ground, name, link)
            model.def_node_disp(ground, "DX", moved * dx)
            model.def_node_disp(ground, "DY", moved * dy)
        elif restraint.stiffness is not None:
            axis, stiffness = AXES[restraint.component], float(restraint.stiffness)
            model.def_support_spring(name, axis, stiffness)
            model.add_node_load(name, {"DX": "FX", "DY": "FY", "RZ": "MZ"}[axis], stiffness * moved)
        elif moved:
            model.def_node_disp(name, AXES[restraint.component], moved)


def _add_member_loads(model, span, axial, bending):
    member = span.member
    name, length = member.name, model.members[member.name].L()

    def place(at):
        return min(float(at), length)

    for load in span.forces:
        if isinstance(load, MemberCouple):
            model.add_member_pt_load(name, "MZ", -float(load.size), place(load.at))
            continue
        for axis, part in zip(("FX", "FY"), _parts(load.direction), strict=True):
            if isinstance(load, PointLoad):
                model.add_member_pt_load(name, axis, part * float(load.size), place(load.at))
            elif isinstance(load, FormulaLoad):
                for size, at in _as_point_loads(load):
                    model.add_member_pt_load(name, axis, part * size, place(at))
            elif isinstance(load, DistributedLoad):
                sizes = (part * float(size * load.share) for size in (load.start_size, load.end_size))
                model.add_member_dist_load(name, axis, *sizes, place(load.start), place(load.end))
    for at, sense in ((0, -1), (length, 1)):
        if span.strain:
            model.add_member_pt_load(name, "Fx", sense * axial * float(span.strain), at)
        if span.curvature:
            model.add_member_pt_load(name, "MZ", sense * bending * float(span.curvature), at)


def _as_point_loads(load):
    """At Gauss's points in t, where the distance from the load's start goes as t², which smooths a root there."""
    start, length = float(load.start), float(load.end - load.start)
    intensity = lambdify(symbol("x").sympy, (load.shape * load.start_size * load.share).sympy, "math")
    for root, weight in zip(*leggauss(14), strict=True):
        t = (root + 1) / 2
        yield intensity(start + length * t**2) * weight * length * t, start + length * t**2


def _parts(vector):
    return float(vector.x), float(vector.y)
