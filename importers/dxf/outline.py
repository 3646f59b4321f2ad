"""The outline: as it is marked, as --outline picks it, or as the walls enclose it."""

import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.importers.dxf import site
from layoutgen.importers.dxf.candidates import plain_layers
from layoutgen.importers.dxf.curves import TRACEABLE, effort, trace
from layoutgen.importers.dxf.items import Item
from layoutgen.importers.dxf.layers import layer_key
from layoutgen.importers.dxf.sheet import Sheet
from layoutgen.importers.inspection import looks
from layoutgen.importers.options import Options
from layoutgen.importers.shapes import floors, linework, plans, regions
from layoutgen.importers.words.names import listed
from layoutgen.model import Frame

_MOST_PIECES = 500  # of an outline that is alone in its drawing
_MOST_EFFORT = 20_000  # to find the floor around a place among all lines


def is_marked(sheet: Sheet) -> bool:
    return any(item.kind in TRACEABLE for item in sheet.on("OUTLINE"))


def outline(sheet: Sheet, options: Options, frame: Frame) -> BaseGeometry | None:
    """None with a fault where it is open, and without one where the user has to choose."""
    names, spots = plans.names_in(options.outline), plans.spots_in(options.outline, frame)
    walls = sheet.on("WALLS")
    if names or (options.outline is not None and not spots):
        items = site.picked(sheet, "--outline", names)
        if set(items) & set(walls):
            return _within(sheet, walls, items, options, frame)
    elif is_marked(sheet) and not (spots and walls):
        items, names = sheet.on("OUTLINE"), "OUTLINE"
    elif spots or walls:
        walls = walls or _likely_walls(sheet)
        return _within(sheet, walls, walls, options, frame) if walls else None
    else:
        return _only_shape(sheet, options.gap)
    floor = _enclosed(sheet, items, names, options.gap) if items else None
    if floor is None:
        return None
    if spots:
        parts, place = regions.polygons(floor), f"{sheet.name}, --outline"
        return regions.joined(plans.around(spots, parts, frame, place, sheet.findings)) or None
    floors.report_parts(floor, _place(sheet, names), sheet.findings)
    return floor


def _place(sheet: Sheet, names: str) -> str:
    return f"{sheet.name}, {'entity' if names.startswith('#') else 'layer'} {names}"


def _enclosed(
    sheet: Sheet, items: list[Item], names: str, gap: float | None
) -> BaseGeometry | None:
    sheet.used["outline"] = items
    holes = len(items) == 1 if names.startswith("#") else layer_key(names) == "OUTLINE"
    tracing, place = sheet.trace(items), _place(sheet, names)
    if not shapely.is_simple(tracing.lines[shapely.is_closed(tracing.lines)]).all() and holes:
        sheet.findings.notice(place, "the outline crosses or touches itself, and was repaired.")
    floor = floors.floor(tracing.lines, gap, holes, place, sheet.findings)
    if floor is None:
        return None
    if not holes and not _traces_boundary(tracing.lines, floor):
        sheet.findings.notice(
            place,
            "its outer envelope is the outline; what is drawn inside counts as floor, "
            "unless --layer walls= or --obstacles names its layer.",
        )
    return tracing.shrunk(floor)


def _within(
    sheet: Sheet, walls: list[Item], shell: list[Item], options: Options, frame: Frame
) -> BaseGeometry | None:
    sheet.used["outline"] = shell
    place = f"{sheet.name}, {'layer ' + walls[0].layer if options.outline is None else '--outline'}"
    tracing, solid = site.walls_of(sheet, walls)
    outer = solid if set(shell) == set(walls) else site.walls_of(sheet, shell)[1]
    floor = plans.walled_floor(
        solid, outer, options.outline, options.gap, frame, place, sheet.findings
    )
    return None if floor is None else tracing.shrunk(floor)


def _likely_walls(sheet: Sheet) -> list[Item]:
    """The lines that bound a place, where the user has not said which are walls."""
    layers, place = plain_layers(sheet), f"{sheet.name}, --outline"
    names = [name for name in layers if looks.role_by_name(name) == "walls"] or list(layers)
    items = [item for name in names for item in layers[name]]
    if not 0 < effort(items) <= _MOST_EFFORT:
        sheet.findings.fault(place, "which lines bound this place? Give --layer walls=LAYER.")
        return []
    message = f"the floor ends at the lines of {listed(names)}; what stands inside counts as floor."
    sheet.findings.notice(place, f"{message} Name the walls with --layer walls=LAYER.")
    return items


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
    sheet.used["outline"] = items
    return tracing.shrunk(floor)


def _traces_boundary(lines: linework.Lines, floor: BaseGeometry) -> bool:
    inner = floor.buffer(-2 * linework.SLOPPY)
    shapely.prepare(inner)
    if shapely.intersects(inner, lines).any():
        return False
    return linework.share_outside(lines, regions.filled(floor).buffer(linework.SLOPPY)) == 0
