"""Which move to make on a sequence, and where."""

import numpy as np

from layoutgen.jit import inlined, operator, whole
from layoutgen.search.rng import below, bits, other_than
from layoutgen.structures.bays.sequence import moves
from layoutgen.structures.bays.sequence.genes import (
    BayData,
    BayWork,
    Sequence,
    bay_end,
    bay_start,
    sequence_of,
)
from layoutgen.structures.genes.spans import Span
from layoutgen.structures.scoring.flows import LARGE, Flows, companion, partner_of


@inlined
def rearrange(data: BayData, ints: np.ndarray, work: BayWork) -> Span:
    count, rng, genes = data.items, work.rng, sequence_of(data.items, ints)
    p, dice = below(rng, count), bits(rng)
    if genes.order[p] >= data.flows.movable:
        q = other_than(rng, count, p)
    elif data.flows.movable > LARGE and below(rng, count) > 8:
        q = _close_by(data.flows, genes, work, p)
        # Whole bays and their long tails are seldom worth moving here, and dear to try.
        dice = dice if below(rng, count) < 8 else dice & ~31 | 2 + below(rng, 26)
    else:
        q = whole(work.where[companion(data.flows, work.centres, genes.order[p], rng)])
        if q == p or below(rng, 4) == 0:
            q = min(max(q + 2 * below(rng, 2) - 1, 0), count - 1)
    return _move(ints, work, p, q, dice)


@inlined
def _close_by(flows: Flows, genes: Sequence, work: BayWork, p: int) -> int:
    """A position in the same bay or the next: beside a partner if one is there, or beside ``p``."""
    rng, marks, count = work.rng, genes.marks, len(genes.marks)
    first, last = bay_start(marks, p), bay_end(marks, p)
    partner = partner_of(flows, genes.order[p], rng)
    q, way = whole(work.where[partner]) if partner < flows.movable else p, below(rng, 8)
    if way < 3 and abs(q - p) < 2 * (last - first + 2):
        q += below(rng, 3) - 1
    else:
        q = p + below(rng, 5) - 2
        if way == 3 and first > 0:  # level with it in the bay before...
            start = bay_start(marks, first - 1)
            q = start + (q - first) * (first - start) // (last + 1 - first)
        elif way == 4 and last < count - 1:  # ...or in the one after
            end = bay_end(marks, last + 1)
            q = last + 1 + (q - first) * (end - last) // (last + 1 - first)
    q = min(max(q, 0), count - 1)
    return q if q != p else p - 1 if p else 1


@operator
def _move(ints: np.ndarray, work: BayWork, p: int, q: int, dice: int) -> Span:
    genes, kept = sequence_of(len(work.where), ints), sequence_of(len(work.where), work.kept)
    kind, dice, marks = dice & 31, dice >> 5, genes.marks
    low, high = min(p, q), max(p, q)
    if kind < 2 or p == q:
        return moves.toggle_break(genes, p)
    if kind < 10:
        return moves.swap(genes, p, q)
    if kind < 19:
        run = Span(p, p if kind < 16 else min(p + 1 + (dice >> 2) % 3, bay_end(marks, p)))
        if run.low <= q <= run.high:
            return moves.reverse(genes, run)
        return moves.relocate(genes, kept, run, q, dice & 1 != 0, dice & 2 != 0)
    if kind < 23:
        first, last = bay_start(marks, p), bay_end(marks, p)
        q = q if first <= q <= last else first + dice % (last - first + 1)
        whole_bay = kind == 22 or p == q
        return moves.reverse(genes, Span(first, last) if whole_bay else Span(min(p, q), max(p, q)))
    low_end, high_start = bay_end(marks, low), bay_start(marks, high)
    if low_end >= high:
        return moves.reverse(genes, Span(low, high))
    high_end = bay_end(marks, high)
    if kind < 28:
        low_end, high_end = min(low + dice % 3, low_end), min(high + (dice >> 8) % 3, high_end)
    elif kind == 28 and dice & 1:  # the heads of two bays, or else their tails
        low, low_end, high, high_end = bay_start(marks, low), low, high_start, high
    elif kind > 28:
        low, high = bay_start(marks, low), high_start
        if kind == 30:
            first = low_end + 1 if dice & 1 else high
            return moves.rotate_bays(genes, kept, Span(low, high_end), first)
        if kind == 31:
            return moves.mirror_bays(genes, Span(low, high_end))
    flip = dice & (1 << 20) != 0
    return moves.exchange(genes, kept, Span(low, low_end), Span(high, high_end), flip)
