"""The old places of the facilities that move, as the DXF and the GeoJSON show them."""

import cmath
from collections.abc import Iterator
from typing import NamedTuple

import shapely

from layoutgen.exporters.content import choices
from layoutgen.exporters.content.wording import printable
from layoutgen.exporters.plan.labels import Line, text_height, text_width
from layoutgen.model import Rect, Result
from layoutgen.model.rect import Point

_FEW = 8  # moves, which never crowd a plan
_BARB = cmath.rect(1, 0.3)


class Ghost(NamedTuple):
    name: str
    step: int  # at which it arrives, counted from 1
    outline: shapely.Polygon
    label: Line
    arrow: list[Point]  # the shaft and round the head; empty where it only turns or reshapes


def would_crowd(result: Result) -> bool:
    return len(result.moves) > _FEW and not choices.are_few_moves(result)


def ghosts(result: Result) -> Iterator[Ghost]:
    layout, height = result.layout, 0.6 * text_height(result.layout)
    for number, step in enumerate(result.steps, 1):
        if step.action in ("move", "fetch"):
            name = step.move.name
            old, new = layout.drawn.rects[name], layout.rects[name]
            label = _in_the_corner(f"{number}: {printable(name)}", old, height)
            arrow = _arrow(complex(*old.centre), complex(*new.centre), 2 * height)
            yield Ghost(name, number, layout.drawn.shape_of(name), label, arrow)


def _in_the_corner(text: str, rect: Rect, height: float) -> Line:
    """The middle belongs to whatever stands there now."""
    height = min(height, rect.length / (text_width(text) + 1), rect.width / 4)
    centre = rect.x0 + height * (text_width(text) + 1) / 2, rect.y1 - height
    return Line(text, centre, height, 0)


def _arrow(start: complex, end: complex, head: float) -> list[Point]:
    """It stops short of both centres, and a little aside, so that an exchange shows as two."""
    if abs(end - start) < 2 * head:
        return []
    way = (end - start) / abs(end - start)
    margin = min(head, abs(end - start) / 8)
    tail, tip = start + way * (margin - 0.3j * head), end - way * (margin + 0.3j * head)
    points = (tail, tip, tip - way * head * _BARB, tip - way * head / _BARB, tip)
    return [(point.real, point.imag) for point in points]
