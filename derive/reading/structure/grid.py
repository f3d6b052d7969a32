"""`type: grid`: beams in plan, loaded out of their plane."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import replace

from derive.errors import InputError
from derive.exact import Exact, symbol
from derive.model import Member, Problem, Structure
from derive.model.grid import Grid, Joint
from derive.reading.quantities.dimensions import PROPERTIES
from derive.reading.quantities.units import RIGIDITY, STRESS
from derive.reading.requests.grid import read_each, read_find, read_redundant, with_finds
from derive.reading.structure.geometry import Declared, connected_parts, read_members, read_nodes
from derive.reading.structure.grid_loads import read_grid_loads
from derive.reading.structure.grid_plan import Plan, is_parallel
from derive.reading.structure.grid_supports import Hold, Site, read_holds, restraints_of
from derive.reading.structure.layout import Layout
from derive.reading.structure.members import MemberReader, mentions
from derive.reading.structure.rigidities import Rigidities
from derive.reading.syntax.entry import Entry
from derive.reading.syntax.keys import RIGID_MEMBER, listing
from derive.reading.vocabulary import GRID_MEMBER_KEYS, TORSION_KEYS

TORSIONAL = tuple(key.name for key in TORSION_KEYS)
PLANE_ONLY = ("spans", "EA", "A", "GA", "influence", "path", "panel_points", "envelope", "moving", "combinations")


def read_grid(
    root: Entry, entries: Mapping[str, Entry], layout: Layout, rigidities: Rigidities, given: Collection[str]
) -> Problem:
    """`given` are the names in `values`. Nothing more can be read of a grid whose plan is at fault."""
    for key in PLANE_ONLY:
        if key in entries:
            remedy = "Give `nodes` in plan, and `members`." if key == "spans" else "Take it out."
            entries[key].note(f"a grid has no `{key}`", remedy)
    if "nodes" not in entries or "members" not in entries or not entries["members"].value:
        root.note("a grid needs `nodes` and `members`", "Give each node's [x, y] in plan, and `members: [AB, CD]`.")
        root.document.finish()
    before = len(root.document.mistakes)
    with root.attempt():
        places = read_nodes(entries["nodes"], layout)
        declared = read_members(entries["members"], layout)
        members, torsion = _properties(declared, entries, layout, rigidities, given)
        if len(root.document.mistakes) == before:
            named = {one.way.member.name: one.entry for one in declared}
            plan = Plan([node for node in layout.nodes.values() if node], members, named, layout.facts.assumptions)
        if len(root.document.mistakes) == before:
            _check_connected(plan, places)
    if len(root.document.mistakes) > before:
        root.document.finish()
    for node in (node for node in plan.nodes if node.name in plan.crossings):  # the rest of the file may name them
        layout.declare(node.name)
        layout.nodes[node.name] = node
    return _GridReader(entries, layout, plan, torsion).read()


def _properties(
    declared: list[Declared],
    entries: Mapping[str, Entry],
    layout: Layout,
    rigidities: Rigidities,
    given: Collection[str],
) -> tuple[list[Member], dict[str, Exact]]:
    reader = MemberReader(layout, rigidities, {k: v for k, v in entries.items() if k not in PLANE_ONLY}, False, ())
    quantities = layout.quantities
    for name in (entries.keys() & TORSIONAL) - quantities.values.keys():
        with suppress(InputError):  # reported when a member takes it up
            if (value := quantities.measure(entries[name], PROPERTIES[name]).value).is_number:
                quantities.defined = {**quantities.defined, name: value}
    if "GJ" not in quantities.defined and {"G", "J"} <= quantities.defined.keys():
        quantities.defined = {**quantities.defined, "GJ": quantities.defined["G"] * quantities.defined["J"]}
    named: dict[str, Exact] = {}

    def read(one: Declared) -> Member:
        own: dict[str, Entry] = {}
        if one.properties and one.properties.is_mapping:
            own = one.properties.fields(GRID_MEMBER_KEYS)
            plane = {key: value for key, value in own.items() if key not in TORSIONAL}
            one = replace(one, properties=one.properties.holding_fields(plane))
        member = reader.read(one)
        if member.is_bar or member.EA is not None or member.GA is not None:
            cause = f"{member.name} is in a grid, whose members only bend and twist"
            raise one.entry.error(cause, "Give it EI, and GJ if it resists torsion.")
        if member.is_rigid or member.slides or member.springs:
            cause = f"{member.name} is in a grid, where rigid members, `slide` and `spring` are not supported"
            raise one.entry.error(cause, "Give it a large EI, or join its end rigidly or by a `hinge`.")
        with one.entry.attempt():
            if (rigidity := _torsional(own, entries, layout, rigidities)) is not None:
                named[member.name] = rigidity
                reader.keep_given("GJ", member, [rigidity], own)
            if "G" in own and own["G"] not in rigidities.used:
                own["G"].warn(f"G has no effect on {member.name}", "Give it `J`, in place of any `GJ`.")
        return member

    members = reader.read_all(declared, read)
    torsion = {name: rigidity for name, rigidity in named.items() if rigidity}
    if not named and ("GJ" in given or {"G", "J"} <= set(given)):
        torsion = {member.name: symbol("GJ") for member in members}
        quantities.uses.append((symbol("GJ"), RIGIDITY))
    elif not named and "G" in entries:
        entries["G"].note("G has no effect without J", "Give J with it, or take it out.")
    return members, torsion


def _torsional(
    own: Mapping[str, Entry], defaults: Mapping[str, Entry], layout: Layout, rigidities: Rigidities
) -> Exact | None:
    """GJ, the member's own before the file's. Zero says that a member has none."""

    def read(entry: Entry) -> Exact:
        rigidities.used.add(entry)
        meant = rigidities.whole(entry, own, defaults, layout.quantities) if entry.key == "GJ" else entry
        value = layout.quantities.read(meant, PROPERTIES[entry.key])
        layout.quantities.require_positive(entry, value, or_zero=True)
        return value

    for entries in (own, defaults):
        if "GJ" in entries and "J" in entries and not mentions(entries["GJ"], "J"):
            raise entries["J"].error("both GJ and J are given", "Keep one of the two.")
        if "GJ" in entries:
            return read(entries["GJ"])
        if "J" in entries:
            modulus = own.get("G") or defaults.get("G")
            value = rigidities.product((read(modulus) if modulus else symbol("G")) * read(entries["J"]), "GJ")
            value = rigidities.with_default(value, "GJ", defaults, layout.quantities)
            layout.quantities.uses.append((value, RIGIDITY))
            layout.quantities.uses += [(symbol("G"), STRESS)] * ("G" in value.symbols)
            return value
    return None


def _check_connected(plan: Plan, places: Mapping[str, Entry]) -> None:
    parts = connected_parts((node.name for node in plan.nodes), (member.nodes for member in plan.members))
    _, *others = sorted(dict.fromkeys(map(frozenset, parts.values())), key=len, reverse=True)
    for part in others:
        name = min(part & places.keys())
        if len(part) == 1:
            places[name].note(f"no member meets the node {name}", "Put it on a member, or take it out.")
        else:
            cause = f"the nodes {listing(sorted(part))} do not touch the rest of the grid"
            places[name].note(cause, "Check their coordinates, or give each structure a file of its own.")


class _GridReader:
    def __init__(self, entries: Mapping[str, Entry], layout: Layout, plan: Plan, torsion: Mapping[str, Exact]) -> None:
        self.entries, self.layout, self.plan = entries, layout, plan
        self.torsion = {name: torsion[p.whole.name] for name, p in plan.pieces.items() if p.whole.name in torsion}

    def read(self) -> Problem:
        entries, layout, plan = self.entries, self.layout, self.plan
        holds = read_holds(entries["supports"], layout) if "supports" in entries else {}
        joints = self.joints(holds)
        grid = Grid(tuple(plan.beams(joints)), tuple(joints), tuple(self.torsion.items()))
        site = Site(layout, plan, grid)
        site.name_beams()
        loads, loaded = read_grid_loads(entries["loads"], site, holds) if "loads" in entries else ([], set())
        # The order of a stack changes no answer but the sign of a contact force, which should come out as a push.
        members = {member.name: member for member in plan.members}

        def depth(joint: Joint) -> tuple[bool, bool, bool]:
            is_loaded = any(name in loaded for beam in grid.beams_at(joint) for name in beam.members)
            return joint.node not in members[joint.members[0]].hinges, len(joint.members) > 1, not is_loaded

        stacked = tuple(joint for stack in grid.stacks.values() for joint in sorted(stack, key=depth))
        site.grid = replace(grid, joints=stacked, loads=tuple(loads))
        site.grid = replace(site.grid, restraints=tuple(restraints_of(holds, site)))
        finds = read_each(entries.get("find"), site, read_find)
        redundants = read_each(entries.get("redundants"), site, read_redundant)
        structure = Structure(tuple(plan.nodes), tuple(plan.members), (), layout.facts.assumptions)
        return with_finds(Problem(structure, grid=replace(site.grid, redundants=redundants)), finds)

    def joints(self, holds: Mapping[str, Hold]) -> list[Joint]:
        fixed = {node for node, hold in holds.items() if hold.is_fixed}
        said: dict[str, str] = {}
        for key in ("hinges", "rigid", "resting"):
            if entry := self.entries.get(key):
                with entry.attempt():
                    named = [node for node in self.layout.nodes if node not in said]
                    for node in named if self.layout.is_all(entry) else self.layout.named_nodes(entry):
                        if said.setdefault(node, key) != key:
                            raise entry.error(f"{node} is in both `{said[node]}` and `{key}`", "Keep it in one.")
        for name, piece in self.plan.pieces.items():
            hinges = tuple(n for n in piece.member.nodes if n in piece.member.hinges or said.get(n) == "hinges")
            self.plan.pieces[name] = replace(piece, member=replace(piece.member, hinges=hinges))
        self.warn_of_idle(said, holds)
        twisted = {node for name in self.torsion for node in self.plan.pieces[name].member.nodes} - self.plan.crossings
        rigid = {node for node in self.layout.nodes if said.get(node, "rigid" * (node in twisted)) == "rigid"}
        return [joint for node in self.layout.nodes for joint in self.plan.joints(node, node in rigid or node in fixed)]

    def warn_of_idle(self, said: Mapping[str, str], holds: Mapping[str, Hold]) -> None:
        """`said` holds the key that names each node."""
        for node, key in said.items():
            meeting = [member for member in self.plan.members if node in member.nodes]
            if key == "hinges":
                is_idle = len(meeting) == 1 and not (node in holds and holds[node].freedoms.keys() - {"z"})
                is_idle = is_idle and meeting[0].name not in self.torsion
            else:
                is_idle = all(is_parallel(member, meeting[0]) for member in meeting)
            if is_idle and not self.layout.is_all(self.entries[key]):
                cause = (
                    f"`{key}` has no effect at {node}, where no two {'members' if key == 'hinges' else 'beams'} meet"
                )
                self.entries[key].warn(cause, f"Check the name, or take {node} out.")


def refuse_grid_keys(entries: Mapping[str, Entry]) -> None:
    """In a plane structure."""
    for key in (*TORSIONAL, "rigid", "resting"):
        if key in entries:
            other = "give G under `values` if it is for GA" if key == "G" else "take it out"
            remedy = f"Add `type: grid`, or {other}." + f" {RIGID_MEMBER}" * (key == "rigid")
            entries[key].note(f"only a grid has `{key}`", remedy)
