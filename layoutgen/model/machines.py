"""Where a machine, its front and its stations lie once its footprint is placed and turned."""

import math

from layoutgen.model.facility import TURNS, Facility
from layoutgen.model.rect import Point, Rect

# The way out through each side, in the order of the turns that bring the front there.
SIDES = ((0, -1), (1, 0), (0, 1), (-1, 0))
_ALIKE = 1e-3  # metres


def possible_turns(facility: Facility, rect: Rect) -> tuple[int, ...]:
    """Those at which the facility's footprint comes closest to this rectangle."""
    if (footprint := facility.footprint) is None:
        return TURNS
    straight, across = (
        math.dist(s, (rect.length, rect.width)) for s in (footprint, footprint[::-1])
    )
    if abs(straight - across) <= _ALIKE:
        return TURNS if facility.rotatable else TURNS[::2]
    return TURNS[::2] if straight < across else TURNS[1::2]


def front_of(turn: int) -> tuple[int, int]:
    return SIDES[turn // 90]


def station_offset(facility: Facility, end: str) -> Point:
    """From the footprint's centre to the ``in`` or ``out`` station, in the facility's own axes."""
    x, y = (facility.in_x, facility.in_y) if end == "in" else (facility.out_x, facility.out_y)
    dx, dy = body_offset(facility)
    return dx - x if facility.mirrored else dx + x, dy + y


def body_offset(facility: Facility) -> Point:
    """The same for the centre of the machine itself."""
    front, right, back, left = _spaces(facility, 0)
    return (left - right) / 2, (front - back) / 2


def station_of(facility: Facility, rect: Rect, angle: float, end: str) -> Point:
    (x, y), (dx, dy) = rect.centre, turned(station_offset(facility, end), angle)
    return x + dx, y + dy


def body_of(facility: Facility, rect: Rect, turn: int) -> Rect:
    """The machine itself: its footprint less its working room."""
    south, east, north, west = _spaces(facility, turn)
    return Rect(rect.x0 + west, rect.y0 + south, rect.x1 - east, rect.y1 - north)


def footprint_around(facility: Facility, body: Rect, turn: int) -> Rect:
    south, east, north, west = _spaces(facility, turn)
    return Rect(body.x0 - west, body.y0 - south, body.x1 + east, body.y1 + north)


def beyond_side(rect: Rect, station: Point, side: tuple[int, int], distance: float) -> Point:
    """The place that far past one side, in line with the station."""
    x = (station[0], rect.x1 + distance, rect.x0 - distance)[side[0]]
    y = (station[1], rect.y1 + distance, rect.y0 - distance)[side[1]]
    return x, y


def turned(offset: Point, angle: float) -> Point:
    """Exact for quarter turns."""
    x, y = offset
    if angle % 90:
        cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
        return x * cos - y * sin, x * sin + y * cos
    return ((x, y), (-y, x), (-x, -y), (y, -x))[int(angle // 90) % 4]


def _spaces(facility: Facility, turn: int) -> list[float]:
    """The working room on each of ``SIDES``."""
    right, left = (facility.space_right, facility.space_left)[:: -1 if facility.mirrored else 1]
    own = facility.space_front, right, facility.space_back, left
    return [own[(side - turn // 90) % 4] for side in range(4)]
