"""The keys and keywords of a book file."""

from __future__ import annotations

from derive.model.book import OPTIONAL_STEPS
from derive.reading.settings import SETTING_KEYS
from derive.reading.syntax.file_format import FORMAT_KEY
from derive.reading.syntax.keys import BOOLEAN, TEXT, Key, Keys, Words, either, list_of
from derive.reading.vocabulary import METHOD_NAMES, PROBLEM_KEYS

STEPS = Words(OPTIONAL_STEPS)
VIEWS = Words({"structure": "problem", "reactions": "", "moment": "M", "shear": "V", "deflected": "deflection"})
PROBLEM = either(TEXT, PROBLEM_KEYS.schema)
KINDS = ("text", "example", "exercise", "figure", "theory")
IDLE_KEYS = {  # those that mean nothing beside an entry of each kind
    "example": {"problem", "show"},
    "exercise": {"problem", "show"},
    "figure": {"problem", "without", "classify"},
    "theory": {"method", "without", "classify", "show"},
}
ITEM_KEYS = Keys(
    Key("text", TEXT, "Markdown, or the name of a .md file.", "prose, markdown"),
    Key("example", PROBLEM, "A problem to work in full: its file, or its keys."),
    Key("exercise", PROBLEM, "A problem to set, with its answer at the back."),
    Key("figure", PROBLEM, "A problem to draw."),
    Key("theory", TEXT, "A topic that `derive theory` lists."),
    Key("problem", PROBLEM, "The problem that a theory topic is shown on.", "file"),
    Key("title", TEXT, "In place of the problem's own; a figure's caption.", "caption"),
    Key("label", TEXT, "For cross-references: [](#label)."),
    Key("method", list_of(METHOD_NAMES.schema), "In place of the problem's own.", "methods"),
    Key("without", list_of(STEPS.schema), "Steps to leave out.", "omit"),
    Key("classify", BOOLEAN, "Ask only for stability and the degree of indeterminacy."),
    Key("show", VIEWS.schema, "What a figure shows."),
    *SETTING_KEYS,
)
ITEMS = list_of(either(TEXT, ITEM_KEYS.schema))
PROBLEMS = list_of(either(TEXT, ITEM_KEYS.schema, PROBLEM_KEYS.schema))
CHAPTER_KEYS = Keys(
    Key("title", TEXT, "The chapter's heading; else the first heading of its text.", "name"),
    Key("label", TEXT, "For cross-references: [](#label)."),
    Key("text", TEXT, "Markdown, or the name of a .md file.", "prose, file, markdown"),
    Key("content", ITEMS, "Text, theory, examples and figures, in order.", "contents, sections"),
    Key("examples", PROBLEMS, "Worked examples, after the text."),
    Key("exercises", PROBLEMS, "Set at the end of the chapter.", "problems"),
)
CHAPTERS = list_of(either(TEXT, CHAPTER_KEYS.schema))
BOOK_KEYS = Keys(
    FORMAT_KEY,
    Key("title", TEXT, "On the title page.", "name"),
    Key("subtitle", TEXT, "Under the title."),
    Key("preface", TEXT, "Markdown, or the name of a .md file.", "foreword"),
    Key("chapters", CHAPTERS, "Each is a .md file, or has keys of its own."),
    Key("appendices", CHAPTERS, "Like chapters, but lettered.", "appendix"),
    Key("answers", BOOLEAN, "Print the exercises' answers at the back."),
    Key("solutions", BOOLEAN, "Also write a solutions manual.", "manual, solutions manual"),
    Key("without", list_of(STEPS.schema), "Steps that the examples leave out, unless they say otherwise.", "omit"),
    *SETTING_KEYS,
)
