"""The choice of redundants, in a plane structure or a grid."""

from __future__ import annotations

from collections.abc import Sequence
from typing import assert_never

from derive.document import Figures, Heading, Paragraph, Text, _, listed, maths, plural, standing
from derive.figures.methods.superposition import Addend, superposed
from derive.mechanics.response import response_to
from derive.methods.force.coefficients import flexibility_name
from derive.methods.force.shapes import Cases, Shape, shape_of
from derive.methods.force.steps import Redundants
from derive.model import JointMoment, NodeForce, Reaction, Redundant, SectionForce, Settlement
from derive.model.grid import GridForce
from derive.present import phrases
from derive.present.page import Contents, Page, presents

MOST_MEMBERS = 20  # a larger structure's cases would take a page each


@presents(Redundants)
@presents(Redundants, on_grid="grid/redundants")
def redundants(step: Redundants, page: Page) -> Contents:
    yield Heading(_("Redundants"))
    if step.releases:
        yield from _chosen(step, page)
    if step.axial:
        forces, count = listed(phrases.force(page, each) for each in step.axial), len(step.axial)
        if page.structure.kind == "beam" and not step.loaded.carries("N"):
            yield plural(
                "{Forces} is indeterminate too, but zero, since no load acts along the beam.",
                "{Forces} are indeterminate too, but zero, since no load acts along the beam.",
                count,
                forces=forces,
            )
        else:
            yield plural(
                "{Forces} is indeterminate too, but cannot affect the bending, and is set to zero for now.",
                "{Forces} are indeterminate too, but cannot affect the bending, and are set to zero for now.",
                count,
                forces=forces,
            )
    if step.unbent:
        yield plural(
            "{Forces} is indeterminate, but strains nothing, since it acts through rigid members. It is set to zero "
            "for now.",
            "{Forces} are indeterminate, but strain nothing, since they act through rigid members. They are set to "
            "zero for now.",
            len(step.unbent),
            forces=listed(phrases.force(page, each) for each in step.unbent),
        )
    if step.is_symmetric and len(step.releases) > 1:
        yield _symmetry(page, step.load_symmetry)
    if any(each.is_contact for each in step.releases):
        yield _("A contact force is a pair: it pushes the upper beam up and the lower one down.")
        for node in dict.fromkeys(load.node for load in page.grid.loads if isinstance(load, NodeForce)):
            if len(stack := page.grid.stacks[node]) > 1:
                yield _(
                    "The load at {node} stands on {beam}.", node=page.label(node), beam=phrases.beam(page, stack[0])
                )
    if step.releases and step.cases and not page.is_grid and len(page.structure.members) <= MOST_MEMBERS:
        yield from _picture(step, step.cases, page)


def addends(step: Redundants, cases: Cases, page: Page) -> list[Addend]:
    """The real structure, the primary one under the loads, and the unit cases; of many, only the first two."""
    count, removed = len(step.releases), cases.primary.releases
    drawn = list(enumerate(step.releases[: count if count <= (6 if page.is_full else 4) else 2], 1))
    moved = {
        release.redundant: "+".join(page.formula(line.named) for line in cases.movements[i - 1] if line.result)
        for i, release in drawn
        if any(line.result for line in cases.movements[i - 1])
    }
    found = [
        Addend("", Shape(response_to(cases.real, cases.primary.equilibrium), {})),
        Addend("=", shape_of(step.loaded, cases.primary), removed, marks=moved),
    ]
    for j, release in drawn:
        shape, sign = shape_of(release.unit, cases.primary), rf"+\,{page.formula(release.variable.name)}\times"
        marks = {
            each.redundant: page.formula(flexibility_name(step.releases, i, j))
            for i, each in drawn
            if shape.gaps[each.redundant]
        }
        found.append(Addend(sign, shape, removed, release.redundant, marks))
    return found


def _picture(step: Redundants, cases: Cases, page: Page) -> Contents:
    drawn, count = addends(step, cases, page), len(step.releases)
    yield Paragraph()
    yield plural(
        "The real structure is the primary one under the loads, plus {redundant} times the unit case.",
        "The real structure is the primary one under the loads, plus each redundant times its unit case.",
        count,
        redundant=page.maths(step.releases[0].variable.name),
    )
    yield standing(
        _("Each dashed shape is exaggerated on its own, and the movements marked on them are worked out below.")
    )
    if len(drawn) < count + 2:
        yield _("The sum goes on in the same way for the other redundants.")
    yield Figures.of(*superposed(drawn, page.n))


