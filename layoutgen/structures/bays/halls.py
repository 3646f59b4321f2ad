"""Bays on any floor: the floor is cut into halls, and each hall has its own row of bays."""

import numpy as np

from layoutgen.jit import inlined
from layoutgen.search.genome import Genome, Work
from layoutgen.structures.bays.packing import (
    AXIS,
    DEPTH,
    FREE_FROM,
    FREE_TO,
    ITEM_AREA,
    MARGIN,
    NARROWEST,
    ORIGIN_U,
    ORIGIN_V,
    REACH,
    RUN,
    SIGN_U,
    SIGN_V,
    START,
    WIDEST,
    Halls,
    free_stretches,
    measure,
    pack,
)
from layoutgen.structures.bays.sequence import BOXES
from layoutgen.structures.scoring.flows import X, Y, total_cost
from layoutgen.structures.scoring.rules import SLACK, put, shortfall, trespass

# Rows of `Work.reals`, by facility: its bay; its hall; and the u and length of its aisle, the rib.
BAY, HALL, RIB_AT, RIB_RUN = range(9, 13)
REAL_ROWS = 13
NO_RIB = -1.0

# A mark's bits above the first, as (shift, mask): how wide the bay is, where its spare length lies,
# to which side narrower facilities keep, and whether it has an aisle before it rather than after.
FLARE, LEAN, SIDE, AISLE_FIRST = (1, 15), (5, 15), (9, 3), (11, 1)


@inlined
def trait(mark: int, field: tuple[int, int]) -> int:
    return (mark >> field[0]) & field[1]


@inlined
def to_floor(
    halls: np.ndarray, hall: int, u0: float, v0: float, u1: float, v1: float
) -> tuple[float, float, float, float]:
    a = halls[hall, ORIGIN_U] + halls[hall, SIGN_U] * u0
    b = halls[hall, ORIGIN_U] + halls[hall, SIGN_U] * u1
    c = halls[hall, ORIGIN_V] + halls[hall, SIGN_V] * v0
    d = halls[hall, ORIGIN_V] + halls[hall, SIGN_V] * v1
    if halls[hall, AXIS]:
        return min(c, d), min(a, b), max(c, d), max(a, b)
    return min(a, b), min(c, d), max(a, b), max(c, d)


@inlined
def _variant(data: Halls, genes: np.ndarray, slot: int) -> int:
    """The row of ``halls`` for one of the plan's halls, or -1 if the plan has fewer."""
    plan, choice = genes[2 * data.items], genes[2 * data.items + 1 + slot]
    variants = data.plans[plan, slot, 1]
    return data.plans[plan, slot, 0] + choice % variants if variants else -1


@inlined
def _rib_reach(data: Halls, work: Work, hall: int, u: float) -> float:
    """How far an aisle at ``u`` gets from the main aisle, which runs along v = 0."""
    stretches = free_stretches(data, work, hall, u, u + data.aisle, SLACK)
    return work.reals[FREE_TO, 0] if stretches and work.reals[FREE_FROM, 0] <= SLACK else 0.0


@inlined
def _place(
    data: Halls, genes: np.ndarray, work: Work, hall: int, low: int, end: int,
    u: float, width: float, side: float, rib: float, reach: float,
) -> float:  # fmt: skip
    """Put a packed bay's facilities on the floor, and return how far they miss their aisle."""
    reals, breach = work.reals, 0.0
    for p in range(low, end):
        f = genes[p]
        if f < data.flows.movable:
            across, v, run = min(width, reals[WIDEST, p]), reals[START, p], reals[RUN, p]
            start = u + side * (width - across)
            x0, y0, x1, y1 = to_floor(data.halls, hall, start, v, start + across, v + run)
            put(reals[BOXES], f, x0, y0, x1, y1)
            work.singles[X, f], work.singles[Y, f] = 0.5 * (x0 + x1), 0.5 * (y0 + y1)
            reals[BAY, f], reals[HALL, f] = low, hall
            reals[RIB_AT, f], reals[RIB_RUN, f] = rib, min(max(v + run, data.aisle), reach)
            if rib != NO_RIB and v > SLACK:
                breach += max(max(v + min(run, 0.5 * data.aisle), data.aisle) - reach, 0.0)
    return breach


@inlined
def lay(data: Halls, genome: Genome, work: Work) -> tuple[float, float]:
    """Lay every bay, and return the cost and the breach."""
    count, genes, reals, rules = data.items, genome.ints, work.reals, data.rules
    doors = data.flows.movable + data.spacers - 1
    hall, u, breach = _variant(data, genes, 0), genome.reals[data.spacers], 0.0
    margin, rib, reach = -1.0, NO_RIB, 0.0  # of the bay before, and of the aisle behind it
    low = 0
    while low < count:
        end, entered, area, members, own_margin, mark = low, -1, 0.0, 0, 0.0, 0
        while end < count and entered < 0 and mark == 0:
            measure(data, genome, work, end, int(data.halls[hall, AXIS]))
            if genes[end] > doors and _variant(data, genes, genes[end] - doors) >= 0:
                entered = genes[end] - doors
            area, own_margin = area + reals[ITEM_AREA, end], max(own_margin, reals[MARGIN, end])
            members += reals[NARROWEST, end] > 0.0
            mark, end = genes[count + end], end + 1
        if members:
            if rib == NO_RIB and data.aisle and trait(mark, AISLE_FIRST):
                rib, reach = u, _rib_reach(data, work, hall, u)
                u += data.aisle
            elif rib == NO_RIB and margin >= 0.0:
                u += max(margin, own_margin)
            flare, lean = trait(mark, FLARE) / 15.0, min(trait(mark, LEAN), 12) / 12.0
            start, width, strain = pack(data, work, hall, low, end, u, flare, lean)
            served = rib != NO_RIB and start == u
            u, side = start + width, 0.5 * ((trait(mark, SIDE) + 1) % 3)
            if served:
                side = 0.0
            elif data.aisle and (members > 1 or end - low > 1 or reals[START, low] > SLACK):
                rib, reach, side = u, _rib_reach(data, work, hall, u), 1.0
                u += data.aisle
            else:
                rib = NO_RIB  # a facility alone may stand at the main aisle
            breach += strain + _place(
                data, genes, work, hall, low, end, start, width, side, rib, reach
            )
            beyond = min(u - data.halls[hall, DEPTH] - SLACK, u - start)
            if beyond > 0.0:
                breach += beyond * area / (width * rules.side)
            margin, rib = own_margin, NO_RIB if served else rib
        elif area:
            u, rib = u + area / data.halls[hall, REACH], NO_RIB
        if entered >= 0:
            hall, u = _variant(data, genes, entered), genome.reals[data.spacers + entered]
            margin, rib = -1.0, NO_RIB
        low = end
    if len(rules.bounds) > 1:
        for f in range(data.flows.movable):
            breach += trespass(rules, reals[BOXES], f) if rules.region[f] else 0.0
    for c in range(len(rules.values)):
        breach += shortfall(rules.constraints, rules.values, reals[BOXES], c)
    return total_cost(data.flows, work.singles), breach
