"""A mistake gets one message, on its own line, and nothing else is blamed for it."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from derive.errors import InputError
from derive.reading import read_problem
from tests.support.reading import BEAM, FRAME, mistakes, written

TRUSS = FRAME | {"type": "truss"}
SYMBOLIC = BEAM | {"spans": "[L, L]"}
LOADED = BEAM | {"loads": "[{member: BC, point: P, at: 1}]", "find": "[B.dy]", "values": "{P: 2}"}
LOADED_FRAME = FRAME | {"loads": "[{member: BC, uniform: 1}, {node: B, moment: 2}, {node: C, settlement: 1}]"}

CASES = [
    # keys and keywords
    (BEAM, "suports", "{}", "unknown key `suports`.*Did you mean `supports`"),
    (BEAM, "colour", "red", "unknown key"),
    (BEAM, "SPANS", "[1]", "given twice, first as `spans` on line 2"),
    (BEAM, "loads", "[{member: AB, unifrom: 5}]", "Did you mean `uniform`"),
    (BEAM, "loads", "[{member: AB, uniform: 5, udl: 6}]", "given twice"),
    (BEAM, "loads", "[{member: AB, BC, uniform: 5}]", "square brackets"),
    (BEAM, "loads", "[{member: AB, uniform: 5, to: }]", "`to` has no value"),
    (BEAM, "loads", "[{member: AB, uniform: }]", "`uniform` has no value"),
    (BEAM, "members", "{AB: {El: 2EI}}", "unknown key `El`"),
    (BEAM, "members", "{AB: {}, BA: {}}", "given twice"),
    (BEAM, "supports", "{A: fixed, A: pin}", "given twice"),
    (BEAM, "supports", "{A: fixed, a: pin}", "given twice"),
    (BEAM, "supports", "{A: fixxed}", "Did you mean `fixed`"),
    (BEAM, "supports", "{A: {kyy: 5}}", "Did you mean `ky`"),
    (BEAM, "method", "slope-deflexion", "Did you mean `slope-deflection`"),
    (BEAM, "type", "shell", "not a known type"),
    (BEAM, "units", "kN", "one force unit and one length unit"),
    (BEAM, "units", "kN, furlong", "not a known unit"),
    (BEAM, "detail", "ful", "Did you mean `full`"),
    (BEAM, "figures", "40", "at most 12"),
    (BEAM, "cycles", "2.5", "whole number"),
    (BEAM, "modified", "maybe", "true or false"),
    # decimal commas
    (BEAM, "loads", "[{member: AB, uniform: 4,5}]", "comma.*`4.5`"),
    (BEAM, "loads", "[{member: AB, point: 4, at: 2,5 m}]", "comma.*`2.5`"),
    (BEAM, "loads", "[{member: AB, linear: [1,5, 3]}]", "comma"),
    (BEAM, "loads", "[{member: AB, linear: [1,5,3]}]", "two sizes"),
    (LOADED, "spans", "[4,5, 6]", "comma"),
    (LOADED, "spans", "4,5", "comma"),
    (LOADED, "values", "{P: 1,200,000}", "`1200000`"),
    (BEAM, "EI", "60,000", "comma"),
    (BEAM, "find", "[AB.dy at 2,5]", "comma"),
    (LOADED_FRAME, "nodes", "{A: [0, 0], B: [3,5, 4], C: [8, 4]}", "comma"),
    (LOADED_FRAME, "nodes", "{A: [0, 0], B: [3,5,4], C: [8, 4]}", "not commas"),
    # dimensions
    (LOADED, "spans", "[6 kN, 4]", "a force, where a length"),
    (BEAM, "loads", "[{member: AB, uniform: 5 kN}]", "where a force per length"),
    (BEAM, "loads", "[{node: B, moment: 5 kN/m}]", "where a moment"),
    (BEAM, "supports", "{A: {kr: 5 kN/m}}", "where a moment"),
    (BEAM, "EI", "5 kNm", "length squared"),
    (BEAM, "values", "{E: 200 GPa, I: 5 mm^2}", "an area, but I stands for a length to the fourth"),
    (LOADED, "values", "{P: 2 m}", "P stands for a force"),
    (LOADED, "vary", "{P: [1, 2 m]}", "P stands for a force"),
    (BEAM | {"units": None}, "loads", "[{node: B, settlement: 5 mm}]", "no `units`"),
    (BEAM, "loads", "[{member: AB, temperature: 50 °F, alpha: 1e-5}]", "has no unit"),
    # geometry
    (LOADED, "spans", "[6, 0]", "zero or negative length"),
    (LOADED, "spans", "[-6, 4]", "zero or negative length"),
    (BEAM, "spans", "[x, 4]", "only `EI`, `I` and `distributed` take"),
    (BEAM, "nodes", "{A: [0, 0]}", "both by `spans` and by `nodes`"),
    (LOADED_FRAME, "nodes", "{A: [0, 0], B: [3, 4], C: [3.0, 400 cm]}", "B and C coincide"),
    (FRAME | {"values": "{a: 3}"}, "nodes", "{A: [0, 0], B: [3, 4], C: [a, 4]}", "coincide.*when a = 3"),
    (FRAME, "nodes", "{A: [0, 0], B: [3, 4], C: [8, 4], D: [9, 9]}", "no member meets the node D"),
    (
        FRAME | {"members": "[AB, BC, DE]"},
        "nodes",
        "{A: [0, 0], B: [1, 0], C: [2, 0], D: [3, 0], E: [4, 0]}",
        "D, E are not",
    ),
    (
        FRAME | {"nodes": "{A: [0, 0], B: [L, 0], C: [2L, 0], D: [L, h]}"},
        "members",
        "[AC, BD, CD]",
        "AC passes through.*B",
    ),
    (FRAME | {"nodes": "{A: [0, 0], B: [a, 0], C: [L, 0]}"}, "members", "[AB, BC]", "length of BC.*assume"),
    (LOADED_FRAME, "members", "[AB, BD]", "does not name two nodes"),
    (LOADED_FRAME, "members", "[AB, BC, CC]", "zero length"),
    (LOADED_FRAME, "members", "[AB, BC, CB]", "given twice"),
    (BEAM, "hinges", "[D]", "no node `D`"),
    # members and supports
    (LOADED, "EI", "0", "zero or negative"),
    (LOADED, "members", "{BC: {EA: -EA}}", "zero or negative"),
    (BEAM, "members", "{AB: {EI: EI*(1 - x/3)}}", "not a positive number at x = 3"),
    (BEAM, "members", "{AB: {EI: EI/x}}", "not a positive number at x = 0"),
    (BEAM, "members", "{AB: {EI: [{to: 2, EI: EI}]}}", "short of the end"),
    (BEAM, "members", "{AB: {EI: [{to: 4, EI: 1}, {to: 2, EI: 2}, {EI: 3}]}}", "in order"),
    (BEAM, "members", "{AB: {EI: 2, I: 2}}", "both EI and I"),
    (BEAM, "members", "{AB: {hinge: C}}", "not an end of AB"),
    (BEAM, "members", "{AB: 2}", "not clear"),
    (TRUSS, "members", "{AB: {EI: 2EI}, BC: {}}", "a bar, which has no EI"),
    (TRUSS, "EI", "5", "no effect"),
    (BEAM, "supports", "{A: {ky: 0}}", "zero or negative"),
    (BEAM, "supports", "{A: {type: fixed, kr: 5}}", "both held and sprung"),
    (BEAM, "supports", "{A: {type: pin, angle: 30}}", "only a roller"),
    (BEAM, "supports", "{A: spring}", "holds nothing"),
    (LOADED_FRAME, "supports", "{A: fixed, Z: pin}", "no node `Z`"),
    (BEAM, "EI", "EIc", "subscript.*`EI_c`"),
    (BEAM, "members", "{AB: {I: 2Ib}}", "subscript.*`I_b`"),
    (BEAM, "members", "{AB: {EI: EcI}}", "subscript.*`E_c`"),
    (BEAM, "members", "{AB: {GA: GAs}}", "subscript.*`GA_s`"),
    (BEAM, "I", "3×108 mm4", r"garbled.*`10\^8`"),
    (FRAME, "nodes", "{A: [0, 0], B: [3, 4], null: [8, 4]}", "`null` cannot be a name"),
    (FRAME | {"nodes": "{A: [0, 0], B: [a, 0], C: [b, 0]}"}, "members", "[AB, BC]", r"`assume: \[a < b\]`"),
    # loads
    (BEAM, "loads", "[{member: AB, point: 1, at: C}]", "node C is not an end of AB"),
    (BEAM, "loads", "[{member: BC, uniform: 1, from: A}]", "node A is not an end of BC"),
    (BEAM, "loads", "[{member: BC, point: 1, at: 5}]", "off BC, which is 4 long"),
    (BEAM, "loads", "[{member: AB, moment: 1, at: -1}]", "off AB"),
    (BEAM, "loads", "[{member: [AB, BC], uniform: 1, to: 5}]", "off BC"),
    (SYMBOLIC, "loads", "[{member: AB, point: 1, at: 2L}]", "off AB"),
    (BEAM, "loads", "[{member: AB, point: 1, at: L/2}]", "L has no value"),
    (BEAM, "loads", "[{member: AB, uniform: 1, from: 3, to: 3}]", "`from` less than `to`"),
    (BEAM, "loads", "[{member: AC, uniform: 1}]", "no member `AC`"),
    (BEAM, "loads", "[{member: [AB, BA], uniform: 1}]", "repeats"),
    (BEAM, "loads", "[{member: AB, point: 1}]", "needs `at`"),
    (BEAM, "loads", "[{node: A, uniform: 1}]", "needs `member`"),
    (BEAM, "loads", "[{member: AB, uniform: 1, at: 2}]", "does not go with"),
    (BEAM, "loads", "[{member: AB, uniform: 1, point: 2}]", "both"),
    (BEAM, "loads", "[{node: B, point: 1, direction: normal}]", "needs a member"),
    (BEAM, "loads", "[{node: B, point: 1, direction: cw}]", "not a known direction"),
    (BEAM, "loads", "[{node: B, moment: 1, direction: down}]", "cw, ccw"),
    (BEAM, "loads", "[{member: AB, uniform: 1, direction: right, projected: true}]", "projection.*is zero"),
    (BEAM, "loads", "[{node: B, settlement: 1, direction: right}]", "no support holds it in that direction"),
    (FRAME, "loads", "[{node: B, settlement: 1}]", "B cannot settle"),
    (BEAM, "loads", "[{node: B, rotation: 0.01}]", "not held against rotation"),
    (BEAM | {"hinges": "[B]"}, "loads", "[{node: B, moment: 1}]", "nothing there takes a couple"),
    (TRUSS, "loads", "[{member: BC, uniform: 1}]", "a bar"),
    (TRUSS, "loads", "[{member: AB, point: 1, at: 1}]", "a bar"),
    (TRUSS, "loads", "[{member: AB, moment: 1, at: 0}]", "a bar"),
    (TRUSS, "loads", "[{member: AB, temperature: {top: 1, bottom: 2}, depth: 1, alpha: 1}]", "gradient"),
    (BEAM, "loads", "[{member: AB, temperature: {top: 1, bottom: 2}, alpha: 1}]", "needs `depth`"),
    (BEAM, "loads", "[{member: AB, temperature: 1}]", "needs `alpha`"),
    # symbols and values
    (SYMBOLIC, "loads", "[{member: AB, point: 1, at: [a, b]}]", r"on AB.*`assume: \[a < b\]`"),
    (SYMBOLIC | {"loads": "[{member: AB, point: 1, at: a}]"}, "find", "[AB.dy at L/2]", "cannot be decided"),
    (SYMBOLIC | {"values": "{a: 7, L: 6}"}, "loads", "[{member: AB, point: 1, at: a}]", "when L = 6 and a = 7"),
    (BEAM | {"values": "{a: 7, L: 6}"}, "spans", "[a, L - a]", "negative length when"),
    (BEAM | {"values": "{a: 1}"}, "EI", "1/(a - 1)", "no real value"),
    (BEAM | {"spans": "[a, b]", "values": "{a: 2, b: 1}"}, "assume", "[a < b]", "cannot hold when a = 2"),
    (BEAM | {"spans": "[a, b]"}, "assume", "[a < b, b < a]", "cannot hold"),
    (SYMBOLIC, "assume", "[c < L]", "c is not a symbol"),
    (SYMBOLIC, "assume", "[L]", "not a comparison"),
    (SYMBOLIC, "values", "{L: 6, w: 2}", "w is not a symbol.*EI, L"),
    (SYMBOLIC, "vary", "{w: [1, 2]}", "w is not a symbol"),
    (SYMBOLIC, "vary", "{L: {from: 5, to: 4}}", "no value for L"),
    (SYMBOLIC, "values", "{L: -6}", "Symbols are positive"),
    (SYMBOLIC, "values", "{L: 2a}", "must be a number"),
    (SYMBOLIC, "values", "{length: 2}", "not the name of a symbol"),
    (BEAM, "values", "{E: 200 GPa}", "E is given without I"),
    (BEAM, "values", "{E: 2, I: 3, EI: 7}", "both by itself"),
    (BEAM, "values", "{E: 2, I: 3, A: 7}", "A is not a symbol.*`EA: EA`"),
    # requests
    (BEAM, "redundants", "[B.Fx]", "no reaction B.Fx"),
    (BEAM, "redundants", "[B.M]", "`hinge B`"),
    (BEAM, "redundants", "[hinge C]", "releases nothing"),
    (BEAM, "redundants", "[B.Fy, b.Ry]", "twice"),
    (BEAM, "influence", "[AB.M]", "does not say where"),
    (BEAM, "influence", "[AB.M at 7]", "off AB"),
    (TRUSS, "influence", "[AB.V at 1]", "only N"),
    (BEAM, "find", "[B.dz]", "not a known displacement"),
    (BEAM, "find", "[deflection]", "cannot be read"),
    (BEAM | {"hinges": "[B]"}, "find", "[B.rotation]", "`AB.rotation at end`"),
    (BEAM | {"spans": "[1, 1, 1]"}, "path", "[AB, CD]", "breaks before CD"),
    (BEAM, "envelope", "{dead: 5}", "needs `live`"),
    (BEAM, "moving", "{axles: [1, 2, 3], spacings: [1]}", "3 axles and 1 spacings"),
]


@pytest.mark.parametrize(("base", "key", "value", "message"), CASES, ids=[f"{case[1]}: {case[2]}" for case in CASES])
def test_one_mistake(base, key, value, message):
    text = written(base, **{key: value})
    (mistake,) = mistakes(text)
    assert re.search(message, str(mistake), re.S), str(mistake)
    assert text.splitlines()[mistake.line - 1].startswith(f"{key}:")


def test_all_mistakes_come_at_once():
    text = """\
