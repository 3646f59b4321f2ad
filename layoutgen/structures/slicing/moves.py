"""Moves on a slicing tree. Each writes from the kept genes, and returns the span it touched."""

import numpy as np

from layoutgen.jit import inlined, operator, unsigned, whole
from layoutgen.search.genome import Genome, Work
from layoutgen.search.rng import below, bits, jitter, other_than
from layoutgen.structures.scoring.flows import companion, settle_centre, total_cost
from layoutgen.structures.slicing.tree import (
    CONTENT,
    CUT_X,
    CUT_Y,
    KEPT,
    NOTE,
    PARENT,
    SIZE,
    STRAIN,
    TRIAL_SIZE,
    WHERE,
    Slicing,
    keep_subtree,
    lay,
)

ROOT, END, RESIZED = range(3)  # in the NOTE row: what is on trial
LEAST = 1e-7  # of the spare floor, which a spacer always keeps


@inlined
def _copy(genes: np.ndarray, kept: np.ndarray, to: int, start: int, end: int) -> int:
    for k in range(end - start):
        genes[unsigned(to + k)] = kept[unsigned(start + k)]
    return to + end - start


@inlined
def _swap(genes: np.ndarray, rows: np.ndarray, low: int, high: int) -> tuple[int, int]:
    """Two subtrees, neither inside the other, change places."""
    kept, low_end, high_end = rows[KEPT], low + rows[SIZE, low], high + rows[SIZE, high]
    at = _copy(genes, kept, low, high, high_end)
    at = at + high - low_end if at == low_end else _copy(genes, kept, at, low_end, high)
    _copy(genes, kept, at, low, low_end)
    return low, high_end - 1


@inlined
def _regraft(genes: np.ndarray, rows: np.ndarray, p: int, q: int, dice: int) -> tuple[int, int]:
    """Subtree ``p`` leaves its sibling, and shares the cell of ``q`` instead."""
    kept, parent = rows[KEPT], whole(rows[PARENT, p])
    p_end, q_end = p + rows[SIZE, p], q + rows[SIZE, q]
    low, end = min(parent, q), max(p_end, q_end)
    at = low
    for k in range(low, end):
        if k == q:
            genes[at] = CUT_X if dice & 1 else CUT_Y
            at = _copy(genes, kept, at + 1, p, p_end if dice & 2 else p)
        if k != parent and not p <= k < p_end:
            genes[unsigned(at)], at = kept[unsigned(k)], at + 1
        if k == q_end - 1 and not dice & 2:
            at = _copy(genes, kept, at, p, p_end)
    return low, end - 1


@inlined
def _reflect(genes: np.ndarray, rows: np.ndarray, root: int, dice: int) -> tuple[int, int]:
    """Mirror a subtree in x or y, turn its cuts, or any of these at once."""
    kept, size, to = rows[KEPT], rows[SIZE], rows[TRIAL_SIZE]
    to[root] = root
    for p in range(root, root + size[root]):
        node = kept[p]
        if node < 0:
            first, second = p + 1, p + 1 + size[p + 1]
            if dice & (1 if node == CUT_X else 2):
                first, second = second, first
            to[first], to[second] = to[p] + 1, to[p] + 1 + size[first]
            node = CUT_X + CUT_Y - node if dice & 4 else node
        genes[to[p]] = node
    return root, root + size[root] - 1


@inlined
def _crosses(rows: np.ndarray, root: int) -> bool:
    """Whether both halves of this cut are cut the other way."""
    other = CUT_X + CUT_Y - rows[KEPT, root]
    return rows[KEPT, root + 1] == other and rows[KEPT, root + 1 + rows[SIZE, root + 1]] == other


@inlined
def _recross(genes: np.ndarray, rows: np.ndarray, root: int) -> tuple[int, int]:
    """Let the other arm of a crossing run through; the four quarters keep their corners."""
    second = root + 1 + rows[SIZE, root + 1]
    quarter = root + 2 + rows[SIZE, root + 2]
    _, high = _swap(genes, rows, quarter, second + 1)
    genes[root], genes[root + 1] = rows[KEPT, root + 1], rows[KEPT, root]
    genes[quarter + rows[SIZE, second + 1]] = rows[KEPT, root]
    return root, high


