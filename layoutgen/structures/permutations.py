"""Operators on the first ``count`` genes, where these are a permutation."""

import numpy as np

from layoutgen.jit import inlined, operator
from layoutgen.search.rng import below


@inlined
def two_places(rng: np.ndarray, count: int) -> tuple[int, int]:
    """Two positions, the lower first."""
    a, b = below(rng, count), below(rng, count)
    return min(a, b), max(a, b)


@inlined
def reverse(genes: np.ndarray, low: int, high: int) -> None:
    """From ``low`` to ``high``, both included."""
    while low < high:
        genes[low], genes[high] = genes[high], genes[low]
        low, high = low + 1, high - 1


@operator
def pmx(
    child: np.ndarray, father: np.ndarray, count: int, low: int, high: int, where: np.ndarray
) -> None:
    """Partially mapped crossover: the child, a copy of its mother, takes the father's stretch."""
    for p in range(count):
        where[child[p]] = p
    for p in range(low, high + 1):
        q, displaced = where[father[p]], child[p]
        child[q], where[displaced] = displaced, q
        child[p], where[father[p]] = father[p], p
