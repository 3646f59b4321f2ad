"""Rough centres for the facilities, from which each structure makes its first genomes."""

import numpy as np

from layoutgen.structures.parts import Parts
from layoutgen.structures.scoring.flows import LARGE


def sketches(parts: Parts, grid: np.ndarray | None = None) -> list[np.ndarray]:
    """The drawn layout, and for a large problem pictures of its flow graph."""
    found = []
    if all(facility.drawn for facility in parts.movable):
        found.append(np.array([f.drawn.centre for f in parts.movable if f.drawn]))
    if parts.count > LARGE and any(weight > 0 for weight in parts.weights.values()):
        from layoutgen.structures.start.embedding import embedded

        found.append(embedded(parts, grid))
    return found
