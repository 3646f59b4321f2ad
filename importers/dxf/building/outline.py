"""The outline: as it is marked, as --outline picks it, or as the walls enclose it."""

import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.importers.drawings import layer_roles
from layoutgen.importers.dxf.building import site
from layoutgen.importers.dxf.building.candidates import plain_layers
from layoutgen.importers.dxf.entities.curves import TRACEABLE, effort, trace
from layoutgen.importers.dxf.entities.items import Item
from layoutgen.importers.dxf.entities.layers import layer_key
from layoutgen.importers.dxf.entities.model_space import ModelSpace
from layoutgen.importers.options import Options
from layoutgen.importers.shapes import floors, linework, plans, regions
from layoutgen.importers.words.names import listed
from layoutgen.model import Frame

_MOST_PIECES = 500  # of an outline that is alone in its drawing
_MOST_EFFORT = 20_000  # to find the floor around a place among all lines


def is_marked(space: ModelSpace) -> bool:
    return any(item.kind in TRACEABLE for item in space.on("OUTLINE"))


def outline(space: ModelSpace, options: Options, frame: Frame) -> BaseGeometry | None:
    """None with a fault where it is open, and without one where the user has to choose."""
    names, spots = plans.names_in(options.outline), plans.spots_in(options.outline, frame)
    walls = space.on("WALLS")
    if names or (options.outline is not None and not spots):
        items = site.picked(space, "--outline", names)
        if set(items) & set(walls):
            return _within(space, walls, items, options, frame)
    elif is_marked(space) and not (spots and walls):
        items, names = space.on("OUTLINE"), "OUTLINE"
    elif spots or walls:
        walls = walls or _likely_walls(space)
        return _within(space, walls, walls, options, frame) if walls else None
    else:
        return _only_shape(space, options.gap)
    floor = _enclosed(space, items, names, options.gap) if items else None
    if floor is None:
        return None
    if spots:
        parts, place = regions.polygons(floor), f"{space.name}, --outline"
        return regions.joined(plans.around(spots, parts, frame, place, space.findings)) or None
    floors.report_parts(floor, _place(space, names), space.findings)
    return floor


def _place(space: ModelSpace, names: str) -> str:
    return f"{space.name}, {'entity' if names.startswith('#') else 'layer'} {names}"


def _enclosed(
    space: ModelSpace, items: list[Item], names: str, gap: float | None
) -> BaseGeometry | None:
    space.used["outline"] = items
    holes = len(items) == 1 if names.startswith("#") else layer_key(names) == "OUTLINE"
    tracing, place = space.trace(items), _place(space, names)
    if not shapely.is_simple(tracing.lines[shapely.is_closed(tracing.lines)]).all() and holes:
        space.findings.notice(place, "the outline crosses or touches itself, and was repaired.")
    floor = floors.floor(tracing.lines, gap, holes, place, space.findings)
    if floor is None:
        return None
    if not holes and not _traces_boundary(tracing.lines, floor):
        space.findings.notice(
            place,
            "its outer envelope is the outline; what is drawn inside counts as floor, "
            "unless --layer walls= or --obstacles names its layer.",
        )
    return tracing.shrunk(floor)


def _within(
    space: ModelSpace, walls: list[Item], shell: list[Item], options: Options, frame: Frame
) -> BaseGeometry | None:
    space.used["outline"] = shell
    place = f"{space.name}, {'layer ' + walls[0].layer if options.outline is None else '--outline'}"
    tracing, solid = site.walls_of(space, walls)
    outer = solid if set(shell) == set(walls) else site.walls_of(space, shell)[1]
    floor = plans.walled_floor(
        solid, outer, options.outline, options.gap, frame, place, space.findings
    )
    return None if floor is None else tracing.shrunk(floor)


def _likely_walls(space: ModelSpace) -> list[Item]:
    """The lines that bound a place, where the user has not said which are walls."""
    layers, place = plain_layers(space), f"{space.name}, --outline"
    names = [name for name in layers if layer_roles.role_by_name(name) == "walls"] or list(layers)
    items = [item for name in names for item in layers[name]]
    if not 0 < effort(items) <= _MOST_EFFORT:
        space.findings.fault(place, "which lines bound this place? Give --layer walls=LAYER.")
        return []
    message = f"the floor ends at the lines of {listed(names)}; what stands inside counts as floor."
    space.findings.notice(place, f"{message} Name the walls with --layer walls=LAYER.")
    return items


def _only_shape(space: ModelSpace, gap: float | None) -> BaseGeometry | None:
    """The outline of a drawing that has no other linework, which leaves nothing to ask."""
    items = [item for layer in plain_layers(space).values() for item in layer]
    if not 0 < len(items) <= _MOST_PIECES:
        return None
    tracing = trace(items, space.scale)
    reach = max(gap or 0.0, linework.SLOPPY)
    is_one = len(items) == 1
    floor = (floors.with_holes if is_one else linework.envelope)(tracing.lines, reach)
    if len(regions.polygons(floor)) != 1 or not _traces_boundary(tracing.lines, floor):
        return None
    message = "is the only closed shape, and is taken as the outline."
    space.findings.notice(space.place(items[0]), message)
    space.used["outline"] = items
    return tracing.shrunk(floor)


def _traces_boundary(lines: linework.Lines, floor: BaseGeometry) -> bool:
    inner = floor.buffer(-2 * linework.SLOPPY)
    shapely.prepare(inner)
    if shapely.intersects(inner, lines).any():
        return False
    return linework.share_outside(lines, regions.filled(floor).buffer(linework.SLOPPY)) == 0
