"""Operators on the first ``count`` genes, where these are a permutation.

In a crossover the child begins as a copy of its mother. The definitions are Eiben and Smith's.
"""

from typing import Any

import numpy as np

from layoutgen.jit import inlined, operator
from layoutgen.search.genome import Genome, Work
from layoutgen.search.rng import below, other_than, shuffle


def new_table(count: int) -> np.ndarray:
    """Scratch for any crossover here: the edge crossover takes all of it, and the others a row."""
    return np.zeros((3, count), np.int32)


@inlined
def random_order(data: Any, genome: Genome, work: Work) -> None:
    """Creates a genome whose integers are one permutation."""
    for p in range(len(genome.ints)):
        genome.ints[p] = p
    shuffle(work.rng, genome.ints, len(genome.ints))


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


@inlined
def swap(genes: np.ndarray, p: int, q: int) -> None:
    genes[p], genes[q] = genes[q], genes[p]


@inlined
def swap_any(genes: np.ndarray, count: int, rng: np.ndarray) -> None:
    p = below(rng, count)
    swap(genes, p, other_than(rng, count, p))


@inlined
def scramble(genes: np.ndarray, low: int, high: int, rng: np.ndarray) -> None:
    for p in range(high, low, -1):
        swap(genes, p, low + below(rng, p + 1 - low))


@inlined
def insert_after(genes: np.ndarray, low: int, high: int) -> None:
    """The gene at ``high`` comes to follow the one at ``low``."""
    for p in range(high, low + 1, -1):
        swap(genes, p, p - 1)


@operator
def pmx(
    child: np.ndarray, father: np.ndarray, count: int, low: int, high: int, where: np.ndarray
) -> None:
    """Partially mapped crossover: the child takes the father's stretch."""
    _locate(child, count, where)
    for p in range(low, high + 1):
        q, displaced = where[father[p]], child[p]
        child[q], where[displaced] = displaced, q
        child[p], where[father[p]] = father[p], p


@operator
def order_crossover(
    child: np.ndarray, father: np.ndarray, count: int, low: int, high: int, where: np.ndarray
) -> None:
    """OX: the mother's stretch stays, and the rest follows it in the father's order."""
    _locate(child, count, where)
    p = high
    for step in range(1, count + 1):
        gene = father[high + step - count if high + step >= count else high + step]
        if where[gene] < low or where[gene] > high:
            p = p + 1 if p + 1 < count else 0
            child[p] = gene


@operator
def cycle_crossover(
    child: np.ndarray, father: np.ndarray, count: int, start: int, where: np.ndarray
) -> None:
    """The mother's genes on the cycle through position ``start``, and the father's elsewhere."""
    _locate(child, count, where)
    for p in range(count):
        child[p] = father[p]
    gene = father[start]
    for _ in range(count):
        child[where[gene]] = gene
        if where[gene] == start:
            break
        gene = father[where[gene]]


@operator
def edge_crossover(
    child: np.ndarray,
    mother: np.ndarray,
    father: np.ndarray,
    count: int,
    table: np.ndarray,
    rng: np.ndarray,
) -> None:
    """Each gene is followed by a neighbour that it has in a parent, while any is left.

    ``table`` is from ``new_table``.
    """
    _locate(mother, count, table[0])
    _locate(father, count, table[1])
    for gene in range(count):
        child[gene] = table[2, gene] = gene
    gene = -1
    for p in range(count):
        # The genes not yet taken lie from `p` on, and the table's last row says where.
        q = table[2, gene] if gene >= 0 else p + below(rng, count - p)
        swap(child, p, q)
        table[2, child[p]], table[2, child[q]] = p, q
        gene = _successor(mother, father, count, table, child[p], rng)


@inlined
def _successor(
    mother: np.ndarray,
    father: np.ndarray,
    count: int,
    table: np.ndarray,
    gene: int,
    rng: np.ndarray,
) -> int:
    """A neighbour in both parents, or else the one with the fewest left of its own, or else -1."""
    chosen, fewest, ties, p = -1, 5, 0, table[2, gene]
    near = _neighbours(mother, father, count, table, gene)
    for i in range(4):
        if table[2, near[i]] > p:
            a, b, c, d = _neighbours(mother, father, count, table, near[i])
            left = int(table[2, a] > p) + int(table[2, b] > p)
            left += int(table[2, c] > p and c != a and c != b)
            left += int(table[2, d] > p and d != a and d != b)
            if i < 2 and (near[i] == near[2] or near[i] == near[3]):
                left = -1
            if left < fewest:
                fewest, ties = left, 0
            if left == fewest:
                ties += 1
                if below(rng, ties) == 0:
                    chosen = near[i]
    return chosen


@operator
def _neighbours(
    mother: np.ndarray, father: np.ndarray, count: int, table: np.ndarray, gene: int
) -> tuple[int, int, int, int]:
    """Each parent is a ring."""
    p, q, last = table[0, gene], table[1, gene], count - 1
    return (
        mother[p - 1 if p else last],
        mother[p + 1 if p < last else 0],
        father[q - 1 if q else last],
        father[q + 1 if q < last else 0],
    )


@inlined
def _locate(genes: np.ndarray, count: int, where: np.ndarray) -> None:
    for p in range(count):
        where[genes[p]] = p
