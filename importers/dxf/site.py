"""The outline, the obstacles and the aisles."""

from collections import defaultdict

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.importers import wildcards
from layoutgen.importers.dxf import layers
from layoutgen.importers.dxf.candidates import plain_layers
from layoutgen.importers.dxf.curves import FILLS, TRACEABLE, Tracing, trace
from layoutgen.importers.dxf.items import Item
from layoutgen.importers.dxf.sheet import Sheet
from layoutgen.importers.dxf.texts import label_of, texts_of
from layoutgen.importers.records import Record
from layoutgen.importers.shapes import floors, linework, regions
from layoutgen.importers.words.vocabulary import parse_fields

_LISTED = "`layoutgen inspect` lists the choices."
_MOST_PIECES = 500  # of an outline that is alone in its drawing
_WIDEST_PEN = 1000.0  # metres


def picked(sheet: Sheet, option: str, values: str) -> list[Item]:
    """What layers' names, wildcards and #HANDLEs pick, parted by commas."""
    items: list[Item] = []
    for value in wildcards.parts(values) or [values]:
        if value.startswith("#"):
            handle = value[1:].strip().upper()
            roots = [item for item in sheet.items if item.handle.upper() == handle]
            found = [part for item in roots for part in (item, *item.descendants())]
            found = found or sheet.on_layers(layers.called(value, sheet.layers))
        else:
            found = sheet.on_layers(layers.matching(value, sheet.layers))
        if not found:
            lack = layers.missing(value, sheet.layers)
            if value.startswith("#"):
                lack = f"no entity of model space has the handle {value}. {_LISTED}"
            sheet.findings.fault(f"{sheet.name}, {option}", lack)
        items += found
    return list(dict.fromkeys(items))


def is_marked(sheet: Sheet) -> bool:
    return any(item.kind in TRACEABLE for item in sheet.on("OUTLINE"))


def outline(sheet: Sheet, choice: str | None, gap: float | None) -> BaseGeometry | None:
    """None with a fault where it is open, and without one where the user has to choose."""
    if choice is None and not is_marked(sheet):
        return _only_shape(sheet, gap)
    items = sheet.on("OUTLINE") if choice is None else picked(sheet, "--outline", choice)
    if not items:
        return None
    choice = choice or "OUTLINE"
    is_entity = choice.startswith("#")
    place = f"{sheet.name}, {'entity' if is_entity else 'layer'} {choice}"
    holes = len(items) == 1 if is_entity else layers.layer_key(choice) == "OUTLINE"
    tracing = sheet.trace(items)
    if not shapely.is_simple(tracing.lines[shapely.is_closed(tracing.lines)]).all() and holes:
        sheet.findings.notice(place, "the outline crosses or touches itself, and was repaired.")
    floor = floors.floor(tracing.lines, gap, holes, place, sheet.findings)
    if floor is None:
        return None
    if not holes and not _traces_boundary(tracing.lines, floor):
        sheet.findings.notice(
            place,
            "its outer envelope is the outline; what is drawn inside counts as floor, "
            "unless --obstacles names its layer.",
        )
    return tracing.shrunk(floor)


def settings(sheet: Sheet) -> list[Record]:
    """The ``key=value`` texts on the outline's layer."""
    records = []
    for text in texts_of(sheet, sheet.on("OUTLINE")):
        place, pairs = sheet.place(text.item), label_of(text, "settings").pairs
        records.append(
            Record("settings", place, parse_fields("settings", pairs, place, sheet.findings))
        )
    return records


def obstacles(sheet: Sheet, items: list[Item], floor: BaseGeometry | None) -> list[Record]:
    """Only a hatch has holes: a ring inside a machine is a detail of it, not floor."""
    tracing = sheet.trace(dict.fromkeys(items))
    fills = defaultdict(list)
    for line, owner in zip(tracing.lines, tracing.owners, strict=True):
        if owner.kind in FILLS and (ring := regions.inside(line)):
            fills[owner].append(ring)
    is_line = np.array([owner.kind not in FILLS for owner in tracing.owners], dtype=bool)
    shapes = floors.obstacles(tracing.lines[is_line], floor)
    shapes += [regions.nested(rings) for rings in fills.values()]
    shapes += strokes(sheet, tracing)
    shapes = [shape for shape in shapes if shape and (floor is None or floor.intersects(shape))]
    distinct = (shapes[index] for index in regions.originals(shapes))
    return [Record("obstacle", sheet.name, {}, tracing.grown(shape)) for shape in distinct]


def aisles(sheet: Sheet) -> list[Record]:
    """Those of the existing layout."""
    tracing = sheet.trace(sheet.on("AISLES"))
    place, closed = f"{sheet.name}, layer AISLES", shapely.is_closed(tracing.lines)
    if not closed.all():
        sheet.findings.notice(place, "open lines are passed over. Draw aisles as closed shapes.")
    rings = [ring for line in tracing.lines[closed] if (ring := regions.inside(line))]
    return [Record("aisle", place, {}, shape) for shape in regions.with_islands(rings)]


def strokes(sheet: Sheet, tracing: Tracing) -> list[BaseGeometry]:
    """What the polylines that have a width cover."""
    return [
        line.buffer(width / 2, cap_style="flat", join_style="mitre")
        for line, owner in zip(tracing.lines, tracing.owners, strict=True)
        if owner.kind == "LWPOLYLINE"
        and 0 < (width := _pen_width(owner) * sheet.scale) < _WIDEST_PEN
    ]


def _pen_width(item: Item) -> float:
    return item.entity.dxf.const_width * (item.matrix.ux.magnitude if item.matrix else 1)


def _only_shape(sheet: Sheet, gap: float | None) -> BaseGeometry | None:
    """The outline of a drawing that has no other linework, which leaves nothing to ask."""
    items = [item for layer in plain_layers(sheet).values() for item in layer]
    if not 0 < len(items) <= _MOST_PIECES:
        return None
    tracing = trace(items, sheet.scale)
    reach = max(gap or 0.0, linework.SLOPPY)
    is_one = len(items) == 1
    floor = (floors.with_holes if is_one else linework.envelope)(tracing.lines, reach)
    if len(regions.polygons(floor)) != 1 or not _traces_boundary(tracing.lines, floor):
        return None
    message = "is the only closed shape, and is taken as the outline."
    sheet.findings.notice(sheet.place(items[0]), message)
    return tracing.shrunk(floor)


def _traces_boundary(lines: linework.Lines, floor: BaseGeometry) -> bool:
    band = floor.boundary.buffer(2 * linework.SLOPPY)
    shapely.prepare(band)
    return bool(shapely.covers(band, lines).all())
