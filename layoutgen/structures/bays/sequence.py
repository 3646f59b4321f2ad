"""The genes that all bay genomes begin with, and the moves that rearrange them.

``ints`` holds an order of the items, then a mark for each position, then settings. A mark other
than 0 ends a bay, and its value is that bay's style. Every ``data`` has ``items`` and ``flows``.
"""

import math
from typing import Any

import numpy as np

from layoutgen.jit import inlined, operator, unsigned, whole
from layoutgen.search.genome import Genome, Work, copy_genome
from layoutgen.search.rng import below, bits, other_than, shuffle, uniform
from layoutgen.structures.genes.permutations import pmx, reverse, two_places
from layoutgen.structures.scoring.flows import LARGE, Flows, companion, partner_of

KEPT, WHERE, NOTE = range(3)  # rows of `Work.ints`: the genes as kept; each item's position; spare
INT_ROWS = 3
BOXES = 0  # row of `Work.reals`
BREAK = 1  # the plainest mark


@operator
def shuffled(count: int, genes: np.ndarray, rng: np.ndarray) -> None:
    """A random order, in about as many bays as a bay has items."""
    chance = (0.5 + uniform(rng)) / math.sqrt(count)
    for p in range(count):
        genes[p], genes[count + p] = p, BREAK if uniform(rng) < chance else 0
    shuffle(rng, genes, count)


@inlined
def cross(data: Any, mother: Genome, father: Genome, child: Genome, work: Work) -> None:
    """The mother, with a stretch of the father's order and marks."""
    count = data.items
    low, high = two_places(work.rng, count)
    copy_genome(mother, child)
    pmx(child.ints, father.ints, count, low, high, work.ints[WHERE])
    for p in range(count + low, count + high + 1):
        child.ints[p] = father.ints[p]


@inlined
def settle_genes(
    count: int, genes: np.ndarray, work: Work, low: int, high: int, keep: bool
) -> None:
    """Keep or undo the order and marks from ``low`` to ``high``."""
    kept = work.ints[KEPT]
    if keep:
        for p in range(low, high + 1):
            kept[p], kept[count + p] = genes[p], genes[count + p]
            work.ints[WHERE, genes[p]] = p
    else:
        _splice(count, genes, kept, low, low, high + 1 - low)


@inlined
def bay_start(count: int, genes: np.ndarray, p: int) -> int:
    while p > 0 and genes[unsigned(count + p - 1)] == 0:
        p -= 1
    return p


@inlined
def bay_end(count: int, genes: np.ndarray, p: int) -> int:
    while p < count - 1 and genes[unsigned(count + p)] == 0:
        p += 1
    return p


@inlined
def rearrange(data: Any, genes: np.ndarray, work: Work) -> tuple[int, int]:
    """Make one move, and return the first and last position that it touched."""
    count, rng = data.items, work.rng
    p, dice = below(rng, count), bits(rng)
    if genes[p] >= data.flows.movable:
        q = other_than(rng, count, p)
    elif data.flows.movable > LARGE and below(rng, count) > 8:
        q = _close_by(data.flows, count, genes, work, p)
        # Whole bays and their long tails are seldom worth moving here, and dear to try.
        dice = dice if below(rng, count) < 8 else dice & ~31 | 2 + below(rng, 26)
    else:
        q = whole(work.ints[WHERE, companion(data.flows, work.singles, genes[p], rng)])
        if q == p or below(rng, 4) == 0:
            q = min(max(q + 2 * below(rng, 2) - 1, 0), count - 1)
    return _move(count, genes, work.ints[KEPT], p, q, dice)


@inlined
def _close_by(flows: Flows, count: int, genes: np.ndarray, work: Work, p: int) -> int:
    """A position in the same bay or the next: beside a partner if one is there, or beside ``p``."""
    rng = work.rng
    first, last = bay_start(count, genes, p), bay_end(count, genes, p)
    partner = partner_of(flows, genes[p], rng)
    q, way = whole(work.ints[WHERE, partner]) if partner < flows.movable else p, below(rng, 8)
    if way < 3 and abs(q - p) < 2 * (last - first + 2):
        q += below(rng, 3) - 1
    else:
        q = p + below(rng, 5) - 2
        if way == 3 and first > 0:
            start = bay_start(count, genes, first - 1)
            q = start + (q - first) * (first - start) // (last + 1 - first)
        elif way == 4 and last < count - 1:
            end = bay_end(count, genes, last + 1)
            q = last + 1 + (q - first) * (end - last) // (last + 1 - first)
    q = min(max(q, 0), count - 1)
    return q if q != p else p - 1 if p else 1


