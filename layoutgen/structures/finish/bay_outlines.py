"""The rectangles that show bays in a drawing, and what lies in each."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np
import shapely

from layoutgen.model import TOLERANCE, Problem, Rect


def around(rects: Iterable[Sequence[float]]) -> Rect:
    x0, y0, x1, y1 = zip(*rects, strict=True)
    return Rect(float(min(x0)), float(min(y0)), float(max(x1)), float(max(y1)))


def bay_numbers(boxes: np.ndarray, bays: Sequence[Rect]) -> np.ndarray:
    """The bay that each box lies in, or -1 where there are no bays."""
    if not bays:
        return np.full(len(boxes), -1)
    rows = np.array(bays)
    outside = np.maximum(rows[:, :2] - boxes[:, None, :2], boxes[:, None, 2:] - rows[:, 2:])
    return outside.max(axis=2).argmin(axis=1)


def rows_of(problem: Problem, boxes: np.ndarray, bays: Iterable[Iterable[int]]) -> list[Rect]:
    """One around each bay's facilities, or one on each side of a yard that the bay crosses."""
    outline, count, rows = problem.site.outline, len(problem.movable), []
    for bay in bays:
        members = [Rect(*boxes[4 * f : 4 * f + 4].tolist()) for f in bay]
        rows.append(members[0])
        for before, member in pairwise(members):
            between = shapely.shortest_line(before.polygon, member.polygon)
            if between.length > 1e-3 and between.difference(outline).length > 0.5 * between.length:
                rows.append(member)
            else:
                rows[-1] = around([rows[-1], member])
    if 2 * len(rows) > count and not problem.aisle:
        # Bays of one facility each, side by side, are better shown as one row the other way.
        rects = [Rect(*box) for box in boxes[: 4 * count].reshape(-1, 4).tolist()]
        return min(rows, rows_in(rects), key=len)
    return rows


def rows_in(rects: Sequence[Rect]) -> list[Rect]:
    """The bays of any layout: side by side if it is made of such, or else its straight rows."""
    found = [bays for axis in (0, 1) if (bays := side_by_side(rects, axis))]
    return min(found or [_straight_rows(rects, axis) for axis in (0, 1)], key=len)


def side_by_side(rects: Sequence[Rect], axis: int) -> list[Rect]:
    """The bays that follow each other along an axis; none if the layout is not made of such."""
    bays: list[list[Rect]] = []
    for rect in sorted(rects, key=lambda rect: rect[axis]):
        if bays and around(bays[-1]).gap(rect, axis) < -TOLERANCE:
            bays[-1].append(rect)
        else:
            bays.append([rect])
    return [around(bay) for bay in bays] if all(_in_file(bay, 1 - axis) for bay in bays) else []


def _in_file(rects: list[Rect], axis: int) -> bool:
    in_order = sorted(rects, key=lambda rect: rect[axis])
    return all(a.gap(b, axis) >= -TOLERANCE for a, b in pairwise(in_order))


def _straight_rows(rects: Sequence[Rect], axis: int) -> list[Rect]:
    """Join rectangles that follow each other along an axis, wherever the row covers no other."""
    boxes, rows = np.array(rects), list[tuple[Rect, int]]()
    for rect in sorted(rects, key=lambda rect: rect[axis]):
        for number, (row, members) in enumerate(rows):
            if row.gap(rect, 1 - axis) < -TOLERANCE <= row.gap(rect, axis):
                longer = around([row, rect])
                reach = np.minimum(boxes[:, 2:] - longer[:2], longer[2:] - boxes[:, :2])
                if (reach.min(axis=1) > TOLERANCE).sum() == members + 1:
                    rows[number] = longer, members + 1
                    break
        else:
            rows.append((rect, 1))
    return [row for row, _ in rows]
