"""From a genome to boxes: bay after bay, and hall after hall."""

from typing import Any, NamedTuple

import numpy as np

from layoutgen.jit import inlined, unsigned, whole
from layoutgen.search.genome import Genome
from layoutgen.structures.bays.halls.packing import Strip, free_stretches, measure, pack
from layoutgen.structures.bays.halls.state import NO_AISLE, HallGenes, Halls, HallWork, hall_genes
from layoutgen.structures.bays.halls.styles import alignment
from layoutgen.structures.bays.sequence.genes import Sequence, sequence_of
from layoutgen.structures.genes.spans import Span
from layoutgen.structures.scoring.flows import X, Y, total_cost
from layoutgen.structures.scoring.rules import SLACK, put, shortfall, trespass

_NO_BAY = -1.0  # in place of a bay's clearance


class Front(NamedTuple):
    """How far a hall is laid, and what the next bay finds there."""

    hall: int
    u: float
    clearance: float  # that the bay before needs
    aisle_at: float  # a side aisle that the next bay may share, and how far that gets
    aisle_length: float


class Contents(NamedTuple):
    """Of one bay."""

    span: Span
    facilities: int
    area: float
    clearance: float  # the largest
    mark: int
    next_hall: int  # of the plan, if a delimiter ends the bay; or else 0


@inlined
def lay(data: Halls, genome: Genome, work: HallWork) -> tuple[float, float]:
    """Lay every bay, and return the cost and the breach."""
    sequence, genes = sequence_of(data.items, genome.ints), hall_genes(data, genome)
    front, low, breach = _entrance(data, genes, 0), 0, 0.0
    while low < data.items:
        contents = _gather(data, sequence, genes, work, front.hall, low)
        bay = work.bays[unsigned(low)]
        bay.end, bay.hall = contents.span.high + 1, front.hall
        if contents.facilities:
            front, breach = _lay_bay(data, sequence.order, work, front, contents, breach)
        elif contents.area:
            u = front.u + contents.area / data.halls[front.hall].length
            front = Front(front.hall, u, front.clearance, aisle_at=NO_AISLE, aisle_length=0.0)
        if contents.next_hall:
            front = _entrance(data, genes, contents.next_hall)
        low = contents.span.high + 1
    rules = data.rules
    if len(rules.bounds) > 1:
        for f in range(data.flows.movable):
            breach += trespass(rules, work.boxes, f) if rules.region[f] else 0.0
    for c in range(len(rules.constraints)):
        breach += shortfall(rules.constraints, work.boxes, c)
    return total_cost(data.flows, work.centres), breach


@inlined
def _entrance(data: Halls, genes: HallGenes, number: int) -> Front:
    """The front of a hall of the plan, before its first bay."""
    slot = data.plans[genes.plan[0], number]
    hall = whole(slot.first + genes.orientations[number] % slot.orientations)
    return Front(hall, u=genes.gaps[number], clearance=_NO_BAY, aisle_at=NO_AISLE, aisle_length=0.0)


@inlined
def _gather(
    data: Halls, sequence: Sequence, genes: HallGenes, work: HallWork, hall: int, low: int
) -> Contents:
    """Measure the items of the bay that begins at ``low``."""
    last_spacer, axis = data.flows.movable + data.spacers - 1, data.halls[unsigned(hall)].axis
    end, facilities, area, clearance, mark, next_hall = low, 0, 0.0, 0.0, 0, 0
    while end < data.items and not next_hall and not mark:
        item, needs = whole(sequence.order[unsigned(end)]), work.items[unsigned(end)]
        measure(data, genes, item, axis, needs)
        if item > last_spacer and data.plans[genes.plan[0], item - last_spacer].orientations:
            next_hall = item - last_spacer
        area, clearance = area + needs.area, max(clearance, needs.clearance)
        facilities += needs.narrowest > 0.0
        mark, end = whole(sequence.marks[unsigned(end)]), end + 1
    return Contents(Span(low, end - 1), facilities, area, clearance, mark, next_hall)


