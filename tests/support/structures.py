"""Random beams, frames and trusses as problem-file mappings, and Hypothesis strategies for them.

Every mapping has one form, which `variants` relies on: nodes by position, members named `A-B`, supports as mappings,
and each load with its direction and limits written out.
"""

from fractions import Fraction
from itertools import pairwise
from string import ascii_uppercase

from hypothesis import strategies as st

from derive.errors import InputError
from derive.exact import ONE, exact, sqrt, symbol
from derive.methods.case import Case
from derive.model.datum import datums_of
from derive.reading import build_problem

EI, EA, GA = symbol("EI"), symbol("EA"), symbol("GA")
VALUES = {"EI": 2000, "EA": 30000, "GA": 9000, "L": Fraction(5, 4), "P": 3}
DIRECTIONS = ([0, -1], [0, 1], [1, 0], [-1, 0], [3, -4], [-4, -3])
FIXED, PIN, ROLLER = {"fix": ["x", "y", "rotation"]}, {"fix": ["x", "y"]}, {"fix": ["y"]}
UNUSUAL = (
    {"fix": ["x", "rotation"]},
    {"ky": 300},
    {"fix": ["x", "y"], "kr": 1500},
    {"fix": ["y"], "kx": 200},
    {"type": "roller", "angle": 30},
    {"type": "roller", "angle": -45},
)


def beam(random):
    spans = [random.choice((4, 2, 3, 5, 6)) for _ in range(random.randint(1, 4))]
    nodes = {name: (sum(spans[:index]), 0) for index, name in enumerate(ascii_uppercase[: len(spans) + 1])}
    first, *others = nodes
    supports = {first: _support(random, FIXED, PIN)}
    supports |= {name: _support(random, ROLLER, ROLLER, PIN, FIXED) for name in others if random.randint(0, 3) < 3}
    return _completed(random, nodes, list(pairwise(nodes)), [], supports, plain=random.randint(0, 2) < 2)


def determinate_beam(random):
    """A simple span, a cantilever, overhangs or a hinged beam, with the loads that every beam method takes."""
    layouts = ({"A": PIN, "C": ROLLER}, {"A": FIXED}, {"C": FIXED}, {"A": PIN, "B": ROLLER}, {"A": FIXED, "C": ROLLER})
    index, first = random.randint(0, 4), random.randint(2, 6)
    nodes = {"A": (0, 0), "B": (first, 0), "C": (first + random.randint(1, 5), 0)}
    mapping = _completed(random, nodes, list(pairwise(nodes)), [], layouts[index], plain=True, hinged=False)
    if index == 4:
        next(iter(mapping["members"].values()))["hinge"] = ["B"]
    return mapping


