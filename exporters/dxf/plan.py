"""The layout itself, drawn from the bottom up: aisles, fills, flows, facilities, site, marks."""

from collections.abc import Iterator, Mapping

import shapely
from ezdxf.entities import DXFGraphic, Hatch, Insert
from shapely.geometry.base import BaseGeometry

from layoutgen.exporters.dxf import equipment, layers
from layoutgen.exporters.dxf.pen import Pen, corners
from layoutgen.exporters.plan import marks, stored, style
from layoutgen.exporters.plan.aisles import network
from layoutgen.exporters.plan.arrows import Arrow, arrows
from layoutgen.exporters.plan.labels import Label, labels, text_height
from layoutgen.exporters.plan.machines import (
    OUT_DOT,
    Machine,
    machines,
)
from layoutgen.exporters.plan.traffic import bands, shades, signs
from layoutgen.model import Layout, Result

_LINEWEIGHTS = (13, 18, 25, 35, 50, 60, 80)


def draw_plan(pen: Pen, result: Result, copies: Mapping[str, Insert]) -> None:
    """``copies`` holds the block of each machine that has one."""
    layout = result.layout
    fitted = labels(layout, tilt=pen.frame.angle)
    if not pen.found:  # a source drawing shows its obstacles itself
        _fill_obstacles(pen, layout)
    _draw_aisles_and_bays(pen, layout)
    _draw_traffic(pen, layout)
    fills = {
        name: pen.fill([stored.ring_of(layout, name)], colour)
        for name, colour in style.footprint_fills(layout.problem).items()
    }
    colours = style.fills(layout.problem)
    parts = {name: _draw_machine(pen, one, colours[name]) for name, one in machines(layout).items()}
    for facility in layout.problem.facilities:
        if facility.symbol is not None:
            block = equipment.set_down(pen, layout, facility, copies.get(facility.name))
            parts.setdefault(facility.name, []).append(block)
    for arrow in arrows(layout, fitted):
        _draw_flow(pen, arrow)
    _draw_facilities(pen, layout, fills, parts, fitted)
    _draw_signs(pen, layout)
    _mark_site(pen, layout)
    _draw_site(pen, layout)
    for frame, tag in marks.fault_marks(result):
        ring = pen.ring(layers.NOTES, corners(frame), style.BROKEN)
        ring.dxf.const_width, ring.dxf.lineweight = 0.25 * tag.height * pen.scale, 70
        pen.text(layers.NOTES, tag, style.BROKEN)


def _fill_obstacles(pen: Pen, layout: Layout) -> None:
    for obstacle in layout.problem.site.obstacles:
        for rings in _polygons(obstacle):
            pen.fill(rings, style.OBSTACLE)


def _draw_aisles_and_bays(pen: Pen, layout: Layout) -> None:
    for aisle in layout.aisles:
        pen.store(pen.ring(layers.AISLES, corners(aisle)), {"role": "aisle"})
    for rings in _polygons(network(layout)):  # over the seams between the rectangles
        pen.fill(rings, style.AISLE)
        for points in rings:
            pen.ring(layers.FILLS, points, style.AISLE_EDGE)
    for bay in layout.bays:
        ring = pen.ring(layers.BAYS, corners(bay))
        pen.dash(ring, 0.5 * text_height(layout))
        pen.store(ring, {"role": "bay"})


def _draw_traffic(pen: Pen, layout: Layout) -> None:
    """The fills close the corners, and serve the viewers that ignore a polyline's width."""
    traffic = bands(layout)
    for colour, floor in shades(traffic).items():
        pen.fill(_rings(floor), colour, layers.TRAFFIC)
    for band in traffic:
        widths = [(band.width, band.width)] * 2
        line = pen.stroke(layers.TRAFFIC, band.stretch[:2], widths, band.colour)
        line.dxf.lineweight = _lineweight(band.share)
        pen.store(line, band.fields)


def _draw_signs(pen: Pen, layout: Layout) -> None:
    for sign in signs(layout):
        pen.fill([corners(sign.plate)], style.AISLE, layers.TRAFFIC)  # CAD may print white as black
        pen.text(layers.TRAFFIC, sign.line, style.INK)


def _draw_machine(pen: Pen, machine: Machine, colour: str) -> list[DXFGraphic]:
    fill, body = pen.fill([machine.ring], colour), pen.ring(layers.MACHINES, machine.ring)
    fill.associate(fill.paths[0], [body])
    front = pen.ring(layers.MACHINES, machine.front_ring)
    radii = {"in": machine.radius, "out": OUT_DOT * machine.radius}
    stations = []
    for end, at in machine.stations.items():
        stations.append(pen.circle(layers.MACHINES, at, radii[end], style.STATION))
        pen.store(stations[-1], {"role": "station", "station": end})
    dot = shapely.Point(machine.stations["out"]).buffer(radii["out"], quad_segs=2)
    solid = pen.fill(_rings(dot | shapely.Polygon(machine.front_ring)), style.INK, layers.MACHINES)
    return [fill, body, front, *stations, solid]


