"""A fault is planted in each piece of working, and the independent check must be what catches it."""

from dataclasses import replace
from importlib import import_module

import pytest

from derive.errors import VerificationError
from derive.exact import ZERO, exact
from derive.mechanics.forces import Forces
from derive.methods.case import Case
from derive.methods.influence.analysis import Reanalysis
from derive.solving import work
from tests.support.influence import BRACED_TRUSS, SIMPLE, TWO_SPANS, checked, problem_of

BEAM = "spans: [6, 8, 5]; supports: [pin, roller, roller, roller]; influence: [B.Fy, AB.M at 5.5, BC.V at 2]"
OVERHANG = "spans: [6, 2]; supports: {A: pin, B: roller}; influence: [AB.V at 2, AB.M at 2, B.Fy]"
SYMBOLIC = f"{TWO_SPANS}; influence: [B.Fy]"
TAPERED = "spans: [4]; EI: 1 + x/4; supports: [fixed, roller]; influence: [B.Fy]"
LOADS = "envelope: {dead: 2, live: 5, factors: {dead: 1.2, live: 1.6}}"
PATTERNED = f"spans: [6, 8, 5]; supports: [pin, roller, roller, roller]; {LOADS}"
TRAIN = "moving: {axles: [3, 7], spacings: [2]}"
CROSSED = f"spans: [6, 8]; supports: [pin, roller, roller]; {TRAIN}"
EVERYTHING = f"{SIMPLE}; influence: [AB.V at a]; {LOADS}; moving: P"
PATCH = "moving: {uniform: 3, length: 4}"
PATCHED = f"spans: [6, 8]; supports: [pin, roller, roller]; {PATCH}"
PATCH_ON_LINE = f"spans: [10]; supports: [pin, roller]; influence: [AB.M at 3]; {PATCH}"
LANE = "spans: [6, 2]; supports: {A: pin, B: roller}; influence: [AB.V at 2]; moving: {axles: [5], uniform: 2}"
FLOORED = "spans: [3, 2, 4]; supports: {A: pin, D: roller}; panel_points: [A, C, D]; influence: [BC.V]"
CASES = (
    "spans: [6, 8]; supports: [pin, roller, roller]; envelope: {dead: G, live: Q, factors: {dead: 1.5}}; loads: ["
    "{member: AB, uniform: 2, case: G}, {member: AB, point: 9, at: 2, case: Q}, {member: BC, uniform: 3, case: Q}]"
)


def doubled(forces):
    return Forces(forces.loading, {key: value * 2 for key, value in forces.known.items()})


def stiffer(rows, *_):
    return [{column: value * 11 / 10 for column, value in row.items()} for row in rows]


def one_sided(stations, *_):
    return tuple(
        replace(each, ordinates=tuple(pair[:1] for pair in each.ordinates), expected=None) for each in stations
    )


def one_more(lines, *_):
    return tuple(replace(line, result=line.result + 1) for line in lines)


def other_load_terms(solution, *_):
    return replace(solution, load_terms=solution.load_terms[::-1])


