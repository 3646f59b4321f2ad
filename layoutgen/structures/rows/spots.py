"""The geometry of rows, and of a facility's spot in one."""

from typing import Any

import numpy as np

from layoutgen.jit import inlined, operator, unsigned, whole
from layoutgen.structures.rows.boxes import Box, oriented, room_ahead
from layoutgen.structures.rows.state import (
    BACK_ROW,
    NOWHERE,
    ROWS_AN_AISLE,
    TOUCHED,
    Plant,
    RowWork,
    Trial,
)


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
def is_laid(aisles: np.ndarray, aisle: int) -> bool:
    return aisles[0, aisle] < NOWHERE


@inlined
def front_line(aisles: np.ndarray, row: int) -> float:
    return aisles[unsigned(2 - axis_of(row) + outward(row)), aisle_of(row)]


@inlined
def lane_span(aisles: np.ndarray, aisle: int, axis: int, width: float) -> tuple[float, float]:
    return aisles[axis, aisle] + 0.5 * width, aisles[axis + 2, aisle] - 0.5 * width


@inlined
def turned(x: float, y: float, turn: int) -> tuple[float, float]:
    if turn & 1:
        x, y = -y, x
    return (-x, -y) if turn & 2 else (x, y)


@inlined
def may_stand(place: Any, row: int) -> bool:
    if row & BACK_ROW:
        return place.aisleless != 0
    return not (place.fronted and not place.rotatable and axis_of(row))


@inlined
def take_shape(place: Any, spot: Any) -> None:
    """Bring turn and depth within what the facility allows in its row, and find its frontage."""
    axis = axis_of(spot.row)
    if place.fronted or not place.length:
        spot.turn = facing_of(spot.row)
    if not place.length:
        spot.depth = min(max(spot.depth, place.shortest), place.longest)
        spot.frontage = place.area / spot.depth
        return
    if not place.rotatable:
        spot.turn = spot.turn & 2
    if spot.turn & 1 == axis:
        spot.frontage, spot.depth = place.length, place.width
    else:
        spot.frontage, spot.depth = place.width, place.length


@inlined
def box_in_row(aisles: np.ndarray, spot: Any, start: float) -> Box:
    way = outward(spot.row)
    near = front_line(aisles, spot.row) + way * spot.setback
    far = near + way * spot.depth
    return oriented(axis_of(spot.row), start, min(near, far), start + spot.frontage, max(near, far))


@inlined
def box_of_spot(spot: Any) -> Box:
    return spot.x0, spot.y0, spot.x1, spot.y1


@inlined
def locate(place: Any, spot: Any, aisles: np.ndarray) -> None:
    """From the row and the start to the box and the stations."""
    set_box(place, spot, box_in_row(aisles, spot, spot.start))


@inlined
def set_box(place: Any, spot: Any, box: Box) -> None:
    x0, y0, x1, y1 = box
    spot.x0, spot.y0, spot.x1, spot.y1 = x0, y0, x1, y1
    in_x, in_y = turned(place.in_x, place.in_y, spot.turn)
    out_x, out_y = turned(place.out_x, place.out_y, spot.turn)
    spot.in_x, spot.in_y = 0.5 * (x0 + x1) + in_x, 0.5 * (y0 + y1) + in_y
    spot.out_x, spot.out_y = 0.5 * (x0 + x1) + out_x, 0.5 * (y0 + y1) + out_y


@inlined
def allowed_starts(place: Any, spot: Any, aisles: np.ndarray, width: float) -> tuple[float, float]:
    """The lowest and highest start. With no routed flow, it is enough to touch the aisle."""
    low, high = served_starts(place, spot, aisles, width)
    if place.needs_way or place.fronted:
        return low, high
    first, last = lane_span(aisles, aisle_of(spot.row), axis_of(spot.row), width)
    return min(low, first - 0.25 * width - spot.frontage), max(high, last + 0.25 * width)


@inlined
def served_starts(place: Any, spot: Any, aisles: np.ndarray, width: float) -> tuple[float, float]:
    """The lowest and highest start at which both stations are in line with the lane."""
    if spot.row & BACK_ROW:
        return -NOWHERE, NOWHERE
    axis = axis_of(spot.row)
    low, high = lane_span(aisles, aisle_of(spot.row), axis, width)
    in_x, in_y = turned(place.in_x, place.in_y, spot.turn)
    out_x, out_y = turned(place.out_x, place.out_y, spot.turn)
    first, second = (in_y, out_y) if axis else (in_x, out_x)
    half = 0.5 * spot.frontage
    return low - half - min(first, second), high - half - max(first, second)


@inlined
def touch(work: Trial, f: int) -> Any:
    """The place's spot, noted as one that the move may change."""
    spot, tally = work.spots[unsigned(f)], work.tally[0]
    if not spot.touched:
        spot.touched = TOUCHED
        work.touched[unsigned(tally.touched)] = f
        tally.touched += 1
    return spot


@inlined
def unsettle(work: RowWork, f: int) -> Any:
    """The same for a facility that must be fitted into its row again."""
    spot = touch(work, f)
    spot.unsettled, spot.fits = 1, 0
    return spot


@inlined
def edit_row(work: RowWork, row: int) -> None:
    tally = work.tally[0]
    for k in range(tally.edited):
        if work.edited[k] == row:
            return
    work.edited[tally.edited] = row
    tally.edited += 1


@inlined
def member(work: RowWork, row: int, slot: int) -> int:
    return whole(work.members[unsigned(row), unsigned(slot)])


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
    spot, region = work.spots[f], plant.places[f].region
    axis, way = 1 - axis_of(spot.row), outward(spot.row)
    front = front_line(work.aisles, spot.row) + way * spot.setback
    low, high = spot.start, spot.start + spot.frontage
    first, end = whole(plant.first_blocker[region]), whole(plant.first_blocker[region + 1])
    return min(
        way * (plant.bounds[region, axis + 1 + way] - front),
        room_ahead(plant.blockers, first, end, axis, way, front, low, high),
        room_ahead(work.aisles, plant.kept, work.aisles.shape[1], axis, way, front, low, high),
    )
