"""The moves of halls besides those on the sequence."""

from itertools import accumulate
from typing import NamedTuple

import numpy as np

from layoutgen.jit import inlined
from layoutgen.search.genome import Genome
from layoutgen.search.rng import below, jitter, uniform
from layoutgen.structures.bays.halls.state import ORIENTATIONS, Halls, hall_genes
from layoutgen.structures.bays.halls.styles import OFFSET_STEPS, SIDE_STEPS, WIDTH_STEPS
from layoutgen.structures.bays.sequence.genes import bay_end, sequence_of
from layoutgen.structures.genes.spans import Span


class RestyleShares(NamedTuple):
    width: float = 3 / 8
    offset: float = 2 / 8
    aisle_or_offset: float = 2 / 8  # the first of the two, where there are aisles
    aisle_or_side: float = 1 / 8


class ResizeShares(NamedTuple):
    to_nothing: float = 1 / 8
    like_a_facility: float = 1 / 8  # so that one can later take its place; a gap is nudged instead
    nudge: float = 6 / 8


_RESIZE_LIMITS = ResizeShares(*accumulate(ResizeShares()))
_RESTYLE_LIMITS = RestyleShares(*accumulate(RestyleShares()))
_TO_PLAIN = 1 / 4  # the share of restyles that set their field back to 0


@inlined
def restyle(data: Halls, genome: Genome, rng: np.ndarray) -> Span:
    """Change one field of a bay's style."""
    marks = sequence_of(data.items, genome.ints).marks
    p = bay_end(marks, below(rng, data.items))
    style, up_to, dice = data.styles[marks[p]], _RESTYLE_LIMITS, uniform(rng)
    aisle_first, side, offset, width = style.aisle_first, style.side, style.offset, style.width
    level = 0.0 if uniform(rng) < _TO_PLAIN else uniform(rng)
    if dice < up_to.width:
        width = int(level * WIDTH_STEPS)
    elif data.aisle and dice >= up_to.offset:
        aisle_first = int(level * 2)
    elif dice < up_to.aisle_or_offset:
        offset = int(level * OFFSET_STEPS)
    else:
        side = int(level * SIDE_STEPS)
    marks[p] = data.style_marks[aisle_first, side, offset, width]
    return Span(p, p)


@inlined
def resize(data: Halls, genome: Genome, rng: np.ndarray) -> None:
    """Change a spacer's area, or the gap before a hall's first bay."""
    k, side = below(rng, len(genome.reals)), data.rules.side
    value, up_to, dice = genome.reals[k], _RESIZE_LIMITS, uniform(rng)
    if dice < up_to.to_nothing:
        value = 0.0
    elif k >= data.spacers:
        value += jitter(rng) * max(2.0 * side, 0.5 * value)
    elif dice < up_to.like_a_facility:
        value = data.rules.sizes[below(rng, data.flows.movable)].area
    else:
        value += jitter(rng) * max(side * side, value)
    genome.reals[k] = max(value, 0.0)


@inlined
def replan(data: Halls, genome: Genome, rng: np.ndarray) -> None:
    """Take another plan, or another orientation for one hall."""
    genes = hall_genes(data, genome)
    hall = below(rng, len(genes.orientations) + 1) - 1
    if hall < 0:
        genes.plan[0] = below(rng, len(data.plans))
    else:
        genes.orientations[hall] = below(rng, ORIENTATIONS)


@inlined
def turn(data: Halls, genome: Genome, item: int) -> bool:
    """Turn an item by 90 degrees, and return whether it is a machine that may be turned."""
    sizes = data.rules.sizes
    if item >= data.flows.movable or not (sizes[item].length and sizes[item].rotatable):
        return False
    turns = hall_genes(data, genome).turns
    turns[item] = 1 - turns[item]
    return True
