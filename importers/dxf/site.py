"""The obstacles, the walls and the aisles, and what the options pick."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.formats import wildcards
from layoutgen.formats.shell import quoted
from layoutgen.importers.dxf import layers, solids
from layoutgen.importers.dxf.curves import FILLS, Tracing
from layoutgen.importers.dxf.items import Item
from layoutgen.importers.dxf.sheet import Sheet
from layoutgen.importers.dxf.texts import label_of, texts_of
from layoutgen.importers.inspection import looks
from layoutgen.importers.records import Record
from layoutgen.importers.shapes import floors, regions
from layoutgen.importers.shapes.walls import Walls
from layoutgen.importers.words.vocabulary import parse_fields

_HALF_A_ROOM = 1.0  # metres across
_LISTED = "`layoutgen inspect` lists the choices."


def picked(sheet: Sheet, option: str, values: str) -> list[Item]:
    """What layers' names, wildcards and #HANDLEs pick, parted by commas."""
    items: list[Item] = []
    for value in wildcards.parts(values) or [values]:
        if value.startswith("#"):
            handle = value[1:].strip().upper()
            roots = [item for item in sheet.items if item.handle.upper() == handle]
            found = [part for item in roots for part in (item, *item.linework, *item.descendants())]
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
    is_line = np.array([owner.kind not in FILLS for owner in tracing.owners], dtype=bool)
    shapes = floors.obstacles(tracing.lines[is_line], floor)
    _question_rooms(sheet, items, shapes)
    shapes += solids.fills(tracing) + solids.strokes(tracing, sheet.scale)
    shapes = [shape for shape in shapes if shape and (floor is None or floor.intersects(shape))]
    distinct = (shapes[index] for index in regions.originals(shapes))
    return [Record("obstacle", sheet.name, {}, tracing.grown(shape)) for shape in distinct]


def _question_rooms(sheet: Sheet, items: list[Item], shapes: list[BaseGeometry]) -> None:
    names = [n for n in dict.fromkeys(i.layer for i in items) if looks.role_by_name(n) == "walls"]
    if names and any(shape.buffer(-_HALF_A_ROOM) for shape in shapes):
        option = quoted(f"walls={layers.short_name(names[0], sheet.layers)}")
        message = f"as obstacles, closed rooms are solid. For floor, give --layer {option} instead."
        sheet.findings.notice(f"{sheet.name}, layer {names[0]}", message)


def aisles(sheet: Sheet) -> list[Record]:
    """Those of the existing layout."""
    tracing = sheet.trace(sheet.on("AISLES"))
    place, closed = f"{sheet.name}, layer AISLES", shapely.is_closed(tracing.lines)
    if not closed.all():
        sheet.findings.notice(place, "open lines are passed over. Draw aisles as closed shapes.")
    rings = [ring for line in tracing.lines[closed] if (ring := regions.inside(line))]
    return [Record("aisle", place, {}, shape) for shape in regions.with_islands(rings)]


def walls_of(sheet: Sheet, items: list[Item]) -> tuple[Tracing, Walls]:
    tracing = sheet.trace(items)
    filled = [
        line
        for line, owner in zip(tracing.lines, tracing.owners, strict=True)
        if owner.kind == "SOLID"
    ]
    covered = [
        *solids.fills(tracing),
        *solids.strokes(tracing, sheet.scale),
        *map(regions.inside, filled),
    ]
    names = sheet.layers_for("WALLS") or dict.fromkeys(item.layer for item in items)
    name = ",".join(layers.short_name(name, sheet.layers) for name in names)
    return tracing, Walls(tracing.lines, [shape for shape in covered if shape], name)


def walls(sheet: Sheet, floor: BaseGeometry | None) -> list[Record]:
    """As obstacles, where they stand on the floor."""
    if floor is None or not (items := sheet.on("WALLS")):
        return []
    tracing, drawn = walls_of(sheet, items)
    return [Record("obstacle", sheet.name, {}, tracing.grown(s)) for s in drawn.obstacles(floor)]