@inlined
def _lay_bay(
    data: Halls, order: np.ndarray, work: HallWork, front: Front, contents: Contents, breach: float
) -> tuple[Front, float]:
    """Lay a bay with any side aisle that it needs. Return the new front, and the breach so far."""
    hall, style = data.halls[unsigned(front.hall)], data.styles[unsigned(contents.mark)]
    span, u, aisle_at, aisle_length = contents.span, front.u, front.aisle_at, front.aisle_length
    if aisle_at == NO_AISLE and data.aisle and style.aisle_first:
        aisle_at, aisle_length = u, _aisle_length(data, work, hall, u)
        u += data.aisle
    elif aisle_at == NO_AISLE and front.clearance != _NO_BAY:
        u += max(front.clearance, contents.clearance)
    strip, overrun = pack(data, work, hall, span, u, style)
    served = aisle_at != NO_AISLE and strip.u == u
    u, side = strip.u + strip.width, alignment(style)
    if served:
        side = 0.0
    elif data.aisle and (span.high > span.low or work.items[span.low].start > SLACK):
        aisle_at, aisle_length, side = u, _aisle_length(data, work, hall, u), 1.0
        u += data.aisle
    else:
        aisle_at = NO_AISLE  # a facility alone may stand at the main aisle
    bay = work.bays[unsigned(span.low)]
    bay.aisle_at, bay.aisle_length = aisle_at, aisle_length
    breach += overrun + _place(data, order, work, span, strip, side)
    beyond = min(u - hall.depth - SLACK, u - strip.u)
    if beyond > 0.0:
        breach += beyond * contents.area / (strip.width * data.rules.side)
    shared = NO_AISLE if served else aisle_at
    return Front(front.hall, u, contents.clearance, shared, aisle_length), breach


@inlined
def _aisle_length(data: Halls, work: HallWork, hall: Any, u: float) -> float:
    """How far a side aisle at ``u`` gets from the main aisle, which runs along v = 0."""
    stretches = free_stretches(data, work, hall, Strip(u, data.aisle), SLACK)
    return work.free[0].end if stretches and work.free[0].start <= SLACK else 0.0


@inlined
def _place(
    data: Halls, order: np.ndarray, work: HallWork, span: Span, strip: Strip, side: float
) -> float:
    """Put a packed bay's facilities on the floor, and return how far they miss their aisle."""
    bay, breach = work.bays[unsigned(span.low)], 0.0
    hall, has_aisle = data.halls[unsigned(bay.hall)], bay.aisle_at != NO_AISLE
    for p in range(span.low, span.high + 1):
        f, item = unsigned(order[unsigned(p)]), work.items[unsigned(p)]
        if f < data.flows.movable:
            across, v, run = min(strip.width, item.widest), item.start, item.run
            u = strip.u + side * (strip.width - across)
            x0, y0, x1, y1 = to_floor(hall, u, v, u + across, v + run)
            put(work.boxes, f, x0, y0, x1, y1)
            work.centres[X, f], work.centres[Y, f] = 0.5 * (x0 + x1), 0.5 * (y0 + y1)
            if has_aisle and v > SLACK:
                needed = max(v + min(run, 0.5 * data.aisle), data.aisle)
                breach += max(needed - bay.aisle_length, 0.0)
    return breach


@inlined
def to_floor(
    hall: Any, u0: float, v0: float, u1: float, v1: float
) -> tuple[float, float, float, float]:
    """A box in a ``HALL``, in the floor's coordinates."""
    a, b = hall.origin_u + hall.sign_u * u0, hall.origin_u + hall.sign_u * u1
    c, d = hall.origin_v + hall.sign_v * v0, hall.origin_v + hall.sign_v * v1
    if hall.axis:
        return min(c, d), min(a, b), max(c, d), max(a, b)
    return min(a, b), min(c, d), max(a, b), max(c, d)
