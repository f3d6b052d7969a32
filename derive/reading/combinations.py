"""`case` on a load, and `combinations`."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping, Sequence

from derive.errors import InputError
from derive.exact import ONE, ZERO, Exact, symbol, total
from derive.model import Load
from derive.model.combinations import Combination, LoadCase
from derive.reading.quantities.expression import symbol_name
from derive.reading.quantities.reader import Quantities
from derive.reading.quantities.units import PURE
from derive.reading.syntax import limits
from derive.reading.syntax.characters import plain
from derive.reading.syntax.entry import Entry
from derive.reading.syntax.keys import listing, nearest, quoted
from derive.reading.vocabulary import LOAD_KEYS

EXAMPLE = "{ULS: 1.2 dead + 1.6 live}"


def case_entries(loads: Entry | None) -> dict[Entry, Entry | None]:
    """Each entry of `loads` with its `case`, whether or not the rest of it can be read."""
    items = [item for item in loads.items() if item.is_mapping] if loads else []
    return {item: item.fields(LOAD_KEYS).get("case") for item in items}


def read_cases(entry: Entry, loads: Sequence[tuple[Entry, Load]]) -> tuple[LoadCase, ...]:
    """In the order in which `loads` first names them."""
    names: dict[Entry, str] = {}
    for item, case in case_entries(entry).items():
        if case:
            with case.attempt():
                names[item] = _name(case, "load case")
    distinct = dict.fromkeys(names.values())
    entry.check_count(len(distinct), limits.CASES, "load cases")
    return tuple(
        LoadCase(name, tuple(place for place, (item, _) in enumerate(loads) if names.get(item) == name))
        for name in distinct
    )


def read_combinations(entry: Entry, cases: Sequence[LoadCase], quantities: Quantities) -> tuple[Combination, ...]:
    """Those in a plain list are numbered."""
    if not cases:
        raise entry.error("no load has a `case` to combine", "Add one to each load, as in `case: dead`.")
    if any(item.is_mapping for item in entry.items()):
        named = entry.pairs(EXAMPLE)
    else:
        named = [(item.holding(str(number)), item) for number, item in enumerate(entry.items(), 1)]
    entry.check_count(len(named), limits.COMBINATIONS, "combinations")
    names, combinations = [case.name for case in cases], list[Combination]()
    for key, value in named:
        with value.attempt():
            name = _name(key, "combination")
            factors = (_listed if value.is_mapping else _summed)(value, names, quantities)
            factors = {case: factor for case, factor in factors.items() if factor}
            if not factors:
                raise value.error(f"the combination {quoted(name)} holds no load", f"Write it as in `{EXAMPLE}`.")
            if twin := next((each for each in combinations if dict(each.factors) == factors), None):
                value.warn(f"the combination {quoted(name)} is the same as {quoted(twin.name)}", "Keep one of the two.")
            combinations.append(Combination(name, tuple(factors.items())))
    return tuple(combinations)


def warn_of_idle_cases(
    entries: Mapping[str, Entry], combinations: Sequence[Combination], used: Collection[str]
) -> None:
    """`used` are the cases that something other than a combination takes."""
    cases = case_entries(entries.get("loads"))
    if not any(cases.values()):
        return
    heard = {*used, *(name for each in combinations for name, _ in each.factors)}
    for item, case in cases.items():
        if case is None:
            cause = "this load has no `case`, so it is left out of every load case and combination"
            item.warn(cause, "Give it one, as the other loads have.")
        elif combinations and (name := _name(case, "load case")) not in heard:
            heard.add(name)
            case.warn(f"the load case {quoted(name)} is in no combination", "Add it to one, or check its spelling.")


def _name(entry: Entry, kind: str) -> str:
    name = " ".join(entry.text().split())
    if not 0 < len(name) <= limits.CASE_CHARACTERS:
        raise entry.error(f"{quoted(name)} cannot name a {kind}", f"Use 1 to {limits.CASE_CHARACTERS} characters.")
    return name


def _unknown(entry: Entry, word: str, names: Sequence[str]) -> InputError:
    near = next((name for name in names if name.casefold() == word.casefold()), nearest(word, names))
    remedy = f"Did you mean {quoted(near)}?" if near else f"The cases are {listing(map(quoted, names))}."
    return entry.error(f"no load has the case {quoted(word)}", remedy)


def _listed(entry: Entry, names: Sequence[str], quantities: Quantities) -> dict[str, Exact]:
    """From `{dead: 1.2, live: 1.6}`."""
    factors = {}
    for key, value in entry.pairs():
        if (name := _name(key, "load case")) not in names:
            raise _unknown(key, name, names)
        factors[name] = quantities.read(value, PURE)
    return factors


def _summed(entry: Entry, names: Sequence[str], quantities: Quantities) -> dict[str, Exact]:
    """From `1.2 (dead + snow) + 1.6 live`, which is read as a formula with a symbol standing in for each case."""
    text = " ".join(entry.word().split())
    spelt = {plain(name): name for name in names if not re.fullmatch(r"[\d.]+", name)}
    remedy = "Write it as in `1.2 dead + 1.6 live`, or as in `{dead: 1.2, live: 1.6}`."
    if not spelt:
        raise entry.error("a sum cannot tell a case's number from a factor", "Write it as in `{1: 1.2, 2: 1.6}`.")
    either = "|".join(map(re.escape, sorted(spelt, key=len, reverse=True)))
    case = re.compile(rf"(?<![^\W\d])(?:{either})(?!\w)")
    text = re.sub(r"(?<=[\d)]) ?x(?= |\()", "*", text)
    for word in re.findall(r"[^\W\d]\w*", case.sub(" ", text)):
        if not symbol_name(word):
            raise _unknown(entry, word, names)
    marks = {spelt[word]: f"Z_case{number}" for number, word in enumerate(dict.fromkeys(case.findall(text)))}
    try:
        whole = quantities.measure(entry.holding(case.sub(lambda hit: f"({marks[spelt[hit[0]]]})", text)), PURE).value
        none = dict.fromkeys(marks.values(), ZERO)
        rest, factors = whole.subs(none), {name: whole.subs(none | {mark: ONE}) for name, mark in marks.items()}
    except (InputError, ZeroDivisionError, ValueError):
        raise entry.error(f"{quoted(text)} cannot be read as a sum of load cases", remedy) from None
    if rest.symbols:
        raise _unknown(entry, min(rest.symbols), names)
    if rest or whole != total(factor * symbol(marks[name]) for name, factor in factors.items()):
        raise entry.error(f"each term of {quoted(text)} must be one load case with its factor", remedy)
    return {name: quantities.read(entry.holding(str(factor)), PURE) for name, factor in factors.items()}
