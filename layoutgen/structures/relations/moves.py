"""The moves of relations. Each sketches boxes, which may overlap; the relations are read off them.

Each returns a bit for every facility that it has sketched anew.
"""

import math
from typing import NamedTuple

import numpy as np

from layoutgen.jit import inlined, operator
from layoutgen.search.genome import TRIAL
from layoutgen.search.rng import below, uniform
from layoutgen.structures.parts import NO_BAY_AXIS
from layoutgen.structures.relations.state import HALF, OTHER_ROW, Programme, RelationWork, pair_of
from layoutgen.structures.scoring.flows import partner_of

NOTHING, ONE_RELATION = 0, -1  # in place of those bits


class _Symmetry(NamedTuple):
    turns: bool  # x and y are exchanged
    mirrors_x: bool
    mirrors_y: bool


@operator
def close_to(work: RelationWork, f: int, draws: int) -> int:
    """The nearest of so many others; or ``f``, if no other was drawn."""
    boxes, nearest, least = work.boxes, f, np.inf
    for _ in range(draws):
        g, away = below(work.rng, work.bays.shape[1]), 0.0
        for axis in range(2):
            ours, theirs = 4 * f + axis, 4 * g + axis
            away += max(
                abs(boxes[ours] - boxes[theirs]) - boxes[ours + HALF] - boxes[theirs + HALF], 0.0
            )
        if g != f and away < least:
            nearest, least = g, away
    return nearest


@inlined
def by_partner(programme: Programme, work: RelationWork, f: int) -> int:
    """A partner, one close to it, or now and then any."""
    eighth, partner = below(work.rng, 8), partner_of(programme.flows, f, work.rng)
    if eighth == 0 or partner >= programme.flows.movable:
        return below(work.rng, programme.flows.movable)
    return partner if eighth < 3 else close_to(work, partner, 8)


@inlined
def exchange(work: RelationWork, f: int, g: int) -> int:
    boxes, bays = work.boxes, work.bays[TRIAL]
    for k in range(4):
        boxes[4 * f + k], boxes[4 * g + k] = boxes[4 * g + k], boxes[4 * f + k]
    bays[f], bays[g] = bays[g], bays[f]
    return 1 << f | 1 << g


@inlined
def wedge(programme: Programme, work: RelationWork, f: int, g: int) -> int:
    """Put ``f`` as a sliver along one side of ``g``, or along a part of that side."""
    boxes, rng, bays = work.boxes, work.rng, work.bays[TRIAL]
    axis, way = below(rng, 2), 2.0 * below(rng, 2) - 1.0
    if work.totals[0].bay_axis != NO_BAY_AXIS:
        axis, bays[f] = 1 - work.totals[0].bay_axis, bays[g]
        if below(rng, 16) == 0:  # a bay of its own
            bays[f] += 1e-3 * way * uniform(rng)
    ours, theirs = 4 * f + axis, 4 * g + axis
    boxes[ours], boxes[ours + HALF] = (
        boxes[theirs] + 0.98 * way * boxes[theirs + HALF],
        0.01 * boxes[theirs + HALF],
    )
    ours, theirs = ours ^ 1, theirs ^ 1
    half = boxes[theirs + HALF]
    if below(rng, 2):
        half = math.sqrt(programme.areas[f]) * (0.15 + uniform(rng) * uniform(rng) * 1.3)
    boxes[ours] = boxes[theirs] + (below(rng, 3) - 1) * (boxes[theirs + HALF] - half)
    boxes[ours + HALF] = half
    return 1 << f


@inlined
def reshape(programme: Programme, work: RelationWork, f: int) -> int:
    half, stretch = 0.5 * math.sqrt(programme.areas[f]), 1.0 + 1.2 * uniform(work.rng)
    long_axis = below(work.rng, 2)
    for axis in range(2):
        work.boxes[4 * f + axis] += (2.0 * uniform(work.rng) - 1.0) * half
        work.boxes[4 * f + axis + HALF] = half * stretch if axis == long_axis else half / stretch
    return 1 << f


@inlined
def flip(work: RelationWork) -> int:
    """Two that press on each other, by their dual, pass each other the other way."""
    boxes, beyond = work.boxes, work.beyond[TRIAL]
    for _ in range(32):
        slot = below(work.rng, len(boxes))
        if work.rows[TRIAL, slot] < OTHER_ROW and work.duals[TRIAL, slot] > 0.0:
            low, high = pair_of(work.rows[TRIAL, slot])
            aside = boxes[high ^ 1] - boxes[low ^ 1]
            reach = boxes[(high ^ 1) + HALF] + boxes[(low ^ 1) + HALF]
            if abs(aside) > reach * uniform(work.rng) * uniform(work.rng):
                f, g, axis = low >> 2, high >> 2, low & 1
                beyond[axis, f] &= ~(1 << g)
                beyond[1 - axis, f if aside > 0.0 else g] |= 1 << (g if aside > 0.0 else f)
                return ONE_RELATION
    return NOTHING


