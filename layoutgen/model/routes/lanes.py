"""Lanes: where the centre of a square as wide as the aisle can be while it lies in the aisles."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.model.rect import TOLERANCE, Point, Rect

PLAY = 1.5e-4  # metres on each side of the square, so that a centre line has an inside
DOORSTEP = 0.5  # metres that a point may stand from an aisle

_SQUARE = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])


@dataclass(frozen=True)
class Lanes:
    shape: BaseGeometry
    width: float

    @classmethod
    def within(cls, floor: BaseGeometry, width: float) -> "Lanes":
        """Sweep the square along every edge of the floor: its centre may be on what is left."""
        floor = shapely.MultiPolygon(_polygons(floor))
        swept = (_edges(floor)[:, :, None] + _SQUARE * (width / 2 - PLAY)).reshape(-1, 8, 2)
        blocked = shapely.union_all(shapely.convex_hull(shapely.linestrings(swept)))
        return cls(shapely.MultiPolygon(_polygons(floor.difference(blocked))), width)

    @classmethod
    def along(cls, aisles: Sequence[Rect], width: float) -> "Lanes":
        floor = shapely.union_all([aisle.grown(TOLERANCE).polygon for aisle in aisles])
        return cls.within(floor, width)

    @cached_property
    def networks(self) -> list["Lanes"]:
        """The parts between which no truck can pass, the most extensive first."""
        parts = sorted(_polygons(self.shape), key=lambda part: -part.length)
        return [Lanes(part, self.width) for part in parts]

    @cached_property
    def edges(self) -> np.ndarray:
        """[edge, end, x y]"""
        return _edges(self.shape)

    @cached_property
    def paved(self) -> BaseGeometry:
        """The floor that the square can cover."""
        swept = (self.edges[:, :, None] + _SQUARE * self.width / 2).reshape(-1, 8, 2)
        return shapely.union_all([self.shape, *shapely.convex_hull(shapely.linestrings(swept))])

    def hold(self, places: Sequence[Point] | np.ndarray) -> np.ndarray:
        shapely.prepare(self.shape)
        return shapely.intersects_xy(self.shape, np.reshape(places, (-1, 2)))

    def serve(self, point: Point) -> bool:
        """Whether an aisle comes close enough to a door."""
        return bool(self.paved.distance(shapely.Point(point)) <= DOORSTEP + 2 * PLAY)

    def nearest(self, point: Point) -> list[Point]:
        """The places that are nearest to a point, measured rectilinearly."""
        if self.hold([point])[0]:
            return [point]
        starts, runs = self.edges[:, 0], self.edges[:, 1] - self.edges[:, 0]
        # On each edge that is an end, or a place in line with the point.
        shares = np.divide(point - starts, runs, out=np.zeros_like(runs), where=runs != 0)
        places = (starts + shares.T.clip(0, 1)[:, :, None] * runs).reshape(-1, 2)
        away = np.abs(places - point).sum(axis=1)
        return list(dict.fromkeys(map(tuple, places[away <= away.min() + 2 * PLAY].tolist())))


def _polygons(geometry: BaseGeometry) -> list[shapely.Polygon]:
    parts = shapely.get_parts(shapely.get_parts(geometry))
    return [part for part in parts if part.area > PLAY**2 / 100]


def _edges(region: BaseGeometry) -> np.ndarray:
    rings = shapely.get_rings(shapely.get_parts(region))
    corners, ring = shapely.get_coordinates(rings, return_index=True)
    return np.stack([corners[:-1], corners[1:]], axis=1)[ring[:-1] == ring[1:]]
