"""The operators of strips.

A move leaves the bays around it where they are, so only those that it touched are laid again.
"""

import numpy as np

from layoutgen.jit import inlined, unsigned, whole
from layoutgen.search.genome import Genome, Operators
from layoutgen.structures.bays.sequence.genes import (
    bay_end,
    bay_start,
    sequence_of,
    settle_sequence,
)
from layoutgen.structures.bays.sequence.neighbourhood import rearrange
from layoutgen.structures.bays.strips.breeding import create, cross
from layoutgen.structures.bays.strips.state import Strips, StripWork, frame_of
from layoutgen.structures.genes.spans import Span
from layoutgen.structures.scoring.flows import (
    X,
    centre_anchors,
    cost_change,
    settle_centre,
    total_cost,
)
from layoutgen.structures.scoring.rules import misshape, put


@inlined
def lay(data: Strips, ints: np.ndarray, work: StripWork, bays: Span, keep: bool) -> float:
    """Set the centres in these whole bays, and return their breach."""
    (order, marks), sizes = sequence_of(data.items, ints), data.sizes
    frame, low = frame_of(data, ints), bays.low
    axis, bay_length = unsigned(frame.axis), frame.length
    across, along = work.centres[X + axis], work.centres[X + 1 - axis]
    u, breach = work.edge[low] if low else frame.u, 0.0
    while low <= bays.high:
        area, end = 0.0, low
        while True:
            area += sizes[unsigned(order[unsigned(end)])].area
            end += 1
            if end > bays.high or marks[unsigned(end - 1)]:
                break
        width, stretch, v = area / bay_length, bay_length / area, frame.v
        for p in range(low, end):
            f = unsigned(order[unsigned(p)])
            length = sizes[f].area * stretch
            across[f], along[f] = u + 0.5 * width, v + 0.5 * length
            thinness = misshape(sizes, f, length, width)
            if keep:
                work.edge[p], work.breach[p] = u, thinness
                if axis:
                    put(work.boxes, order[p], v, u, v + length, u + width)
                else:
                    put(work.boxes, order[p], u, v, u + width, v + length)
            breach, v = breach + thinness, v + length
        low, u = end, u + width
    return breach


@inlined
def _keep(data: Strips, ints: np.ndarray, work: StripWork, bays: Span) -> float:
    breach, genes = lay(data, ints, work, bays, True), sequence_of(data.items, ints)
    settle_sequence(genes, work, bays, True)
    for p in range(bays.low, bays.high + 1):
        settle_centre(work.centres, unsigned(genes.order[unsigned(p)]), True)
    return breach


@inlined
def score(data: Strips, genome: Genome, work: StripWork) -> tuple[float, float]:
    centre_anchors(data.flows, work.centres)
    breach = _keep(data, genome.ints, work, Span(0, data.items - 1))
    return total_cost(data.flows, work.centres), breach


@inlined
def propose(
    data: Strips, genome: Genome, work: StripWork, cost: float, breach: float
) -> tuple[float, float]:
    (order, marks), kept = sequence_of(data.items, genome.ints), sequence_of(data.items, work.kept)
    low, high = rearrange(data, genome.ints, work)
    low = bay_start(marks, low)
    if marks[high] == 0 or kept.marks[high] == 0:
        high = bay_end(marks, min(high + 1, data.items - 1))
    work.trial[0].low, work.trial[0].high = low, high
    for p in range(low, high + 1):
        breach -= work.breach[unsigned(p)]
    breach += lay(data, genome.ints, work, Span(low, high), False)
    if not data.sparse:
        return total_cost(data.flows, work.centres), breach
    for p in range(low, high + 1):
        cost += cost_change(data.flows, work.centres, unsigned(order[unsigned(p)]))
    return cost, breach


@inlined
def settle(data: Strips, genome: Genome, work: StripWork, keep: bool) -> None:
    bays = Span(whole(work.trial[0].low), whole(work.trial[0].high))
    if keep:
        _keep(data, genome.ints, work, bays)
        return
    genes = sequence_of(data.items, genome.ints)
    settle_sequence(genes, work, bays, False)
    for p in range(bays.low, bays.high + 1):
        settle_centre(work.centres, unsigned(genes.order[unsigned(p)]), False)


OPERATORS = Operators(create, cross, score, propose, settle)
