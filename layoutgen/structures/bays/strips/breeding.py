"""New strips: at random, or from two parents."""

import numpy as np

from layoutgen.jit import inlined, operator
from layoutgen.search.genome import Genome, copy_genome
from layoutgen.search.rng import uniform
from layoutgen.structures.bays.sequence import breeding
from layoutgen.structures.bays.sequence.genes import (
    BREAK,
    Sequence,
    bay_end,
    randomise,
    sequence_of,
)
from layoutgen.structures.bays.strips.state import Strips, StripWork, pick_frame
from layoutgen.structures.genes.blending import FATHER, MOTHER, blend, sort_along
from layoutgen.structures.genes.spans import Span
from layoutgen.structures.scoring.flows import X, Y

_MIXED_WIDTHS = 0.5  # the share of blends in which the last bays are as wide as the father's


@inlined
def create(data: Strips, genome: Genome, work: StripWork) -> None:
    randomise(sequence_of(data.items, genome.ints), work.rng)
    pick_frame(data, genome.ints, work.rng)


@inlined
def cross(data: Strips, mother: Genome, father: Genome, child: Genome, work: StripWork) -> None:
    if data.blends:
        copy_genome(mother, child)
        _deal_blend(data, mother.ints, father.ints, child.ints, work)
    else:
        breeding.cross(data, mother, father, child, work)


@operator
def _deal_blend(
    data: Strips, mother: np.ndarray, father: np.ndarray, child: np.ndarray, work: StripWork
) -> None:
    """Deal the facilities, by a blend of the parents' centres, into bays as wide as theirs."""
    count, centres, genes = data.items, work.centres, sequence_of(data.items, child)
    area = _locate(data, mother, centres, MOTHER)
    _locate(data, father, centres, FATHER)
    blend(centres, count, work.rng)
    sort_along(centres, X, genes.order, Span(0, count - 1))
    for p in range(count):
        genes.marks[p] = 0
    seam = area * (0.2 + 0.6 * uniform(work.rng)) if uniform(work.rng) < _MIXED_WIDTHS else area
    _copy_breaks(data, mother, child, 0.0, seam)
    _copy_breaks(data, father, child, seam + area / count, area)  # no sliver of a bay at the seam
    low = 0
    while low < count:
        bay = Span(low, bay_end(genes.marks, low))
        sort_along(centres, Y, genes.order, bay)
        low = bay.high + 1


@operator
def _locate(data: Strips, ints: np.ndarray, centres: np.ndarray, row: int) -> float:
    """Set u and v as if the bays were 1 long, and return how wide they then are in all."""
    genes, low, u = sequence_of(data.items, ints), 0, 0.0
    while low < data.items:
        end, width, v = bay_end(genes.marks, low) + 1, 0.0, 0.0
        for p in range(low, end):
            width += _area_at(data, genes, p)
        for p in range(low, end):
            f, length = genes.order[p], _area_at(data, genes, p) / width
            centres[row, f], centres[row + 1, f] = u + 0.5 * width, v + 0.5 * length
            v += length
        low, u = end, u + width
    return u


@operator
def _copy_breaks(
    data: Strips, parent: np.ndarray, child: np.ndarray, least: float, most: float
) -> None:
    """End a bay after as much area as the parent does, if that lies between these two."""
    source, genes = sequence_of(data.items, parent), sequence_of(data.items, child)
    wanted, dealt, at = 0.0, 0.0, 0
    for p in range(data.items - 1):
        wanted += _area_at(data, source, p)
        while at < data.items and dealt + 0.5 * _area_at(data, genes, at) < wanted:
            dealt, at = dealt + _area_at(data, genes, at), at + 1
        if source.marks[p] and at > 0 and least <= wanted < most:
            genes.marks[at - 1] = BREAK


@inlined
def _area_at(data: Strips, genes: Sequence, p: int) -> float:
    return data.sizes[genes.order[p]].area
