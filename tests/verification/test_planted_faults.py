"""A factor or a sign is changed inside each method's own working, and the solution must be refused."""

from dataclasses import replace
from functools import cached_property
from inspect import getattr_static
from pkgutil import resolve_name

import pytest

from derive.errors import VerificationError
from derive.exact import ONE
from derive.reading import read_problem
from derive.solving import work
from tests.support.frames import mirrored_frame, random_frame

LOADS = """
loads:
  - {member: AB, linear: [2, 5]}
  - {member: BC, point: 7, at: 1}
  - {member: CD, uniform: 3}
  - {node: C, settlement: 0.01}
  - {member: BC, temperature: {top: 10, bottom: 40}, depth: 0.5, alpha: 1e-5}
find: [BC.dy at 2, AB.rotation at 1]
values: {EI: 9000}
spans: [5, 4, 2]
"""
CONTINUOUS = LOADS + "supports: {A: fixed, B: roller, C: roller}\n"
OVERHANG = LOADS + "supports: {A: pin, C: roller}\n"
PROPPED = "spans: [L]\nsupports: [fixed, roller]\nloads: [{member: AB, uniform: w}]\n"
SIMPLE = PROPPED.replace("fixed", "pin")
PORTAL = """
nodes: {A: [0, 0], B: [0, 4], C: [6, 4], D: [6, 0]}
members: [AB, BC, CD]
supports: {A: fixed, D: pin}
loads: [{node: B, point: 5, direction: right}, {member: BC, uniform: 3}]
"""
PANEL = """
type: truss
nodes: {A: [0, 0], B: [4, 0], C: [4, 3], D: [0, 3]}
members: [AB, BC, CD, DA, AC, BD]
supports: {A: pin, B: roller}
loads: [{node: D, point: 5, direction: right}]
"""
SYMMETRIC = (
    "spans: [4, 6, 4]\nsupports: [fixed, roller, roller, fixed]\nloads: [{member: BC, uniform: 9}]\nsymmetry: true\n"
)
HAUNCHED = CONTINUOUS + "members: {AB: {EI: 9000*(1 + x/2)^3}, BC: {EI: [{to: 1, EI: 9EI}, {EI: EI}]}, CD: {}}\n"


def doubled(value):
    return 2 * value


def negated(value):
    return -value


def each(change):
    return lambda values: [change(value) for value in values]


def in_field(name, change):
    return lambda item: replace(item, **{name: change(getattr(item, name))})


def in_values(change):
    return lambda mapping: {key: change(value) for key, value in mapping.items()}


twice_the_terms = each(in_field("term", doubled))

# The problem, a function within `derive.methods`, and what is done to its result.
FAULTS = {
    "force": [
        (PROPPED, "unit_load.work:VirtualWork.elastic", twice_the_terms),  # cancels out of the redundant
        (PROPPED + "coefficients: products", "unit_load.products:_entry", doubled),
        (PROPPED + "coefficients: moment-area", "elastic_curve.coefficients:_movement", each(negated)),
        (PROPPED + "coefficients: conjugate-beam", "elastic_curve.coefficients:_movement", each(doubled)),
        (CONTINUOUS + "coefficients: conjugate-beam", "conjugate_beam.reactions:_lever", doubled),
        (CONTINUOUS, "force:prescribed", negated),
        (CONTINUOUS, "unit_load.work:VirtualWork.imposed", twice_the_terms),
        (CONTINUOUS, "force.superposition:times", negated),
        (CONTINUOUS, "unit_load.finding:unit_load", in_field("size", negated)),
        (PANEL, "unit_load.work:_axial", twice_the_terms),
        (PANEL, "unit_load.tables:MemberTable.forces", each(doubled)),
    ],
    "slope-deflection": [
        (CONTINUOUS, "end_moments.frame:Frame.cross_stiffness", negated),
        (CONTINUOUS, "end_moments.frame:Frame.near_stiffness", doubled),
        (CONTINUOUS, "end_moments.finding:_curvature", each(negated)),
        (CONTINUOUS, "slope_deflection.formulas:ByHand.end_moment", doubled),
        (PORTAL, "slope_deflection.equations:Unknowns.chord", negated),
        (PORTAL, "end_moments.sway_work:_worked", doubled),
    ],
    "moment-distribution": [
        (CONTINUOUS, "end_moments.frame:Frame.cross_stiffness", negated),
        (CONTINUOUS, "moment_distribution.factors:_stiffness", in_field("result", doubled)),
        (CONTINUOUS, "moment_distribution.states:_of_chord", each(negated)),
        (CONTINUOUS, "moment_distribution.precision:Precision.factor", lambda factor: factor * 99 / 100),
        (
            CONTINUOUS,
            "moment_distribution.precision:Precision.apportioned",
            in_values(lambda part: part * 100001 / 100000),
        ),
        (PORTAL, "moment_distribution.table:_Distribution._is_finished", lambda _: True),
        (PROPPED + "modified: false", "moment_distribution.multiples:_split", in_values(in_values(doubled))),
        (PORTAL, "moment_distribution.stages:Plan.holding", lambda term: term + 1),
        (PORTAL, "moment_distribution.tabulation:_printed", lambda value: value + 1),
        (PORTAL, "moment_distribution.tabulation:_total", in_field("unit", doubled)),
        (PORTAL, "moment_distribution:_exact_multiples", in_values(in_values(negated))),
        (PORTAL, "moment_distribution.outcome:Result", in_field("moments", in_values(doubled))),
        (CONTINUOUS, "end_moments.statics:_resultants", each(lambda part: (part[0] * 2, *part[1:]))),
        (SYMMETRIC, "moment_distribution:with_symbols", in_values(negated)),
    ],
    "stiffness": [
        (CONTINUOUS, "stiffness.members:_prismatic", in_field("cross", negated)),
        (CONTINUOUS, "stiffness.fixed_end:_blend", doubled),
        (CONTINUOUS, "stiffness.coordinates:Coordinate.ground", negated),
        (CONTINUOUS, "stiffness.finding:_within", each(doubled)),
        (PORTAL, "stiffness.coordinates:Coordinate.load", doubled),
        (PANEL, "stiffness.members:Element.elongation", in_values(negated)),
    ],
    "virtual-work": [
        (OVERHANG, "unit_load.work:VirtualWork.elastic", twice_the_terms),
        (OVERHANG, "unit_load.work:settlements", twice_the_terms),
        (OVERHANG + "coefficients: products", "unit_load.products:_weighted", doubled),
        (OVERHANG, "statics.balance:BodyEquation.constant", doubled),
        (OVERHANG, "statics.balance:BodyEquation.written", lambda term: term + 1 if len(term.parts) > 5 else term),
    ],
    "conjugate-beam": [
        (OVERHANG, "conjugate_beam.reactions:_lever", negated),
        (OVERHANG, "elastic_curve.areas:Shape.fullness", doubled),
        (OVERHANG, "elastic_curve.areas:AreaPart.moment_about", negated),
        (SIMPLE, "asked.largest_deflection:_slope", doubled),
    ],
    "moment-area": [
        (OVERHANG, "moment_area.tangents:_Walk._deviation", negated),
        (OVERHANG, "moment_area.tangents:_Walk._turn", doubled),
        (OVERHANG, "elastic_curve.areas:Shape.centroid", lambda share: ONE - share),
        (SIMPLE, "asked.largest_deflection:_place", lambda place: (place[0], 2 * place[1])),
    ],
    "double-integration": [
        (OVERHANG, "double_integration.integrals:Integrated.once", doubled),
        (OVERHANG, "double_integration.integrals:Integrated.twice", negated),
        (OVERHANG, "double_integration.solved:_value", doubled),
        (OVERHANG, "elastic_curve.given:_over", negated),
    ],
}
TABLES = [
    "",
    "cycles: 1",
    "cycles: 2",
    "tolerance: 0.3",
    "release: one",
    "figures: 2",
    "decimals: 0",
    "modified: false",
]


