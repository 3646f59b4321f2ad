"""The five sets of operators of Garcia-Hernandez et al., section 4.2."""

import numpy as np

from layoutgen.jit import operator
from layoutgen.search.genome import Genome
from layoutgen.search.rng import below
from layoutgen.structures.bays.sequence.genes import BayWork, Sequence, sequence_of
from layoutgen.structures.genes import permutations, strings

# The paper's own letters.
#      order   breaks    mutation
A = 0  # PMX     one-point swap
B = 1  # cycle   n-point   inversion
C = 2  # OX      uniform   scramble
D = 3  # PMX     uniform   insert
E = 4  # edge    n-point   scramble
SETS = 5


@operator
def spawn(kind: int, larva: Genome, mother: Genome, father: Genome, work: BayWork) -> None:
    """Cross the order and the breaks. The larva begins as a copy of its mother."""
    rng, count, where = work.rng, len(work.where), work.crossover[0]
    (order, marks), fathers = sequence_of(count, larva.ints), sequence_of(count, father.ints)
    low, high = permutations.two_places(rng, count)
    if kind == B:
        permutations.cycle_crossover(order, fathers.order, count, below(rng, count), where)
    elif kind == C:
        permutations.order_crossover(order, fathers.order, count, low, high, where)
    elif kind == E:
        mothers = sequence_of(count, mother.ints)
        permutations.edge_crossover(order, mothers.order, fathers.order, count, work.crossover, rng)
    else:
        permutations.pmx(order, fathers.order, count, low, high, where)
    if C <= kind <= D:
        strings.uniform_crossover(marks, fathers.marks, rng)
    else:
        cuts = 1 if kind == A else 1 + below(rng, count - 1)
        strings.point_crossover(marks, fathers.marks, cuts, rng)


@operator
def alter(kind: int, larva: Sequence, flips: float, rng: np.ndarray) -> None:
    """Mutate the order, and flip so many breaks on average."""
    count = len(larva.order)
    low, high = permutations.two_places(rng, count)
    if kind == A:
        permutations.swap(larva.order, low, high)
    elif kind == B:
        permutations.reverse(larva.order, low, high)
    elif kind == D:
        permutations.insert_after(larva.order, low, high)
    else:
        permutations.scramble(larva.order, low, high, rng)
    strings.flip_some(larva.marks[: count - 1], flips / max(count - 1, 1), rng)
