"""The aisles' junctions, and the distances between them."""

import numpy as np

from layoutgen.jit import inlined, operator, unsigned
from layoutgen.structures.aisles.ground import LANE_PLAY
from layoutgen.structures.plant.network import is_laid
from layoutgen.structures.plant.state import HOW_MANY, Plant, Trial

_NO_ROUTE = 1e8


@operator
def _find_junctions(
    aisles: np.ndarray,
    width: float,
    junctions: np.ndarray,
    crossings: np.ndarray,
    distances: np.ndarray,
) -> bool:
    """Fill the three tables. False if the aisles are not one network, or cross too often."""
    count, laid = 0, 0
    for a in range(aisles.shape[1]):
        crossings[a, HOW_MANY] = 0
        if not is_laid(aisles, a):
            continue
        laid += 1
        for b in range(a):
            x0, x1 = max(aisles[0, a], aisles[0, b]), min(aisles[2, a], aisles[2, b])
            y0, y1 = max(aisles[1, a], aisles[1, b]), min(aisles[3, a], aisles[3, b])
            if min(x1 - x0, y1 - y0) >= width - LANE_PLAY:
                if count == len(junctions):
                    return False
                junctions[count, 0], junctions[count, 1] = 0.5 * (x0 + x1), 0.5 * (y0 + y1)
                _note(crossings, a, count)
                _note(crossings, b, count)
                count += 1
    for a in range(aisles.shape[1]):
        if laid > 1 and is_laid(aisles, a) and not crossings[a, HOW_MANY]:
            return False
    return laid > 0 and _measure(junctions, crossings, distances, count)


@inlined
def _note(crossings: np.ndarray, aisle: int, junction: int) -> None:
    crossings[aisle, HOW_MANY] += 1
    crossings[aisle, crossings[aisle, HOW_MANY]] = junction


@inlined
def _measure(
    junctions: np.ndarray, crossings: np.ndarray, distances: np.ndarray, count: int
) -> bool:
    """Floyd and Warshall's method."""
    for i in range(count):
        for j in range(count):
            distances[i, j] = _NO_ROUTE
    for aisle in range(len(crossings)):
        for first in range(1, crossings[aisle, HOW_MANY] + 1):
            for second in range(1, crossings[aisle, HOW_MANY] + 1):
                i, j = crossings[aisle, first], crossings[aisle, second]
                across = abs(junctions[i, 1] - junctions[j, 1])
                distances[i, j] = abs(junctions[i, 0] - junctions[j, 0]) + across
    for via in range(unsigned(count)):
        for i in range(unsigned(count)):
            so_far = distances[i, via]
            if so_far < _NO_ROUTE and i != via:
                for j in range(unsigned(count)):
                    distances[i, j] = min(distances[i, j], so_far + distances[via, j])
    farthest = 0.0
    for j in range(count):
        farthest = max(farthest, distances[0, j])
    return farthest < _NO_ROUTE


@inlined
def update_junctions(plant: Plant, work: Trial) -> bool:
    return _find_junctions(work.aisles, plant.width, work.junctions, work.crossings, work.distances)