# For each: the problem, its `influence_by`, the function, and what is done to its result, given its arguments too.
FAULTS = {
    "flexibility": (BEAM, "equations", "analysis.flexibility_rows", stiffer),
    "flexibility, in symbols": (SYMBOLIC, "equations", "analysis.flexibility_rows", stiffer),
    "flexibility, on a taper": (TAPERED, "equations", "analysis.flexibility_rows", stiffer),
    "flexibility, under patterns": (PATTERNED, "equations", "analysis.flexibility_rows", stiffer),
    "flexibility, under a train": (CROSSED, "equations", "analysis.flexibility_rows", stiffer),
    "printed load terms": (BEAM, "equations", "analysis.Reanalysis.solve", other_load_terms),
    "superposition": (BEAM, "equations", "equations.times", lambda term, *_: -term),
    "statics": (OVERHANG, "equations", "equations.by_statics", lambda s, _: replace(s, forces=doubled(s.forces))),
    "lever rule": (f"{BRACED_TRUSS}; influence: [BF.N]", "points", "path.Leg.point", lambda loads, *_: loads[:1]),
    "tips": (OVERHANG, "equations", "analysis.Reanalysis.tips", lambda tips, *_: tips[::-1]),
    "jump in the table": (BEAM, "points", "presentations.stations", one_sided),
    "slip at the release": (BEAM, "muller-breslau", "muller_breslau.across_release", lambda slip, *_: -slip),
    "side of the release": (OVERHANG, "sketch", "muller_breslau._is_beyond", lambda is_beyond, *_: not is_beyond),
    "fitted curve": (TAPERED, "equations", "lines.fitted_ordinate", lambda curve, *_: curve * exact(101) / 100),
    "missed zeros": (BEAM, "equations", "lobes.zeros_within", lambda *_: []),
    "missed peak": (BEAM, "equations", "lobes._candidates", lambda peaks, *_: peaks[:2]),
    "lost lobe": (BEAM, "sketch", "presentations.signs_of", lambda signs, *_: replace(signs, lobes=signs.lobes[:-1])),
    "span load": (PATTERNED, "equations", "path.Leg.uniform", lambda loads, *_: loads * 2),
    "pattern": (PATTERNED, "equations", "envelope.SpanLoads._sign", lambda sign, *_: abs(sign)),
    "change of pattern": (PATTERNED, "equations", "envelope.SpanLoads._changes", lambda at, *_: [at[0], at[-1]]),
    "peak of a span": (PATTERNED, "equations", "envelope.zeros_within", lambda at, c, *_: [x * 9 / 10 for x in at]),
    "load case": (PATTERNED, "equations", "envelope.SpanLoads.solved", lambda forces, *_: doubled(forces)),
    "tenth points": (PATTERNED, "equations", "answers.tenth_points", lambda rows, *_: [rows[1] | {"x": ZERO}]),
    "part of a span": (PATTERNED, "equations", "envelope.through", lambda curve, *_: curve * 2),
    "one direction": (f"{OVERHANG}; {TRAIN}", "equations", "moving.Train.stages", lambda s, *_: s[: len(s) // 2]),
    "level point": (CROSSED, "equations", "moving.zeros_within", lambda *_: []),
    "lost axle": (f"{OVERHANG}; {TRAIN}", "equations", "moving.Train.axles", lambda axles, *_: axles[:1]),
    "shear beside the axle": (CROSSED, "equations", "coincident._shear", lambda shear, *_: shear and -shear),
    "equal ordinates": (PATCH_ON_LINE, "equations", "moving.zeros_within", lambda *_: []),
    "length of the patch": (PATCH_ON_LINE, "equations", "patch.Patch.covered", lambda parts, *_: parts[:1]),
    "crown under a patch": (PATCHED, "equations", "moving.zeros_within", lambda at, *_: [x * 99 / 100 for x in at]),
    "no lane load": (LANE, "equations", "critical.lane_on", lambda *_: None),
    "lane load within a span": (LANE, "equations", "absolute._Bending._with_lane", lambda *_: []),
    "stringer": (FLOORED, "equations", "path.Leg.share", lambda share, *_: share * 9 / 10),
    "stringer, by release": (FLOORED, "muller-breslau", "muller_breslau._rise_of_deck", lambda rise, *_: rise * 2),
    "coincident shear": (PATCH_ON_LINE, "equations", "coincident.shears_beside", one_more),
    "coincident in a case": (PATTERNED, "equations", "coincident.shears_beside", one_more),
    "lost span": (CASES, "equations", "envelope._by_span", lambda spans, *_: {"AB": spans["AB"]}),
    "factor on a case": (CASES, "equations", "envelope.scaled", lambda _, load, factor: load),
    "factors": (EVERYTHING, "equations", "totals.factored", lambda loads, _: loads[::-1]),
    "sum": (EVERYTHING, "equations", "totals.sum_of", lambda term, _: term.parts[0] if term.parts else term),
}


@pytest.mark.parametrize("name", FAULTS)
def test_a_planted_fault_is_caught(name, monkeypatch):
    text, way, target, spoil = FAULTS[name]
    module, *classes, function = target.split(".")
    owner = import_module(f"derive.methods.influence.{module}")
    owner = getattr(owner, classes[0]) if classes else owner
    right = getattr(owner, function)
    monkeypatch.setattr(owner, function, lambda *given: spoil(right(*given), *given))
    with pytest.raises(VerificationError) as caught:
        checked(problem_of(text, influence_by=way))
    assert caught.traceback[-1].path.parent.name == "verification"


@pytest.mark.parametrize("way", ["equations", "points", "muller-breslau", "sketch"])
def test_an_analysis_that_agrees_with_itself_is_still_caught(way, monkeypatch):
    other = Case.of(problem_of(f"{BEAM}; members: {{AB: {{EI: 1.01EI}}, BC: {{}}, CD: {{}}}}", influence_by=way))
    monkeypatch.setattr("derive.methods.influence.Reanalysis", lambda _: Reanalysis(other))
    with pytest.raises(VerificationError, match="independent solution"):
        work(problem_of(BEAM, influence_by=way))


@pytest.mark.parametrize("text", dict.fromkeys(text for text, *_ in FAULTS.values()))
def test_the_same_problems_pass_without_a_fault(text):
    assert checked(problem_of(text)).steps
