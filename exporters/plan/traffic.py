"""The traffic on each stretch of aisle as a band, and a sign on each of the busiest aisles."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.exporters.content import wording
from layoutgen.exporters.plan import style
from layoutgen.exporters.plan.aisles import Aisle, axis_of, busiest_aisles, drawn_routes
from layoutgen.exporters.plan.labels import Line, text_height, text_width
from layoutgen.model import Layout, Rect
from layoutgen.model.routes import Stretch

_NARROWEST, _WIDEST = 0.2, 0.92  # of the aisle's width


class Band(NamedTuple):
    stretch: Stretch
    share: float  # of the heaviest traffic
    width: float

    @property
    def colour(self) -> str:
        return style.traffic(self.share)

    @property
    def fields(self) -> dict[str, object]:
        return {"role": "traffic", "traffic": round(self.stretch.traffic, 9)}


class Sign(NamedTuple):
    aisle: Aisle
    line: Line  # the letter and the peak traffic
    plate: Rect


def bands(layout: Layout) -> list[Band]:
    """The busiest last, so that it lies on top."""
    routes = drawn_routes(layout)
    stretches = [one for one in routes.traffic if one.traffic > 0] if routes else []
    shares = [stretch.traffic / stretches[0].traffic for stretch in stretches]
    return [
        Band(stretch, share, layout.problem.aisle * (_NARROWEST + (_WIDEST - _NARROWEST) * share))
        for stretch, share in zip(stretches, shares, strict=True)
    ][::-1]


def shades(traffic: Sequence[Band]) -> dict[str, BaseGeometry]:
    """The floor that the bands of each colour cover, the palest first."""
    by_colour = defaultdict(list)
    for band, floor in zip(traffic, _floors(traffic), strict=True):
        by_colour[band.colour].append(floor.polygon)
    return {colour: shapely.union_all(shapes) for colour, shapes in by_colour.items()}


def _floors(traffic: Sequence[Band]) -> Iterator[Rect]:
    """What each band covers. At a corner it runs on to the far edge of the band that it meets."""
    widths = {(at, axis_of(b.stretch)): b.width for b in traffic for at in b.stretch[:2]}
    ends = Counter((at, axis_of(band.stretch)) for band in traffic for at in band.stretch[:2])
    for band in traffic:
        axis, half = axis_of(band.stretch), band.width / 2
        (x0, y0), (x1, y1), _ = band.stretch
        first, last = (
            widths.get((at, 1 - axis), 0) / 2 * (ends[at, axis] == 1) for at in band.stretch[:2]
        )
        if axis:
            yield Rect(x0 - half, y0 - first, x1 + half, y1 + last)
        else:
            yield Rect(x0 - first, y0 - half, x1 + last, y1 + half)


def signs(layout: Layout) -> Iterator[Sign]:
    """Where each aisle is busiest, but off the crossings, where it could mean either."""
    aisles, usual = busiest_aisles(layout), text_height(layout)
    height = float(np.clip(0.3 * layout.problem.aisle, 0.5 * usual, 0.8 * usual))
    plates: list[Rect] = []
    for aisle in aisles:
        axis, text = aisle.axis, f"{aisle.letter}: {wording.number(aisle.peak)}"
        half = height * (0.2 + text_width(text) / 2), 0.95 * height
        dx, dy = half[::-1] if axis else half
        ends = aisle.floor[axis] + half[0], aisle.floor[axis + 2] - half[0]
        stops = np.linspace(*ends, 61).tolist()
        stops.sort(key=lambda u: (-aisle.traffic_at(u), abs(u - aisle.busiest[axis])))
        places = [Rect(x - dx, y - dy, x + dx, y + dy) for x, y in map(aisle.place, stops)]
        crossing = [a.floor for a in aisles if a.axis != axis and not a.floor.distance(aisle.floor)]
        plate = min(places, key=lambda p: (_touches(p, plates), _touches(p, crossing)))
        plates.append(plate)
        yield Sign(aisle, Line(text, plate.centre, height, 90 * axis), plate)


def _touches(plate: Rect, others: list[Rect]) -> bool:
    return any(not plate.distance(other) for other in others)
