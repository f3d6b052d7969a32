"""The keys and keywords of an exam file."""

from __future__ import annotations

from derive.reading.settings import SETTING_KEYS
from derive.reading.syntax import limits
from derive.reading.syntax.file_format import FORMAT_KEY
from derive.reading.syntax.keys import BOOLEAN, QUANTITY, TEXT, Key, Keys, Schema, Words, either, list_of, mapping_of
from derive.reading.vocabulary import PROBLEM_KEYS, REQUIRE

MOST_PROBLEMS = 50
MOST_PARTS = 26  # (a) to (z)
MOST_POINTS = 10_000
MOST_ROOM = 20  # pages
LARGEST_SEED = 10**18

PARTS = Words(
    {
        "degree": "degree of indeterminacy, indeterminacy, classify",
        "end moments": "member end moments, support moments",
        "reactions": "support reactions",
        "bar forces": "member forces",
        "displacements": "displacement, deflection, deflections, find",
        "diagrams": "shear and moment diagrams",
        "axial diagram": "axial force diagram, AFD, normal force diagram",
        "shear diagram": "shear force diagram, SFD, shear",
        "moment diagram": "bending moment diagram, BMD, moment",
        "deflected shape": "elastic curve",
        "combinations": "load combinations, governing values, design values",
        "influence lines": "influence, influence line",
        "envelope": "envelopes",
        "moving load": "moving",
    }
)
RULES = Words(
    {
        "no uplift": "no lift-off",
        "whole fixed-end moments": "whole-number fixed-end moments, integer fixed-end moments, whole FEM, whole FEMs, "
        "integer FEM, integer FEMs",
        "whole reactions": "whole-number reactions, integer reactions",
    }
)
QUESTION_TYPES = Words({"cloze": "embedded, multianswer, embedded answers", "numerical": "numeric"})

POINTS = Key("points", QUANTITY, "What it is worth.", "marks, pts, score, worth")
PART_KEYS = Keys(
    Key("ask", TEXT, "A question in your own words, or the name of a usual part.", "text, question, part"),
    POINTS,
    Key("answer", TEXT, "What the key says to a question in your own words.", "solution"),
)
_PART = either(PARTS.schema, PART_KEYS.schema, mapping_of(QUANTITY))
OWN_KEYS = (
    Key("file", TEXT, "A problem file, relative to this one. Without it, the problem is written here.", "problem"),
    POINTS,
    Key("parts", list_of(_PART), "The lettered parts, each with its points if you wish.", "ask, tasks"),
    Key("scheme", mapping_of(QUANTITY), "Points for steps of the key.", "marking scheme, marking, steps, split"),
    REQUIRE,
    Key("room", {"type": "integer", "minimum": 0, "maximum": MOST_ROOM}, "Pages to work on.", "pages, space"),
    Key("table", BOOLEAN, "Print a blank distribution table.", "blank table, distribution table"),
)
QUESTION_KEYS = Keys(*(key for key in PROBLEM_KEYS.keys if key.name != REQUIRE.name), *OWN_KEYS)

MOODLE_KEYS = Keys(
    Key("questions", QUESTION_TYPES.schema, "One question for each problem, or one for each answer.", "type"),
    Key("tolerance", QUANTITY, "How far an answer may be off, such as 1%.", "error"),
)
_WHOLE: Schema = {"type": "integer", "minimum": 0}
EXAM_KEYS = Keys(
    Key("title", TEXT, "The heading of each paper.", "name"),
    FORMAT_KEY,
    Key("date", TEXT, "Printed under the title."),
    Key("duration", TEXT, "The time allowed, such as `90 minutes`.", "time, time allowed"),
    Key("instructions", list_of(TEXT), "A paragraph, or a list of points.", "instruction, rubric, rules"),
    Key("problems", list_of(either(TEXT, QUESTION_KEYS.schema)), "The problems, in order.", "questions, problem"),
    Key("formulas", BOOLEAN, "End each paper with a formula sheet.", "formula sheet, formulae"),
    Key("roster", TEXT, "A CSV file of names and IDs, relative to this one.", "students, class list"),
    Key("variants", _WHOLE | {"minimum": 1, "maximum": limits.VARIANTS}, "How many different papers.", "versions"),
    Key("seed", _WHOLE, "Another seed draws other variants."),
    Key("moodle", either(BOOLEAN, MOODLE_KEYS.schema), "The Moodle export, or false for none."),
    *SETTING_KEYS,
)
