"""A crossover of where the facilities stand, for encodings that can be filled from centres.

Good layouts of a plain floor agree roughly on who stands where, but for a mirror or a turn, even
where their genes have nothing in common. Their mean is often nearer to the best than either.
"""

import numpy as np

from layoutgen.jit import inlined, operator, unsigned
from layoutgen.search.rng import uniform
from layoutgen.structures.genes.spans import Span
from layoutgen.structures.scoring.flows import KEPT_X, KEPT_Y, X, Y

MOTHER, FATHER = X, KEPT_X  # the rows of `centres` at which each one's x and y begin

_NOISE = 0.1  # of the centres' spread: it breaks the ties of those in one row
_TRANSPOSED = 0.15  # the share of children whose x and y change places


@operator
def blend(centres: np.ndarray, count: int, rng: np.ndarray) -> None:
    """Turn his centres to match hers, and replace hers by a mean. Only their order means much."""
    for row in range(len(centres)):
        _standardise(centres, row, count)
    straight = abs(_match(centres, X, KEPT_X, count)) + abs(_match(centres, Y, KEPT_Y, count))
    turned = abs(_match(centres, X, KEPT_Y, count)) + abs(_match(centres, Y, KEPT_X, count))
    his_share = 0.3 + 0.4 * uniform(rng)
    for axis in range(2):
        hers, his = MOTHER + axis, FATHER + (1 - axis if turned > straight else axis)
        weight = his_share if _match(centres, hers, his, count) >= 0.0 else -his_share
        for f in range(count):
            mean = (1.0 - his_share) * np.float64(centres[hers, f])
            mean += weight * np.float64(centres[his, f])
            centres[hers, f] = mean + _NOISE * (uniform(rng) - 0.5)
    if uniform(rng) < _TRANSPOSED:
        for f in range(count):
            centres[X, f], centres[Y, f] = centres[Y, f], centres[X, f]


@inlined
def sort_along(centres: np.ndarray, axis: int, order: np.ndarray, run: Span) -> None:
    """By insertion, as the runs are short."""
    for p in range(run.low + 1, run.high + 1):
        f, q = order[p], p
        while q > run.low and centres[axis, unsigned(order[q - 1])] > centres[axis, unsigned(f)]:
            order[q], q = order[q - 1], q - 1
        order[q] = f


@inlined
def _standardise(centres: np.ndarray, row: int, count: int) -> None:
    mean, spread = 0.0, 1e-9
    for f in range(count):
        mean += np.float64(centres[row, f]) / count
    for f in range(count):
        spread += abs(np.float64(centres[row, f]) - mean) / count
    for f in range(count):
        centres[row, f] = (np.float64(centres[row, f]) - mean) / spread


@operator
def _match(centres: np.ndarray, row: int, other: int, count: int) -> float:
    """The covariance of two standardised rows, times the count."""
    total = 0.0
    for f in range(count):
        total += np.float64(centres[row, f]) * np.float64(centres[other, f])
    return total