@inlined
def reflect(programme: Programme, work: RelationWork, f: int, g: int) -> int:
    """Mirror or turn all whose centres lie in the rectangle around two."""
    boxes, moved = work.boxes, 0
    x, length = _span(boxes, 4 * f, 4 * g)
    y, width = _span(boxes, 4 * f + 1, 4 * g + 1)
    symmetry = _symmetry(work)
    for h in range(programme.flows.movable):
        u, v = (boxes[4 * h] - x) / length, (boxes[4 * h + 1] - y) / width
        if abs(u) < 1.0 and abs(v) < 1.0:
            half_u, half_v = boxes[4 * h + HALF] / length, boxes[4 * h + HALF + 1] / width
            u, v = -u if symmetry.mirrors_x else u, -v if symmetry.mirrors_y else v
            if symmetry.turns:
                u, v, half_u, half_v = v, u, half_v, half_u
            boxes[4 * h], boxes[4 * h + 1] = x + u * length, y + v * width
            boxes[4 * h + HALF], boxes[4 * h + HALF + 1] = half_u * length, half_v * width
            moved |= 1 << h
    return moved


@inlined
def _symmetry(work: RelationWork) -> _Symmetry:
    """One at random. Bays are only mirrored along themselves."""
    bay_axis = work.totals[0].bay_axis
    if bay_axis != NO_BAY_AXIS:
        return _Symmetry(turns=False, mirrors_x=bay_axis == 1, mirrors_y=bay_axis == 0)
    turns, mirrors_x = below(work.rng, 3) == 0, below(work.rng, 3) > 0
    mirrors_y = below(work.rng, 2) == 0 or not (turns or mirrors_x)
    return _Symmetry(turns, mirrors_x, mirrors_y)


@inlined
def _span(boxes: np.ndarray, first: int, second: int) -> tuple[float, float]:
    """The middle and half the length of what two boxes span along one axis."""
    low = min(boxes[first] - boxes[first + HALF], boxes[second] - boxes[second + HALF])
    high = max(boxes[first] + boxes[first + HALF], boxes[second] + boxes[second + HALF])
    return 0.5 * (low + high), 0.5 * (high - low)


@inlined
def trade_bays(programme: Programme, work: RelationWork, f: int, g: int) -> int:
    """The bays of two exchange all, or what lies to one side; or the one joins the other."""
    boxes, bays, axis = work.boxes, work.bays[TRIAL], work.totals[0].bay_axis
    ours, theirs, moved = bays[f], bays[g], 0
    wholly, joins = below(work.rng, 8) < 3, below(work.rng, 4) == 0
    way = 2.0 * below(work.rng, 2) - 1.0
    if ours == theirs:  # so the bay is parted
        theirs += 1e-3 * (uniform(work.rng) - 0.5)
    line, across = boxes[4 * f + 1 - axis], boxes[4 * g + axis] - boxes[4 * f + axis]
    for h in range(programme.flows.movable):
        side = (boxes[4 * h + 1 - axis] - line) * way
        if (wholly or side >= 0.0) and (bays[h] == ours or (bays[h] == theirs and not joins)):
            boxes[4 * h + axis] += across if bays[h] == ours else -across
            bays[h], moved = theirs if bays[h] == ours else ours, moved | 1 << h
    return moved


@inlined
def carry_run(programme: Programme, work: RelationWork, f: int, g: int) -> int:
    """Wedge ``f`` and some that follow it in its bay in beside ``g``, or swap them with as many."""
    boxes, bays, rng, axis = work.boxes, work.bays[TRIAL], work.rng, 1 - work.totals[0].bay_axis
    ours, theirs, swaps, moved = bays[f], bays[g], below(rng, 2), 0
    start, end, floor = boxes[4 * f + axis], boxes[4 * g + axis], programme.floor
    reach = (uniform(rng) - 0.5) * 0.9 * (floor[axis + 2] - floor[axis])
    way, across = 2.0 * below(rng, 2) - 1.0, boxes[4 * g + 1 - axis] - boxes[4 * f + 1 - axis]
    squeeze = way if swaps else 0.01 * way
    if not swaps:
        end += (2.0 * below(rng, 2) - 1.0) * boxes[4 * g + axis + HALF]
    for h in range(programme.flows.movable):
        along = boxes[4 * h + axis]
        if bays[h] == ours and 0.0 <= (along - start) / reach <= 1.0:
            boxes[4 * h + axis], bays[h] = end + squeeze * (along - start), theirs
            boxes[4 * h + 1 - axis] += across
            moved |= 1 << h
        elif swaps and bays[h] == theirs and 0.0 <= way * (along - end) / reach <= 1.0:
            boxes[4 * h + axis], bays[h] = start + way * (along - end), ours
            boxes[4 * h + 1 - axis] -= across
            moved |= 1 << h
    return moved
