"""Each machine inside its working room, with its front and its stations."""

from typing import NamedTuple

import shapely

from layoutgen.model import Layout, Rect
from layoutgen.model.machines import body_of, turned
from layoutgen.model.rect import Point

OUT_DOT = 0.55  # against the ring of an in station, so that both show where they coincide


class Lean(NamedTuple):
    """How a machine stands askew: its squared-up shape is turned about its footprint's centre."""

    degrees: float = 0.0
    pivot: Point = (0.0, 0.0)

    def of(self, at: Point) -> Point:
        if not self.degrees:
            return at
        x, y = self.pivot
        dx, dy = turned((at[0] - x, at[1] - y), self.degrees)
        return x + dx, y + dy

    def undone(self, at: Point) -> Point:
        return Lean(-self.degrees, self.pivot).of(at)

    def ring(self, rect: Rect, turn: int = 0) -> list[Point]:
        return [self.of(corner) for corner in _ring(rect, turn)]


class Machine(NamedTuple):
    """Its rings, stations and marks are as it stands. The other rectangles are squared up."""

    body: Rect
    turn: int
    bar: float  # the thickness of the bar that marks its front
    stations: dict[str, Point]  # "in" and "out"
    radius: float  # of an in station's ring
    lean: Lean = Lean()

    @property
    def ring(self) -> list[Point]:
        """Round the body, along its front first."""
        return self.lean.ring(self.body, self.turn)

    @property
    def front_ring(self) -> list[Point]:
        """Round the bar."""
        return self.lean.ring(self.front)

    @property
    def front(self) -> Rect:
        """The bar, squared up. Draw `front_ring`."""
        edges = _ring(self.body, self.turn)[:2] + _ring(self.face, self.turn)[:2]
        return Rect(*shapely.MultiPoint(edges).bounds)

    @property
    def face(self) -> Rect:
        """The body less the bar, where there is room to write."""
        return self._up_to(self.body, self.body.grown(-self.bar))

    def way(self, end: str) -> Rect:
        """The strip from a station to the front, which flows run along."""
        at = self.lean.undone(self.stations[end])
        return self.behind_front(Rect(*at, *at).grown(self.radius))

    def behind_front(self, rect: Rect) -> Rect:
        return self._up_to(rect, self.body)

    def mark(self, end: str) -> Rect:
        return Rect(*self.stations[end], *self.stations[end]).grown(self.radius)

    def _up_to(self, rect: Rect, other: Rect) -> Rect:
        """With its front where the other's is."""
        side = ("y0", "x1", "y1", "x0")[self.turn // 90]
        return rect._replace(**{side: getattr(other, side)})


def machines(layout: Layout) -> dict[str, Machine]:
    """Those with sides that differ. Any other is all said by its rectangle."""
    sided = (facility.name for facility in layout.problem.facilities if facility.is_sided)
    return {name: _machine(layout, name) for name in sided if name in layout.rects}


def stated_turn(layout: Layout, name: str) -> int | None:
    """None for a department that is alike on every side."""
    facility = layout.named[name]
    return layout.turn_of(name) if facility.is_machine or facility.is_sided else None


def footprint_ring(layout: Layout, name: str) -> list[Point]:
    """Anticlockwise from its own front left corner, so that a rotation in CAD can be read."""
    return lean_of(layout, name).ring(squared_up(layout, name), stated_turn(layout, name) or 0)


def lean_of(layout: Layout, name: str) -> Lean:
    if not layout.is_askew(name):
        return Lean()
    return Lean(layout.named[name].askew, layout.rects[name].centre)


def squared_up(layout: Layout, name: str) -> Rect:
    """The footprint. That of an askew machine is smaller than the box around it."""
    rect, sides = layout.rects[name], layout.named[name].footprint
    if sides is None or not layout.is_askew(name):
        return rect
    (x, y), (length, width) = rect.centre, sides[:: -1 if layout.turn_of(name) % 180 else 1]
    return Rect(x - length / 2, y - width / 2, x + length / 2, y + width / 2)


def _ring(rect: Rect, turn: int) -> list[Point]:
    x0, y0, x1, y1 = rect
    ring = [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]
    return ring[turn // 90 :] + ring[: turn // 90]


def _machine(layout: Layout, name: str) -> Machine:
    footprint, turn = squared_up(layout, name), layout.turn_of(name)
    body = body_of(layout.named[name], footprint, turn)
    if min(body.length, body.width) < 1e-3:  # drawn no larger than its working room
        body = footprint
    side = min(body.length, body.width)
    stations = {end: layout.station(name, end) for end in ("in", "out")}
    bar, radius = min(0.16, side / 10), min(0.22, side / 8)
    return Machine(body, turn, bar, stations, radius, lean_of(layout, name))
