"""Random structures with load cases, and with supports exchanged for loads so that they could move."""

from fractions import Fraction

from derive.methods.case import Case
from derive.model.datum import datums_of
from derive.reading import build_problem
from derive.solving import work
from tests.support.structures import FAMILIES, can_stand

NAMES = ("dead", "live", "wind")
FACTORS = tuple(map(Fraction, ("1.35", "1.5", "0.9", "1", "-0.6")))
HELD = {"x": ("Fx", "right"), "y": ("Fy", "up"), "rotation": ("M", "cw")}
LONGEST = 8  # terms in a reaction that becomes a load


def standing(random):
    while not can_stand(mapping := random.choice(list(FAMILIES.values()))(random)):
        pass
    return mapping


def with_combinations(random):
    while True:
        mapping = standing(random)
        loads = [load | {"case": random.choice(NAMES)} for load in mapping["loads"]]
        cases = {load["case"]: [each for each in loads if each["case"] == load["case"]] for load in loads}
        if all(can_stand(mapping | {"loads": own, "values": {}}) for own in cases.values()):
            sums = {name: {case: random.choice(FACTORS) for case in cases} for name in ("I", "II")}
            return mapping | {"loads": loads, "combinations": sums}


def factored(mapping, name):
    """The same structure, with the combination's loads typed out."""

    def times(size, factor):
        if isinstance(size, dict):
            return {side: each * factor for side, each in size.items()}
        return [each * factor for each in size] if isinstance(size, list) else size * factor

    loads, sizes = [], ("point", "moment", "linear", "settlement", "rotation", "misfit", "temperature")
    for load in map(dict, mapping["loads"]):
        factor = mapping["combinations"][name][load.pop("case")]
        loads.append(load | {key: times(load[key], factor) for key in sizes if key in load})
    return {key: value for key, value in mapping.items() if key != "combinations"} | {"loads": loads}


def set_free(random):
    """An unstable structure, and the stable one whose reactions are among its loads."""
    while True:
        mapping = standing(random)
        stable = work(build_problem(mapping))
        supports, loads = dict(mapping["supports"]), list(mapping["loads"])
        moved = {load["node"] for load in loads if "settlement" in load or "rotation" in load}
        for node in (node for node, held in mapping["supports"].items() if list(held) == ["fix"] and node not in moved):
            kept = [way for way in supports[node]["fix"] if random.randint(0, 2) == 0]
            for component, direction in (HELD[way] for way in supports[node]["fix"] if way not in kept):
                if size := stable.response.forces.reactions_at(node)[component]:
                    loads.append(
                        {"node": node, "moment" if component == "M" else "point": size, "direction": direction}
                    )
            supports[node] = {"fix": kept} if kept else "free"
        if all(each.size <= LONGEST for each in stable.response.forces.known.values()):
            free = mapping | {"supports": supports, "loads": loads}
            if datums_of(Case.of(build_problem(free)).structure):
                return free, stable
