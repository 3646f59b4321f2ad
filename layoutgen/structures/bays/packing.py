"""Filling one bay of a hall, around whatever stands in its way.

Coordinates are the hall's own: bays follow each other along u, and run along v from 0.
"""

import math
from typing import NamedTuple

import numpy as np

from layoutgen.jit import inlined
from layoutgen.search.genome import Genome, Work
from layoutgen.structures.scoring.flows import Flows
from layoutgen.structures.scoring.rules import (
    AREA,
    CLEARANCE,
    LENGTH,
    LONGEST,
    SHORTEST,
    SLACK,
    WIDTH,
    Rules,
)

# Columns of `halls`: the origin, the directions of u and v, the size, and its rows of `blockers`.
ORIGIN_U, ORIGIN_V, AXIS, SIGN_U, SIGN_V, DEPTH, REACH, FIRST, END = range(9)
# Rows of `Work.reals`. By position: an item's area, least and most width, margin, and span of v.
ITEM_AREA, NARROWEST, WIDEST, MARGIN, START, RUN = range(1, 7)
FREE_FROM, FREE_TO = 7, 8  # the free stretches of a strip
ATTEMPTS = 6


class Halls(NamedTuple):
    """Items are the facilities, spacers of spare floor, and a door to each hall but the first.

    Settings: the plan, each hall's variant, and whether each facility is turned.
    Reals: each spacer's area, then the gap before each hall's first bay.
    """

    items: int
    flows: Flows
    rules: Rules
    spacers: int
    spare: float  # floor that no facility needs
    aisle: float
    plans: np.ndarray  # [plan, hall]: the first of its variants in `halls`, and their number
    halls: np.ndarray
    blockers: np.ndarray  # u0, v0, u1, v1; each hall's sorted by v0


@inlined
def measure(data: Halls, genome: Genome, work: Work, p: int, axis: int) -> None:
    """Note what the item at position ``p`` needs."""
    item, sizes, movable = genome.ints[p], data.rules.sizes, data.flows.movable
    area, narrowest, widest, margin = 0.0, 0.0, math.inf, 0.0
    if item < movable:
        area, margin = sizes[item, AREA], sizes[item, CLEARANCE]
        narrowest, widest = sizes[item, SHORTEST], sizes[item, LONGEST]
        if sizes[item, LENGTH]:
            turned = genome.ints[2 * data.items + 1 + data.plans.shape[1] + item]
            narrowest = widest = sizes[item, LENGTH if turned == axis else WIDTH]
    elif item < movable + data.spacers:
        area = genome.reals[item - movable]
    reals = work.reals
    reals[ITEM_AREA, p], reals[MARGIN, p] = area, margin
    reals[NARROWEST, p], reals[WIDEST, p] = narrowest, widest


@inlined
def free_stretches(data: Halls, work: Work, hall: int, u0: float, u1: float, least: float) -> int:
    """Find the stretches along v, at least so long, where a strip is free; return their number."""
    blockers, found, v = data.blockers, 0, 0.0
    for k in range(int(data.halls[hall, FIRST]), int(data.halls[hall, END])):
        if blockers[k, 0] < u1 - SLACK and blockers[k, 2] > u0 + SLACK:
            if blockers[k, 1] - v >= least:
                work.reals[FREE_FROM, found], work.reals[FREE_TO, found] = v, blockers[k, 1]
                found += 1
            v = max(v, blockers[k, 3])
    if data.halls[hall, REACH] - v >= least:
        work.reals[FREE_FROM, found], work.reals[FREE_TO, found] = v, data.halls[hall, REACH]
        found += 1
    return found


@inlined
def past_blocker(data: Halls, hall: int, u0: float, u1: float) -> float:
    """The nearest u at which something that stands in this strip ends, or infinity."""
    nearest = math.inf
    for k in range(int(data.halls[hall, FIRST]), int(data.halls[hall, END])):
        if data.blockers[k, 0] < u1 - SLACK and data.blockers[k, 2] > u0 + SLACK:
            nearest = min(nearest, data.blockers[k, 2])
    return nearest


@inlined
def _fill(
    reals: np.ndarray, low: int, end: int, width: float, stretches: int, lean: float
) -> tuple[float, float]:
    """Line the items up in the free stretches, with the share ``lean`` of spare room in front.

    Return by how much they overrun the last, and the next width at which more would fit.
    """
    overrun, wider, p = 0.0, math.inf, low
    for stretch in range(stretches):
        begin, room = reals[FREE_FROM, stretch], reals[FREE_TO, stretch] - reals[FREE_FROM, stretch]
        first, used, margin, elastic = p, 0.0, 0.0, 0.0
        needed, last = 0.0, stretch == stretches - 1
        while p < end:
            area, widest = reals[ITEM_AREA, p], reals[WIDEST, p]
            gap = max(margin, reals[MARGIN, p]) if p > first else 0.0
            run = area / min(width, widest)
            needed = used + gap + run
            elastic += area if widest > width else 0.0
            if needed > room + SLACK and not last:
                break
            reals[START, p], reals[RUN, p] = begin + used + gap, run
            used, margin, p = needed, reals[MARGIN, p], p + 1
        if needed > room + SLACK:
            overrun = needed - room if last else 0.0
            squeezed = elastic / width - (needed - room)
            if squeezed > 0.0:
                wider = min(wider, elastic / squeezed)
        if lean and used < room:
            for q in range(first, p):
                reals[START, q] += lean * (room - used)
    return overrun, wider


@inlined
def pack(
    data: Halls, work: Work, hall: int, low: int, end: int, u: float, flare: float, lean: float
) -> tuple[float, float, float]:
    """Make a bay of the items from ``low`` up to ``end``, as narrow as they allow.

    ``flare`` widens it towards the most that all of them can use. Return where the bay begins,
    which is past ``u`` if the floor is blocked there, its width, and its breach.
    """
    reals, area, narrowest, widest, shortest = work.reals, 0.0, 0.0, math.inf, math.inf
    for p in range(low, end):
        area, narrowest = area + reals[ITEM_AREA, p], max(narrowest, reals[NARROWEST, p])
        widest = min(widest, reals[WIDEST, p])
        if reals[NARROWEST, p]:
            shortest = min(shortest, reals[ITEM_AREA, p] / reals[WIDEST, p])
    reach = data.halls[hall, REACH]
    width = max(
        narrowest + flare * max(min(widest, 3.0 * narrowest) - narrowest, 0.0), area / reach
    )
    attempt = 0
    while True:
        stretches = free_stretches(data, work, hall, u, u + width, shortest - SLACK)
        blocked = stretches == 0
        if blocked:
            beyond = past_blocker(data, hall, u, u + width)
            if beyond + width <= data.halls[hall, DEPTH] + SLACK:
                u = beyond
                continue
            reals[FREE_FROM, 0], reals[FREE_TO, 0], stretches = 0.0, reach, 1
        overrun, wider = _fill(reals, low, end, width, stretches, lean)
        attempt += 1
        if overrun == 0.0 or wider > 2.0 * width or attempt == ATTEMPTS:
            return u, width, overrun * width / data.rules.side + (area / data.rules.side) * blocked
        width = wider
