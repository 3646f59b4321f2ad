"""The operators of a single row. All insertions of one facility are costed in one pass.

``ints`` holds the order. A facility's balance is the weight of its flows to the left, less that to
the right: what each metre that it goes to the right adds to the cost.
"""

from typing import NamedTuple

import numpy as np

from layoutgen.jit import inlined, unsigned, whole
from layoutgen.search.genome import Genome, Operators, copy_genome, record
from layoutgen.search.rng import below, jitter
from layoutgen.structures.genes.permutations import order_crossover, random_order, two_places


class Line(NamedTuple):
    frontages: np.ndarray
    matrix: np.ndarray  # [facility, facility]
    outer_balance: np.ndarray  # of the flows with the doors beyond the ends
    base: float  # what those would cost with every facility at the start of the row


INSERTION = record(wholes="start end")  # the positions of the facility on trial


class LineWork(NamedTuple):
    balance: np.ndarray
    where: np.ndarray  # for a crossover
    insertion: np.ndarray  # one INSERTION
    rng: np.ndarray


@inlined
def cross(line: Line, mother: Genome, father: Genome, child: Genome, work: LineWork) -> None:
    low, high = two_places(work.rng, len(child.ints))
    copy_genome(mother, child)
    order_crossover(child.ints, father.ints, len(child.ints), low, high, work.where)


@inlined
def score(line: Line, genome: Genome, work: LineWork) -> tuple[float, float]:
    order, cost, edge = genome.ints, line.base, 0.0
    for p in range(len(order)):
        f = unsigned(order[p])
        balance = line.outer_balance[f]
        for q in range(len(order)):
            weight = line.matrix[f, unsigned(order[q])]
            balance += weight if q < p else -weight
        work.balance[f] = balance
        cost += balance * (edge + 0.5 * line.frontages[f])
        edge += line.frontages[f]
    return cost, 0.0


@inlined
def propose(
    line: Line, genome: Genome, work: LineWork, cost: float, breach: float
) -> tuple[float, float]:
    """The best insertion of one facility, among those at least some way off on one side."""
    order, count = genome.ints, len(genome.ints)
    start, drawn = below(work.rng, count), jitter(work.rng)
    way = 1 if start == 0 or (drawn > 0.0 and start < count - 1) else -1
    room = count - 1 - start if way > 0 else start
    nearest = 1 + int(abs(drawn) * room)
    f = unsigned(order[start])
    weights, frontage, balance = line.matrix[f], line.frontages[f], way * work.balance[f]
    change, least, best = 0.0, np.inf, nearest
    for passed in range(1, room + 1):
        g = unsigned(order[unsigned(start + way * passed)])
        weight = weights[g]
        change += line.frontages[g] * (balance + weight) - frontage * (
            way * work.balance[g] - weight
        )
        balance += 2.0 * weight
        if passed >= nearest and change < least:
            least, best = change, passed
    work.insertion[0].start, work.insertion[0].end = start, start + way * best
    return cost + least, 0.0


@inlined
def settle(line: Line, genome: Genome, work: LineWork, keep: bool) -> None:
    if keep:
        order, insertion = genome.ints, work.insertion[0]
        start, end = whole(insertion.start), whole(insertion.end)
        f, way = unsigned(order[start]), 1 if end > start else -1
        for p in range(start, end, way):
            g = order[unsigned(p)] = order[unsigned(p + way)]
            work.balance[f] += 2.0 * way * line.matrix[f, unsigned(g)]
            work.balance[unsigned(g)] -= 2.0 * way * line.matrix[f, unsigned(g)]
        order[end] = f


OPERATORS = Operators(random_order, cross, score, propose, settle)
