"""Drawn aisles as clean rectangles, which touch, keep their width and stay on the floor."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.importers.shapes import footprints
from layoutgen.model import TOLERANCE, Rect

_STEPS = (0.05, 0.1524)  # metres: widths are laid out in these, or in half feet
_CLEAR = 2e-5  # metres off a wall that is a hair askew
_MOST_CELLS = 40_000


def rectangles(shape: shapely.Polygon) -> list[Rect]:
    """Those that make up a shape with square corners, the largest first: its straight runs."""
    if footprints.is_rectangle(shape):
        return [Rect(*shape.bounds)]
    xs, ys = (np.unique(column) for column in shapely.get_coordinates(shape).T)
    if len(xs) * len(ys) > _MOST_CELLS:
        return footprints.strips(shape)
    free = shapely.contains_xy(shape, (xs[:-1, None] + xs[1:, None]) / 2, (ys[:-1] + ys[1:]) / 2)
    steps = [np.diff(ring.coords, axis=0) for ring in shapely.get_rings(shape)]
    if np.concatenate(steps).all(axis=1).any():  # a slanted or curved side
        return footprints.strips(shape)
    found = []
    while free.any():
        i0, j0, i1, j1 = _largest(free, xs, ys)
        free[i0:i1, j0:j1] = False
        found.append(Rect(*map(float, (xs[i0], ys[j0], xs[i1], ys[j1]))))
    return found


def _largest(free: np.ndarray, xs: np.ndarray, ys: np.ndarray) -> tuple[int, int, int, int]:
    best, cells, rows = 0.0, (0, 0, 0, 0), np.arange(free.shape[1])
    for i0 in np.flatnonzero(free.any(axis=1)).tolist():
        clear = np.logical_and.accumulate(free[i0:], axis=0)
        j0 = np.maximum.accumulate(np.where(clear, 0, rows + 1), axis=1)
        areas = (xs[i0 + 1 :, None] - xs[i0]) * (ys[1:] - ys[j0])
        i, j = divmod(int(areas.argmax()), len(rows))
        if areas[i, j] > best:
            best, cells = areas[i, j], (i0, int(j0[i, j]), i0 + i + 1, j + 1)
    return cells


def at_their_widths(
    rects: Sequence[Rect], floor: BaseGeometry, noise: float, stated: float
) -> list[Rect]:
    """Each width is the round one, or the ``stated`` one, that lies within the ``noise`` of it.

    Sides that are in line stay so. An aisle that is a hair over a wall is shifted or shortened.
    """
    sides = np.array(rects, dtype=float).reshape(-1, 4)
    for axis in (0, 1):
        places, line = np.unique(sides[:, axis::2].ravel(), return_inverse=True)
        pairs, lengths = line.reshape(-1, 2), np.ptp(sides[:, 1 - axis :: 2], axis=1)
        group = np.arange(len(places))  # lines that widths tie together, which move as one
        for k in np.argsort(-lengths, kind="stable"):
            low, high = pairs[k]
            width = places[high] - places[low]
            # The run of an aisle from wall to wall is no width.
            is_width = width <= max(lengths[k], stated, 5.0) + noise
            if is_width and group[low] != group[high]:
                lack = _meant(width, noise, stated) - width
                places[group == group[low]] -= lack / 2
                places[group == group[high]] += lack / 2
                group[group == group[high]] = group[low]
        sides[:, axis::2] = places[pairs]
        over = np.array([_overhangs(Rect(*each), axis, floor, noise) for each in sides])
        for each in np.unique(group):
            up, down = (over[group[pairs[:, end]] == each, end].max(initial=0) for end in (0, 1))
            places[group == each] += up - down
        sides[:, axis::2] = places[pairs]
    return [Rect(*each) for each in sides.tolist()]


def _meant(width: float, noise: float, stated: float) -> float:
    nearest = min((round(width / step) * step for step in _STEPS), key=lambda w: abs(w - width))
    return next((w for w in (stated, nearest) if w and abs(w - width) <= noise), width)


def _overhangs(rect: Rect, axis: int, floor: BaseGeometry, noise: float) -> tuple[float, float]:
    """How far its low and its high side are off the floor, where that is by a hair."""
    found = []
    for side, inwards in ((axis, 1), (axis + 2, -1)):
        band = list(rect.grown(-noise))
        band[axis], band[axis + 2] = sorted((rect[side], rect[side] + inwards * 2 * noise))
        off = shapely.get_coordinates(shapely.box(*band).difference(floor))[:, axis]
        depth = np.abs(off - rect[side]).max(initial=0.0)
        found.append(depth + _CLEAR if TOLERANCE / 10 < depth <= 1.5 * noise else 0.0)
    return found[0], found[1]
