"""The frame of the model: turned to the building, with its origin at the lower left."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely import affinity
from shapely.geometry.base import BaseGeometry

from layoutgen.importers.shapes import regions
from layoutgen.importers.shapes.footprints import is_rectangle
from layoutgen.model import Frame

_ALIKE = 1.0  # degrees between walls that are meant to be parallel, in a rough drawing
_SAME = 1e-7  # degrees between walls that are parallel but for rounding
_TURNED = 1e-3  # degrees, past the noise of stored coordinates
_DOMINANT = 0.05  # of all wall length; a round floor has no direction with as much


def wall_angle(outline: BaseGeometry, x_axis: float = 0.0) -> float:
    """The exact direction of the dominant walls, within 45° of the drawing's x axis."""
    rings = shapely.get_rings(regions.polygons(outline))
    walls = np.concatenate([np.diff(shapely.get_coordinates(ring), axis=0) for ring in rings])
    lengths = np.hypot(*walls.T)
    angles = _folded(np.degrees(np.arctan2(walls[:, 1], walls[:, 0])) - x_axis)
    support = _length_within(_ALIKE, angles, lengths)
    if support.max() < _DOMINANT * lengths.sum():
        return x_axis
    # Of the walls of the commonest rough direction, those that agree exactly; of them, the longest.
    family = np.abs(_folded(angles - angles[_best(support, angles)])) <= _ALIKE
    agreeing = np.where(family, _length_within(_SAME, angles, lengths), 0)
    same = np.abs(_folded(angles - angles[_best(agreeing, angles)])) <= _SAME
    angle = float(angles[np.where(same, lengths, 0).argmax()])
    return x_axis + (0.0 if abs(angle) <= _SAME else angle)


def stored_angle(angle: float, facilities: Sequence[BaseGeometry]) -> float:
    """The angle of a stored layout, unless all of it has since been turned as one."""
    if len(facilities) < 2:
        return angle
    now = wall_angle(shapely.GeometryCollection(list(facilities)), angle)
    square = all(is_rectangle(affinity.rotate(shape, -now)) for shape in facilities)
    return now if square and abs(now - angle) > _TURNED else angle


def placed(frame: Frame, outline: BaseGeometry, angle: float) -> Frame:
    """The frame turned by ``angle``, in which the outline's bounds start at (0, 0)."""
    left, bottom, _, _ = affinity.rotate(outline, -angle, origin=(0, 0)).bounds
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    origin = (left * cos - bottom * sin, left * sin + bottom * cos)
    return replace(frame, origin=origin, angle=angle)


def _folded(angles: np.ndarray) -> np.ndarray:
    return angles - 90 * np.ceil((angles - 45) / 90)


def _length_within(spread: float, angles: np.ndarray, lengths: np.ndarray) -> np.ndarray:
    """For each wall, the length of all that run along or across it, give or take ``spread``."""
    order = np.argsort(angles)
    around = np.concatenate([angles[order] + turn for turn in (-90, 0, 90)])
    total = np.r_[0, np.cumsum(np.tile(lengths[order], 3))]
    low, high = (np.searchsorted(around, angles + offset) for offset in (-spread, spread))
    return total[high] - total[low]


def _best(scores: np.ndarray, angles: np.ndarray) -> int:
    """The highest score; of equals, the least turned."""
    return int(np.where(scores >= scores.max() * (1 - 1e-9), np.abs(angles), np.inf).argmin())
