"""Making sound polygons out of the rings that people draw."""

from collections.abc import Iterable, Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

_NEARLY_ALL = 0.998  # a hatch and its boundary differ by their flattening
_RIM = 0.05  # metres around an island, at least


def polygons(geometry: BaseGeometry) -> list[shapely.Polygon]:
    """The parts that have an area."""
    if isinstance(geometry, shapely.Polygon):
        return [geometry] if geometry.area > 0 else []
    return [polygon for part in getattr(geometry, "geoms", ()) for polygon in polygons(part)]


def joined(parts: Iterable[BaseGeometry]) -> BaseGeometry:
    areas = [polygon for part in parts for polygon in polygons(part)]
    return areas[0] if len(areas) == 1 else shapely.union_all(areas or [shapely.Polygon()])


def merged(shapes: Sequence[BaseGeometry]) -> list[shapely.Polygon]:
    """The parts of their union, without holes. Quick where most stand alone, as columns do."""
    parts = shapely.get_parts(np.array(shapes, dtype=object))
    parts = parts[shapely.area(parts) > 0]
    parts = shapely.polygons(shapely.get_exterior_ring(parts))
    first, second = shapely.STRtree(parts).query(parts)
    is_alone = ~np.isin(np.arange(len(parts)), first[first != second])
    clusters = filled(joined(parts[~is_alone]))
    if clusters:
        shapely.prepare(clusters)
        is_alone &= ~shapely.intersects(clusters, parts)  # what a ring of others surrounds
    return [*parts[is_alone], *polygons(clusters)]


def repaired(geometry: BaseGeometry) -> BaseGeometry:
    """The area of a shape whose boundary may cross itself."""
    return joined([geometry if geometry.is_valid else shapely.make_valid(geometry)])


def inside(ring: BaseGeometry) -> BaseGeometry:
    points = shapely.get_coordinates(ring)
    return repaired(shapely.Polygon(points)) if len(points) > 3 else shapely.Polygon()


def filled(region: BaseGeometry) -> BaseGeometry:
    return joined(shapely.Polygon(part.exterior) for part in polygons(region))


def lies_in(inner: BaseGeometry, outer: BaseGeometry) -> bool:
    return inner.intersection(outer).area >= _NEARLY_ALL * inner.area


def uncovered(shapes: Sequence[BaseGeometry], covers: Sequence[BaseGeometry]) -> list[int]:
    """The indices of the shapes that do not lie in the ``covers``."""
    tree = shapely.STRtree(covers)
    near = (joined(tree.geometries[tree.query(shape)]) for shape in shapes)
    return [index for index, cover in enumerate(near) if not lies_in(shapes[index], cover)]


def originals(shapes: Sequence[BaseGeometry]) -> list[int]:
    """The indices of the shapes that repeat no earlier one."""
    areas = shapely.area(shapes)
    repeats = {
        i
        for i, j in _meeting(shapes)
        if j < i and areas[i] >= _NEARLY_ALL * areas[j] and lies_in(shapes[i], shapes[j])
    }
    return [i for i in range(len(shapes)) if i not in repeats]


def nested(shapes: Sequence[BaseGeometry]) -> BaseGeometry:
    """One region, in which a shape inside another is a hole, and one inside a hole an island."""
    shapes = [shapes[i] for i in originals(shapes)]
    depths = np.zeros(len(shapes), dtype=int)
    for i, j in _meeting(shapes):
        depths[i] += shapes[i].area < shapes[j].area and lies_in(shapes[i], shapes[j])
    region: BaseGeometry = shapely.Polygon()
    for depth in np.unique(depths):
        level = joined(shapes[i] for i in np.flatnonzero(depths == depth))
        region = region.difference(level) if depth % 2 else joined([region, level])
    return region


def with_islands(rings: Sequence[BaseGeometry]) -> list[BaseGeometry]:
    """Shapes that may overlap. A ring that another surrounds on all sides is a hole in that one."""
    distinct = originals(rings)
    shapes: dict[int, BaseGeometry] = {}
    for index in sorted(distinct, key=lambda index: -rings[index].area):
        rimmed = rings[index].buffer(_RIM)
        around = next((key for key, shape in shapes.items() if shape.covers(rimmed)), None)
        if around is None:
            shapes[index] = rings[index]
        else:
            shapes[around] = shapes[around].difference(rings[index])
    return [shapes[index] for index in distinct if index in shapes]


def _meeting(shapes: Sequence[BaseGeometry]) -> list[list[int]]:
    return shapely.STRtree(shapes).query(shapes).T.tolist() if len(shapes) > 1 else []
