"""The rectangles that stand for a facility or an aisle as it is drawn."""

import math
from itertools import pairwise

import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.importers.shapes import regions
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


def strips(shape: BaseGeometry) -> list[Rect]:
    """Rectangles side by side inside the shape, which fill it if its corners are square."""
    bounds = Rect(*shape.bounds)
    if is_rectangle(shape):
        return [bounds]
    found = []
    for x0, x1 in pairwise(sorted(set(shapely.get_coordinates(shape)[:, 0].tolist()))):
        for piece in regions.polygons(shape & shapely.box(x0, bounds.y0, x1, bounds.y1)):
            # No corner lies between x0 and x1, so each piece is a trapezium.
            points, middle = piece.exterior.coords, (x0 + x1) / 2
            sides = [[y for x, y in points if (x < middle) == left] for left in (True, False)]
            if all(sides) and (y0 := max(map(min, sides))) < (y1 := min(map(max, sides))):
                found.append(Rect(x0, y0, x1, y1))
    return found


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