def plant(monkeypatch, place, change):
    module, _, path = place.partition(":")
    within, _, name = path.rpartition(".")
    owner = resolve_name(f"derive.methods.{module}:{within}")
    right = getattr_static(owner, name)
    if isinstance(right, property | cached_property):
        read = right.fget if isinstance(right, property) else right.func
        monkeypatch.setattr(owner, name, property(lambda self: change(read(self))))
    else:
        monkeypatch.setattr(owner, name, lambda *args, **more: change(right(*args, **more)))


@pytest.mark.parametrize(
    ("method", "text", "place", "change"),
    [pytest.param(method, *fault, id=f"{method} {fault[1]}") for method, faults in FAULTS.items() for fault in faults],
)
def test_a_fault_in_a_method(monkeypatch, method, text, place, change):
    problem = read_problem(text)
    work(problem, [method])
    plant(monkeypatch, place, change)
    with pytest.raises(VerificationError):
        work(problem, [method])


@pytest.mark.parametrize("setting", TABLES)
@pytest.mark.parametrize("text", [CONTINUOUS, PORTAL, SYMMETRIC, HAUNCHED], ids=["beam", "sway", "half", "haunched"])
def test_a_carry_over_with_the_wrong_sign_in_the_table_alone(monkeypatch, text, setting):
    problem = read_problem(text + setting)
    work(problem, ["moment-distribution"])
    table = resolve_name("derive.methods.moment_distribution.table:_Distribution")
    right = table.__init__

    def flipped(self, *args):
        right(self, *args)
        self.carried = in_values(negated)(self.carried)

    monkeypatch.setattr(table, "__init__", flipped)
    with pytest.raises(VerificationError, match="table of moment distribution"):
        work(problem, ["moment-distribution"])


@pytest.mark.parametrize("setting", TABLES[:4])
def test_a_table_that_is_right_in_itself_but_leads_elsewhere(monkeypatch, setting):
    tabulation = resolve_name("derive.methods.moment_distribution.tabulation")
    right = tabulation.distribute

    def overloaded(factors, unit, moments, *rest):
        return right(factors, unit, {key: moment * 21 / 20 for key, moment in moments.items()}, *rest)

    monkeypatch.setattr(tabulation, "distribute", overloaded)
    with pytest.raises(VerificationError, match="but the answer is"):
        work(read_problem(PORTAL + setting), ["moment-distribution"])


@pytest.mark.parametrize(("seed", "setting"), list(enumerate(TABLES)))
def test_rough_tables_raise_no_false_alarm(seed, setting):
    for case in (random_frame(seed, setting), mirrored_frame(seed, f"symmetry: true\n{setting}")):
        assert work(case.problem, ["moment-distribution"]).derivations[0].working["table_end_moments"]


def test_a_factor_common_to_a_grids_coefficients(monkeypatch):
    text = "type: grid\nnodes: {A: [0, 0], B: [4, 0]}\nmembers: [AB]\nsupports: {A: fixed, B: pin}\n"
    plant(monkeypatch, "unit_load.work:VirtualWork.elastic", twice_the_terms)
    with pytest.raises(VerificationError, match="the flexibility along"):
        work(read_problem(text + "loads: [{member: AB, uniform: 3}]"))
