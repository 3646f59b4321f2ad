"""Taking the rounding of its coordinates out of a drawn layout.

In a turned building or on a map, rooms that are drawn wall to wall overlap by a hair, and a machine
is a hair off its size. That should not count as a broken rule.
"""

import math
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.importers.shapes.linework import SLOPPY
from layoutgen.model import TOLERANCE, Facility, Rect, Site

_SHARE = 0.002  # of its short side: a small facility gets less than SLOPPY
_INWARDS = np.array([1, 1, -1, -1])
_TOUCHING = 0.4 * TOLERANCE


def without_rounding(
    facilities: Sequence[Facility],
    sized: Collection[str],
    site: Site,
    aisles: Sequence[Rect],
    noise: float,
) -> list[Facility]:
    """A facility whose size is stated, and so is in ``sized``, is shifted. Any other is trimmed.

    One within ``noise`` of an aisle comes to stand flush with it.
    """
    drawn = {
        f.name: f.drawn if f.fixed else _at_size(f, f.drawn)
        for f in facilities
        if f.drawn and not f.askew
    }
    blocks = {f.name for f in facilities if f.symbol is not None}
    sized = {*sized, *blocks}
    rigid = {f.name for f in facilities if f.name in blocks or (f.name in sized and not f.fixed)}
    rects = {
        name: _flush(rect, aisles, max(noise, _slack(rect) * (name in blocks)), name in rigid)
        for name, rect in drawn.items()
    }
    names, tree = list(rects), shapely.STRtree([rect.polygon for rect in rects.values()])
    floor = site.floor.buffer(_TOUCHING, join_style="mitre") if rects else site.floor
    shapely.prepare(floor)
    rects |= _spread({name: rects[name] for name in names if name in blocks}, floor, aisles)
    settled = []
    for facility in facilities:
        name = facility.name
        if name in rects and not facility.fixed:
            near = tree.query(rects[name].polygon, predicate="dwithin", distance=2 * SLOPPY)
            others = [rects[names[index]] for index in near if names[index] != name]
            others += [aisle for aisle in aisles if _abuts(rects[name], aisle)]
            rect = rects[name]
            trimmed = _trimmed(rect, floor, others, _slack(rect))
            rects[name] = _shifted(rect, trimmed) if name in sized else trimmed
            if name not in sized and trimmed != drawn[name]:
                facility = replace(facility, area=trimmed.area)
        settled.append(replace(facility, drawn=rects.get(name, facility.drawn)))
    return settled


def _spread(rects: dict[str, Rect], floor: BaseGeometry, aisles: Sequence[Rect]) -> dict[str, Rect]:
    """Rigid machines that stand flush in a row cannot give way one by one, so they do together."""
    boxes = list(rects.values())
    shapes = np.array([box.polygon for box in boxes], dtype=object)
    pairs = shapely.STRtree(shapes).query(shapes, predicate="dwithin", distance=2 * SLOPPY).T
    for axis in (0, 1):
        # For each machine, those that touch its low side, and by how much it must outrun them.
        below = defaultdict(list)
        for i, j in pairs.tolist():
            depth, slack = boxes[i][axis + 2] - boxes[j][axis], _slack(boxes[i]) + _slack(boxes[j])
            if i != j and abs(depth) <= slack and boxes[i].gap(boxes[j], 1 - axis) < -slack:
                below[j].append((i, depth))
        if not any(depth > _TOUCHING for links in below.values() for _, depth in links):
            continue
        order = sorted(range(len(boxes)), key=lambda k: boxes[k][axis])
        least, most = map(list, zip(*(_play(b, axis, floor, aisles) for b in boxes), strict=True))
        for j in reversed(order):
            for i, depth in below[j]:
                most[i] = min(most[i], most[j] - depth)
        shifts = [0.0] * len(boxes)
        for j in order:
            needed = max([least[j], *(shifts[i] + depth for i, depth in below[j])])
            shifts[j] = max(needed, min(0.0, most[j])) if needed <= most[j] + _TOUCHING else 0.0
        boxes = [_slid(box, axis, shift) for box, shift in zip(boxes, shifts, strict=True)]
    return dict(zip(rects, boxes, strict=True))


def _play(
    rect: Rect, axis: int, floor: BaseGeometry, aisles: Sequence[Rect]
) -> tuple[float, float]:
    """How far it may slide either way along an axis, and stay on the floor and at its aisle."""
    slack = _slack(rect)
    if any(abs(rect.gap(a, axis)) <= slack and rect.gap(a, 1 - axis) < -slack for a in aisles):
        return 0.0, 0.0
    free = _trimmed(rect.grown(slack), floor, [], 2 * slack)
    return free[axis] - rect[axis], free[axis + 2] - rect[axis + 2]


def _slid(rect: Rect, axis: int, by: float) -> Rect:
    return Rect(*(side + by * (index % 2 == axis) for index, side in enumerate(rect)))


def _slack(rect: Rect) -> float:
    return min(SLOPPY, _SHARE * min(rect.length, rect.width))


def _at_size(facility: Facility, rect: Rect) -> Rect:
    drawn = np.array([rect.length, rect.width])
    if size := facility.size:
        sides = np.array(min(size, size[::-1], key=lambda sides: math.dist(sides, drawn)))
    else:
        sides = drawn * math.sqrt(facility.required_area / rect.area)
    if not TOLERANCE / 10 < np.abs(sides - drawn).max() <= _slack(rect):
        return rect
    return Rect(*(rect.centre - sides / 2).tolist(), *(rect.centre + sides / 2).tolist())


def _flush(rect: Rect, aisles: Sequence[Rect], noise: float, rigid: bool) -> Rect:
    sides = list(rect)
    for aisle in aisles if noise else ():
        for axis in (0, 1):
            if abs(rect.gap(aisle, axis)) <= noise and rect.gap(aisle, 1 - axis) < -noise:
                near, far = (axis, axis + 2) if rect[axis] > aisle[axis] else (axis + 2, axis)
                sides[far] += (aisle[far] - sides[near]) * rigid
                sides[near] = aisle[far]
    return Rect(*sides)


def _abuts(rect: Rect, aisle: Rect) -> bool:
    return abs(max(rect.gap(aisle, 0), rect.gap(aisle, 1))) <= _slack(rect)


def _trimmed(rect: Rect, floor: BaseGeometry, others: list[Rect], hair: float) -> Rect:
    """Clear of the walls and the others; or as it is, where a hair is not enough."""

    def inset(by: np.ndarray) -> Rect:
        return Rect(*(rect + _INWARDS * by).tolist())

    def is_free(trial: Rect) -> bool:
        apart = (max(trial.gap(other, 0), trial.gap(other, 1)) >= -_TOUCHING for other in others)
        return all(apart) and floor.covers(trial.polygon)

    insets = np.full(4, hair)
    if is_free(rect) or not is_free(inset(insets)):
        return rect
    for side in np.eye(4):
        step = hair
        while step > _TOUCHING / 4 and insets @ side > 0:
            if is_free(inset(insets - step * side)):
                insets -= step * side
            step /= 2
    return inset(insets)


def _shifted(rect: Rect, trimmed: Rect) -> Rect:
    dx, dy = (2 * (new - old) for new, old in zip(trimmed.centre, rect.centre, strict=True))
    return Rect(rect.x0 + dx, rect.y0 + dy, rect.x1 + dx, rect.y1 + dy)
