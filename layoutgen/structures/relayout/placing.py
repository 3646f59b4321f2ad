"""Finding a lifted facility a shape and free floor, in or near a hole."""

import math
from typing import Any, NamedTuple

import numpy as np

from layoutgen.jit import inlined, never_inlined, operator, unsigned, whole
from layoutgen.search.rng import below, jitter
from layoutgen.structures.relayout.handling import lift, put_down
from layoutgen.structures.relayout.state import Existing, RelayoutWork
from layoutgen.structures.rows.boxes import (
    Box,
    box_at,
    centre_of,
    grown,
    hits,
    reach_into,
    shifted,
    step_past,
)
from layoutgen.structures.rows.runs import fit_depth, some_lean, some_way
from layoutgen.structures.rows.spots import (
    allowed_starts,
    axis_of,
    box_in_row,
    box_of_spot,
    facing_of,
    nearest_row,
    take_shape,
)
from layoutgen.structures.rows.state import NOWHERE
from layoutgen.structures.scoring.rules import SLACK

SAME_AREA = 4e-6  # the share by which areas may differ, within the model's tolerance
_MOST_SHOVED = 5


class Aim(NamedTuple):
    hole: Box
    reach: float  # how far from there to look for free floor
    reshape: bool  # whether to try a new shape or turn, and not the one that suits the hole


@operator
def stand_in(existing: Existing, work: RelayoutWork, f: int, aim: Aim) -> None:
    """Where there is no free floor, it shoves its neighbours aside, or overlaps them at a price."""
    never_inlined()
    plant, place, spot = existing.plant, existing.plant.places[f], work.spots[f]
    by_aisle = plant.width > 0.0 and not place.aisleless
    back, on = -aim.reach, aim.reach
    if by_aisle:
        box, axis = _beside_aisle(existing, work, f, aim), axis_of(spot.row)
        low, high = allowed_starts(place, spot, work.aisles, plant.width)
        back, on = max(back, low - spot.start), min(on, high - spot.start)
    else:
        box, axis = _in_the_open(existing, work, f, aim), below(work.rng, 2)
    way, flush = some_way(work), 0.0
    for attempt in range(2 if by_aisle else 4):
        first, step = _way_to_free_floor(
            existing, work, f, box, axis, way, on if way > 0 else -back
        )
        if step < NOWHERE:
            put_down(existing, work, f, shifted(box, axis, way * step), spot.turn)
            return
        flush = way * first
        axis, way = 1 - axis if attempt == 1 and not by_aisle else axis, -way
    length = box[3] - box[1] if axis else box[2] - box[0]
    if abs(flush) < 0.6 * length and below(work.rng, 4):
        box = shifted(box, axis, flush)
    put_down(existing, work, f, box, spot.turn)
    if below(work.rng, 4):
        _shove(existing, work, f, axis)


@inlined
def _beside_aisle(existing: Existing, work: RelayoutWork, f: int, aim: Aim) -> Box:
    plant, place, spot, rng = existing.plant, existing.plant.places[f], work.spots[f], work.rng
    x0, y0, x1, y1 = aim.hole
    x, y = centre_of(aim.hole)
    depth = min(x1 - x0, y1 - y0) if below(rng, 4) else max(x1 - x0, y1 - y0)
    spot.row, spot.setback = nearest_row(work.aisles, plant.width, depth, x, y), 0.0
    axis = axis_of(spot.row)
    start, frontage, depth = (y0, y1 - y0, x1 - x0) if axis else (x0, x1 - x0, y1 - y0)
    spot.depth = depth if below(rng, 2) else place.area / frontage
    if aim.reshape:
        spot.turn, spot.depth = below(rng, 4), _some_side(place, depth, rng)
    elif below(rng, 2):
        spot.turn = facing_of(spot.row)
    take_shape(place, spot)
    spot.start = start + 0.5 * (frontage - spot.frontage)
    fit_depth(plant, work, f)
    low, high = allowed_starts(place, spot, work.aisles, plant.width)
    low = max(low, plant.bounds[place.region, axis])
    high = min(high, plant.bounds[place.region, axis + 2] - spot.frontage)
    spot.start = min(max(start + some_lean(work) * (frontage - spot.frontage), low), high)
    return box_in_row(work.aisles, spot, spot.start)


