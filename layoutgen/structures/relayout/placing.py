"""Finding a lifted facility a shape and free floor, in or near a hole."""

import math
from typing import Any, NamedTuple

import numpy as np

from layoutgen.jit import inlined, operator, unsigned, whole
from layoutgen.search.rng import below, jitter
from layoutgen.structures.plant.boxes import Box, box_at, centre_of, grown, hits, shifted, step_past
from layoutgen.structures.plant.clearance import (
    blockers_of,
    clearance_between,
    is_too_close,
    may_be_crowded,
)
from layoutgen.structures.plant.draws import some_direction, some_lean
from layoutgen.structures.plant.positions import footprint_of
from layoutgen.structures.plant.row_geometry import (
    allowed_starts,
    axis_of,
    box_in_row,
    facing_of,
    fit_depth,
    nearest_row,
    take_shape,
)
from layoutgen.structures.plant.state import NOWHERE
from layoutgen.structures.relayout.lifting import lift, put_down
from layoutgen.structures.relayout.state import Existing, RelayoutWork
from layoutgen.structures.scoring.rules import SLACK

SAME_AREA = 4e-6  # the share by which areas may differ, within the model's tolerance
_MOST_SHOVED = 5


class Aim(NamedTuple):
    hole: Box
    reach: float  # how far from there to look for free floor
    reshape: bool  # whether to try a new shape or turn, and not the one that suits the hole


class _Steps(NamedTuple):
    past_first: float  # of what is in the way
    to_free_floor: float  # or NOWHERE


@operator
def fit_into(existing: Existing, work: RelayoutWork, f: int, aim: Aim) -> None:
    """Where there is no free floor, it shoves its neighbours aside, or overlaps them at a price."""
    plant, place, position = existing.plant, existing.plant.places[f], work.positions[f]
    by_aisle = plant.width > 0.0 and not place.aisleless
    back, on = -aim.reach, aim.reach
    if by_aisle:
        box, axis = _beside_aisle(existing, work, f, aim), axis_of(position.row)
        low, high = allowed_starts(place, position, work.aisles, plant.width)
        back, on = max(back, low - position.start), min(on, high - position.start)
    else:
        box, axis = _in_the_open(existing, work, f, aim), below(work.rng, 2)
    way, flush = some_direction(work), 0.0
    for attempt in range(2 if by_aisle else 4):
        steps = _steps_along(existing, work, f, box, axis, way, on if way > 0 else -back)
        if steps.to_free_floor < NOWHERE:
            put_down(
                existing, work, f, shifted(box, axis, way * steps.to_free_floor), position.turn
            )
            return
        flush = way * steps.past_first
        axis, way = 1 - axis if attempt == 1 and not by_aisle else axis, -way
    length = box[3] - box[1] if axis else box[2] - box[0]
    if abs(flush) < 0.6 * length and below(work.rng, 4):
        box = shifted(box, axis, flush)
    put_down(existing, work, f, box, position.turn)
    if below(work.rng, 4):
        _shove(existing, work, f, axis)


@inlined
def _beside_aisle(existing: Existing, work: RelayoutWork, f: int, aim: Aim) -> Box:
    plant, place = existing.plant, existing.plant.places[f]
    position, rng = work.positions[f], work.rng
    x0, y0, x1, y1 = aim.hole
    x, y = centre_of(aim.hole)
    depth = min(x1 - x0, y1 - y0) if below(rng, 4) else max(x1 - x0, y1 - y0)
    position.row, position.setback = nearest_row(work.aisles, plant.width, depth, x, y), 0.0
    axis = axis_of(position.row)
    start, frontage, depth = (y0, y1 - y0, x1 - x0) if axis else (x0, x1 - x0, y1 - y0)
    position.depth = depth if below(rng, 2) else place.area / frontage
    if aim.reshape:
        position.turn, position.depth = below(rng, 4), _some_side(place, depth, rng)
    elif below(rng, 2):
        position.turn = facing_of(position.row)
    take_shape(place, position)
    position.start = start + 0.5 * (frontage - position.frontage)
    fit_depth(plant, work, f)
    low, high = allowed_starts(place, position, work.aisles, plant.width)
    low = max(low, plant.bounds[place.region, axis])
    high = min(high, plant.bounds[place.region, axis + 2] - position.frontage)
    position.start = min(max(start + some_lean(work) * (frontage - position.frontage), low), high)
    return box_in_row(work.aisles, position, position.start)


