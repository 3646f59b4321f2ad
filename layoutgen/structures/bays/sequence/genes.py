"""The genes that all bay genomes begin with.

``ints`` holds an order of the items, then a mark for each position, then an encoding's own
settings. A mark other than 0 ends a bay; in halls, it is also the number of that bay's style.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from layoutgen.jit import inlined, operator, unsigned
from layoutgen.search.genome import Genome
from layoutgen.search.rng import shuffle, uniform
from layoutgen.structures.genes.spans import Span

BREAK = 1  # the plainest mark

BayData = Any  # `Strips` or `Halls`: both have `items` and `flows`
BayWork = Any  # their scratch: both have `kept`, `where`, `crossover`, `centres` and `rng`


class Sequence(NamedTuple):
    """Views of a genome's ints, by position."""

    order: np.ndarray
    marks: np.ndarray


@inlined
def sequence_of(items: int, ints: np.ndarray) -> Sequence:
    return Sequence(ints[:items], ints[items : 2 * items])


@inlined
def rest_of(items: int, genome: Genome) -> Genome:
    """A view of the genes beyond the sequence."""
    return Genome(genome.ints[2 * items :], genome.reals)


@inlined
def bay_start(marks: np.ndarray, p: int) -> int:
    while p > 0 and marks[unsigned(p - 1)] == 0:
        p -= 1
    return p


@inlined
def bay_end(marks: np.ndarray, p: int) -> int:
    while p < len(marks) - 1 and marks[unsigned(p)] == 0:
        p += 1
    return p


@inlined
def splice(genes: Sequence, source: Sequence, to: int, start: int, run: int) -> None:
    """Copy so many positions, marks and all."""
    for k in range(run):
        p, q = unsigned(to + k), unsigned(start + k)
        genes.order[p], genes.marks[p] = source.order[q], source.marks[q]


@inlined
def settle_sequence(genes: Sequence, work: BayWork, span: Span, keep: bool) -> None:
    kept, run = sequence_of(len(genes.order), work.kept), span.high + 1 - span.low
    if keep:
        splice(kept, genes, span.low, span.low, run)
        for p in range(span.low, span.high + 1):
            work.where[unsigned(genes.order[unsigned(p)])] = p
    else:
        splice(genes, kept, span.low, span.low, run)


@operator
def randomise(genes: Sequence, rng: np.ndarray) -> None:
    """A random order, in about as many bays as a bay has items."""
    count = len(genes.order)
    chance = (0.5 + uniform(rng)) / math.sqrt(count)
    for p in range(count):
        genes.order[p], genes.marks[p] = p, BREAK if uniform(rng) < chance else 0
    shuffle(rng, genes.order, count)
