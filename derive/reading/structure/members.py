"""The properties of members: rigidities, steps, bars, and how their ends are joined."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from derive.errors import InputError
from derive.exact import ONE, ZERO, Exact, symbol
from derive.model import Member, Stretch
from derive.reading.quantities.dimensions import PROPERTIES, is_ratio, property_of
from derive.reading.quantities.facts import shown
from derive.reading.quantities.units import MOMENT
from derive.reading.structure.geometry import Declared
from derive.reading.structure.givens import given_properties
from derive.reading.structure.layout import Layout, Way
from derive.reading.structure.rigidities import Rigidities
from derive.reading.syntax import limits
from derive.reading.syntax.entry import Entry
from derive.reading.syntax.keys import RIGID_MEMBER, nearest, quoted
from derive.reading.syntax.unsupported import unsupported
from derive.reading.vocabulary import MEMBER_KEYS, MEMBER_TYPES, PROPERTY_KEYS, RIGID, STEP_KEYS

SAMPLES = 64  # points along a tapered member at which EI is checked
FAR_APART = 500  # a ratio of stiffness that few structures have


class MemberReader:
    """`defaults` are the file's top-level entries."""

    def __init__(
        self,
        layout: Layout,
        rigidities: Rigidities,
        defaults: Mapping[str, Entry],
        truss: bool,
        hinges: Collection[str],
    ) -> None:
        self.layout, self.rigidities, self.truss, self.hinges = layout, rigidities, truss, hinges
        self.defaults = {key.name: defaults[key.name] for key in PROPERTY_KEYS if key.name in defaults}
        self.top, self.used = defaults, rigidities.used
        self.pinned: list[tuple[Entry, list[str]]] = []  # each `hinge` of a flexural member, with its nodes
        self.stretching: list[tuple[Entry, Member]] = []  # rigid members that take the file's EA
        layout.quantities.defined = self._definitions()

    def read_all(self, declared: Sequence[Declared], read: Callable[[Declared], Member]) -> list[Member]:
        """Enters each member in the layout, as None if it is faulty. `read` is `self.read` with any further checks."""
        members = []
        for one in declared:
            ends = frozenset(one.way.member.nodes)
            self.layout.members[ends] = None
            with one.entry.attempt():
                members.append(read(one))
                self.layout.members[ends] = members[-1]
        if members and len(members) == len(self.layout.members):
            self.check_defaults()
        for entry, member in self.stretching:
            # The file's EA may have been meant for the bars alone. It matters where one pulls along the member.
            if any(x.is_bar and set(x.nodes) & set(member.nodes) and x.along.dot(member.along) for x in members):
                cause = f"{member.name} does not bend, but it stretches, since it takes the EA at the top of the file"
                entry.warn(cause, "Give it `EA: rigid` too, or an EA of its own.")
        return members

    def read(self, declared: Declared) -> Member:
        way, own = declared.way, self._own(declared.properties)
        member = way.member
        if "type" in own and says_rigid(own["type"]):
            raise own["type"].error(f"`rigid` is no type of member, in {member.name}", RIGID_MEMBER)
        for entry in (own[name] for name in ("EI", "EA") if name in own and isinstance(own[name].value, str)):
            if entry.word().isalpha() and not says_rigid(entry) and nearest(entry.word().lower(), ["rigid"]):
                raise entry.error(f"{quoted(entry.word())} is no rigidity", "Did you mean `rigid`?")
        bar = own["type"].choice(MEMBER_TYPES, "type of member") == "bar" if "type" in own else self.truss
        pinned = self._ends(own.get("hinge"), declared)
        axial = self._rigidity("EA", own, way, required=bar)
        if bar:
            for name in own.keys() & {"EI", "I", "GA"}:
                own[name].note(f"{member.name} is a bar, which has no {name}", "Give it EA, or make it `type: beam`.")
            if "E" in own and own["E"] not in self.used:
                own["E"].warn(f"E has no effect on {member.name}, whose rigidity is given whole", _apart("EA"))
            if axial and "type" in own and own["type"].word().lower() == "link" and own.keys().isdisjoint({"EA", "A"}):
                cause = f"the link {member.name} is taken as a bar that stretches"
                own["type"].warn(cause, "Give it `EA: rigid` if it does not, or else write `type: bar`.")
            if "hinge" in own:
                own["hinge"].warn(f"`hinge` has no effect on {member.name}, a bar", "Take it out: a bar is pinned.")
            for name in own.keys() & {"slide", "spring"}:
                own[name].note(f"{member.name} is a bar, whose ends are pinned", "Make it `type: beam`.")
            self.keep_given("EA", member, [axial], own)
            return replace(member, EA=axial)
        is_rigid = self._is_rigid("EI", own)
        if is_rigid and "GA" in own and not says_rigid(own["GA"]):
            own["GA"].note(f"{member.name} is rigid, so it has no shear strain", "Take GA out, or give it an EI.")
        member = replace(
            member,
            stretches=(Stretch(ZERO, member.length, ONE),) if is_rigid else self._stretches(own, way),
            is_rigid=is_rigid,
            EA=axial,
            GA=None if is_rigid else self._rigidity("GA", own, way, required=False),
            hinges=tuple(node for node in member.nodes if node in (*pinned, *self.hinges)),
        )
        member = replace(member, slides=self._slides(own, declared), springs=self._springs(own, declared, member))
        if declared.run and not member.is_prismatic:
            cause = f"EI varies, and {''.join(declared.run)} is several members"
            raise declared.entry.error(cause, f"List them one by one, starting with {member.name}.")
        if is_rigid and axial and own.keys().isdisjoint({"EA", "A"}):
            self.stretching.append((declared.entry, member))
        if pinned:
            self.pinned.append((own["hinge"], pinned))
        if "E" in own and own["E"] not in self.used:
            own["E"].note(f"E has no effect on {member.name}, whose rigidity is given whole", _apart("EI"))
        self.keep_given("EI", member, [each.EI for each in member.stretches if not is_rigid], own)
        self.keep_given("EA", member, [axial], own)
        return member

    def keep_given(self, name: str, member: Member, values: Sequence[Exact | None], own: Mapping[str, Entry]) -> None:
        rigidities, quantities = [each for each in values if each], self.layout.quantities
        self.rigidities.properties += given_properties(name, member.name, rigidities, own, self.top, quantities)

    def check_defaults(self) -> None:
        """Notes a property at the top of the file that plainly has no effect."""
        idle = {"EI", "I", "GA"} if self.truss else set()
        if "EI" in self.defaults and not self.defaults.keys() & {"I", "A"}:
            idle.add("E")
        for name, entry in self.defaults.items():
            if name in idle and entry not in self.used:
                remedy = "Take it out. A bar has EA, and a flexural member has EI, or E and I."
                remedy = _apart("EI") if name == "E" else remedy
                entry.note(f"{name} has no effect, since no member takes its rigidity from it", remedy)

    def _definitions(self) -> dict[str, Exact]:
        """After `EI: 60000` at the top of the file, `2EI` means 120000. The same goes for E, I and A."""
        quantities, defined = self.layout.quantities, {}
        for name, entry in self.defaults.items():
            if says_rigid(entry):
                continue
            with suppress(InputError):  # reported when a member takes it up, or else it does no harm
                value = quantities.measure(entry, PROPERTIES[name]).value
                if value.is_number and name not in quantities.values:
                    defined[name] = value
        for name in self.rigidities.unjoined:
            for section in (each for each in quantities.values if property_of(each) == name[1]):
                defined[name[0] + section] = symbol(name[0]) * symbol(section)
        for name in {"EI", "EA"} - defined.keys() - quantities.values.keys():
            if defined.keys() & set(name):
                defined[name] = (symbol(name[0]) * symbol(name[1])).subs(defined)
        return defined

    def _own(self, properties: Entry | None) -> dict[str, Entry]:
        if properties is None or properties.is_empty:
            return {}
        if properties.is_mapping or properties.is_list:
            return properties.fields(MEMBER_KEYS)
        is_type = MEMBER_TYPES.meant(properties.word()) or unsupported(properties.word())
        name = "type" if is_type else "EA" if self.truss else "EI"
        if (
            name != "type"
            and not says_rigid(properties)
            and not any(part[0] in name for part in self.layout.quantities.measure(properties).value.symbols)
        ):
            raise properties.error(
                f"it is not clear what {quoted(properties.word())} is", f"Name it, as in `{{{name}: 2{name}}}`."
            )
        return {name: replace(properties, key=name)}

    def _slides(self, own: Mapping[str, Entry], declared: Declared) -> tuple[str, ...]:
        nodes, member = set(self._ends(own.get("slide"), declared, "slide")), declared.way.member
        if len(nodes) > 1:
            raise own["slide"].error(f"{member.name} slides at both ends, so nothing holds it", "Keep one of the two.")
        return tuple(nodes)

    def _springs(self, own: Mapping[str, Entry], declared: Declared, member: Member) -> tuple[tuple[str, Exact], ...]:
        springs = {}
        for key, size in own["spring"].pairs(f"spring: {{{member.first.name}: 500}}") if "spring" in own else ():
            for node in self._ends(key, declared, "spring"):
                if node in member.hinges:
                    raise key.error(f"{member.name} is both pinned and sprung at {node}", "Take the hinge out.")
                if not says_rigid(size):
                    entry = replace(size, key="spring")
                    springs[node] = self.layout.quantities.positive(entry, MOMENT, "For no stiffness, use `hinge`.")
        return tuple((node, springs[node]) for node in member.nodes if node in springs)

    def _ends(self, names: Entry | None, declared: Declared, one_sided: str = "") -> list[str]:
        """Those of the nodes that are this member's. A `one_sided` joint cannot be inside a run."""
        member, nodes = declared.way.member, []
        known, name = declared.run or member.nodes, "".join(declared.run) or member.name
        for entry in names.split() if names else ():
            nodes.append(node := self.layout.node(entry))
            if node not in known:
                raise entry.error(f"{node} is not an end of {name}", f"Name {' or '.join(known)}.")
            if one_sided and node in known[1:-1]:
                remedy = f"List its members one by one, and give `{one_sided}` to one of the two that meet at {node}."
                raise entry.error(f"it is not clear on which side of {node} the {one_sided} in {name} is", remedy)
        return [node for node in nodes if node in member.nodes]

    def _source(self, name: str, own: Mapping[str, Entry]) -> Entry | None:
        """The entry that settles a rigidity: itself or its section property, the member's own before the file's."""
        for entries in (own, self.defaults):
            found = [entries[key] for key in (name, name.removeprefix("E")) if key in entries]
            if len(set(found)) > 1 and not mentions(found[0], name[1]):
                raise found[1].error(f"both {name} and {name[1]} are given", _one_of(name))
            if found:
                self.used.add(found[0])
                return found[0]
        return None

    def _is_rigid(self, name: str, own: Mapping[str, Entry]) -> bool:
        """By the rigidity itself, by its section, or by the modulus that would multiply that."""
        source = self._source(name, own)
        modulus = own.get("E") or self.defaults.get("E")
        takes_modulus = name != "GA" and ("E" in own or not source or source.key != name)
        if modulus and takes_modulus and says_rigid(modulus):
            self.used.add(modulus)
            return True
        return source is not None and says_rigid(source)

    def _rigidity(self, name: str, own: Mapping[str, Entry], way: Way, required: bool) -> Exact | None:
        if self._is_rigid(name, own):
            return None
        source = self._source(name, own)
        return self._product(name, source, own, way) if source or required else None

    def _product(self, name: str, source: Entry | None, own: Mapping[str, Entry], way: Way) -> Exact:
        value = self.rigidities.product(self._factors(name, source, own, way), name)
        self.layout.quantities.uses.append((value, PROPERTIES[name]))
        for part in value.symbols & set(name):
            if part in "EIA":
                self.layout.quantities.uses.insert(0, (symbol(part), PROPERTIES[part]))
        return self.rigidities.with_default(value, name, self.defaults, self.layout.quantities)

    def _factors(self, name: str, source: Entry | None, own: Mapping[str, Entry], way: Way, *stretch: Exact) -> Exact:
        if source and source in own.values():
            self._doubt_bare_ratio(source)
        if source and source.key == name:
            whole = self.rigidities.whole(source, own, self.defaults, self.layout.quantities)
            value = self._positive(source, whole, way, *stretch)
        else:
            self.rigidities.sources.append(source)
            modulus = own.get("E") or self.defaults.get("E")
            self.used.update([modulus] if modulus else [])
            value = self._positive(modulus, modulus, way) if modulus else symbol("E")
            value *= self._positive(source, source, way, *stretch) if source else symbol(name[1])
        return value

    def _doubt_bare_ratio(self, entry: Entry) -> None:
        """`EI: 2` or `EI: 0.0002` beside an EI of 20000."""
        quantities, name = self.layout.quantities, entry.key
        typed, usual = quantities.measure(entry, PROPERTIES[name]), symbol(name).subs(quantities.defined)
        usual = usual.subs(quantities.values)
        if typed.unit or any(map(property_of, typed.value.symbols)) or not typed.value.symbols <= {*quantities.values}:
            return
        value = quantities.read(entry, None).subs(quantities.values)
        if not (usual.is_number and usual.sign() == 1 and value.sign() == 1):
            return
        cause = f"{name}: {quoted(entry.word())} is taken as it stands, though {name} is {shown(usual)} elsewhere"
        ratio = float(value / usual)
        if is_ratio(float(value)) and not 1 / FAR_APART < ratio < FAR_APART:
            entry.warn(cause, f"For a multiple of that, write `{name}: {entry.word()}*{name}`.")
        elif len(name) == 2 and ratio < FAR_APART**-2:
            entry.warn(cause, f"If it is the section's, give it as `{name[1]}`.")

    def _positive(self, entry: Entry, meant: Entry, way: Way, start: Exact = ZERO, end: Exact | None = None) -> Exact:
        """The value of `meant`. Messages quote `entry`, as it was typed."""
        facts = self.layout.facts
        value = self.layout.quantities.read(meant, PROPERTIES[entry.key], with_x=entry.key in ("EI", "I"))
        if "x" not in value.symbols:
            self.layout.quantities.require_positive(entry, value, "For a member without bending, use `type: bar`.")
            return value
        end = way.member.length if end is None else end
        # As t runs through the positive numbers, x runs along the stretch. That settles most tapers without sampling.
        inside = value.subs({"x": (start + end * symbol("_t")) / (1 + symbol("_t"))})
        for index in (0, SAMPLES) if facts.assumptions.sign(inside) == 1 else range(SAMPLES + 1):
            x = start + (end - start) * index / SAMPLES
            try:
                sign = facts.assumptions.sign(value.subs({"x": x}))
            except (ZeroDivisionError, ValueError):
                sign = 0
            # A taper may run out to nothing at an end, as a cantilever of uniform strength does.
            if sign == -1 or (sign == 0 and (0 < index < SAMPLES or not _is_finite(value, x))):
                cause = f"{entry.key}: {quoted(entry.word())} is not a positive number at x = {shown(x)} on {way.name}"
                raise entry.error(
                    cause, f"Check the formula: x is the distance from {way.member.nodes[way.backwards]}."
                )
        return value

    def _stretches(self, own: Mapping[str, Entry], way: Way) -> tuple[Stretch, ...]:
        source, length = self._source("EI", own), way.member.length
        if source and (source.is_list or source.is_mapping):
            stretches = self._steps(source, own, way)
        else:
            stretches = [Stretch(ZERO, length, self._product("EI", source, own, way))]
        if way.backwards:
            mirror = {"x": length - symbol("x")}
            stretches = [Stretch(length - s.end, length - s.start, s.EI.subs(mirror)) for s in reversed(stretches)]
        return tuple(stretches)

    def _steps(self, steps: Entry, own: Mapping[str, Entry], way: Way) -> list[Stretch]:
        steps.check_count(len(steps.items()), limits.STEPS, "steps")
        example = "Write the steps as in `EI: [{to: L/2, EI: 2EI}, {EI: EI}]`."
        stretches: list[Stretch] = []
        start, length = ZERO, way.member.length
        for step in steps.items():
            fields = step.fields(STEP_KEYS) if step.is_mapping else {}
            if ("EI" in fields) == ("I" in fields) or ("to" not in fields and step is not steps.items()[-1]):
                raise step.error("each step needs `EI` or `I`, and each but the last needs `to`", example)
            if says_rigid(fields.get("EI") or fields["I"]):
                raise step.error("only a whole member can be rigid", "Put a node where the rigid part ends.")
            end = self.layout.distance(fields["to"], way) if "to" in fields else length
            if not self.layout.facts.require(end - start):
                raise step.error(
                    f"this step ends at {shown(end)}, no further than it starts", "List the steps in order."
                )
            rigidity = self._factors("EI", fields.get("EI") or fields["I"], own, way, start, end)
            if "I" in fields:
                rigidity = self.rigidities.product(rigidity, "EI")
                rigidity = self.rigidities.with_default(rigidity, "EI", self.defaults, self.layout.quantities)
            if stretches and rigidity == stretches[-1].EI:
                start = stretches.pop().start
            stretches.append(Stretch(start, end, rigidity))
            start = end
        if start != length:
            raise steps.error(f"the steps stop at {shown(start)}, short of the end of {way.name}", example)
        return stretches


def read_hinges(entry: Entry, layout: Layout) -> list[str]:
    if entry.is_mapping:
        remedy = "List nodes, as in `hinges: [B]`. A spring goes on a member's end: `BC: {spring: {B: 500}}`."
        raise entry.error("a hinge has no properties", remedy)
    return layout.named_nodes(entry)


def says_rigid(entry: Entry) -> bool:
    return isinstance(entry.value, str) and entry.word()[:1] != "-" and bool(RIGID.meant(entry.word()))


def mentions(entry: Entry, letter: str) -> bool:
    """Whether a rigidity, or one of its steps, is written in terms of this section."""
    return any(re.search(rf"(?<![EG_]){letter}\b", word) for word in entry.words())


def _apart(name: str) -> str:
    return (
        f"To use it, give `{name[1]}` in place of `{name}`, as in `{name[1]}: 2{name[1]}`. "
        f"Take E out only if {name} is E times {name[1]} already."
    )


def _one_of(name: str) -> str:
    return f"Give `{name}` for the whole rigidity, or else `{name[1]}` with `{name[0]}`."


def _is_finite(value: Exact, x: Exact) -> bool:
    try:
        value.subs({"x": x})
    except (ZeroDivisionError, ValueError):
        return False
    return True
