"""Where a plan shows its broken rules, and the names of its zones and points."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
import shapely

from layoutgen.exporters.content.wording import printable
from layoutgen.exporters.plan.labels import Line, text_height, text_width
from layoutgen.model import Layout, Rect, Result

_MOST_NUMBERS = 4


def fault_marks(result: Result) -> Iterator[tuple[Rect, Line]]:
    """A frame for whatever breaks a rule, and in its corner the rules' numbers, counted from 1."""
    layout, numbers = result.layout, defaultdict(list)
    for number, violation in enumerate(result.violations, 1):
        for name in violation.names:
            numbers[name].append(str(number))
    usual = text_height(layout)
    for name, listed in numbers.items():
        text = "! " + ", ".join(listed[:_MOST_NUMBERS]) + ", ..." * (len(listed) > _MOST_NUMBERS)
        frame = layout.places[name]
        if not frame.area:
            frame = Rect(*shapely.Point(frame.centre).buffer(2 * usual).bounds)
        height = min(usual, frame.width / 7, frame.length / (text_width(text) + 2))
        centre = frame.x0 + height * (0.6 + text_width(text) / 2), frame.y1 - 1.1 * height
        yield frame, Line(text, centre, height, 0)


def point_name(layout: Layout, name: str) -> Line:
    """Beyond the nearest wall for a door or a gate, and otherwise above the point."""
    outline, (x, y) = layout.problem.site.outline, layout.problem.site.points[name]
    height, text = 0.85 * text_height(layout), printable(name)
    around = [
        Line(text, (x + 2 * height * dx, y + 2 * height * dy), height, 90 * abs(dx))
        for dx, dy in ((0, 1), (0, -1), (-1, 0), (1, 0))
    ]
    # The furthest: beside a door just outside its wall, three of the four are off the floor.
    away = shapely.distance(outline, shapely.points([line.centre for line in around])).round(3)
    return around[away.argmax()] if away.any() else Line(text, (x, y + 1.6 * height), height, 0)


def zone_name(layout: Layout, name: str) -> Line:
    """Just inside the zone's edge: on open floor if there is any, and towards the upper left."""
    site, height, text = layout.problem.site, 0.75 * text_height(layout), printable(name)
    zone, dx, dy = site.zones[name], height * (0.5 + text_width(text) / 2), height
    edge = shapely.get_coordinates(zone.segmentize(zone.length / 100))
    steps = [(1.05 * dx * i, 1.05 * dy * j) for i in (-1, 0, 1) for j in (-1, 0, 1)]
    x, y = (edge[:, None] + steps).reshape(-1, 2).T
    boxes = shapely.box(x - dx, y - dy, x + dx, y + dy)
    taken = shapely.STRtree([*site.obstacles, *(rect.polygon for rect in layout.rects.values())])
    is_open = ~np.isin(np.arange(len(boxes)), taken.query(boxes, predicate="intersects")[0])
    best = np.lexsort((y - x, is_open, shapely.covers(zone, boxes)))[-1]
    return Line(text, (float(x[best]), float(y[best])), height, 0)
