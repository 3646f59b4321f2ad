"""The moves of halls besides those on the sequence."""

import numpy as np

from layoutgen.jit import inlined
from layoutgen.search.genome import Genome
from layoutgen.search.rng import below, bits, jitter
from layoutgen.structures.bays.halls.state import ORIENTATIONS, Halls, hall_genes
from layoutgen.structures.bays.halls.styles import OFFSET_STEPS, SIDE_STEPS, WIDTH_STEPS
from layoutgen.structures.bays.sequence.genes import bay_end, sequence_of
from layoutgen.structures.genes.spans import Span
from layoutgen.structures.scoring.rules import AREA, LENGTH, TURNS


@inlined
def restyle(data: Halls, genome: Genome, rng: np.ndarray) -> Span:
    """Change one field of a bay's style."""
    marks = sequence_of(data.items, genome.ints).marks
    p = bay_end(marks, below(rng, data.items))
    style, dice = data.styles[marks[p]], bits(rng)
    aisle_first, side, offset, width = style.aisle_first, style.side, style.offset, style.width
    step = dice >> 6 if dice & 24 else 0
    if data.aisle and dice & 7 > 4:
        aisle_first = step % 2
    elif dice & 7 < 3:
        width = step % WIDTH_STEPS
    elif dice & 7 < 7:
        offset = step % OFFSET_STEPS
    else:
        side = step % SIDE_STEPS
    marks[p] = data.style_marks[aisle_first, side, offset, width]
    return Span(p, p)


@inlined
def resize(data: Halls, genome: Genome, rng: np.ndarray) -> None:
    """Change a spacer's area, or the gap before a hall's first bay."""
    k, side = below(rng, len(genome.reals)), data.rules.side
    value, dice = genome.reals[k], below(rng, 8)
    if dice == 0:
        value = 0.0
    elif k >= data.spacers:
        value += jitter(rng) * max(2.0 * side, 0.5 * value)
    elif dice == 1:  # so that a facility can later take its place
        value = data.rules.sizes[below(rng, data.flows.movable), AREA]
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
    if item >= data.flows.movable or not (sizes[item, LENGTH] and sizes[item, TURNS]):
        return False
    turns = hall_genes(data, genome).turns
    turns[item] = 1 - turns[item]
    return True
