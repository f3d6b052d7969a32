"""The large problems that are timed, as the keys of problem files."""

from __future__ import annotations

from itertools import accumulate
from typing import Any

Keys = dict[str, Any]


def beam(spans: list[str]) -> Keys:
    """A continuous beam under a uniform load w."""
    names = [f"N{index}" for index in range(len(spans) + 1)]
    members = [f"N{index}-N{index + 1}" for index in range(len(spans))]
    is_equal = len(set(spans)) == 1
    places = [f"{i}*{spans[0]}" for i in range(1, len(names))] if is_equal else accumulate(spans, "{} + {}".format)
    return {
        "nodes": {name: [x, 0] for name, x in zip(names, [0, *places], strict=True)},
        "members": members,
        "supports": dict.fromkeys(names, "roller") | {"N0": "pin"},
        "loads": [{"member": members, "uniform": "w"}],
    }


def equal_spans(count: int) -> Keys:
    return beam(["L"] * count)


def six_symbolic_spans() -> Keys:
    return beam([f"L{index}" for index in range(1, 7)])


def building(storeys: int = 5, bays: int = 3) -> Keys:
    columns = list(zip("ABCDEFGH", [0, *accumulate([6, 5, 7, 6, 5, 7, 6][:bays])], strict=False))
    levels = [0, *accumulate([4.5, *[3.5] * (storeys - 1)])]
    lines = [line for line, _ in columns]
    beams = [f"{lines[i]}{floor}-{lines[i + 1]}{floor}" for floor in range(1, storeys + 1) for i in range(bays)]
    posts = [f"{line}{floor}-{line}{floor + 1}" for floor in range(storeys) for line in lines]
    wind = [{"node": f"A{floor}", "point": 8 + 2 * floor, "direction": "right"} for floor in range(1, storeys + 1)]
    return {
        "units": "kN, m",
        "nodes": {f"{line}{floor}": [x, y] for floor, y in enumerate(levels) for line, x in columns},
        "members": {name: {} for name in posts} | {name: {"EI": "2EI"} for name in beams},
        "supports": {f"{line}0": "fixed" for line in lines},
        "loads": [{"member": beams, "uniform": 20}, *wind],
    }


def braced_truss() -> Keys:
    """60 bars and 10 redundants; the diagonals' lengths hold the roots of 2, 5, 13 and 17."""
    widths = [4, 2, 6, 1, 4, 3, 3, 4, 1, 6, 2, 4]
    places = [0, *accumulate(widths)]
    nodes = {f"{chord}{i}": [x, y] for i, x in enumerate(places) for chord, y in (("L", 0), ("U", 4))}
    bars = [f"L{i}-U{i}" for i in range(len(places))]
    for i in range(len(widths)):
        bars += [f"L{i}-L{i + 1}", f"U{i}-U{i + 1}", f"L{i}-U{i + 1}", *[f"U{i}-L{i + 1}"] * (1 < i < 11)]
    nodes["T"] = [places[6], 7]
    bars += ["U5-T", "T-U7"]
    return {
        "units": "kN, m",
        "type": "truss",
        "nodes": nodes,
        "members": bars,
        "supports": {"L0": "pin", "L12": "pin"},
        "loads": [{"node": f"L{i}", "point": 10 + i} for i in range(1, 12)],
    }


def truss_with_many_roots() -> Keys:
    """Every panel is braced twice, and the diagonals' lengths hold the roots of six primes."""
    places = [0, *accumulate([4, 2, 6, 1, 5, 7, 10])]
    bars = [f"L{i}-U{i}" for i in range(len(places))]
    bars += [f"{near}{i}-{far}{i + 1}" for i in range(len(places) - 1) for near in "LU" for far in "LU"]
    return {
        "type": "truss",
        "nodes": {f"{chord}{i}": [x, y] for i, x in enumerate(places) for chord, y in (("L", 0), ("U", 4))},
        "members": bars,
        "supports": {"L0": "pin", "L7": "pin"},
        "loads": [{"node": "L2", "point": 10}],
    }


def symbolic_gable() -> Keys:
    return {
        "nodes": {"A": [0, 0], "B": [0, "h"], "C": ["L/2", "h + f"], "D": ["L", "h"], "E": ["L", 0]},
        "members": ["AB", "BC", "CD", "DE"],
        "supports": {"A": "fixed", "E": "fixed"},
        "loads": [
            {"member": ["BC", "CD"], "uniform": "w", "projected": True},
            {"node": "B", "point": "H", "direction": "right"},
        ],
    }


def envelope(count: int = 12) -> Keys:
    spans = [str(6 + index % 3) for index in range(count)]
    return beam(spans) | {"units": "kN, m", "loads": [], "envelope": {"dead": 5, "live": 8}}
