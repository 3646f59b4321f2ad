"""The geometry of the rows beside an aisle, and of a facility's position in one.

An aisle is a box, and each of its four sides has a row. A row's ``facing`` is the quarter turn at
which a machine there has its front to the aisle. Behind each row lies a back row, for facilities
that need no aisle.
"""

from typing import Any

import numpy as np

from layoutgen.jit import inlined, operator, unsigned
from layoutgen.structures.plant.boxes import Box, oriented, room_ahead
from layoutgen.structures.plant.clearance import blockers_of
from layoutgen.structures.plant.network import is_laid, lane_span
from layoutgen.structures.plant.positions import turned
from layoutgen.structures.plant.state import NOWHERE, Plant, Trial

ROWS_AN_AISLE = 8
BACK_ROW = 4  # added to a row's number


@inlined
def aisle_of(row: int) -> int:
    return unsigned(row) // unsigned(ROWS_AN_AISLE)


@inlined
def facing_of(row: int) -> int:
    return row & 3


@inlined
def axis_of(row: int) -> int:
    """Along which it runs."""
    return row & 1


@inlined
def outward(row: int) -> int:
    """1 if the row lies on the high side of its aisle, or else -1."""
    return 1 - 2 * ((row ^ (row >> 1)) & 1)


@inlined
def row_beside(aisle: int, axis: int, way: int) -> int:
    """The one that runs along this axis, on the aisle's high (1) or low (-1) side."""
    return ROWS_AN_AISLE * aisle + axis + 2 * (axis ^ (way < 0))


@inlined
def front_line(aisles: np.ndarray, row: int) -> float:
    return aisles[unsigned(2 - axis_of(row) + outward(row)), aisle_of(row)]


@inlined
def may_stand(place: Any, row: int) -> bool:
    if row & BACK_ROW:
        return place.aisleless != 0
    return not (place.fronted and not place.rotatable and axis_of(row))


@inlined
def take_shape(place: Any, position: Any) -> None:
    """Bring turn and depth within what the facility allows in its row, and find its frontage."""
    axis = axis_of(position.row)
    if place.fronted or not place.length:
        position.turn = facing_of(position.row)
    if not place.length:
        position.depth = min(max(position.depth, place.shortest), place.longest)
        position.frontage = place.area / position.depth
        return
    if not place.rotatable:
        position.turn = position.turn & 2
    if position.turn & 1 == axis:
        position.frontage, position.depth = place.length, place.width
    else:
        position.frontage, position.depth = place.width, place.length


@inlined
def box_in_row(aisles: np.ndarray, position: Any, start: float) -> Box:
    way = outward(position.row)
    near = front_line(aisles, position.row) + way * position.setback
    far = near + way * position.depth
    return oriented(
        axis_of(position.row), start, min(near, far), start + position.frontage, max(near, far)
    )


@inlined
def allowed_starts(
    place: Any, position: Any, aisles: np.ndarray, width: float
) -> tuple[float, float]:
    """The lowest and highest start. With no routed flow, it is enough to touch the aisle."""
    low, high = served_starts(place, position, aisles, width)
    if place.needs_access or place.fronted:
        return low, high
    first, last = lane_span(aisles, aisle_of(position.row), axis_of(position.row), width)
    return min(low, first - 0.25 * width - position.frontage), max(high, last + 0.25 * width)


@inlined
def served_starts(
    place: Any, position: Any, aisles: np.ndarray, width: float
) -> tuple[float, float]:
    """The lowest and highest start at which both stations are in line with the lane."""
    if position.row & BACK_ROW:
        return -NOWHERE, NOWHERE
    axis = axis_of(position.row)
    low, high = lane_span(aisles, aisle_of(position.row), axis, width)
    in_x, in_y = turned(place.in_x, place.in_y, position.turn)
    out_x, out_y = turned(place.out_x, place.out_y, position.turn)
    first, second = (in_y, out_y) if axis else (in_x, out_x)
    half = 0.5 * position.frontage
    return low - half - min(first, second), high - half - max(first, second)


@operator
def nearest_row(aisles: np.ndarray, width: float, depth: float, x: float, y: float) -> int:
    """The front row in which a facility this deep would have its centre nearest to a point."""
    best, least = 0, np.inf
    for aisle in range(aisles.shape[1]):
        for axis in range(2 * is_laid(aisles, aisle)):
            u, v = (y, x) if axis else (x, y)
            low, high = lane_span(aisles, aisle, axis, width)
            above, below = v - aisles[3 - axis, aisle], aisles[1 - axis, aisle] - v
            away = max(low - u, u - high, 0.0) + abs(max(above, below) - 0.5 * depth)
            if away < least:
                best, least = row_beside(aisle, axis, 1 if above > below else -1), away
    return best


@inlined
def room_behind(plant: Plant, work: Trial, f: int) -> float:
    """How deep the facility could be where it stands, as far as walls and aisles go."""
    position, region = work.positions[f], plant.places[f].region
    axis, way = 1 - axis_of(position.row), outward(position.row)
    front = front_line(work.aisles, position.row) + way * position.setback
    low, high = position.start, position.start + position.frontage
    first, end = blockers_of(plant, region)
    return min(
        way * (plant.bounds[region, axis + 1 + way] - front),
        room_ahead(plant.blockers, first, end, axis, way, front, low, high),
        room_ahead(work.aisles, plant.kept, work.aisles.shape[1], axis, way, front, low, high),
    )


@inlined
def fit_depth(plant: Plant, work: Trial, f: int) -> None:
    """Make a department no deeper than the room behind its front, if it can be that shallow."""
    place, position = plant.places[f], work.positions[f]
    if not place.length:
        room = room_behind(plant, work, f)
        if place.shortest <= room < position.depth:
            position.depth = room
            take_shape(place, position)