@inlined
def _in_the_open(existing: Existing, work: RelayoutWork, f: int, aim: Aim) -> Box:
    place, position, rng = existing.plant.places[f], work.positions[f], work.rng
    x0, y0, x1, y1 = aim.hole
    length = x1 - x0 if below(rng, 2) else place.area / (y1 - y0)
    if aim.reshape:
        position.turn, length = below(rng, 4), _some_side(place, length, rng)
    elif (place.length - place.width) * (x1 - x0 - y1 + y0) * (
        1 - 2 * (position.turn & 1)
    ) < -SLACK:
        position.turn = (position.turn + some_direction(work)) & 3
    length, width = sides_of(place, position, length)
    misfit = abs((x1 - x0) / length - 1.0) + abs((y1 - y0) / width - 1.0)
    if misfit < SAME_AREA and not place.length:
        length, width = x1 - x0, y1 - y0
    bounds = existing.plant.bounds[place.region]
    left = max(min(x0 + some_lean(work) * (x1 - x0 - length), bounds[2] - length), bounds[0])
    bottom = max(min(y0 + some_lean(work) * (y1 - y0 - width), bounds[3] - width), bounds[1])
    return left, bottom, left + length, bottom + width


@inlined
def sides_of(place: Any, position: Any, length: float) -> tuple[float, float]:
    """A machine's, at the position's turn; a department's, as near to that length as it may be."""
    if not place.length:
        length = min(max(length, place.shortest), place.longest)
        return length, place.area / length
    if not place.rotatable:
        position.turn = position.turn & 2
    return (place.width, place.length) if position.turn & 1 else (place.length, place.width)


@inlined
def _some_side(place: Any, side: float, rng: np.ndarray) -> float:
    dice = below(rng, 6)
    if dice < 2:
        return place.shortest if dice else min(place.longest, 4.0 * math.sqrt(place.area))
    return side * (1.0 + 0.7 * jitter(rng))


@operator
def _steps_along(
    existing: Existing, work: RelayoutWork, f: int, box: Box, axis: int, way: int, reach: float
) -> _Steps:
    plant, place, aisles = existing.plant, existing.plant.places[f], work.aisles
    region = unsigned(place.region)
    first, end = blockers_of(plant, region)
    low, high = (box[1], box[3]) if axis else (box[0], box[2])
    room = plant.bounds[region, axis + 2] - high if way > 0 else low - plant.bounds[region, axis]
    first_step, gone = 0.0, 0.0
    while gone <= max(min(reach, room), 0.0) + SLACK:
        here = shifted(box, axis, way * gone)
        step = _step_past_facilities(existing, work, f, here, axis, way)
        if step == 0.0 and hits(plant.blockers, first, end, here):
            step = step_past(plant.blockers, first, end, here, axis, way)
        if step == 0.0 and hits(aisles, plant.kept, aisles.shape[1], here):
            step = step_past(aisles, plant.kept, aisles.shape[1], here, axis, way)
        if step == 0.0:
            return _Steps(past_first=first_step, to_free_floor=gone)
        first_step, gone = first_step or step, gone + step
    return _Steps(past_first=first_step, to_free_floor=NOWHERE)


@inlined
def _step_past_facilities(
    existing: Existing, work: RelayoutWork, f: int, box: Box, axis: int, way: int
) -> float:
    """Past those that reach into the box from behind, or else past all."""
    plant, boxes, behind, ahead = existing.plant, work.boxes, 0.0, 0.0
    low, high = (box[1], box[3]) if axis else (box[0], box[2])
    if may_be_crowded(plant, work, box):
        for g in range(unsigned(len(plant.places))):
            if is_too_close(plant, work, f, box, g):
                gap = clearance_between(plant, f, g)
                step = gap + (boxes[axis + 2, g] - low if way > 0 else high - boxes[axis, g])
                if step < high - low:
                    behind = max(behind, step)
                ahead = max(ahead, step)
    return behind or ahead


@operator
def _shove(existing: Existing, work: RelayoutWork, f: int, axis: int) -> None:
    """Push aside those that ``f`` overlaps, and those that they then overlap."""
    plant, totals = existing.plant, work.totals[0]
    first = next_pusher = whole(totals.touched)
    while True:
        box = box_at(work.boxes, f)
        for g in range(plant.movable):
            if is_too_close(plant, work, f, box, g) and not work.positions[g].touched:
                _push(existing, work, g, grown(box, clearance_between(plant, f, g)), axis)
        if next_pusher == totals.touched or totals.touched - first >= _MOST_SHOVED:
            return
        f, next_pusher = whole(work.touched[next_pusher]), next_pusher + 1


@inlined
def _push(existing: Existing, work: RelayoutWork, g: int, pusher: Box, axis: int) -> None:
    position = work.positions[g]
    lift(existing, work, g)
    (x, y), (from_x, from_y) = centre_of(footprint_of(position)), centre_of(pusher)
    length, width = sides_of(existing.plant.places[g], position, position.x1 - position.x0)
    left, bottom = x - 0.5 * length, y - 0.5 * width
    if axis:
        bottom = pusher[3] if y > from_y else pusher[1] - width
    else:
        left = pusher[2] if x > from_x else pusher[0] - length
    put_down(existing, work, g, (left, bottom, left + length, bottom + width), position.turn)
