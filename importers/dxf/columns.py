"""The layer COLUMNS."""

from collections import defaultdict
from collections.abc import Collection, Iterator

import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.importers.dxf import site
from layoutgen.importers.dxf.curves import Tracing
from layoutgen.importers.dxf.items import Item
from layoutgen.importers.dxf.labelled import figures_of
from layoutgen.importers.dxf.sheet import COLUMN_LAYER, Sheet
from layoutgen.importers.records import Record
from layoutgen.importers.shapes import regions

# The building's grid and its edge are often on this layer too, and are no columns.
_LARGEST_SHAPE = 50.0  # m²
_LARGEST_OF_LINES = 4.0


def columns(sheet: Sheet, obstacles: Collection[Item], floor: BaseGeometry | None) -> list[Record]:
    """Shapes that meet are one solid column. What is among the ``obstacles`` is none."""
    taken = set(obstacles)
    items = [item for item in dict.fromkeys(sheet.on(COLUMN_LAYER)) if item not in taken]
    tracing, place = sheet.trace(items), f"{sheet.name}, layer {COLUMN_LAYER}"
    closed = {tracing.owners[k] for k, line in enumerate(tracing.lines) if line.is_closed}
    figures = figures_of(tracing)
    small = [
        figure.shape
        for figure in figures
        if regions.filled(figure.shape).area
        <= (_LARGEST_SHAPE if figure.item in closed else _LARGEST_OF_LINES)
    ]
    solid = regions.joined([*small, *site.strokes(sheet, tracing)])
    solid = regions.filled(regions.joined([solid, *_open_symbols(tracing, solid)]))
    shapely.prepare(solid)
    if len(small) < len(figures):
        message = "areas that are too large for a column are passed over."
        sheet.findings.notice(place, f"{message} If they are solid, move them to OBSTACLES.")
    elif any(i.kind == "POINT" and not i.parent for i in items) or not all(
        shapely.dwithin(solid, tracing.lines, 1e-3)
    ):
        message = "points and open lines are passed over. Draw columns as closed shapes."
        sheet.findings.notice(place, message)
    parts = regions.polygons(tracing.grown(solid))
    return [Record("column", place, {}, p) for p in parts if floor is None or floor.intersects(p)]


def _open_symbols(tracing: Tracing, solid: BaseGeometry) -> Iterator[BaseGeometry]:
    """A small block that encloses nothing, such as a steel section in three lines, counts whole."""
    blocks = defaultdict(list)
    for line, owner in zip(tracing.lines, tracing.owners, strict=True):
        if owner.parent:
            blocks[owner.parent].append(line)
    shapely.prepare(solid)
    for lines in blocks.values():
        hull = shapely.multilinestrings(lines).convex_hull
        if hull.area <= _LARGEST_OF_LINES and not solid.intersects(hull):
            yield hull
