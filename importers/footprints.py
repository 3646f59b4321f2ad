"""The rectangle that stands for a facility as it is drawn."""

import math

import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.importers import regions
from layoutgen.model import TOLERANCE, Rect


def is_rectangle(shape: BaseGeometry) -> bool:
    """Whether it is one, and parallel to the axes."""
    bounds = Rect(*shape.bounds)
    return bounds.area - shape.area <= TOLERANCE * (bounds.length + bounds.width) / 10


def of_equal_area(shape: BaseGeometry) -> Rect:
    """With the shape's centre and area, and the proportions of its bounds."""
    bounds = Rect(*shape.bounds)
    return _scaled(bounds, shape.centroid, math.sqrt(shape.area / bounds.area))


def within(shape: BaseGeometry) -> Rect:
    """A rectangle inside the shape, about its centre if that lies well inside."""
    bounds = Rect(*shape.bounds)
    centres = (shape.centroid, shapely.Point(shapely.maximum_inscribed_circle(shape).coords[0]))
    central, roomy = (_grown(bounds, centre, shape) for centre in centres)
    return central if central.area >= roomy.area / 2 else roomy


def remainder(shape: BaseGeometry, rect: Rect) -> list[shapely.Polygon]:
    return regions.polygons(shape.difference(rect.polygon))


def _grown(bounds: Rect, centre: shapely.Point, shape: BaseGeometry) -> Rect:
    low, high = 0.0, 1.0
    for _ in range(24):
        middle = (low + high) / 2
        fits = shape.covers(_scaled(bounds, centre, middle).polygon)
        low, high = (middle, high) if fits else (low, middle)
    return _scaled(bounds, centre, low)


def _scaled(bounds: Rect, centre: shapely.Point, scale: float) -> Rect:
    dx, dy = scale * bounds.length / 2, scale * bounds.width / 2
    return Rect(centre.x - dx, centre.y - dy, centre.x + dx, centre.y + dy)
