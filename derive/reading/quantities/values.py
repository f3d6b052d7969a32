"""`values` and `vary`: numbers for symbols."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping
from contextlib import suppress
from dataclasses import replace

from derive.errors import InputError
from derive.exact import Exact
from derive.model.givens import TypedUnit
from derive.reading.quantities.dimensions import PROPERTIES, factors_of, property_of
from derive.reading.quantities.expression import symbol_name
from derive.reading.quantities.facts import shown
from derive.reading.quantities.measures import Quantity
from derive.reading.quantities.reader import Quantities
from derive.reading.quantities.units import EXPANSION, PURE, TEMPERATURE, Dimension
from derive.reading.syntax import limits
from derive.reading.syntax.entry import Entry
from derive.reading.syntax.keys import listing, quoted
from derive.reading.vocabulary import RANGE_KEYS


class Values:
    """The numbers are read first, since they may decide the geometry, and checked last, when the symbols are known."""

    def __init__(self, quantities: Quantities) -> None:
        self.quantities = quantities
        self.given: dict[str, Exact] = {}
        self.vary: dict[str, tuple[Exact, ...]] = {}
        self.keys: dict[str, Entry] = {}
        self.typed: list[tuple[str, Entry, Quantity]] = []

    def read(self, entries: Mapping[str, Entry]) -> None:
        for section in filter(None, map(entries.get, ("values", "vary"))):
            seen: set[str] = set()
            with section.attempt():
                pairs = section.pairs("{L: 6, w: 10}")
                section.check_count(len(pairs), limits.SYMBOLS, "symbols")
                for key, entry in pairs:
                    with key.attempt():
                        name = self._name(key)
                        if name in seen:
                            raise key.error(f"{name} is given twice", "Keep one.")
                        seen.add(name)
                        if section.key == "vary":
                            self.vary[name] = self._choices(name, entry)
                            self.given.setdefault(name, self.vary[name][0])
                        else:
                            self.given[name] = self._number(name, entry)

    def override(self, values: Mapping[str, Exact], root: Entry) -> None:
        for name, value in values.items():
            entry = replace(self.keys.setdefault(name, root.holding(name)), key=name, value=value)
            with entry.attempt():
                self.given[name] = self._number(name, entry)

    def numbers_for(self, symbols: Iterable[str]) -> dict[str, Exact]:
        numbers = {}
        for name in sorted(symbols):
            parts = factors_of(name, self.given)
            if name in self.given:
                numbers[name] = self.given[name]
            elif parts and all(part in self.given for part in parts):
                numbers[name] = self.given[parts[0]] * self.given[parts[1]]
        return numbers

    def typed_units(self, dimensions: Mapping[str, Dimension]) -> dict[str, TypedUnit]:
        """Of moduli, sections and rigidities: the first that each was typed with. A letter such as A may be a load."""
        return {
            name: unit
            for name, _, quantity in reversed(self.typed)
            if (kind := property_of(name)) and dimensions.get(name) == PROPERTIES[kind]
            if (unit := self.quantities.typed_unit(quantity.unit))
        }

    def other_cases(self, symbols: Collection[str]) -> dict[str, str]:
        """Given names that are symbols of the problem only in another letter case, such as `l` for L."""
        names = {*symbols, *(part for name in symbols for part in factors_of(name, ()))}
        free = names - self.given.keys()
        near = {name: [other for other in free if other.lower() == name.lower()] for name in self.given.keys() - names}
        return {name: others[0] for name, others in near.items() if len(others) == 1}

    def rename(self, names: Mapping[str, str]) -> None:
        self.given = {names.get(name, name): value for name, value in self.given.items()}
        self.vary = {names.get(name, name): choices for name, choices in self.vary.items()}
        self.keys = {names.get(name, name): key for name, key in self.keys.items()}
        self.typed = [(names.get(name, name), entry, quantity) for name, entry, quantity in self.typed]

    def check_use(self, symbols: Collection[str], excused: Callable[[str], bool]) -> None:
        used = set(symbols)
        for name in sorted(symbols):
            parts = factors_of(name, self.given)
            missing = [part for part in parts if part not in self.given]
            if parts and not missing and name in self.given:
                product = self.given[parts[0]] * self.given[parts[1]]
                if product != self.given[name] or not self.vary.keys().isdisjoint((name, *parts)):
                    cause = f"{name} is given both by itself and as {'·'.join(parts)} = {shown(product)}"
                    self.keys[name].note(cause, "Keep one of the two.")
            used.update(() if missing else parts)
        for name in self.given:
            if name not in used and not excused(name):
                self._note_unused(name, symbols)

    def check_dimensions(self, dimensions: Mapping[str, Dimension]) -> dict[str, Dimension]:
        """The dimension of each symbol, with those that only a value's unit tells."""
        known = dict(dimensions)
        for name, entry, quantity in self.typed:
            unit, needed = quantity.unit, known.get(name)
            if needed in (TEMPERATURE, EXPANSION) and unit and unit.dimension == PURE:
                entry.note(f"{name}: {quoted(entry.word())} does not say which degrees", "Write °C or °F.")
            elif unit and known.setdefault(name, unit.dimension) != unit.dimension:
                cause = f"{name}: {quoted(entry.word())} is {unit.dimension}, but {name} stands for {needed}"
                entry.note(cause, f"Correct the unit, or the formula in which {name} stands.")
            elif known.get(name, PURE).temperature and not isinstance(entry.value, Exact):
                self.quantities.degrees.append((entry, unit))
        return {name: dimension for name, dimension in known.items() if name != "x"}

    def check_angles(self) -> None:
        """Under a sine, a bare 30 would be radians. As a slope, 0.5 rad would be degrees."""
        with_unit = {name for name, _, quantity in self.typed if quantity.unit}
        for name, entry, quantity in self.typed:
            is_drawn = isinstance(entry.value, Exact) and name in with_unit  # from `vary`, which is checked itself
            if not quantity.value.is_rational or is_drawn:
                continue
            if name in self.quantities.sine_angles and not quantity.unit:
                remedy = f"Write `{entry.word()} deg` or `{entry.word()} rad`."
                entry.note(f"{name}: {quoted(entry.word())} could be in degrees or in radians", remedy)
            elif name in self.quantities.slope_angles and quantity.unit and quantity.unit.dimension == PURE:
                entry.note(
                    f"{name} must be an angle in degrees, not {quoted(entry.word())}", "Write it as in `30 deg`."
                )

    def warn_of_rivals(self, entries: Mapping[str, Entry], dimensions: Mapping[str, tuple[int, int]]) -> None:
        """A property with one number at the top of the file and another here, either whole or as its two factors."""
        top = {}
        for name in entries.keys() & PROPERTIES.keys():
            with suppress(InputError):  # a list of steps
                if (value := self.quantities.measure(entries[name], PROPERTIES[name]).value).is_number:
                    top[name] = value
        # A letter such as A or G may be a length or a load instead.
        given = {name: self.given[name] for name in PROPERTIES if name in self.given}
        given = {name: value for name, value in given.items() if dimensions.get(name) == PROPERTIES[name][:2]}
        factors = given | top
        for name in PROPERTIES:
            ways = [(name, numbers[name]) for numbers in (top, given) if name in numbers]
            if len(name) == 2 and factors.keys() >= set(name):
                ways.append(("·".join(name), factors[name[0]] * factors[name[1]]))
            keys = [key for key in (name, *name) if key in top]
            is_varied = not self.vary.keys().isdisjoint((name, *name))
            if keys and len(ways) > 1 and (is_varied or len({value for _, value in ways}) > 1):
                numbers = " and as ".join(f"{way} = {shown(value)}" for way, value in ways)
                entries[keys[0]].warn(
                    f"{name} is given more than once, as {numbers}",
                    "Keep one, since members may otherwise take different numbers for it.",
                )

    def _note_unused(self, name: str, symbols: Collection[str]) -> None:
        for rigidity in sorted(set(symbols) - self.given.keys()):
            if name in (parts := factors_of(rigidity, self.given)):
                other = parts[parts[0] == name]
                self.keys[name].note(f"{name} is given without {other}", f"Give {other} too, or {rigidity} itself.")
                return
        remedy = f"Its symbols are {listing(sorted(symbols))}." if symbols else "It has none."
        axial = " For axial strain in flexural members, add the line `EA: EA`." if name in ("A", "EA") else ""
        if name in ("E", "I", "EI"):
            remedy += " Rigidities typed as numbers are taken as they stand; write relative ones as in `EI: 2EI`."
        self.keys[name].note(
            f"{name} is not a symbol in this problem", f"{remedy} Correct the name, or take it out.{axial}"
        )

    def _name(self, key: Entry) -> str:
        name = symbol_name("EA" if key.word() == "AE" else key.word()) or symbol_name(key.word().lower())
        if name is None or name in ("x", "pi"):
            remedy = (
                "A symbol is EI, EA, GA, a Greek letter or a letter other than x, with optional digits or `_suffix`."
            )
            raise key.error(f"{quoted(key.word())} is not the name of a symbol", remedy)
        self.keys.setdefault(name, key)
        return name

    def _number(self, name: str, entry: Entry) -> Exact:
        quantity = self.quantities.measure(entry)
        if not quantity.value.is_number:
            cause = f"{name} must be a number, but {quoted(entry.word())} has a symbol or an unknown unit"
            raise entry.error(
                cause, "Give a number. Write a relation between symbols where they are used, as `at: L/2`."
            )
        if quantity.value.sign() != 1:
            remedy = f"Symbols are positive. Put a sign or a zero where {name} is used, as in `-{name}`."
            raise entry.error(f"{name} cannot be {quoted(entry.word())}", remedy)
        self.typed.append((name, entry, quantity))
        return quantity.value

    def _choices(self, name: str, entry: Entry) -> tuple[Exact, ...]:
        if not entry.is_mapping:
            entry.check_count(len(entry.items()), limits.CHOICES, "choices")
            choices = tuple(dict.fromkeys(self._number(name, item) for item in entry.items()))
        else:
            fields = entry.fields(RANGE_KEYS)
            if "from" not in fields or "to" not in fields:
                raise entry.error(f"the range of {name} needs `from` and `to`", "Write `{from: 4, to: 8, step: 0.5}`.")
            first, last = self._number(name, fields["from"]), self._number(name, fields["to"])
            if "step" not in fields and self.typed[-1][2].unit:
                raise entry.error(f"the range of {name} has a unit but no `step`", "Add a step, with its unit.")
            step = self._number(name, fields.get("step", entry.holding("1")))
            steps = (last - first) / step
            count = int((steps.fraction if steps.is_rational else float(steps)) // 1) + 1
            entry.check_count(count, limits.CHOICES, "choices")
            choices = tuple(first + step * index for index in range(count))
        if not choices:
            raise entry.error(f"there is no value for {name} to take", "List some, or make `to` larger than `from`.")
        return choices