@operator
def _move(genes: np.ndarray, rows: np.ndarray, p: int, q: int, dice: int) -> tuple[int, int]:
    """``p`` and ``q`` are leaves; a move takes them, or subtrees above them."""
    kind, dice = dice & 15, dice >> 4
    if kind == 13:
        root = whole(rows[PARENT, min(p, q)])
        while root + rows[SIZE, root] <= max(p, q):
            root = whole(rows[PARENT, root])
        if _crosses(rows, root):
            return _recross(genes, rows, root)
    if kind >= 4:
        while dice & 3 == 1 and rows[PARENT, p]:
            p, dice = rows[PARENT, p], dice >> 2
        dice >>= 2
        while dice & 1 and q:
            q, dice = rows[PARENT, q], dice >> 1
        dice >>= 1
    low, high = min(p, q), max(p, q)
    if kind < 7 and low + rows[SIZE, low] <= high:
        return _swap(genes, rows, low, high)
    if kind < 14 and not p <= q < p + rows[SIZE, p]:
        return _regraft(genes, rows, p, q, dice)
    q = rows[PARENT, q] if q else q
    if dice & 8:
        return _reflect(genes, rows, q, 1 + (dice >> 4) % 7)
    if dice & 1:
        return _swap(genes, rows, q + 1, q + 1 + rows[SIZE, q + 1])
    genes[q] = CUT_X + CUT_Y - genes[q]
    return q, q


@inlined
def propose(
    data: Slicing, genome: Genome, work: Work, cost: float, breach: float
) -> tuple[float, float]:
    rows, rng, movable, spacers = work.ints, work.rng, data.flows.movable, len(genome.reals)
    dice, leaves = bits(rng), movable + spacers
    rows[NOTE, RESIZED] = spacers > 1 and dice & 7 == 0
    if rows[NOTE, RESIZED]:
        giver = below(rng, spacers)
        taker = other_than(rng, spacers, giver)
        gift = abs(jitter(rng)) * 1.3 * genome.reals[giver]
        gift = min(gift, genome.reals[giver] - LEAST * data.spare)
        genome.reals[giver], genome.reals[taker] = (
            genome.reals[giver] - gift,
            genome.reals[taker] + gift,
        )
        p, q = whole(rows[WHERE, movable + giver]), whole(rows[WHERE, movable + taker])
        low, high = min(p, q), max(p, q)
    else:
        a = below(rng, leaves)
        b = companion(data.flows, work.singles, a, rng) if a < movable and dice & 448 else a
        q = whole(rows[WHERE, b if b != a else other_than(rng, leaves, a)])
        if dice & 48 == 0:  # a leaf close by in the tree
            q = min(max(rows[WHERE, a] + below(rng, 13) - 7, 0), data.nodes - 1)
            while genome.ints[q] < 0:
                q += 1
        low, high = _move(genome.ints, rows, whole(rows[WHERE, a]), q, bits(rng))
    while low + rows[SIZE, unsigned(low)] <= high:
        low = whole(rows[PARENT, unsigned(low)])
    end = low + rows[SIZE, low]
    rows[NOTE, ROOT], rows[NOTE, END] = low, end
    for p in range(low, end):
        breach -= work.reals[STRAIN, unsigned(p)]
    breach += lay(data, genome, work, low, end, False)
    return total_cost(data.flows, work.singles), breach


@inlined
def settle(data: Slicing, genome: Genome, work: Work, keep: bool) -> None:
    root, end = whole(work.ints[NOTE, ROOT]), whole(work.ints[NOTE, END])
    if keep:
        keep_subtree(data, genome, work, root, end)
        return
    _copy(genome.ints, work.ints[KEPT], root, root, end)
    for f in range(data.flows.movable):
        settle_centre(work.singles, f, False)
    if work.ints[NOTE, RESIZED]:
        for k in range(len(genome.reals)):
            genome.reals[k] = work.reals[CONTENT, work.ints[WHERE, data.flows.movable + k]]