titel: Beam
units: kN, m
spans: [6, 4]
members: {BC: {EI: 0}}
supports: {A: fixd, B: roller}
loads:
  - member: AB
    point: 4,5
    at: 7
  - {node: C, settlement: 5 mm}
  - {member: BC, uniform: 5 kN}
values: {Q: 3}
figures: many
"""
    assert [mistake.line for mistake in mistakes(text)] == [1, 4, 5, 8, 9, 10, 11, 12, 13]


FRAGMENTS = re.compile(r"[\w.]+|\W")
JUNK = ["", "[]", "{}", "~", "0", "-1", "x", "L", "AB", "C", "[[1]]", "{a: b}", "{[a]: b}", "1/0", ",", ":", "'", "\n"]


@settings(derandomize=True, max_examples=400, deadline=None, database=None)
@given(st.sampled_from(CASES), st.integers(0, 10**6), st.sampled_from(JUNK))
def test_a_damaged_file_reads_or_gets_a_placed_message(case, place, junk):
    fragments = FRAGMENTS.findall(written(case[0], **{case[1]: case[2]}))
    fragments[place % len(fragments)] = junk
    try:
        assert read_problem("".join(fragments), "p.yaml").structure.members
    except InputError as error:
        assert error.mistakes and all(mistake.file == "p.yaml" and mistake.line for mistake in error.mistakes)
