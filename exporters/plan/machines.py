"""Each machine inside its working room, with its front and its stations."""

from layoutgen.model import Layout
from layoutgen.model.rect import Point


def stated_turn(layout: Layout, name: str) -> int | None:
    """None for a department that is alike on every side."""
    facility = layout.named[name]
    return layout.turn_of(name) if facility.is_machine or facility.is_sided else None


def footprint_ring(layout: Layout, name: str) -> list[Point]:
    """Anticlockwise from its own front left corner, so that a rotation in CAD can be read."""
    x0, y0, x1, y1 = layout.rects[name]
    ring, first = [(x0, y0), (x1, y0), (x1, y1), (x0, y1)], (stated_turn(layout, name) or 0) // 90
    return ring[first:] + ring[:first]
