"""A problem as an exam sets it: its own file, if it has one, under the keys that the exam gives it."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace
from typing import TypeAlias

from derive.errors import InputError
from derive.model import Problem, Settings
from derive.model.exam import Values
from derive.reading.problem import problem_from
from derive.reading.publications.exam_vocabulary import QUESTION_KEYS
from derive.reading.quantities.expression import symbol_name
from derive.reading.syntax.entry import Document, Entry
from derive.reading.vocabulary import REQUIRE

Adjust: TypeAlias = Callable[[Settings], Settings]


@dataclass(frozen=True)
class SetProblem:
    root: Entry
    exam: Document
    borrowed: frozenset[str]  # keys whose lines are not in the file of `root`
    conditions: tuple[Entry, ...]  # the problem file's own `require`
    settings: Settings
    adjust: Adjust | None
    has_table: bool = False  # a blank one, which takes `cycles` whatever the method

    @classmethod
    def of(
        cls,
        item: Entry,
        file: Entry | None,
        entries: Mapping[str, Entry],
        settings: Settings,
        adjust: Adjust | None,
        has_table: bool,
    ) -> SetProblem:
        """The exam's `values` and `vary` replace the file's symbol by symbol, and its other keys replace them whole."""
        if file and not isinstance(file.value, tuple):
            return cls(file, item.document, frozenset(), (), settings, adjust)
        own, pairs, conditions = dict(entries), [], []
        fixed, varied = _symbols(own.get("values")), _symbols(own.get("vary"))
        for key, value in file.value if file and isinstance(file.value, tuple) else ():
            name = QUESTION_KEYS.meant(key.word())
            if name == REQUIRE.name:
                conditions.append(replace(value, key=name))
            elif name in ("values", "vary"):
                kept = [_without(each, fixed | varied if name == "vary" else fixed) for each in value.items()]
                pairs.append((key, replace(value, value=kept + (own.pop(name).items() if name in own else []))))
            elif name not in own:
                pairs.append((key, value))
        pairs += [(value.holding(name), value) for name, value in own.items()]
        root = replace(file or item, key="", value=tuple(pairs))
        return cls(root, item.document, frozenset(own if file else ()), tuple(conditions), settings, adjust, has_table)

    def read(self, values: Values) -> Problem:
        """With numbers put in before the working, so that each step shows those of the variant."""
        # An entry notes its mistakes in its own document, and `problem_from` looks only at that of the root.
        with self.exam.apart():
            try:
                problem = problem_from(self.root, values=values, settings=self.settings)
            except InputError as error:
                self.exam.mistakes += error.mistakes
            else:
                problem = replace(problem, warnings=(*self.exam.warned, *problem.warnings))
        settings = self.adjust(problem.settings) if self.adjust else problem.settings
        lines = {key: line for key, line in problem.source.lines.items() if key not in self.borrowed}
        # The file's choices served its own method, which the exam may replace.
        choices = {
            key: place
            for key, place in problem.source.choices.items()
            if (key in self.borrowed or "method" not in self.borrowed) and not (key == "cycles" and self.has_table)
        }
        source = replace(problem.source, lines=lines, choices=choices)
        return replace(problem, settings=replace(settings, numbers="first"), source=source)


def _symbol(key: Entry) -> str:
    return symbol_name(key.word()) or key.word()


def _symbols(section: Entry | None) -> set[str]:
    mappings = (item.value for item in (section.items() if section else ()) if isinstance(item.value, tuple))
    return {_symbol(key) for pairs in mappings for key, _ in pairs}


def _without(mapping: Entry, symbols: Collection[str]) -> Entry:
    if not isinstance(mapping.value, tuple):
        return mapping
    return replace(mapping, value=tuple(pair for pair in mapping.value if _symbol(pair[0]) not in symbols))
