"""How hot, how long and how wide to search, from a problem's own scale."""

from typing import Any

from layoutgen.structures.parts import Parts
from layoutgen.structures.scoring.flows import LARGE


def effort(parts: Parts, slowness: int = 1, warmth: float = 1.0) -> dict[str, Any]:
    """Fields of ``Species`` that all structures set alike, but for two factors of their own."""
    count = parts.count
    step = parts.pull * parts.side  # about what it costs to move a facility by its own size
    return {
        # The larger a layout, the less one can afford to melt it, and the more ways it can break.
        "hot": warmth * step * min(max(30 / count, 0.4), 2.0),
        "cold": step * min(max(0.6 / count, 0.012), 0.03),
        "penalty": parts.pull * max(4.0, count / 3),
        "moves": count * min(3 * slowness * count, 200),
        "islands": 4 if count <= LARGE else 2,
        "population": 6 if count <= LARGE / 2 else 4 if count <= 2 * LARGE else 2,
    }


def blending_effort(parts: Parts) -> dict[str, Any]:
    """What differs where dozens of facilities are bred by blending their parents' centres.

    A blend soon spreads who stands where. Which bays or cuts suit that shows only late, so each
    member's line is kept alive.
    """
    if not LARGE / 2 < parts.count <= LARGE:
        return {}
    return {
        "moves": parts.count**3 // 10,
        "doublings": 0,
        "ramp": 1,
        "islands": 2,
        "population": 8,
        "crossover": 0.8,
        "crowding": 1,
        "patience": 40,
        "coolest": 0.5,
        "sound": 0.45,
    }
