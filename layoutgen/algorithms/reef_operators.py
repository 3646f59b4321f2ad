"""The five sets of operators of Garcia-Hernandez et al., section 4.2."""

import numpy as np

from layoutgen.jit import operator
from layoutgen.search.genome import Work
from layoutgen.search.rng import below
from layoutgen.structures.genes import permutations, strings

#      order   breaks    mutation
A = 0  # PMX     one-point swap
B = 1  # cycle   n-point   inversion
C = 2  # OX      uniform   scramble
D = 3  # PMX     uniform   insert
E = 4  # edge    n-point   scramble
SETS = 5


@operator
def spawn(
    kind: int, count: int, larva: np.ndarray, mother: np.ndarray, father: np.ndarray, work: Work
) -> None:
    """Cross the order and the breaks. The larva begins as a copy of its mother."""
    rng, where = work.rng, work.ints[0]
    low, high = permutations.two_places(rng, count)
    if kind == B:
        permutations.cycle_crossover(larva, father, count, below(rng, count), where)
    elif kind == C:
        permutations.order_crossover(larva, father, count, low, high, where)
    elif kind == E:
        permutations.edge_crossover(larva, mother, father, count, work.ints, rng)
    else:
        permutations.pmx(larva, father, count, low, high, where)
    if C <= kind <= D:
        strings.uniform_crossover(larva, father, count, 2 * count, rng)
    else:
        cuts = 1 if kind == A else 1 + below(rng, count - 1)
        strings.point_crossover(larva, father, count, 2 * count, cuts, rng)


@operator
def alter(kind: int, count: int, larva: np.ndarray, flips: float, rng: np.ndarray) -> None:
    """Mutate the order, and flip so many breaks on average."""
    low, high = permutations.two_places(rng, count)
    if kind == A:
        permutations.swap(larva, low, high)
    elif kind == B:
        permutations.reverse(larva, low, high)
    elif kind == D:
        permutations.insert_after(larva, low, high)
    else:
        permutations.scramble(larva, low, high, rng)
    strings.flip_some(larva, count, 2 * count - 1, flips / max(count - 1, 1), rng)
