"""Influence lines, envelopes and moving loads as they go into the JSON. Signs are each member's own."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import compress

from derive.exact import ZERO
from derive.methods.influence.absolute import Absolute
from derive.methods.influence.critical import Critical
from derive.methods.influence.envelope import Component, SpanLoads
from derive.methods.influence.lines import InfluenceLine, Reach, joined
from derive.methods.influence.lobes import Signs
from derive.methods.influence.steps import Crossing, Envelopes
from derive.methods.influence.totals import Combined, DesignTotal
from derive.model import Member, SectionForce

Tree = dict[str, object]
EXTREMES = {1: "max", -1: "min"}
COMPONENTS: tuple[Component, ...] = ("M", "V")


def pieces(line: InfluenceLine) -> list[Tree]:
    return [{"member": p.member.name, "from": p.start, "to": p.end, "ordinate": p.ordinate} for p in line.pieces]


def summary(line: InfluenceLine, signs: Signs | None) -> Tree:
    """What symbols leave undecided is left out."""
    tree: Tree = {"area": line.area}
    if signs is not None:
        tree |= {"positive_area": signs.area(1), "negative_area": signs.area(-1)}
        for sign, peak in ((1, signs.highest), (-1, signs.lowest)):
            if peak is not None:
                tree[EXTREMES[sign]] = {"member": peak.member.name, "x": peak.at, "ordinate": peak.value}
            tree[f"load_for_{EXTREMES[sign]}"] = _parts(signs.parts(sign))
    return tree


def tenth_points(loads: SpanLoads, member: Member) -> list[Tree]:
    return [
        {"x": at}
        | {
            f"{component}_{word}": loads.at(member, component, at, sense).value
            for component in COMPONENTS
            for sense, word in EXTREMES.items()
        }
        for at in (member.length * tenth / 10 for tenth in range(11))
    ]


def design(step: Envelopes) -> Tree:
    values: list[Tree] = []
    for each in step.designs:
        force = each.force
        place: Tree = {"member": force.member, "x": force.at or ZERO} if isinstance(force, SectionForce) else {}
        values.append(
            {"kind": each.kind, "force": force.name if each.kind in ("asked", "bar") else force.component}
            | place
            | {"extreme": EXTREMES[each.sense], "value": each.bound.value, "case": each.case}
        )
    cases = [{"case": case.number, "live": list(compress(step.spans, case.pattern))} for case in step.cases]
    return {"load_cases": cases, "design_values": values}


def crossing(positions: Sequence[Critical]) -> Tree:
    """An extreme of zero, with the train off the path, has no axles."""
    nothing: Tree = {word: {"value": ZERO, "axles": []} for word in EXTREMES.values()}
    return nothing | {EXTREMES[each.sense]: {"value": each.line.result, **_train(each)} for each in positions}


def absolute(moments: Sequence[Absolute]) -> Tree:
    return {
        "sagging" if each.critical.sense > 0 else "hogging": {
            "member": each.trial.member.name,
            "x": each.trial.section,
            "M": each.forces.inside(each.trial.member, "M", each.trial.section),
            **{"V_left" if line.name and line.name.index == "L" else "V_right": line.result for line in each.shears},
            **_train(each.critical),
        }
        for each in moments
    }


def totals(force: Combined) -> Tree:
    return {
        EXTREMES[each.sense]: {"dead": each.dead, "live": each.live, "moving": each.moving, "total": each.line.result}
        for each in force.totals
    }


def coincident(crossings: Sequence[Crossing], forces: Sequence[Combined], envelopes: Sequence[Envelopes]) -> Tree:
    """Laid out as the extremes themselves are."""

    def beside(extremes: Sequence[Critical | DesignTotal]) -> Tree:
        return {EXTREMES[each.sense]: each.coincident.values for each in extremes if each.coincident}

    tree: Tree = {
        "moving": {x.line.force.name: found for x in crossings if (found := beside(x.positions))},
        "design_totals": {x.line.force.name: found for x in forces if (found := beside(x.totals))},
        "design_values": [x.coincident.values if x.coincident else {} for step in envelopes for x in step.designs],
    }
    return {key: part for key, part in tree.items() if part}


def _parts(parts: Iterable[Reach]) -> list[Tree]:
    return [{"member": part.member.name, "from": part.start, "to": part.end} for part in parts]


def _train(critical: Critical) -> Tree:
    axles = [{"axle": axle.number, "member": axle.piece.member.name, "x": axle.at} for axle in critical.axles]
    uniform = {"uniform": _parts(joined(critical.cover.parts))} if critical.cover else {}
    return {"direction": "forward" if critical.heading > 0 else "backward", "axles": axles, **uniform}