def _lineweight(share: float) -> int:
    return _LINEWEIGHTS[int(share * (len(_LINEWEIGHTS) - 1))]


def _draw_flow(pen: Pen, arrow: Arrow) -> None:
    """A lineweight and a traced head serve the viewers that ignore a polyline's widths."""
    traced_head, path = arrow.head if arrow.strength else [], list(arrow.path)
    shaft = [(arrow.width, arrow.width)] * (len(path) - 2)
    if arrow.strength:  # some viewers blur a step in width on a straight, so it widens steeply
        (x0, y0), (x1, y1) = path[-2:]
        path.insert(-1, (x0 + (x1 - x0) / 50, y0 + (y1 - y0) / 50))
        shaft.append((arrow.width, arrow.head_width))
    widths = [*shaft, (arrow.head_width, 0.0), *[(0.0, 0.0)] * (1 + len(traced_head))]
    line = pen.stroke(layers.FLOWS, path + traced_head, widths, arrow.colour)
    if arrow.strength:  # routes lie too close together for the heavier pens
        line.dxf.lineweight = _lineweight(arrow.strength / (3 if arrow.routed else 1))
    pen.store(line, stored.flow_fields(arrow.flow))


def _draw_facilities(
    pen: Pen,
    layout: Layout,
    fills: Mapping[str, Hatch],
    parts: Mapping[str, list[DXFGraphic]],
    fitted: Mapping[str, Label],
) -> None:
    """Each is a group, so that one click in CAD picks its rectangle, machine and label."""
    for number, facility in enumerate(layout.problem.facilities, 1):
        ring = pen.ring(layers.FACILITIES, stored.ring_of(layout, facility.name))
        turn = stored.turn_of(layout, facility.name)
        has_block = facility.symbol is not None or None
        pen.store(ring, stored.facility_fields(facility) | {"turn": turn, "block": has_block})
        if facility.name in parts:  # the machine itself should stand out
            ring.dxf.lineweight = 9
        fill = fills[facility.name]
        fill.associate(fill.paths[0], [ring])
        texts = [pen.text(layers.LABELS, line) for line in fitted[facility.name].lines]
        pen.group(
            f"{layers.GROUP_PREFIX}{number}", [ring, fill, *parts.get(facility.name, ()), *texts]
        )


def _draw_site(pen: Pen, layout: Layout) -> None:
    site = layout.problem.site
    regions = [
        *(("zone", name, zone, style.ZONE) for name, zone in site.zones.items()),
        *(("obstacle", None, obstacle, style.MUTED) for obstacle in site.obstacles),
        *(("column", None, column, style.MUTED) for column in site.columns),
        ("outline", None, site.outline, None),
    ]
    polygons = [
        (role, name, rings, colour)
        for role, name, region, colour in regions
        for rings in _polygons(region)
    ]
    for part, (role, name, rings, colour) in enumerate(polygons):
        for index, points in enumerate(rings):
            ring = pen.ring(layers.SITE, points, colour)
            pen.store(ring, {"role": role, "name": name, "part": part, "hole": index > 0 or None})
            if role == "zone":
                pen.dash(ring, text_height(layout))
    for name, at in site.points.items():
        pen.store(pen.point(layers.SITE, at), {"role": "point", "name": name})


def _mark_site(pen: Pen, layout: Layout) -> None:
    """What the source does not show, or what our fills would hide."""
    site, on_blank_sheet = layout.problem.site, not pen.found
    for column in site.columns:
        for rings in _polygons(column):
            pen.fill(rings, style.COLUMN)
    for name in site.zones:
        pen.text(layers.NOTES, marks.zone_name(layout, name), style.ZONE)
    for name, at in site.points.items():
        dot = shapely.Point(at).buffer(0.4 * text_height(layout), quad_segs=4)
        pen.fill(next(_polygons(dot)), style.POINT)
        if on_blank_sheet or site.outline.contains(dot):
            pen.text(layers.NOTES, marks.point_name(layout, name), style.POINT)


def _rings(region: BaseGeometry) -> list[list[tuple[float, ...]]]:
    return [ring for rings in _polygons(region) for ring in rings]


def _polygons(region: BaseGeometry) -> Iterator[list[list[tuple[float, ...]]]]:
    """The rings of each polygon, the outer one first."""
    for polygon in shapely.get_parts(region):
        if rings := [list(ring.coords)[:-1] for ring in shapely.get_rings(polygon)]:
            yield rings