@inlined
def _in_the_open(existing: Existing, work: RelayoutWork, f: int, aim: Aim) -> Box:
    place, spot, rng = existing.plant.places[f], work.spots[f], work.rng
    x0, y0, x1, y1 = aim.hole
    length = x1 - x0 if below(rng, 2) else place.area / (y1 - y0)
    if aim.reshape:
        spot.turn, length = below(rng, 4), _some_side(place, length, rng)
    elif (place.length - place.width) * (x1 - x0 - y1 + y0) * (1 - 2 * (spot.turn & 1)) < -SLACK:
        spot.turn = (spot.turn + some_way(work)) & 3
    length, width = sides_of(place, spot, length)
    misfit = abs((x1 - x0) / length - 1.0) + abs((y1 - y0) / width - 1.0)
    if misfit < SAME_AREA and not place.length:
        length, width = x1 - x0, y1 - y0
    bounds = existing.plant.bounds[place.region]
    left = max(min(x0 + some_lean(work) * (x1 - x0 - length), bounds[2] - length), bounds[0])
    bottom = max(min(y0 + some_lean(work) * (y1 - y0 - width), bounds[3] - width), bounds[1])
    return left, bottom, left + length, bottom + width


@inlined
def sides_of(place: Any, spot: Any, length: float) -> tuple[float, float]:
    """A machine's, at the spot's turn; a department's, as near to that length as it may be."""
    if not place.length:
        length = min(max(length, place.shortest), place.longest)
        return length, place.area / length
    if not place.rotatable:
        spot.turn = spot.turn & 2
    return (place.width, place.length) if spot.turn & 1 else (place.length, place.width)


@inlined
def _some_side(place: Any, side: float, rng: np.ndarray) -> float:
    dice = below(rng, 6)
    if dice < 2:
        return place.shortest if dice else min(place.longest, 4.0 * math.sqrt(place.area))
    return side * (1.0 + 0.7 * jitter(rng))


@operator
def _way_to_free_floor(
    existing: Existing, work: RelayoutWork, f: int, box: Box, axis: int, way: int, reach: float
) -> tuple[float, float]:
    """The step past what is in the way, and that to the first free floor, or else NOWHERE."""
    plant, place, aisles = existing.plant, existing.plant.places[f], work.aisles
    region = unsigned(place.region)
    first, end = whole(plant.first_blocker[region]), whole(plant.first_blocker[region + 1])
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
            return first_step, gone
        first_step, gone = first_step or step, gone + step
    return first_step, NOWHERE


@inlined
def _step_past_facilities(
    existing: Existing, work: RelayoutWork, f: int, box: Box, axis: int, way: int
) -> float:
    """Past those that reach into the box from behind, or else past all."""
    plant, boxes, behind, ahead = existing.plant, work.boxes, 0.0, 0.0
    low, high = (box[1], box[3]) if axis else (box[0], box[2])
    if hits(boxes, 0, len(plant.places), grown(box, plant.clearance)):
        for g in range(unsigned(len(plant.places))):
            into_x, into_y = reach_into(boxes, g, box)
            gap = max(plant.places[f].clearance, plant.places[g].clearance)
            if min(into_x, into_y) + gap > SLACK:
                step = gap + (boxes[axis + 2, g] - low if way > 0 else high - boxes[axis, g])
                if step < high - low:
                    behind = max(behind, step)
                ahead = max(ahead, step)
    return behind or ahead


@operator
def _shove(existing: Existing, work: RelayoutWork, f: int, axis: int) -> None:
    """Push aside those that ``f`` overlaps, and those that they then overlap."""
    plant, tally = existing.plant, work.tally[0]
    first = next_pusher = whole(tally.touched)
    while True:
        box = box_at(work.boxes, f)
        for g in range(plant.movable):
            into_x, into_y = reach_into(work.boxes, g, box)
            gap = max(plant.places[f].clearance, plant.places[g].clearance)
            if min(into_x, into_y) + gap > SLACK and not work.spots[g].touched:
                _push(existing, work, g, grown(box, gap), axis)
        if next_pusher == tally.touched or tally.touched - first >= _MOST_SHOVED:
            return
        f, next_pusher = whole(work.touched[next_pusher]), next_pusher + 1


@inlined
def _push(existing: Existing, work: RelayoutWork, g: int, pusher: Box, axis: int) -> None:
    spot = work.spots[g]
    lift(existing, work, g)
    (x, y), (from_x, from_y) = centre_of(box_of_spot(spot)), centre_of(pusher)
    length, width = sides_of(existing.plant.places[g], spot, spot.x1 - spot.x0)
    left, bottom = x - 0.5 * length, y - 0.5 * width
    if axis:
        bottom = pusher[3] if y > from_y else pusher[1] - width
    else:
        left = pusher[2] if x > from_x else pusher[0] - length
    put_down(existing, work, g, (left, bottom, left + length, bottom + width), spot.turn)
