"""Which row of the programme is broken most. Rows are never stored, but made when they enter."""

import math
from typing import NamedTuple

from layoutgen.jit import inlined, unsigned, whole
from layoutgen.search.genome import TRIAL
from layoutgen.structures.relations.state import (
    HALF,
    OTHER_ROW,
    Programme,
    RelationWork,
    offset_of,
    pair_row,
)

NONE, PAIR, FLOW, LOW_WALL, HIGH_WALL, SIDE, AREA, OVERRUN = range(8)
_PLAY = 1e-7  # metres


class Row(NamedTuple):
    """The sum of up to four variables, each times its factor, is to be at least ``bound``."""

    name: int
    variables: tuple[int, int, int, int]
    factors: tuple[float, float, float, float]
    bound: float


@inlined
def most_broken(programme: Programme, work: RelationWork, pairs: int) -> tuple[int, int]:
    """Its kind, and its number among those."""
    z, count, floor = work.values[TRIAL], programme.flows.movable, programme.floor
    worst, kind, which = _PLAY, NONE, 0
    for k in range(pairs):
        low, high = unsigned(work.neighbours[k].low), unsigned(work.neighbours[k].high)
        miss = z[low] + z[unsigned(low + HALF)] + z[unsigned(high + HALF)] - z[high]
        if miss > worst:
            worst, kind, which = miss, PAIR, k
    for k in range(len(programme.flow_rows)):
        flow = programme.flow_rows[k]
        apart = offset_of(flow, z)
        # A flow is in order if its dual pulls with its whole weight, the right way.
        pull = work.flow_duals[TRIAL, k] * apart
        miss = abs(apart) if pull < flow.weight * abs(apart) else 0.0
        if miss > worst:
            worst, kind, which = miss, FLOW, k
    for f in range(count):
        for axis in range(2):
            centre, half = z[unsigned(4 * f + axis)], z[unsigned(4 * f + axis + HALF)]
            below_floor = floor[axis] + half - centre
            past_floor = centre + half - floor[axis + 2] - z[unsigned(4 * count + axis)]
            too_thin = 0.5 * programme.shortest[f] - half
            miss = max(below_floor, past_floor, too_thin)
            if miss > worst:
                worst, which = miss, 4 * f + axis
                kind = SIDE if miss == too_thin else LOW_WALL if miss == below_floor else HIGH_WALL
        half_x, half_y = z[unsigned(4 * f + HALF)], z[unsigned(4 * f + HALF + 1)]
        lack = 0.25 * programme.areas[f] - half_x * half_y
        counts = 4.0 * lack > programme.area_play * programme.areas[f]
        if counts and lack > worst * (half_x + half_y) and min(half_x, half_y) > 0.0:
            worst, kind, which = lack / (half_x + half_y), AREA, f
    for axis in range(2):
        if -z[4 * count + axis] > worst:
            worst, kind, which = -z[4 * count + axis], OVERRUN, 4 * count + axis
    return kind, which


@inlined
def row_of(programme: Programme, work: RelationWork, kind: int, k: int) -> Row:
    name, first, second, third, fourth = OTHER_ROW, k, k, k, k
    factors, bound = (1.0, 0.0, 0.0, 0.0), 0.0
    if kind == PAIR:
        second, first = whole(work.neighbours[k].low), whole(work.neighbours[k].high)
        third, fourth = first + HALF, second + HALF
        name, factors = pair_row(second, first), (1.0, -1.0, -1.0, -1.0)
    elif kind == FLOW:
        flow = programme.flow_rows[k]
        first = third = fourth = whole(flow.first)
        name, second, bound = k, whole(flow.second), flow.door
        factors = 1.0, -1.0 if first != second else 0.0, 0.0, 0.0
    elif kind == LOW_WALL:
        second, factors, bound = k + HALF, (1.0, -1.0, 0.0, 0.0), programme.floor[k & 1]
    elif kind == HIGH_WALL:
        second, third = k + HALF, 4 * programme.flows.movable + (k & 1)
        factors, bound = (-1.0, -1.0, 1.0, 0.0), -programme.floor[(k & 1) + 2]
    elif kind == SIDE:
        first, bound = k + HALF, 0.5 * programme.shortest[k >> 2]
    elif kind == AREA:  # the tangent at the shape that it has
        first, second, bound = 4 * k + HALF, 4 * k + HALF + 1, math.sqrt(programme.areas[k])
        slope = math.sqrt(work.values[TRIAL, second] / work.values[TRIAL, first])
        slope = min(max(slope, programme.shortest[k] / bound), bound / programme.shortest[k])
        factors = slope, 1.0 / slope, 0.0, 0.0
    return Row(name, (first, second, third, fourth), factors, bound)