def _chosen(step: Redundants, page: Page) -> Contents:
    forces = [each.redundant for each in step.releases]
    names = [maths(" = ".join(dict.fromkeys(map(page.formula, (r.variable.name, r.meaning))))) for r in step.releases]
    is_spelt_out = len(forces) <= (3 if page.is_grid else 4)
    if is_spelt_out:
        names = [with_symbol(page, force, name) for force, name in zip(forces, names, strict=True)]
    yield plural(
        "Take as the redundant {forces}.", "Take as the redundants {forces}.", len(names), forces=listed(names)
    )
    if not is_spelt_out and not page.is_grid and any(each.meaning.upper for each in step.releases):
        yield _("The mark $c$ stands for a force at a cut.")
    places = phrases.grouped(_release(page, force, [*forces, *step.axial, *step.unbent]) for force in forces)
    yield plural(
        "{Releases} leaves the primary structure, which is stable and statically determinate.",
        "{Releases} leave the primary structure, which is stable and statically determinate.",
        len(places),
        releases=listed(_releasing(kind, listed(at), len(at)) for kind, at in places.items()),
    )
    yield _("We count {senses} as positive.", senses=listed(dict.fromkeys(_sense(page, force) for force in forces)))


def with_symbol(page: Page, force: Redundant, symbol: Text) -> Text:
    return _("{force} ({symbol})", force=phrases.force(page, force), symbol=symbol)


def _release(page: Page, force: Redundant, removed: Sequence[Redundant]) -> tuple[str, Text]:
    """What is done to release a force, as a key of `_releasing`, and where."""
    match force:
        case JointMoment():
            return "hinge at", page.label(force.node)
        case Reaction():
            held = page.structure.restraints_at(force.node)
            if sum(isinstance(each, Reaction) and each.node == force.node for each in removed) < len(held):
                return force.component, page.label(force.node)
            return "spring" if held[0].stiffness else "support", page.label(force.node)
        case SectionForce():
            cut = [each for each in removed if isinstance(each, SectionForce) and each.member == force.member]
            devices = {"M": "hinge in", "V": "slide in", "N": "sleeve in"}
            kind = "cut" if sum((each.at or 0) == (force.at or 0) for each in cut) == 3 else devices[force.component]
            return "bar" if page.structure.member(force.member).is_bar else kind, page.label(force.member)
        case GridForce(kind="reaction"):
            is_gone = all(each.force in removed for each in page.grid.restraints if each.node == force.node)
            return "support" if is_gone else "Fy" if force.component == "Fz" else "M", page.label(force.node)
        case GridForce():
            node, member = page.label(force.node), page.label(force.member)
            end = _("{member} at {node}", member=member, node=node)
            return force.kind, {"contact": node, "moment": end, "torque": member}[force.kind]
        case _:
            assert_never(force)


def _releasing(kind: str, at: Text, count: int) -> Text:
    return {
        "hinge at": plural("putting a hinge at {nodes}", "putting hinges at {nodes}", count, nodes=at),
        "hinge in": plural("putting a hinge in {members}", "putting hinges in {members}", count, members=at),
        "slide in": plural("putting a slide across {members}", "putting slides across {members}", count, members=at),
        "sleeve in": plural("putting a sleeve on {members}", "putting sleeves on {members}", count, members=at),
        "support": plural("removing the support at {nodes}", "removing the supports at {nodes}", count, nodes=at),
        "spring": plural("removing the spring at {nodes}", "removing the springs at {nodes}", count, nodes=at),
        "bar": plural("cutting bar {members}", "cutting bars {members}", count, members=at),
        "cut": _("cutting {members}", members=at),
        "Fx": _("letting {nodes} slide horizontally", nodes=at),
        "Fy": _("letting {nodes} move vertically", nodes=at),
        "M": _("letting {nodes} turn", nodes=at),
        "R": _("letting {nodes} move", nodes=at),
        "contact": _("separating the beams at {nodes}", nodes=at),
        "moment": _("putting a hinge in {ends}", ends=at),
        "torque": _("letting {members} twist freely", members=at),
    }[kind]


def _sense(page: Page, force: Redundant) -> Text:
    if isinstance(force, GridForce):
        return {
            "F": _("a push between beams"),
            "Fz": _("an upward reaction"),
            "M": _("a moment that looks clockwise with the beam's first node on the left"),
            "T": _("a right-handed torque"),
        }.get(force.component, _("a right-handed couple"))
    drawn = _("the bending moments drawn in the next step")
    if isinstance(force, JointMoment):
        return _("sagging moments") if page.structure.kind == "beam" else drawn
    return {
        "Fx": _("reactions to the right"),
        "Fy": _("upward reactions"),
        "M": _("clockwise reaction moments") if isinstance(force, Reaction) else drawn,
        "R": _("a push from the roller"),
        "N": _("tension"),
        "V": _("the shears drawn in the next step"),
    }[force.component]


def _symmetry(page: Page, sense: int) -> Text:
    it = {"structure": phrases.structure(page)}
    if sense > 0:
        return _("{Structure} is symmetric and its loading is symmetric too, so the response will be symmetric.", **it)
    if sense < 0:
        return _(
            "{Structure} is symmetric and its loading is antisymmetric, so the response will be antisymmetric.", **it
        )
    if any(isinstance(load, Settlement) for load in page.problem.loads):
        return _("{Structure} is symmetric, but its loading, settlement included, is not.", **it)
    return _("{Structure} is symmetric, but its loading is not.", **it)
