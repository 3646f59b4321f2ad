"""Bays on any floor: the floor is cut into halls, and each hall has its own row of bays."""

import numpy as np

from layoutgen.jit import inlined
from layoutgen.search.genome import Genome, Work
from layoutgen.structures.bays.packing import (
    AXIS,
    DEPTH,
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
    measure,
    pack,
)
from layoutgen.structures.bays.sequence import BOXES
from layoutgen.structures.scoring.flows import X, Y, total_cost
from layoutgen.structures.scoring.rules import SLACK, put, shortfall, trespass

BAY = 9  # the row of `Work.reals` that has each facility's bay

# A mark's bits above the first, as (shift, mask): how wide the bay is, where its spare length lies,
# and to which side narrower facilities keep.
FLARE, LEAN, SIDE = (1, 15), (5, 15), (9, 3)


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
def _place(
    data: Halls, genes: np.ndarray, work: Work, hall: int, low: int, end: int,
    u: float, width: float, side: float,
) -> None:  # fmt: skip
    """Put a packed bay's facilities on the floor."""
    reals = work.reals
    for p in range(low, end):
        f = genes[p]
        if f < data.flows.movable:
            across, v, run = min(width, reals[WIDEST, p]), reals[START, p], reals[RUN, p]
            start = u + side * (width - across)
            x0, y0, x1, y1 = to_floor(data.halls, hall, start, v, start + across, v + run)
            put(reals[BOXES], f, x0, y0, x1, y1)
            work.singles[X, f], work.singles[Y, f] = 0.5 * (x0 + x1), 0.5 * (y0 + y1)
            reals[BAY, f] = low


@inlined
def lay(data: Halls, genome: Genome, work: Work) -> tuple[float, float]:
    """Lay every bay, and return the cost and the breach."""
    count, genes, reals, rules = data.items, genome.ints, work.reals, data.rules
    doors = data.flows.movable + data.spacers - 1
    hall, u, breach = _variant(data, genes, 0), genome.reals[data.spacers], 0.0
    margin = -1.0  # of the bay before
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
            if margin >= 0.0:
                u += max(margin, own_margin)
            flare, lean = trait(mark, FLARE) / 15.0, min(trait(mark, LEAN), 12) / 12.0
            start, width, strain = pack(data, work, hall, low, end, u, flare, lean)
            u, side = start + width, 0.5 * ((trait(mark, SIDE) + 1) % 3)
            _place(data, genes, work, hall, low, end, start, width, side)
            breach += strain
            beyond = min(u - data.halls[hall, DEPTH] - SLACK, u - start)
            if beyond > 0.0:
                breach += beyond * area / (width * rules.side)
            margin = own_margin
        elif area:
            u += area / data.halls[hall, REACH]
        if entered >= 0:
            hall, u = _variant(data, genes, entered), genome.reals[data.spacers + entered]
            margin = -1.0
        low = end
    if len(rules.bounds) > 1:
        for f in range(data.flows.movable):
            breach += trespass(rules, reals[BOXES], f) if rules.region[f] else 0.0
    for c in range(len(rules.values)):
        breach += shortfall(rules.constraints, rules.values, reals[BOXES], c)
    return total_cost(data.flows, work.singles), breach
