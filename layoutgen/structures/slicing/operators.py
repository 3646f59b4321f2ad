"""The operators of slicing trees, and the share of each move."""

from itertools import accumulate
from typing import NamedTuple

import numpy as np

from layoutgen.jit import inlined, operator, unsigned, whole
from layoutgen.search.genome import Genome, Operators
from layoutgen.search.rng import below, other_than, uniform
from layoutgen.structures.genes.spans import Span
from layoutgen.structures.scoring.flows import companion, settle_centre, total_cost
from layoutgen.structures.slicing import moves
from layoutgen.structures.slicing.breeding import create, cross
from layoutgen.structures.slicing.state import CUT_X, CUT_Y, Slicing, SlicingWork
from layoutgen.structures.slicing.tree import keep_subtree, lay, score


class Shares(NamedTuple):
    """Of the moves on the tree. One that does not fit its two nodes gives way to a later one."""

    recross: float = 1 / 16
    swap_leaves: float = 4 / 16
    swap_subtrees: float = 3 / 16
    regraft: float = 6 / 16
    rework_cut: float = 2 / 16


class CutShares(NamedTuple):
    reflect: float = 0.5
    swap_halves: float = 0.25
    turn_cut: float = 0.25


class TargetShares(NamedTuple):
    """Of the ways to pick a move's second leaf."""

    close_in_tree: float = 8 / 32
    companion: float = 21 / 32
    anywhere: float = 3 / 32


_PASS_SPARE = 1 / 8  # of all moves, where there are spacers
_LIMITS = Shares(*accumulate(Shares()))
_CUT_LIMITS = CutShares(*accumulate(CutShares()))
_TARGET_LIMITS = TargetShares(*accumulate(TargetShares()))


@inlined
def propose(
    data: Slicing, genome: Genome, work: SlicingWork, cost: float, breach: float
) -> tuple[float, float]:
    spacers = len(genome.reals)
    if spacers > 1 and uniform(work.rng) < _PASS_SPARE:
        touched = moves.pass_spare(data, genome, work)
    else:
        leaf = below(work.rng, data.flows.movable + spacers)
        p, q = whole(work.where[unsigned(leaf)]), _target(data, work, leaf)
        touched = _move(genome.ints, work, p, q)
    root = moves.common_root(work, touched.low, touched.high)
    end = root + work.size[unsigned(root)]
    for p in range(root, end if breach else root):
        breach -= work.breach[unsigned(p)]
    breach += lay(data, genome, work, root, end)
    return total_cost(data.flows, work.centres), breach


@inlined
def settle(data: Slicing, genome: Genome, work: SlicingWork, keep: bool) -> None:
    if keep:
        keep_subtree(data, genome, work)
        return
    root, end = whole(work.trial[0].root), whole(work.trial[0].end)
    moves.copy_nodes(genome.ints, work.kept, root, root, end)
    for f in range(data.flows.movable):
        settle_centre(work.centres, f, False)
    for k in range(len(genome.reals)):
        genome.reals[k] = work.kept_spare[k]


@inlined
def _target(data: Slicing, work: SlicingWork, leaf: int) -> int:
    """The position of a second leaf."""
    up_to, dice, other = _TARGET_LIMITS, uniform(work.rng), leaf
    if dice < up_to.close_in_tree:
        q = min(max(work.where[unsigned(leaf)] + below(work.rng, 13) - 7, 0), data.nodes - 1)
        while work.kept[unsigned(q)] < 0:
            q += 1
        return q
    if dice < up_to.companion and leaf < data.flows.movable:
        other = companion(data.flows, work.centres, leaf, work.rng)
    if other == leaf:
        other = other_than(work.rng, (data.nodes + 1) // 2, leaf)
    return whole(work.where[unsigned(other)])


@operator
def _move(genes: np.ndarray, work: SlicingWork, p: int, q: int) -> Span:
    """``p`` and ``q`` are leaves; a move takes them, or subtrees above them."""
    up_to, rng = _LIMITS, work.rng
    dice = uniform(rng)
    if dice < up_to.recross:
        root = moves.common_root(work, whole(work.parent[min(p, q)]), max(p, q))
        if moves.is_crossing(work, root):
            return moves.recross(genes, work, root)
    if not up_to.recross <= dice < up_to.swap_leaves:
        while work.parent[unsigned(p)] and below(rng, 4) == 0:
            p = whole(work.parent[unsigned(p)])
        while q and below(rng, 2):
            q = whole(work.parent[unsigned(q)])
    if up_to.recross <= dice < up_to.swap_subtrees and not moves.holds(work, min(p, q), max(p, q)):
        return moves.swap(genes, work, min(p, q), max(p, q))
    if dice < up_to.regraft and not moves.holds(work, p, q):
        cut = CUT_X if below(rng, 2) else CUT_Y
        return moves.regraft(genes, work, p, q, cut, below(rng, 2) == 0)
    return _rework_cut(genes, work, whole(work.parent[q]) if q else q)


@inlined
def _rework_cut(genes: np.ndarray, work: SlicingWork, root: int) -> Span:
    up_to, dice = _CUT_LIMITS, uniform(work.rng)
    if dice < up_to.reflect:
        way = 1 + below(work.rng, 7)  # any of a square's symmetries but the identity
        return moves.reflect(genes, work, root, way % 2 == 1, way % 4 >= 2, way >= 4)
    if dice < up_to.swap_halves:
        return moves.swap_halves(genes, work, root)
    return moves.turn_cut(genes, work, root)


OPERATORS = Operators(create, cross, score, propose, settle)
