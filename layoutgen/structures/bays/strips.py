"""Tate and Smith's bays: strips across a plain floor, each as wide as its facilities' area needs.

A move leaves the bays around it where they are, so only those that it touched are laid again.
"""

import math
from typing import NamedTuple

import numpy as np

from layoutgen.jit import inlined, unsigned, whole
from layoutgen.model import Rect, Result, evaluate
from layoutgen.search.genome import Genome, Operators, Species, Work, new_work
from layoutgen.search.rng import below
from layoutgen.structures.bays import sequence
from layoutgen.structures.bays.sequence import BOXES, KEPT, NOTE, bay_end, bay_start
from layoutgen.structures.bays.start import strip_starts
from layoutgen.structures.effort import effort
from layoutgen.structures.finish.bay_outlines import rows_of
from layoutgen.structures.parts import Parts
from layoutgen.structures.scoring.flows import (
    CENTRE_ROWS,
    LARGE,
    Flows,
    X,
    centre_anchors,
    cost_change,
    settle_centre,
    total_cost,
)
from layoutgen.structures.scoring.rules import AREA, misshape, put

EDGE, STRAIN = 1, 2  # rows of `Work.reals`, by position: where its bay begins; its item's breach
AXIS, U, V, REACH = range(4)  # columns of `frames`: bays follow each other along AXIS from U, V
LOW, HIGH = 0, 1  # in the NOTE row: the positions on trial


class Strips(NamedTuple):
    items: int
    flows: Flows
    sizes: np.ndarray
    frames: np.ndarray  # the one setting picks a row
    sparse: bool  # whether costing what moved beats costing all


@inlined
def lay(data: Strips, genes: np.ndarray, work: Work, low: int, high: int, keep: bool) -> float:
    """Set the centres in the whole bays from ``low`` to ``high``, and return their breach."""
    count, sizes, frame = data.items, data.sizes, genes[2 * data.items]
    axis, reach = unsigned(data.frames[frame, AXIS]), data.frames[frame, REACH]
    across, along = work.singles[X + axis], work.singles[X + 1 - axis]
    u = work.reals[EDGE, low] if low else data.frames[frame, U]
    breach = 0.0
    while low <= high:
        area, end = 0.0, low
        while True:
            area += sizes[unsigned(genes[unsigned(end)]), AREA]
            end += 1
            if end > high or genes[unsigned(count + end - 1)]:
                break
        width, stretch, v = area / reach, reach / area, data.frames[frame, V]
        for p in range(low, end):
            f = unsigned(genes[unsigned(p)])
            length = sizes[f, AREA] * stretch
            across[f], along[f] = u + 0.5 * width, v + 0.5 * length
            strain = misshape(sizes, f, length, width)
            if keep:
                work.reals[EDGE, p], work.reals[STRAIN, p] = u, strain
                if axis:
                    put(work.reals[BOXES], genes[p], v, u, v + length, u + width)
                else:
                    put(work.reals[BOXES], genes[p], u, v, u + width, v + length)
            breach, v = breach + strain, v + length
        low, u = end, u + width
    return breach


@inlined
def create(data: Strips, genome: Genome, work: Work) -> None:
    sequence.shuffled(data.items, genome.ints, work.rng)
    genome.ints[2 * data.items] = below(work.rng, len(data.frames))


@inlined
def _keep(data: Strips, genes: np.ndarray, work: Work, low: int, high: int) -> float:
    breach = lay(data, genes, work, low, high, True)
    sequence.settle_genes(data.items, genes, work, low, high, True)
    for p in range(low, high + 1):
        settle_centre(work.singles, genes[p], True)
    return breach


@inlined
def score(data: Strips, genome: Genome, work: Work) -> tuple[float, float]:
    centre_anchors(data.flows, work.singles)
    breach = _keep(data, genome.ints, work, 0, data.items - 1)
    return total_cost(data.flows, work.singles), breach


@inlined
def propose(
    data: Strips, genome: Genome, work: Work, cost: float, breach: float
) -> tuple[float, float]:
    count, genes = data.items, genome.ints
    low, high = sequence.rearrange(data, genes, work)
    low = bay_start(count, genes, low)
    if genes[count + high] == 0 or work.ints[KEPT, count + high] == 0:
        high = bay_end(count, genes, min(high + 1, count - 1))
    work.ints[NOTE, LOW], work.ints[NOTE, HIGH] = low, high
    for p in range(low, high + 1):
        breach -= work.reals[STRAIN, unsigned(p)]
    breach += lay(data, genes, work, low, high, False)
    if not data.sparse:
        return total_cost(data.flows, work.singles), breach
    for p in range(low, high + 1):
        cost += cost_change(data.flows, work.singles, unsigned(genes[p]))
    return cost, breach


@inlined
def settle(data: Strips, genome: Genome, work: Work, keep: bool) -> None:
    low, high = whole(work.ints[NOTE, LOW]), whole(work.ints[NOTE, HIGH])
    if keep:
        _keep(data, genome.ints, work, low, high)
    else:
        sequence.settle_genes(data.items, genome.ints, work, low, high, False)
        for p in range(low, high + 1):
            settle_centre(work.singles, unsigned(genome.ints[unsigned(p)]), False)


OPERATORS = Operators(create, sequence.cross, score, propose, settle)


def strip_species(parts: Parts) -> Species[Result]:
    count, floor = parts.count, parts.plain_floor
    assert floor is not None
    sparse = count > LARGE and len(parts.weights) < 8 * count
    data = Strips(count, parts.flows, parts.rules.sizes, _frames(floor, parts.fill), sparse)
    scratch = (sequence.INT_ROWS, 3, CENTRE_ROWS, parts.columns())

    def express(genome: Genome) -> Result:
        work = new_work(scratch, np.zeros(4, np.int64))
        lay(data, genome.ints, work, 0, count - 1, True)
        bays = np.split(genome.ints[:count], np.flatnonzero(genome.ints[count : 2 * count - 1]) + 1)
        boxes = work.reals[BOXES]
        return evaluate(parts.layout(boxes, rows_of(parts, boxes, bays)))

    return Species(
        name="strips",
        operators=OPERATORS,
        data=data,
        genes=(2 * count + 1, 0),
        scratch=scratch,
        express=express,
        starts=strip_starts(parts, data.frames),
        **effort(parts),
    )


def _frames(floor: Rect, fill: float) -> np.ndarray:
    """Bays along either axis, in a block of the floor's shape in its middle."""
    share, frames = math.sqrt(fill), []
    for axis in (0, 1):
        depth, reach = floor[axis + 2] - floor[axis], floor[3 - axis] - floor[1 - axis]
        u, v = floor[axis] + depth * (1 - share) / 2, floor[1 - axis] + reach * (1 - share) / 2
        frames.append((axis, u, v, reach * share))
    return np.array(frames, np.float64)