def frame(random):
    width, height, lean = random.choice((6, 4, 8)), random.choice((4, 3)), random.choice((0, 0, 3, 1))
    nodes = {"A": (-lean, 0), "B": (0, height), "C": (width, height), "D": (width, random.choice((0, 0, 1)))}
    flexural, bars, feet = ["AB", "BC", "CD"], [], "AD"
    shape = random.choice(("portal", "knee", "gable", "storeys", "bays", "braced", "overhang"))
    if shape == "knee":
        del nodes["D"]
        flexural, feet = ["AB", "BC"], "AC"
    elif shape == "gable":
        nodes["E"] = (width // 2, height + random.choice((3, 2)))
        flexural, bars = ["AB", "BE", "EC", "CD"], ["BC"] * random.randint(0, 1)
    elif shape == "storeys":
        nodes |= {"E": (0, height + 3), "F": (width, height + 3)}
        flexural += ["BE", "EF", "FC"]
    elif shape == "bays":
        nodes |= {"E": (width + 4, height), "F": (width + 4, 0)}
        flexural, feet = [*flexural, "CE", "EF"], "ADF"
    elif shape == "braced":
        bars = ["AC"]
    elif shape == "overhang":
        nodes["E"] = (width + 2, height)
        flexural.append("CE")
    supports = {name: _support(random, FIXED, PIN, *[ROLLER] * (name != "A")) for name in feet}
    return _completed(random, nodes, flexural, bars, supports, plain=random.randint(0, 1) < 1)


def truss(random):
    panels, width = random.randint(1, 3), random.choice((4, 3))
    lower, upper = ascii_uppercase[: panels + 1], ascii_uppercase[panels + 1 : 2 * panels + 2]
    nodes = {name: (width * index, 0) for index, name in enumerate(lower)}
    nodes |= {name: (width * index, random.choice((3, 3, 4))) for index, name in enumerate(upper)}
    bars = [*pairwise(lower), *pairwise(upper), *zip(lower, upper, strict=True)]
    for index in range(panels):
        rising, falling = (lower[index], upper[index + 1]), (upper[index], lower[index + 1])
        bars += random.choice(([rising], [falling], [rising, falling]))
    far = random.choice((ROLLER, PIN, {"ky": 300}, {"type": "roller", "angle": 30}))
    return _completed(random, nodes, [], bars, {"A": PIN, lower[-1]: far}, plain=True)


FAMILIES = {"beam": beam, "determinate beam": determinate_beam, "frame": frame, "truss": truss}


def can_stand(mapping):
    """False for a mechanism, or for a movement that rigid members cannot follow. Any other refusal is a fault."""
    try:
        case = Case.of(build_problem(mapping))
    except InputError as error:
        if "is unstable" in str(error) or "cannot stretch" in str(error):
            return False
        raise
    return not datums_of(case.structure)


def structures(*families):
    makers = st.sampled_from([FAMILIES[name] for name in families or FAMILIES])
    return st.builds(lambda make, random: make(random), makers, st.randoms(use_true_random=False)).filter(can_stand)


def length_of(mapping, member):
    (x1, y1), (x2, y2) = (mapping["nodes"][node] for node in member.split("-"))
    return sqrt((x2 - x1) ** 2 + (y2 - y1) ** 2)


def _support(random, *usual):
    return random.choice(UNUSUAL if random.randint(0, 5) == 5 else usual)


def _completed(random, nodes, flexural, bars, supports, plain, hinged=True):
    """`plain` members have no axial or shear strain, which is what the displacement methods ask for."""
    is_symbolic = random.randint(0, 4) == 4
    metre, force = (symbol("L"), symbol("P")) if is_symbolic else (ONE, ONE)
    mapping = {"nodes": {name: [x * metre, y * metre] for name, (x, y) in nodes.items()}, "members": {}}
    mapping |= {"supports": dict(supports)} | ({} if is_symbolic else {"units": "kN, m"})
    for pair, is_bar in [*((pair, False) for pair in flexural), *((pair, True) for pair in bars)]:
        name = "-".join(pair[::-1] if random.randint(0, 3) == 3 else pair)
        own = {"type": "bar"} if is_bar else {"EI": EI * random.randint(1, 3)}
        if is_bar or (not plain and random.randint(0, 2)):
            own["EA"] = EA * random.randint(1, 2)
        if not is_bar and not plain and random.randint(0, 7) == 7:
            own["GA"] = GA
        if not is_bar and random.randint(0, 19) == 19:
            own["EI"] = [{"to": metre / 2, "EI": 4 * EI}, {"EI": own["EI"]}]
        if not is_bar and hinged and random.randint(0, 5) == 5:
            own["hinge"] = random.choice(([pair[0]], [pair[1]], list(pair)))
        mapping["members"][name] = own
    mapping["loads"] = [_load(random, mapping, metre, force) for _ in range(random.randint(1, 4))]
    member, node = random.choice(list(mapping["members"])), random.choice(list(nodes))
    inside = f"{member}.{random.choice(('dy', 'rotation', 'dx'))} at {metre / 2}"
    mapping["find"] = [f"{node}.{random.choice(('dy', 'dx'))}", inside][: random.randint(0, 2 if flexural else 1)]
    used = repr(mapping["members"].values()).replace("'EI'", "") + "L" * is_symbolic
    used += "P" * (is_symbolic and any("P" in repr(load.values()) for load in mapping["loads"]))
    mapping["values"] = {name: value for name, value in VALUES.items() if name in used}
    return mapping


def _load(random, mapping, metre, force):
    members = mapping["members"]
    member, node = random.choice(list(members)), random.choice(list(mapping["nodes"]))
    size, direction = random.randint(1, 12) * force, random.choice((DIRECTIONS[0], random.choice(DIRECTIONS)))
    kinds = (
        "uniform",
        "point",
        "linear",
        "couple",
        "force",
        "joint couple",
        "settlement",
        "heat",
        "gradient",
        "misfit",
    )
    kind = random.choice((*kinds, *kinds[:3]))
    if kind == "settlement":
        return _movement(random, mapping["supports"], metre)
    if kind == "misfit":
        return {"member": member, "misfit": metre * random.choice((2, -3)) / 1000}
    if kind == "heat":
        return {"member": member, "temperature": random.choice((30, -20)), "alpha": Fraction(1, 10**5)}
    if kind == "force" or "type" in members[member]:
        return {"node": node, "point": size, "direction": direction}
    if kind == "gradient":
        sides = {"top": random.choice((-20, 10)), "bottom": 20}
        return {"member": member, "temperature": sides, "alpha": Fraction(1, 10**5), "depth": metre / 2}
    length = length_of(mapping, member)
    inner = [metre * half / 2 for half in range(1, int(2 * float(length / metre) - 0.01) + 1)]
    places = [exact(0), *inner, length]
    if kind in ("couple", "joint couple"):
        at = random.choice(inner if kind == "couple" else (places[0], length))
        return {"member": member, "moment": size * metre, "at": at, "direction": random.choice(("cw", "ccw"))}
    direction = random.choice((direction, direction, "normal", "along"))
    if kind == "point":
        return {"member": member, "point": size, "at": random.choice(places), "direction": direction}
    start = random.randint(0, len(places) - 2)
    limits = random.choice(((0, -1), (start, random.randint(start + 1, len(places) - 1))))
    other = size if kind == "uniform" else random.randint(-2, 6) * force
    load = {
        "member": member,
        "linear": [size / metre, other / metre][:: random.choice((1, -1))],
        "direction": direction,
    }
    load |= {"from": places[limits[0]], "to": places[limits[1]]}
    (x1, _), (x2, _) = (mapping["nodes"][name] for name in member.split("-"))
    return load | ({"projected": True} if direction == [0, -1] and x1 != x2 and random.randint(0, 2) == 2 else {})


def _movement(random, supports, metre):
    node = random.choice(list(supports))
    support = supports[node]
    held = [*support.get("fix", ()), *({"kx": "x", "ky": "y", "kr": "rotation"}.get(key) for key in support)]
    way = random.choice([each for each in held if each] or ["y"])
    if way == "rotation":
        return {"node": node, "rotation": Fraction(1, 500), "direction": random.choice(("cw", "ccw"))}
    return {"node": node, "settlement": metre / 100, "direction": [0, -1] if way == "y" else [1, 0]}
