"""Access to the aisles, and the length of a route: the least of four sums, or one difference."""

import math
from typing import Any

import numpy as np

from layoutgen.jit import inlined, unsigned, whole
from layoutgen.structures.aisles.ground import LANE_PLAY
from layoutgen.structures.plant.row_geometry import aisle_of, facing_of
from layoutgen.structures.plant.state import HOW_MANY, IN, NOWHERE, OUT, Plant, Trial


@inlined
def find_access(plant: Plant, work: Trial, f: int) -> float:
    """Write the place's accesses on a fresh page. Return by how far it misses the aisles."""
    position, miss = work.positions[f], 0.0
    position.page = 1 - work.kept[f].page
    one_station = position.in_x == position.out_x and position.in_y == position.out_y
    for end in range(1 if one_station else 2):
        count, missing = _station_access(plant, work, f, end)
        position.entries, position.exits = position.entries if end else count, count if end else 0
        miss += missing
    access = work.accesses[f, position.page, IN, 0]
    position.sole_aisle = access.aisle if position.entries + position.exits == 1 else -1
    position.sole_x, position.sole_y, position.sole_length = access.x, access.y, access.length
    return miss


@inlined
def _station_access(plant: Plant, work: Trial, f: int, end: int) -> tuple[int, float]:
    place, position, half = plant.places[f], work.positions[f], 0.5 * plant.width
    x, y = (position.out_x, position.out_y) if end else (position.in_x, position.in_y)
    count, miss = 0, NOWHERE
    for facing in range(4):
        if place.is_point or (place.fronted and facing != position.turn):
            continue
        lane_x = x if facing & 1 == 0 else position.x1 + half if facing == 1 else position.x0 - half
        lane_y = y if facing & 1 == 1 else position.y1 + half if facing == 2 else position.y0 - half
        if position.row >= 0 and not place.aisleless and facing == facing_of(position.row):
            aisle, away = whole(aisle_of(position.row)), 0.0
        else:
            aisle, away = _nearest_aisle(work.aisles, half, lane_x, lane_y)
        miss = min(miss, away)
        if away <= LANE_PLAY:
            _join(
                work, work.accesses[f, position.page, end, count], aisle, half, x, y, lane_x, lane_y
            )
            count += 1
    if count:
        return count, 0.0
    aisle, _ = _nearest_aisle(work.aisles, half, x, y)
    _join(work, work.accesses[f, position.page, end, 0], aisle, half, x, y, x, y)
    return 1, _gap_to_aisles(work.aisles, x, y) if place.is_point else miss


@inlined
def _nearest_aisle(aisles: np.ndarray, half: float, x: float, y: float) -> tuple[int, float]:
    """And the rectilinear distance to its lane."""
    nearest, least = 0, np.inf
    for aisle in range(aisles.shape[1]):
        away = max(aisles[0, aisle] + half - x, x - aisles[2, aisle] + half, 0.0)
        away += max(aisles[1, aisle] + half - y, y - aisles[3, aisle] + half, 0.0)
        if away < least:
            nearest, least = aisle, away
    return nearest, least


@inlined
def _gap_to_aisles(aisles: np.ndarray, x: float, y: float) -> float:
    least = np.inf
    for aisle in range(aisles.shape[1]):
        dx = max(aisles[0, aisle] - x, x - aisles[2, aisle], 0.0)
        dy = max(aisles[1, aisle] - y, y - aisles[3, aisle], 0.0)
        least = min(least, dx * dx + dy * dy)
    return math.sqrt(least)


@inlined
def _join(
    work: Trial, access: Any, aisle: int, half: float, x: float, y: float, to_x: float, to_y: float
) -> None:
    """Join a station to the place in an aisle's lane that is nearest to where its access leads."""
    aisles, junctions = work.aisles, work.junctions
    lane_x = min(max(to_x, aisles[0, aisle] + half), aisles[2, aisle] - half)
    lane_y = min(max(to_y, aisles[1, aisle] + half), aisles[3, aisle] - half)
    length = abs(lane_x - x) + abs(lane_y - y)
    upright = aisles[3, aisle] - aisles[1, aisle] > aisles[2, aisle] - aisles[0, aisle]
    before, after, to_before, to_after = 0, 0, NOWHERE, NOWHERE
    for k in range(1, work.crossings[aisle, HOW_MANY] + 1):
        junction = work.crossings[aisle, unsigned(k)]
        dx = junctions[unsigned(junction), 0] - lane_x
        dy = junctions[unsigned(junction), 1] - lane_y
        away = abs(dx) + abs(dy)
        if (dy if upright else dx) < 0.0:
            if away < to_before:
                before, to_before = junction, away
        elif away < to_after:
            after, to_after = junction, away
    access.aisle, access.x, access.y, access.length = aisle, lane_x, lane_y, length
    access.before, access.to_before = before, length + to_before
    access.after, access.to_after = after, length + to_after


@inlined
def route_length(work: Trial, f: int, own_end: int, g: int, other_end: int) -> float:
    ours, theirs = work.positions[f], work.positions[g]
    if ours.sole_aisle == theirs.sole_aisle >= 0:
        along = abs(ours.sole_x - theirs.sole_x) + abs(ours.sole_y - theirs.sole_y)
        return ours.sole_length + theirs.sole_length + along
    own_end, own_count = _accesses_at(ours, own_end)
    other_end, other_count = _accesses_at(theirs, other_end)
    shortest = np.inf
    for i in range(own_count):
        access = work.accesses[f, unsigned(ours.page), unsigned(own_end), i]
        for j in range(other_count):
            other = work.accesses[g, unsigned(theirs.page), unsigned(other_end), j]
            shortest = min(shortest, _between(work.distances, access, other))
    return shortest


@inlined
def _accesses_at(position: Any, end: int) -> tuple[int, int]:
    """Where the two stations are one, only the accesses of the first are written."""
    if end == OUT and position.exits:
        return OUT, unsigned(position.exits)
    return IN, unsigned(position.entries)


@inlined
def _between(distances: np.ndarray, a: Any, b: Any) -> float:
    if a.aisle == b.aisle:
        return a.length + b.length + abs(a.x - b.x) + abs(a.y - b.y)
    before, after = unsigned(b.before), unsigned(b.after)
    first, second = unsigned(a.before), unsigned(a.after)
    by_first = min(distances[first, before] + b.to_before, distances[first, after] + b.to_after)
    by_second = min(distances[second, before] + b.to_before, distances[second, after] + b.to_after)
    return min(a.to_before + by_first, a.to_after + by_second)
