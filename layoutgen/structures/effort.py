"""How hot, how long and how wide to search, from a problem's own scale."""

from typing import Any

from layoutgen.structures.parts import Parts


def effort(parts: Parts, express) -> dict[str, Any]:
    """The fields of ``Species`` that all structures set alike."""
    step = parts.pull * parts.side  # about what it costs to move a facility by its own size
    return {
        "hot": 1.0 * step,
        "cold": 0.01 * step,
        "penalty": 3.0 * parts.pull,
        "moves": 15 * parts.count**2,
    }
