"""Standing explanations in a book, which are printed only where they first occur.

Each example is written and cached on its own, so it holds every explanation, between marks. They are settled when the
examples are put in order. The marks are control characters, which no escaped text contains.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field

_MARKED = re.compile("\x01([^\x02]*)\x02([^\x03]*)\x03([^\x04]*)\x04")


def marked(topic: str, first: str, later: str) -> str:
    return f"\x01{topic}\x02{first}\x03{later}\x04"


@dataclass
class Explained:
    """What one volume has last said on each topic."""

    said: dict[str, str] = field(default_factory=dict)

    def settled(self, latex: str) -> str:
        """The next example, without what the earlier ones have said."""
        earlier = dict(self.said)

        def chosen(found: re.Match[str]) -> str:
            first, later, topic = found[2], found[3], found[1] or found[2]
            is_known = earlier.get(topic) == self.said.get(topic) == first
            self.said[topic] = first
            return later if is_known else first

        return _MARKED.sub(chosen, latex)
