"""The factors that the file gives for a member's rigidities, kept so that the statement can repeat them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress

from derive.errors import InputError
from derive.exact import Exact, symbol
from derive.model.givens import Property
from derive.reading.quantities.dimensions import PROPERTIES
from derive.reading.quantities.measures import Quantity
from derive.reading.quantities.reader import Quantities
from derive.reading.syntax.entry import Entry
from derive.reading.vocabulary import STEP_KEYS


def given_properties(
    name: str,
    member: str,
    rigidities: Sequence[Exact],
    own: Mapping[str, Entry],
    top: Mapping[str, Entry],
    quantities: Quantities,
) -> Iterator[Property]:
    """`name` is EI, EA or GJ, and `rigidities` are its values along the member."""

    def number(key: str, *places: Mapping[str, Entry]) -> Quantity | None:
        """The first that is typed as a number. A multiple, as in `I: 2I`, takes the unit of what it multiplies."""
        for entry in (entries[key] for entries in places if key in entries):
            with suppress(InputError):  # reported where the rigidity is read
                typed = number(key, *steps) if (steps := _steps(entry)) else quantities.measure(entry, PROPERTIES[key])
                if typed and typed.value.symbols <= {"x"}:
                    return typed
        return None

    def stated(key: str, values: Sequence[Exact], typed: Quantity | None) -> Iterator[Property]:
        unit, distinct = quantities.typed_unit(typed.unit if typed else None), dict.fromkeys(values)
        for value in (each for each in distinct if each.symbols <= {"x"}):
            yield Property(key, value, PROPERTIES[key][:2], unit, member, len(distinct) > 1)

    if not rigidities:
        return
    modulus, section = name[0], name[1]
    source = next((entries[key] for entries in (own, top) for key in (name, section) if key in entries), None)
    steps = _steps(source) if source else []
    size, whole = (number(key, *steps, own, top) for key in (section, name))
    if whole and source and source.key == name and not any(section in step for step in steps):
        unit = quantities.typed_unit(whole.unit)
        yield from stated(name, rigidities, whole) if unit and unit.size != 1 else ()
        return
    entry = own.get(modulus) or top.get(modulus)
    stiffness = quantities.read(entry, None) if entry else symbol(modulus)
    yield from stated(modulus, [stiffness], number(modulus, own, top))
    if size or entry:
        yield from stated(section, [rigidity / stiffness for rigidity in rigidities], size)


def _steps(entry: Entry) -> list[dict[str, Entry]]:
    """None unless it is the list of a stepped member."""
    return [step.fields(STEP_KEYS) for step in entry.items()] if entry.is_list or entry.is_mapping else []
