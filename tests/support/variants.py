"""Other ways to write a mapping from `structures`, none of which may change the results."""

from copy import deepcopy
from fractions import Fraction

from derive.exact import ZERO, cos_sin
from derive.model import Vector
from tests.support.structures import length_of

OPPOSITE = {"cw": "ccw", "ccw": "cw"}
KEYS_UNITS = {"point": "kN", "moment": "kN*m", "linear": "kN/m", "kx": "kN/m", "ky": "kN/m", "kr": "kN*m"}
KEYS_UNITS |= dict.fromkeys(("at", "from", "to", "settlement", "misfit", "depth"), "m")
VALUES_UNITS = {"EI": "kN*m^2", "EA": "kN", "GA": "kN"}


def results(response):
    """Everything physical, in terms that do not depend on which way a member runs: (vector, turning part)."""
    structure, forces = response.structure, response.forces
    found = {}
    for node in (each.name for each in structure.nodes):
        reactions = forces.reactions_at(node)
        found["reaction", node] = (
            Vector(reactions.get("Fx", ZERO), reactions.get("Fy", ZERO)),
            reactions.get("M", ZERO),
        )
        found["move", node] = (response.translation(node), ZERO)
    for member in structure.members:
        for end in member.ends:
            ends = end.node, member.far(end.node)
            found["end force", *ends] = (forces.end_force(member, end.node), forces.end_moment(member, end.node))
            found["end turn", *ends] = (Vector(), response.end_rotations.get(end, ZERO))
    return found


def _copied(mapping):
    return deepcopy(mapping) | {"find": []}


def _absolute(mapping, load):
    """`normal` and `along` as a run and a rise."""
    if load.get("direction") in ("normal", "along"):
        (x1, y1), (x2, y2) = (mapping["nodes"][node] for node in load["member"].split("-"))
        length = length_of(mapping, load["member"])
        cos, sin = (x2 - x1) / length, (y2 - y1) / length
        load["direction"] = [cos, sin] if load["direction"] == "along" else [sin, -cos]


def _swap_sides(load):
    if isinstance(sides := load.get("temperature"), dict):
        load["temperature"] = {"top": sides["bottom"], "bottom": sides["top"]}


def with_member_reversed(mapping, name):
    new, length, back = _copied(mapping), length_of(mapping, name), "-".join(name.split("-")[::-1])
    own = new["members"][back] = new["members"].pop(name)
    if isinstance(own.get("EI"), list):
        near, far = own["EI"]
        own["EI"] = [{"to": length - near["to"], "EI": far["EI"]}, {"EI": near["EI"]}]
    for load in (load for load in new["loads"] if load.get("member") == name):
        _absolute(mapping, load)
        _swap_sides(load)
        load["member"] = back
        if "at" in load:
            load["at"] = length - load["at"]
        if "linear" in load:
            load |= {"linear": load["linear"][::-1], "from": length - load["to"], "to": length - load["from"]}
    return new


def with_member_split(mapping, name, share):
    """At a new node Z. The member is a flexural one of one section."""
    new, (first, second) = _copied(mapping), name.split("-")
    near, far, cut = f"{first}-Z", f"Z-{second}", length_of(mapping, name) * share
    new["nodes"]["Z"] = [a + (b - a) * share for a, b in zip(new["nodes"][first], new["nodes"][second], strict=True)]
    own = new["members"].pop(name)
    for half, node in ((near, first), (far, second)):
        new["members"][half] = own | {"hinge": [node] * (node in own.get("hinge", ()))}
    loads, new["loads"] = new["loads"], []
    for load in loads:
        if load.get("member") != name:
            new["loads"].append(load)
        elif "at" in load:
            is_near = (load["at"] - cut).sign() < 0
            new["loads"].append(load | ({"member": near} if is_near else {"member": far, "at": load["at"] - cut}))
        elif "linear" in load:
            new["loads"] += _split_load(load, near, far, cut)
        else:
            for half, part in ((near, share), (far, 1 - share)):
                new["loads"].append(load | {"member": half} | {k: load[k] * part for k in load.keys() & {"misfit"}})
    return new


def _split_load(load, near, far, cut):
    start, end, (first, second) = load["from"], load["to"], load["linear"]
    if (end - cut).sign() <= 0:
        return [load | {"member": near}]
    if (start - cut).sign() >= 0:
        return [load | {"member": far, "from": start - cut, "to": end - cut}]
    middle = first + (second - first) * (cut - start) / (end - start)
    return [
        load | {"member": near, "to": cut, "linear": [first, middle]},
        load | {"member": far, "from": 0, "to": end - cut, "linear": [middle, second]},
    ]


def turning(degrees):
    cos, sin = cos_sin(Fraction(degrees))
    return lambda x, y: [cos * x - sin * y, sin * x + cos * y]


def can_turn_freely(support):
    """Whether a file can describe the support at any angle."""
    return "angle" in support or support == {"fix": ["y"]} or {"x", "y"} <= set(support.get("fix", ()))


def rotated(mapping, degrees):
    new = _moved(mapping, turning(degrees))
    for node, support in new["supports"].items():
        if "angle" in support or support == {"fix": ["y"]}:
            new["supports"][node] = {"type": "roller", "angle": support.get("angle", 0) + degrees}
        elif not can_turn_freely(support):
            assert degrees % 180 == 90
            swapped = {"x": "y", "y": "x", "kx": "ky", "ky": "kx"}
            new["supports"][node] = {
                swapped.get(key, key): [swapped.get(way, way) for way in value] if key == "fix" else value
                for key, value in support.items()
            }
    return new


def mirrored(mapping):
    """In the y axis."""
    new = _moved(mapping, lambda x, y: [-x, y])
    new["supports"] = {node: s | {k: -s[k] for k in s.keys() & {"angle"}} for node, s in new["supports"].items()}
    for load in new["loads"]:
        _swap_sides(load)
        if "moment" in load or "rotation" in load:
            load["direction"] = OPPOSITE[load["direction"]]
    return new


def _moved(mapping, move):
    new = _copied(mapping)
    new["nodes"] = {name: move(*position) for name, position in mapping["nodes"].items()}
    for load in new["loads"]:
        _absolute(mapping, load)
        if isinstance(load.get("direction"), list):
            load["direction"] = move(*load["direction"])
    return new


def renamed(mapping, names):
    """The nodes and members are listed in the order of the new names, too."""
    new = _copied(mapping)

    def member(name):
        return "-".join(names[node] for node in name.split("-"))

    for key, rename in (("nodes", names.get), ("supports", names.get), ("members", member)):
        new[key] = dict(sorted(((rename(old), value) for old, value in new[key].items()), key=lambda pair: pair[0]))
    for own in new["members"].values():
        own["hinge"] = [names[node] for node in own.get("hinge", ())]
    for load in new["loads"]:
        load |= {"member": member(load["member"])} if "member" in load else {"node": names[load["node"]]}
    return new


def in_units(mapping, units):
    """Each quantity keeps its size in kN and m, by carrying its own unit."""

    def carried(item, unit=None):
        if isinstance(item, dict):
            return {key: carried(value, KEYS_UNITS.get(key)) for key, value in item.items()}
        if isinstance(item, list):
            return [carried(value, unit) for value in item]
        return f"({item}) {unit}" if unit else item

    new = carried(_copied(mapping)) | {"units": units}
    new["nodes"] = {name: carried(position, "m") for name, position in mapping["nodes"].items()}
    new["values"] = {name: carried(value, VALUES_UNITS[name]) for name, value in mapping["values"].items()}
    return new
