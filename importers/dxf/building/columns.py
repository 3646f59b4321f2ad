"""The layer COLUMNS."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from itertools import compress

import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.importers.dxf.entities import solids
from layoutgen.importers.dxf.entities.curves import Tracing, discs
from layoutgen.importers.dxf.entities.items import Item
from layoutgen.importers.dxf.entities.layers import COLUMN_LAYER
from layoutgen.importers.dxf.entities.model_space import ModelSpace
from layoutgen.importers.dxf.labels.labelled import figures_of
from layoutgen.importers.records import Record
from layoutgen.importers.shapes import regions

# The building's grid and its edge are often on this layer too, and are no columns.
_LARGEST_SHAPE = 50.0  # m²
_LARGEST_OF_LINES = 4.0


def columns(
    space: ModelSpace, obstacles: Collection[Item], floor: BaseGeometry | None
) -> list[Record]:
    """Shapes that meet are one solid column. What is among the ``obstacles`` is none."""
    taken = set(obstacles)
    items = [item for item in dict.fromkeys(space.on(COLUMN_LAYER)) if item not in taken]
    if not items:
        return []
    place = f"{space.name}, layer {items[0].layer}"
    # Round columns come by the thousand, and need no tracing.
    circles = [item for item in items if item.kind == "CIRCLE"]
    around = discs(circles, space.scale)
    is_column = shapely.area(around) <= _LARGEST_SHAPE
    taken = set(compress(circles, is_column))
    tracing = space.trace(item for item in items if item not in taken)
    closed = set(compress(tracing.owners, shapely.is_closed(tracing.lines)))
    figures = figures_of(tracing)
    small = [
        figure.shape
        for figure in figures
        if regions.filled(figure.shape).area
        <= (_LARGEST_SHAPE if figure.item in closed else _LARGEST_OF_LINES)
    ]
    traced = regions.merged([*small, *solids.strokes(tracing, space.scale)])
    shapes = [*map(tracing.grown, traced), *around[is_column]]
    shapes += map(tracing.grown, list(_open_symbols(tracing, shapely.STRtree(shapes))))
    parts = shapely.STRtree(regions.merged(shapes))
    touched = parts.query(tracing.lines, "dwithin", 1e-3)[0]
    if len(small) < len(figures):
        message = "areas that are too large for a column are passed over."
        space.findings.notice(place, f"{message} If they are solid, move them to OBSTACLES.")
    elif len(set(touched)) < len(tracing.lines) or any(
        item.kind == "POINT" and not item.parent for item in items
    ):
        message = "points and open lines are passed over. Draw columns as closed shapes."
        space.findings.notice(place, message)
    kept = parts.geometries
    if floor is not None:
        kept = kept[sorted(parts.query(floor, "intersects"))]
    return [Record("column", place, {}, part) for part in kept]


def _open_symbols(tracing: Tracing, solid: shapely.STRtree) -> Iterator[BaseGeometry]:
    """A small block that encloses nothing, such as a steel section in three lines, counts whole."""
    blocks = defaultdict(list)
    for line, owner in zip(tracing.lines, tracing.owners, strict=True):
        if owner.parent:
            blocks[owner.parent].append(line)
    for lines in blocks.values():
        hull = shapely.multilinestrings(lines).convex_hull
        if hull.area <= _LARGEST_OF_LINES and not len(solid.query(hull, "intersects")):
            yield hull
