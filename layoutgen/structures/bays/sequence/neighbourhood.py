"""Which move to make on a sequence, and where."""

from itertools import accumulate
from typing import NamedTuple

import numpy as np

from layoutgen.jit import inlined, operator, unsigned, whole
from layoutgen.search.rng import below, other_than, uniform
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


class Shares(NamedTuple):
    """A move that needs two bays and is given one reverses a run instead."""

    swap: float = 8 / 32
    relocate: float = 6 / 32
    relocate_run: float = 3 / 32
    reverse_run: float = 3 / 32
    reverse_bay: float = 1 / 32
    exchange_runs: float = 5 / 32
    # On a large floor, the rest are seldom worth their time.
    exchange_ends: float = 1 / 32
    exchange_bays: float = 1 / 32
    rotate_bays: float = 1 / 32
    mirror_bays: float = 1 / 32
    toggle_break: float = 2 / 32


class TargetShares(NamedTuple):
    """Of where a move goes on a large floor. What is not there gives way to the last."""

    beside_partner: float = 3 / 8
    bay_before: float = 1 / 8
    bay_after: float = 1 / 8
    own_bay: float = 3 / 8


_LIMITS = Shares(*accumulate(Shares()))
_TARGET_LIMITS = TargetShares(*accumulate(TargetShares()))
_BOLD = 8  # of as many moves as a large floor has items, so many may go far, or be of any kind


@inlined
def rearrange(data: BayData, ints: np.ndarray, work: BayWork) -> Span:
    """Make one move, which takes a position ``p`` to a position ``q``."""
    count, rng, genes = data.items, work.rng, sequence_of(data.items, ints)
    p, dice = below(rng, count), uniform(rng)
    item = unsigned(genes.order[unsigned(p)])
    if item >= data.flows.movable:
        q = other_than(rng, count, p)
    elif data.flows.movable > LARGE and below(rng, count) > _BOLD:
        q = _close_by(data.flows, genes, work, p)
        if below(rng, count) >= _BOLD:
            dice *= _LIMITS.exchange_runs
    else:
        q = whole(work.where[unsigned(companion(data.flows, work.centres, whole(item), rng))])
        if q == p or below(rng, 4) == 0:
            q = min(max(q + 2 * below(rng, 2) - 1, 0), count - 1)
    return _move(ints, work, p, q, dice)


@inlined
def _close_by(flows: Flows, genes: Sequence, work: BayWork, p: int) -> int:
    """A position in the same bay or the next: beside a partner there, or level with ``p``."""
    rng, marks, count = work.rng, genes.marks, len(genes.marks)
    first, last = bay_start(marks, p), bay_end(marks, p)
    partner = partner_of(flows, genes.order[p], rng)
    q = whole(work.where[partner]) if partner < flows.movable else p
    up_to, dice = _TARGET_LIMITS, uniform(rng)
    if dice < up_to.beside_partner and abs(q - p) < 2 * (last - first + 2):
        q += below(rng, 3) - 1
    else:
        q = p + below(rng, 5) - 2
        if up_to.beside_partner <= dice < up_to.bay_before and first > 0:
            start = bay_start(marks, first - 1)
            q = start + (q - first) * (first - start) // (last + 1 - first)
        elif up_to.bay_before <= dice < up_to.bay_after and last < count - 1:
            end = bay_end(marks, last + 1)
            q = last + 1 + (q - first) * (end - last) // (last + 1 - first)
    q = min(max(q, 0), count - 1)
    return q if q != p else p - 1 if p else 1


@operator
def _move(ints: np.ndarray, work: BayWork, p: int, q: int, dice: float) -> Span:
    up_to, rng, count = _LIMITS, work.rng, len(work.where)
    genes, kept = sequence_of(count, ints), sequence_of(count, work.kept)
    if dice >= up_to.mirror_bays or p == q:
        return moves.toggle_break(genes, p)
    if dice < up_to.swap:
        return moves.swap(genes, p, q)
    if dice < up_to.relocate_run:
        last = p if dice < up_to.relocate else min(p + 1 + below(rng, 3), bay_end(genes.marks, p))
        if p <= q <= last:
            return moves.reverse(genes, Span(p, last))
        after, flip = below(rng, 2) == 0, last > p and below(rng, 2) == 0
        return moves.relocate(genes, kept, Span(p, last), q, after, flip)
    if dice < up_to.reverse_bay:
        bay = _bay_at(genes, p)
        q = q if bay.low <= q <= bay.high else bay.low + below(rng, bay.high + 1 - bay.low)
        all_of_it = dice >= up_to.reverse_run or p == q
        return moves.reverse(genes, bay if all_of_it else Span(min(p, q), max(p, q)))
    return _between_bays(genes, work, min(p, q), max(p, q), dice)


@inlined
def _between_bays(genes: Sequence, work: BayWork, p: int, q: int, dice: float) -> Span:
    up_to, rng, kept = _LIMITS, work.rng, sequence_of(len(genes.order), work.kept)
    first = Span(p, bay_end(genes.marks, p))  # the tails of both bays
    if first.high >= q:
        return moves.reverse(genes, Span(p, q))
    second = Span(q, bay_end(genes.marks, q))
    if dice < up_to.exchange_runs:
        first = Span(p, min(p + below(rng, 3), first.high))
        second = Span(q, min(q + below(rng, 3), second.high))
    elif dice >= up_to.exchange_ends:
        first, second = _bay_at(genes, p), _bay_at(genes, q)
    elif below(rng, 2):  # their heads instead
        first, second = Span(bay_start(genes.marks, p), p), Span(bay_start(genes.marks, q), q)
    if dice < up_to.exchange_bays:
        return moves.exchange(genes, kept, first, second, below(rng, 2) == 0)
    bays = Span(first.low, second.high)
    if dice < up_to.rotate_bays:
        return moves.rotate_bays(genes, kept, bays, first.high + 1 if below(rng, 2) else second.low)
    return moves.mirror_bays(genes, bays)


@inlined
def _bay_at(genes: Sequence, p: int) -> Span:
    return Span(bay_start(genes.marks, p), bay_end(genes.marks, p))
