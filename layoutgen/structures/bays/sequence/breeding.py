"""Crossovers of two sequences. The child has its mother's other genes."""

import numpy as np

from layoutgen.jit import inlined, operator
from layoutgen.search.genome import Genome, copy_genome
from layoutgen.search.rng import below, uniform
from layoutgen.structures.bays.sequence.genes import (
    BREAK,
    BayData,
    BayWork,
    Sequence,
    bay_end,
    bay_start,
    sequence_of,
    splice,
)
from layoutgen.structures.genes.permutations import pmx, two_places

_TRANSPLANTS = 0.7  # of all crossovers


@operator
def cross(data: BayData, mother: Genome, father: Genome, child: Genome, work: BayWork) -> None:
    genes, fathers = sequence_of(data.items, child.ints), sequence_of(data.items, father.ints)
    copy_genome(mother, child)
    if uniform(work.rng) < _TRANSPLANTS:
        transplant(
            genes, sequence_of(data.items, mother.ints), fathers, work.crossover[0], work.rng
        )
        return
    low, high = two_places(work.rng, data.items)
    pmx(genes.order, fathers.order, data.items, low, high, work.crossover[0])
    for p in range(low, high + 1):
        genes.marks[p] = fathers.marks[p]


@inlined
def transplant(
    genes: Sequence, mother: Sequence, father: Sequence, given: np.ndarray, rng: np.ndarray
) -> None:
    """One or two of his bays, whole, where she has one of their items (after Falkenauer)."""
    count = len(genes.order)
    drawn = below(rng, count)
    low, high = bay_start(father.marks, drawn), bay_end(father.marks, drawn)
    high = bay_end(father.marks, min(high + below(rng, 2), count - 1))
    host = 0
    for p in range(count):
        given[father.order[p]] = low <= p <= high
        host = p if mother.order[p] == father.order[drawn] else host
    host, at = bay_start(mother.marks, host), 0
    for p in range(count):
        if p == host:
            splice(genes, father, at, low, high + 1 - low)
            at += high + 1 - low
            genes.marks[at - 1] = max(genes.marks[at - 1], BREAK)
        if not given[mother.order[p]]:
            splice(genes, mother, at, p, 1)
            at += 1
        elif at > 0 and genes.marks[at - 1] == 0:
            genes.marks[at - 1] = mother.marks[p]
