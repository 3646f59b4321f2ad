"""How hot and how strictly to search a plant, from its own scale."""

from typing import Any

from layoutgen.structures.parts import Parts
from layoutgen.structures.plant.state import Plant


def annealing(parts: Parts, plant: Plant, warmth: float = 1.0) -> dict[str, Any]:
    """The fields of ``Species`` that rows and relayout set alike."""
    step = parts.pull * plant.side  # about what it costs to move a facility by its own size
    return {
        "hot": warmth * step,
        "cold": 0.08 * step,
        "penalty": 6.0 * parts.pull,
        "rescue": 2.5 * parts.pull,
        "surcharge": 0.005,
    }
