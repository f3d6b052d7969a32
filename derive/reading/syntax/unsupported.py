"""What files ask for that cannot be worked. They are told so, with what to do instead."""

from __future__ import annotations

from derive.reading.syntax.keys import Words

_WORDS = Words(
    {
        "arch": "arches, arched, arc, curve, curved, radius, rise, parabolic arch, circular arch, three-hinged arch, "
        "two-hinged arch, tied arch, curved beam, parabola, parabolic, circular, semicircular",
        "gap": "gaps, clearance, initial gap, lift-off, one-way, unilateral, compression-only, no tension",
        "cable": "cables, tension-only, tension only bar, tension only bars, no compression, slack, rope, wire",
        "foundation": "foundations, elastic foundation, Winkler, subgrade, subgrade modulus, soil, bedding, "
        "elastic bed, foundation modulus",
    }
)
_ANSWERS = {
    "arch": ("arches and curved members", "Follow the curve with short straight members, with nodes along it."),
    "gap": (
        "gaps and one-way supports or members",
        "Solve it with the gap open. If it closes, add the support with a `settlement` equal to the gap, or the bar "
        "with a `misfit`, and check the sense of its force.",
    ),
    "cable": (
        "cables and tension-only bars",
        "Use `type: bar` and check that its force is tension. If it is not, take that bar out and solve again.",
    ),
    "foundation": (
        "elastic foundations",
        "Divide the beam into short members, and put each node on a spring `ky`: the modulus times its share of the "
        "length.",
    ),
}


def unsupported(word: str) -> tuple[str, str] | None:
    """The cause and the remedy, if a key or keyword that is not known names such a thing."""
    if kind := _WORDS.meant(word):
        things, remedy = _ANSWERS[kind]
        return f"{things} are not supported", remedy
    return None
