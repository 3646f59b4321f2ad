"""Filling one bay of a hall, around whatever stands in its way."""

import math
from typing import Any, NamedTuple

from layoutgen.jit import inlined, unsigned
from layoutgen.structures.bays.halls.state import HallGenes, Halls, HallWork
from layoutgen.structures.bays.halls.styles import spare_in_front, widening
from layoutgen.structures.genes.spans import Span
from layoutgen.structures.scoring.rules import SLACK

_ATTEMPTS = 6  # to widen a bay until its items fit


class Strip(NamedTuple):
    """A band across a hall."""

    u: float
    width: float


@inlined
def measure(data: Halls, genes: HallGenes, item: int, axis: int, needs: Any) -> None:
    """Note an item's needs in an ``ITEM``."""
    sizes, movable = data.rules.sizes, data.flows.movable
    area, narrowest, widest, clearance = 0.0, 0.0, math.inf, 0.0
    if item < movable:
        f = unsigned(item)
        area, clearance = sizes[f].area, sizes[f].clearance
        narrowest, widest = sizes[f].shortest, sizes[f].longest
        if sizes[f].length:
            narrowest = widest = sizes[f].length if genes.turns[f] == axis else sizes[f].width
    elif item < movable + data.spacers:
        area = genes.spare[item - movable]
    needs.area, needs.clearance = area, clearance
    needs.narrowest, needs.widest = narrowest, widest


@inlined
def _stands_in(data: Halls, k: int, strip: Strip) -> bool:
    blockers = data.blockers
    return blockers[k, 0] < strip.u + strip.width - SLACK and blockers[k, 2] > strip.u + SLACK


@inlined
def free_stretches(data: Halls, work: HallWork, hall: Any, strip: Strip, least: float) -> int:
    """Find the stretches along v, at least so long, where a strip is free; return their number."""
    blockers, found, v = data.blockers, 0, 0.0
    for k in range(hall.first_blocker, hall.end_blocker):
        if _stands_in(data, unsigned(k), strip):
            if blockers[k, 1] - v >= least:
                work.free[found].start, work.free[found].end = v, blockers[k, 1]
                found += 1
            v = max(v, blockers[k, 3])
    if hall.length - v >= least:
        work.free[found].start, work.free[found].end = v, hall.length
        found += 1
    return found


@inlined
def _past_blocker(data: Halls, hall: Any, strip: Strip) -> float:
    """The nearest u at which something that stands in this strip ends, or infinity."""
    nearest = math.inf
    for k in range(hall.first_blocker, hall.end_blocker):
        if _stands_in(data, unsigned(k), strip):
            nearest = min(nearest, data.blockers[k, 2])
    return nearest


@inlined
def _fill(
    work: HallWork, bay: Span, width: float, stretches: int, in_front: float
) -> tuple[float, float]:
    """Line the items up in the free stretches, with this share of the spare room in front.

    Return by how much they overrun the last, and the next width at which more would fit.
    """
    overrun, wider, p = 0.0, math.inf, bay.low
    for stretch in range(stretches):
        free = work.free[unsigned(stretch)]
        begin, room = free.start, free.end - free.start
        first, used, clearance, elastic = p, 0.0, 0.0, 0.0
        needed, last = 0.0, stretch == stretches - 1
        while p <= bay.high:
            item = work.items[unsigned(p)]
            gap = max(clearance, item.clearance) if p > first else 0.0
            run = item.area / min(width, item.widest)
            needed = used + gap + run
            elastic += item.area if item.widest > width else 0.0
            if needed > room + SLACK and not last:
                break
            item.start, item.run = begin + used + gap, run
            used, clearance, p = needed, item.clearance, p + 1
        if needed > room + SLACK:
            overrun = needed - room if last else 0.0
            squeezed = elastic / width - (needed - room)
            if squeezed > 0.0:
                wider = min(wider, elastic / squeezed)
        if in_front and used < room:
            for q in range(first, p):
                work.items[unsigned(q)].start += in_front * (room - used)
    return overrun, wider


@inlined
def pack(
    data: Halls, work: HallWork, hall: Any, bay: Span, u: float, style: Any
) -> tuple[Strip, float]:
    """Make a bay of these measured items, as narrow as they and its style allow.

    Return its strip, which begins past ``u`` if the floor is blocked there, and its breach.
    """
    area, narrowest, widest, shortest = 0.0, 0.0, math.inf, math.inf
    for p in range(bay.low, bay.high + 1):
        item = work.items[unsigned(p)]
        area, narrowest = area + item.area, max(narrowest, item.narrowest)
        widest = min(widest, item.widest)
        if item.narrowest:
            shortest = min(shortest, item.area / item.widest)
    leeway = max(min(widest, 3.0 * narrowest) - narrowest, 0.0)
    width, attempt = max(narrowest + widening(style) * leeway, area / hall.length), 0
    while True:
        strip = Strip(u, width)
        stretches = free_stretches(data, work, hall, strip, shortest - SLACK)
        blocked = stretches == 0
        if blocked:
            beyond = _past_blocker(data, hall, strip)
            if beyond + width <= hall.depth + SLACK:
                u = beyond
                continue
            work.free[0].start, work.free[0].end, stretches = 0.0, hall.length, 1
        overrun, wider = _fill(work, bay, width, stretches, spare_in_front(style))
        attempt += 1
        if overrun == 0.0 or wider > 2.0 * width or attempt == _ATTEMPTS:
            return strip, overrun * width / data.rules.side + (area / data.rules.side) * blocked
        width = wider