@operator
def _move(
    count: int, genes: np.ndarray, kept: np.ndarray, p: int, q: int, dice: int
) -> tuple[int, int]:
    kind, dice = dice & 31, dice >> 5
    low, high = min(p, q), max(p, q)
    if kind < 2 or p == q:
        # Both parts of a split bay keep its style.
        style = genes[count + bay_end(count, genes, p)]
        genes[count + p] = 0 if genes[count + p] else style | BREAK
        return p, p
    if kind < 10:
        genes[p], genes[q] = genes[q], genes[p]
        return low, high
    if kind < 19:
        run = 1 if kind < 16 else min(2 + (dice >> 2) % 3, bay_end(count, genes, p) - p + 1)
        return _relocate(count, genes, kept, p, run, q, dice)
    if kind < 23:
        # A run within a bay or, now and then, all of the bay.
        first, last = bay_start(count, genes, p), bay_end(count, genes, p)
        q = q if first <= q <= last else first + dice % (last - first + 1)
        low, high = (first, last) if kind == 22 or p == q else (min(p, q), max(p, q))
        reverse(genes, low, high)
        return low, high
    low_end, high_start = bay_end(count, genes, low), bay_start(count, genes, high)
    if low_end >= high:
        reverse(genes, low, high)
        return low, high
    high_end = bay_end(count, genes, high)
    if kind < 28:
        low_end, high_end = min(low + dice % 3, low_end), min(high + (dice >> 8) % 3, high_end)
    elif kind == 28 and dice & 1:  # the heads of two bays, or else their tails
        low, low_end, high, high_end = bay_start(count, genes, low), low, high_start, high
    elif kind > 28:
        low, high = bay_start(count, genes, low), high_start
        if kind == 30:
            return _move_bays(count, genes, kept, low, low_end + 1 if dice & 1 else high, high_end)
        if kind == 31:
            reverse(genes, low, high_end)
            reverse(genes, count + low, count + high_end - 1)
            return low, high_end
    _exchange(count, genes, kept, low, low_end, high, high_end, dice & (1 << 20))
    return low, high_end


@inlined
def _splice(count: int, genes: np.ndarray, kept: np.ndarray, to: int, start: int, run: int) -> None:
    for k in range(run):
        target, source = unsigned(to + k), unsigned(start + k)
        genes[target] = kept[source]
        genes[unsigned(count + target)] = kept[unsigned(count + source)]


@inlined
def _exchange(
    count: int,
    genes: np.ndarray,
    kept: np.ndarray,
    a: int,
    a_end: int,
    b: int,
    b_end: int,
    turn: int,
) -> None:
    """Swap two runs, each within a bay; ``turn`` reverses the first as well."""
    a_run, b_run = a_end + 1 - a, b_end + 1 - b
    _splice(count, genes, kept, a, b, b_run)
    _splice(count, genes, kept, a + b_run, a_end + 1, b - a_end - 1)
    _splice(count, genes, kept, b_end + 1 - a_run, a, a_run)
    genes[count + a + b_run - 1], genes[count + b_end] = kept[count + a_end], kept[count + b_end]
    if turn:
        reverse(genes, b_end + 1 - a_run, b_end)


@inlined
def _rotate(count: int, genes: np.ndarray, kept: np.ndarray, low: int, mid: int, high: int) -> None:
    """Bring ``mid`` to ``high`` in front of ``low``, marks and all."""
    _splice(count, genes, kept, low, mid, high + 1 - mid)
    _splice(count, genes, kept, low + high + 1 - mid, low, mid - low)


@inlined
def _move_bays(
    count: int, genes: np.ndarray, kept: np.ndarray, low: int, mid: int, high: int
) -> tuple[int, int]:
    _rotate(count, genes, kept, low, mid, high)
    genes[count + low + high - mid] |= BREAK  # the last bay of all needed no mark
    return low, high


@inlined
def _relocate(
    count: int, genes: np.ndarray, kept: np.ndarray, p: int, run: int, q: int, dice: int
) -> tuple[int, int]:
    """Take a run out of its bay, and put it before or after ``q`` in that one's."""
    last, after = p + run - 1, dice & 1
    if p <= q <= last:
        reverse(genes, p, last)
        return p, last
    if q > last:
        low, high = p, q + after - 1
        _rotate(count, genes, kept, p, last + 1, high)
        start, left_behind = high + 1 - run, p - 1
    else:
        low, high = q + after, last
        _rotate(count, genes, kept, low, p, last)
        start, left_behind = low, last if low < p else p - 1
    genes[count + start + run - 1] = 0
    if left_behind >= 0 and genes[count + left_behind] == 0:
        genes[count + left_behind] = kept[count + last]
    if after:
        genes[count + start + run - 1], genes[count + start - 1] = genes[count + start - 1], 0
    if dice & 2:
        reverse(genes, start, start + run - 1)
    return max(low - 1, 0), high
