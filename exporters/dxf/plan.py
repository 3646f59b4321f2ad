"""The layout itself, drawn from the bottom up: fills, flows, facilities, site, broken rules."""

from collections.abc import Iterator, Mapping

import shapely
from ezdxf.entities import Hatch
from shapely.geometry.base import BaseGeometry

from layoutgen.exporters import stored
from layoutgen.exporters.dxf import layers
from layoutgen.exporters.dxf.pen import Pen, corners
from layoutgen.exporters.plan import marks, style
from layoutgen.exporters.plan.arrows import Arrow, arrows
from layoutgen.exporters.plan.labels import Label, labels, text_height
from layoutgen.exporters.plan.machines import footprint_ring, stated_turn
from layoutgen.model import Layout, Result

_FLOW_LINEWEIGHTS = (13, 18, 25, 35, 50, 60, 80)


def draw_plan(pen: Pen, result: Result) -> None:
    layout = result.layout
    fitted = labels(layout, tilt=pen.frame.angle)
    if not pen.found:  # a source drawing shows its obstacles itself
        _fill_obstacles(pen, layout)
    _draw_aisles_and_bays(pen, layout)
    fills = {
        name: pen.fill([footprint_ring(layout, name)], colour)
        for name, colour in style.fills(layout.problem).items()
    }
    for arrow in arrows(layout, fitted):
        _draw_flow(pen, arrow)
    _draw_facilities(pen, layout, fills, fitted)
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
        pen.fill([corners(aisle)], style.AISLE)
    for aisle in layout.aisles:
        pen.store(pen.ring(layers.AISLES, corners(aisle)), {"role": "aisle"})
    for bay in layout.bays:
        ring = pen.ring(layers.BAYS, corners(bay))
        pen.dash(ring, 0.5 * text_height(layout))
        pen.store(ring, {"role": "bay"})


def _draw_flow(pen: Pen, arrow: Arrow) -> None:
    """A lineweight and a traced head serve the viewers that ignore a polyline's widths."""
    traced_head = arrow.head if arrow.strength else []
    shaft = [(arrow.width, arrow.width)] * (len(arrow.path) - 2)
    widths = [*shaft, (arrow.head_width, 0.0), *[(0.0, 0.0)] * (1 + len(traced_head))]
    line = pen.stroke(layers.FLOWS, arrow.path + traced_head, widths, arrow.colour)
    if arrow.strength:
        line.dxf.lineweight = _FLOW_LINEWEIGHTS[int(arrow.strength * (len(_FLOW_LINEWEIGHTS) - 1))]
    pen.store(line, stored.flow_fields(arrow.flow))


def _draw_facilities(
    pen: Pen, layout: Layout, fills: Mapping[str, Hatch], fitted: Mapping[str, Label]
) -> None:
    """Each is a group, so that one click in CAD picks its rectangle, colour and label."""
    for number, facility in enumerate(layout.problem.facilities, 1):
        ring = pen.ring(layers.FACILITIES, footprint_ring(layout, facility.name))
        turn = stated_turn(layout, facility.name)
        pen.store(ring, stored.facility_fields(facility) | {"turn": turn})
        fill = fills[facility.name]
        fill.associate(fill.paths[0], [ring])
        texts = [pen.text(layers.LABELS, line) for line in fitted[facility.name].lines]
        pen.group(f"{layers.GROUP_PREFIX}{number}", [ring, fill, *texts])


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
    for name in site.zones:
        pen.text(layers.NOTES, marks.zone_name(layout, name), style.ZONE)
    for name, at in site.points.items():
        dot = shapely.Point(at).buffer(0.4 * text_height(layout), quad_segs=4)
        pen.fill(next(_polygons(dot)), style.POINT)
        if on_blank_sheet or site.outline.contains(dot):
            pen.text(layers.NOTES, marks.point_name(layout, name), style.POINT)


def _polygons(region: BaseGeometry) -> Iterator[list[list[tuple[float, ...]]]]:
    """The rings of each polygon, the outer one first."""
    for polygon in shapely.get_parts(region):
        if rings := [list(ring.coords)[:-1] for ring in shapely.get_rings(polygon)]:
            yield rings
