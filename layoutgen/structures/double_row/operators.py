"""The operators of a double row.

While the machines keep their order along the aisle, the cost is the sum of each one's balance times
its centre. So a move is costed in one pass, with a correction for each two that pass each other.
"""

import numpy as np

from layoutgen.jit import inlined, operator, unsigned, whole
from layoutgen.search.genome import Genome, Operators, copy_genome
from layoutgen.search.rng import shuffle, uniform
from layoutgen.structures.double_row.moves import move
from layoutgen.structures.double_row.state import DoubleRow, DoubleRowWork


@inlined
def create(rows: DoubleRow, genome: Genome, work: DoubleRowWork) -> None:
    for f in range(rows.machines):
        work.order[f] = f
    shuffle(work.rng, work.order, rows.machines)
    deal(rows, work.order, genome)


@operator
def cross(
    rows: DoubleRow, mother: Genome, father: Genome, child: Genome, work: DoubleRowWork
) -> None:
    """Each machine stands between its places in the parents, once they face the same way."""
    ours, theirs = work.centres, work.trial_centres
    lay(rows, mother, ours)
    lay(rows, father, theirs)
    our_sum, their_sum, products = 0.0, 0.0, 0.0
    for f in range(rows.machines):
        our_sum, their_sum = our_sum + ours[f], their_sum + theirs[f]
        products += ours[f] * theirs[f]
    share = uniform(work.rng) * (1.0 if products * rows.machines > our_sum * their_sum else -1.0)
    for f in range(rows.machines):
        work.order[f], ours[f] = f, ours[f] + share * theirs[f]
    _sort(rows, work)
    deal(rows, work.order, child)


@operator
def deal(rows: DoubleRow, order: np.ndarray, genome: Genome) -> None:
    """Give each machine in turn to the row that is shorter so far."""
    split, back, lead = 0, rows.machines, 0.0
    for k in range(rows.machines):
        f = order[k]
        if lead <= 0.0:
            genome.ints[split], split, lead = f, split + 1, lead + rows.frontages[f]
        else:
            genome.ints[back - 1], back, lead = f, back - 1, lead - rows.frontages[f]
        genome.reals[k] = 0.0
    for k in range((rows.machines - split) // 2):
        near, far = split + k, rows.machines - 1 - k
        genome.ints[near], genome.ints[far] = genome.ints[far], genome.ints[near]
    genome.ints[rows.machines], genome.reals[rows.machines] = split, 0.0


@operator
def lay(rows: DoubleRow, genome: Genome, centres: np.ndarray) -> float:
    """Find the centres. Return by how much the rows are too long for the aisle."""
    split, low, high = whole(genome.ints[rows.machines]), np.inf, -np.inf
    for first, end, edge in ((0, split, 0.0), (split, rows.machines, genome.reals[rows.machines])):
        for slot in range(unsigned(first), unsigned(end)):
            f = unsigned(genome.ints[slot])
            edge += genome.reals[slot] + rows.frontages[f]
            centres[f] = edge - 0.5 * rows.frontages[f]
        if first < end:
            head, tail = genome.ints[first], genome.ints[end - 1]
            low = min(low, centres[head] - rows.reaches[head])
            high = max(high, centres[tail] + rows.reaches[tail])
    return max(high - low - rows.length, 0.0)


@inlined
def score(rows: DoubleRow, genome: Genome, work: DoubleRowWork) -> tuple[float, float]:
    breach, cost = lay(rows, genome, work.centres), rows.base
    for f in range(rows.machines):
        balance = 0.0
        for g in range(rows.machines):
            balance += rows.matrix[f, g] if g < f else -rows.matrix[f, g]
        work.order[f], work.balance[f] = f, balance
    _sort(rows, work)
    for f in range(rows.machines):
        cost += work.balance[f] * work.centres[f]
    return cost, breach


@inlined
def propose(
    rows: DoubleRow, genome: Genome, work: DoubleRowWork, cost: float, breach: float
) -> tuple[float, float]:
    trial = Genome(work.trial_ints, work.trial_reals)
    centres, order = work.trial_centres, work.trial_order
    copy_genome(genome, trial)
    move(rows, genome, work)
    breach, cost, farthest = lay(rows, trial, centres), rows.base, -np.inf
    for k in range(unsigned(rows.machines)):
        f, slot = unsigned(work.order[k]), whole(k)
        centre = centres[f]
        cost += work.balance[f] * centre
        if centre < farthest:
            while slot and centres[unsigned(order[unsigned(slot - 1)])] > centre:
                g = unsigned(order[unsigned(slot - 1)])
                cost += 2.0 * rows.matrix[f, g] * (centres[g] - centre)
                order[unsigned(slot)], slot = g, slot - 1
        order[unsigned(slot)], farthest = f, max(farthest, centre)
    return cost, breach


@inlined
def settle(rows: DoubleRow, genome: Genome, work: DoubleRowWork, keep: bool) -> None:
    if keep:
        copy_genome(Genome(work.trial_ints, work.trial_reals), genome)
        for f in range(rows.machines):
            work.centres[f] = work.trial_centres[f]
        _sort(rows, work)


@operator
def _sort(rows: DoubleRow, work: DoubleRowWork) -> None:
    """Put the order right by insertion, and the balances with it."""
    order, centres = work.order, work.centres
    for k in range(1, rows.machines):
        f, slot = unsigned(order[k]), k
        while slot and centres[unsigned(order[unsigned(slot - 1)])] > centres[f]:
            g = unsigned(order[unsigned(slot - 1)])
            work.balance[f] -= 2.0 * rows.matrix[f, g]
            work.balance[g] += 2.0 * rows.matrix[f, g]
            order[unsigned(slot)], slot = g, slot - 1
        order[unsigned(slot)] = f


OPERATORS = Operators(create, cross, score, propose, settle)
