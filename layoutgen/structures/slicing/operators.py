"""The operators of slicing trees, and the share of each move."""

import numpy as np

from layoutgen.jit import inlined, operator, unsigned, whole
from layoutgen.search.genome import Genome, Operators
from layoutgen.search.rng import below, bits, other_than
from layoutgen.structures.genes.spans import Span
from layoutgen.structures.scoring.flows import companion, settle_centre, total_cost
from layoutgen.structures.slicing import moves
from layoutgen.structures.slicing.breeding import create, cross
from layoutgen.structures.slicing.state import CUT_X, CUT_Y, Slicing, SlicingWork
from layoutgen.structures.slicing.tree import keep_subtree, lay, score


@inlined
def propose(
    data: Slicing, genome: Genome, work: SlicingWork, cost: float, breach: float
) -> tuple[float, float]:
    trial, rng, movable = work.trial[0], work.rng, data.flows.movable
    dice, leaves = bits(rng), movable + len(genome.reals)
    trial.resized = len(genome.reals) > 1 and dice & 7 == 0
    if trial.resized:
        touched = moves.pass_spare(data, genome, work)
    else:
        a = below(rng, leaves)
        b = companion(data.flows, work.centres, a, rng) if a < movable and dice & 448 else a
        q = whole(work.where[b if b != a else other_than(rng, leaves, a)])
        if dice & 48 == 0:  # a leaf close by in the tree
            q = min(max(work.where[a] + below(rng, 13) - 7, 0), data.nodes - 1)
            while genome.ints[q] < 0:
                q += 1
        touched = _move(genome.ints, work, whole(work.where[a]), q, bits(rng))
    root = moves.common_root(work, touched.low, touched.high)
    end = root + work.size[unsigned(root)]
    trial.root, trial.end = root, end
    for p in range(root, end):
        breach -= work.cells[unsigned(p)].breach
    breach += lay(data, genome, work, root, end, False)
    return total_cost(data.flows, work.centres), breach


@inlined
def settle(data: Slicing, genome: Genome, work: SlicingWork, keep: bool) -> None:
    trial, movable = work.trial[0], data.flows.movable
    root, end = whole(trial.root), whole(trial.end)
    if keep:
        keep_subtree(data, genome, work, root, end)
        return
    moves.copy_nodes(genome.ints, work.kept, root, root, end)
    for f in range(movable):
        settle_centre(work.centres, f, False)
    if trial.resized:
        for k in range(len(genome.reals)):
            genome.reals[k] = work.cells[work.where[movable + k]].area


@operator
def _move(genes: np.ndarray, work: SlicingWork, p: int, q: int, dice: int) -> Span:
    """``p`` and ``q`` are leaves; a move takes them, or subtrees above them."""
    kind, dice = dice & 15, dice >> 4
    if kind == 13:
        root = moves.common_root(work, whole(work.parent[min(p, q)]), max(p, q))
        if moves.is_crossing(work, root):
            return moves.recross(genes, work, root)
    if kind >= 4:
        while dice & 3 == 1 and work.parent[p]:
            p, dice = whole(work.parent[p]), dice >> 2
        dice >>= 2
        while dice & 1 and q:
            q, dice = whole(work.parent[q]), dice >> 1
        dice >>= 1
    if kind < 7 and not moves.holds(work, min(p, q), max(p, q)):
        return moves.swap(genes, work, min(p, q), max(p, q))
    if kind < 14 and not moves.holds(work, p, q):
        return moves.regraft(genes, work, p, q, CUT_X if dice & 1 else CUT_Y, dice & 2 != 0)
    q = whole(work.parent[q]) if q else q
    if dice & 8:
        ways = 1 + (dice >> 4) % 7
        return moves.reflect(genes, work, q, ways & 1 != 0, ways & 2 != 0, ways & 4 != 0)
    return moves.swap_halves(genes, work, q) if dice & 1 else moves.turn_cut(genes, work, q)


OPERATORS = Operators(create, cross, score, propose, settle)
