"""The obstacles, the walls and the aisles, and what the options pick."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.formats import wildcards
from layoutgen.formats.shell import quoted
from layoutgen.importers.drawings import layer_roles
from layoutgen.importers.dxf.entities import layers, solids
from layoutgen.importers.dxf.entities.curves import FILLS, Tracing
from layoutgen.importers.dxf.entities.items import Item
from layoutgen.importers.dxf.entities.model_space import ModelSpace
from layoutgen.importers.dxf.labels.texts import label_of, texts_of
from layoutgen.importers.records import Record
from layoutgen.importers.shapes import floors, regions
from layoutgen.importers.shapes.walls import Walls
from layoutgen.importers.words.vocabulary import parse_fields

_HALF_A_ROOM = 1.0  # metres across
_LISTED = "`layoutgen inspect` lists the choices."


def picked(space: ModelSpace, option: str, values: str) -> list[Item]:
    """What layers' names, wildcards and #HANDLEs pick, parted by commas."""
    items: list[Item] = []
    for value in wildcards.parts(values) or [values]:
        if value.startswith("#"):
            handle = value[1:].strip().upper()
            roots = [item for item in space.items if item.handle.upper() == handle]
            found = [part for item in roots for part in (item, *item.linework, *item.descendants())]
            found = found or space.on_layers(layers.called(value, space.layers))
        else:
            found = space.on_layers(layers.matching(value, space.layers))
        if not found:
            lack = layers.missing(value, space.layers)
            if value.startswith("#"):
                lack = f"no entity of model space has the handle {value}. {_LISTED}"
            space.findings.fault(f"{space.name}, {option}", lack)
        items += found
    return list(dict.fromkeys(items))


def settings(space: ModelSpace) -> list[Record]:
    """The ``key=value`` texts on the outline's layer."""
    records = []
    for text in texts_of(space, space.on("OUTLINE")):
        place, pairs = space.place(text.item), label_of(text, "settings").pairs
        records.append(
            Record("settings", place, parse_fields("settings", pairs, place, space.findings))
        )
    return records


def obstacles(space: ModelSpace, items: list[Item], floor: BaseGeometry | None) -> list[Record]:
    """Only a hatch has holes: a ring inside a machine is a detail of it, not floor."""
    tracing = space.trace(dict.fromkeys(items))
    is_line = np.array([owner.kind not in FILLS for owner in tracing.owners], dtype=bool)
    shapes = floors.obstacles(tracing.lines[is_line], floor)
    _question_rooms(space, items, shapes)
    shapes += solids.fills(tracing) + solids.strokes(tracing, space.scale)
    shapes = [shape for shape in shapes if shape and (floor is None or floor.intersects(shape))]
    distinct = (shapes[index] for index in regions.originals(shapes))
    return [Record("obstacle", space.name, {}, tracing.grown(shape)) for shape in distinct]


def _question_rooms(space: ModelSpace, items: list[Item], shapes: list[BaseGeometry]) -> None:
    names = [
        n for n in dict.fromkeys(i.layer for i in items) if layer_roles.role_by_name(n) == "walls"
    ]
    if names and any(shape.buffer(-_HALF_A_ROOM) for shape in shapes):
        option = quoted(f"walls={layers.short_name(names[0], space.layers)}")
        message = f"as obstacles, closed rooms are solid. For floor, give --layer {option} instead."
        space.findings.notice(f"{space.name}, layer {names[0]}", message)


def aisles(space: ModelSpace) -> list[Record]:
    """Those of the existing layout."""
    tracing = space.trace(space.on("AISLES"))
    place, closed = f"{space.name}, layer AISLES", shapely.is_closed(tracing.lines)
    if not closed.all():
        space.findings.notice(place, "open lines are passed over. Draw aisles as closed shapes.")
    rings = [ring for line in tracing.lines[closed] if (ring := regions.inside(line))]
    return [Record("aisle", place, {}, shape) for shape in regions.with_islands(rings)]


def walls_of(space: ModelSpace, items: list[Item]) -> tuple[Tracing, Walls]:
    tracing = space.trace(items)
    filled = [
        line
        for line, owner in zip(tracing.lines, tracing.owners, strict=True)
        if owner.kind == "SOLID"
    ]
    covered = [
        *solids.fills(tracing),
        *solids.strokes(tracing, space.scale),
        *map(regions.inside, filled),
    ]
    names = space.layers_for("WALLS") or dict.fromkeys(item.layer for item in items)
    name = ",".join(layers.short_name(name, space.layers) for name in names)
    return tracing, Walls(tracing.lines, [shape for shape in covered if shape], name)


def walls(space: ModelSpace, floor: BaseGeometry | None) -> list[Record]:
    """As obstacles, where they stand on the floor."""
    if floor is None or not (items := space.on("WALLS")):
        return []
    tracing, drawn = walls_of(space, items)
    return [Record("obstacle", space.name, {}, tracing.grown(s)) for s in drawn.obstacles(floor)]
