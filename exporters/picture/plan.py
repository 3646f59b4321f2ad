"""A layout as a figure, turned to the building."""

from collections import defaultdict
from collections.abc import Mapping

import shapely
from matplotlib.figure import Figure

from layoutgen.exporters.content import choices
from layoutgen.exporters.picture import linework
from layoutgen.exporters.picture.brush import Brush
from layoutgen.exporters.picture.key import draw_key, key_height, legend
from layoutgen.exporters.picture.moves import draw_ghosts, draw_steps
from layoutgen.exporters.plan import marks, style
from layoutgen.exporters.plan.aisles import network
from layoutgen.exporters.plan.arrows import arrows
from layoutgen.exporters.plan.labels import Label, labels, text_height
from layoutgen.exporters.plan.machines import OUT_DOT, machines
from layoutgen.exporters.plan.traffic import bands, shades, signs
from layoutgen.model import Layout, Rect, Result

_WIDTH, _TALLEST = 11.0, 9.0  # inches


def plan_figure(
    result: Result,
    *,
    above: float = 0.0,
    key: bool = True,
    flows: bool = True,
    moves: bool | None = None,
) -> Figure:
    """With ``above`` inches left free for a heading. Facility k has the gid ``facility-k``.

    By default the moves are shown where they leave the plan legible.
    """
    layout = result.layout
    moves = choices.are_few_moves(result) if moves is None else moves
    steps = choices.steps(result) if moves else ()
    view = _view(result)
    inches_per_metre = min(_WIDTH / view.length, _TALLEST / view.width)
    length, width = view.length * inches_per_metre, view.width * inches_per_metre
    entries = legend(layout, steps, flows=flows) if key else []
    below = key_height(entries) * key
    height = below + width + above
    figure = Figure(figsize=(_WIDTH, height))
    axes = figure.add_axes(
        ((1 - length / _WIDTH) / 2, below / height, length / _WIDTH, width / height),
        xlim=(view.x0, view.x1),
        ylim=(view.y0, view.y1),
    )
    axes.set_axis_off()
    brush = Brush(axes, 72 * inches_per_metre)
    fitted = labels(layout, wrap=True)
    _draw_floor(brush, layout, view)
    if flows:
        _draw_traffic(brush, layout)
    if steps:
        draw_ghosts(brush, layout, view)
    _draw_facilities(brush, layout)
    _draw_machines(brush, layout)
    brush.linework(linework.symbols(layout, list(layout.rects), view), style.LINEWORK, points=0.45)
    _draw_labels(brush, layout, fitted)
    if flows:
        _draw_flows(brush, layout, fitted)
    draw_steps(brush, layout, steps)
    _draw_zones_and_points(brush, layout)
    for frame, tag in marks.fault_marks(result):
        brush.shape(frame.polygon, edgecolor=style.BROKEN, linewidth=2, zorder=5)
        brush.text(tag, style.BROKEN)
    if key and flows:
        _draw_signs(brush, layout)
    if key:
        draw_key(figure, layout, entries, inches_per_metre)
    return figure


def _view(result: Result) -> Rect:
    """The same for a layout and the one before it, unless something stands off the floor."""
    layout = result.layout
    rects = *layout.places.values(), *layout.drawn.rects.values()
    shapes = [layout.problem.site.outline, *(rect.polygon for rect in rects)]
    x0, y0, x1, y1 = shapely.total_bounds(shapes)
    margin = 3.2 * text_height(layout)
    return Rect(x0 - margin, y0 - margin, x1 + margin, y1 + margin)


def _draw_floor(brush: Brush, layout: Layout, view: Rect) -> None:
    site = layout.problem.site
    brush.shape(site.outline, style.FLOOR, linewidth=0)
    brush.linework(linework.backdrop(layout, view), style.BACKDROP, points=0.6)
    brush.shape(network(layout), style.AISLE, edgecolor=style.AISLE_EDGE, linewidth=0.6)
    for bay in () if layout.aisles else layout.bays:  # aisles show the rows well enough
        brush.shape(bay.polygon, edgecolor=style.MUTED, linewidth=0.5, linestyle=(0, (6, 4)))
    for obstacle in site.obstacles:
        brush.shape(obstacle, style.OBSTACLE, edgecolor=style.INK, linewidth=0.5, hatch="////")
    for column in site.columns:
        brush.shape(column, style.COLUMN, edgecolor=style.COLUMN, linewidth=0.5, zorder=4)
    brush.shape(site.outline, edgecolor=style.INK, linewidth=1.8, zorder=2)


def _draw_traffic(brush: Brush, layout: Layout) -> None:
    for colour, floor in shades(bands(layout)).items():
        brush.shape(floor, colour, linewidth=0)


def _draw_signs(brush: Brush, layout: Layout) -> None:
    for sign in signs(layout):
        look = {"edgecolor": style.AISLE_EDGE, "linewidth": 0.6, "zorder": 5}
        brush.shape(sign.plate.polygon, style.PAPER, **look)
        brush.text(sign.line, style.INK)


def _draw_facilities(brush: Brush, layout: Layout) -> None:
    for index, (name, colour) in enumerate(style.footprint_fills(layout.problem).items()):
        ink, share = (style.MUTED, 0.5) if layout.named[name].is_sided else (style.INK, 1)
        look = {"edgecolor": ink, "linewidth": share * _edge(layout), "gid": f"facility-{index}"}
        brush.shape(layout.shape_of(name), colour, **look)


def _draw_machines(brush: Brush, layout: Layout) -> None:
    fills = style.fills(layout.problem)
    bodies, fronts, by_radius = defaultdict(list), [], defaultdict(list)
    for name, machine in machines(layout).items():
        bodies[fills[name]].append(shapely.Polygon(machine.ring))
        fronts.append(shapely.Polygon(machine.front_ring))
        by_radius[round(machine.radius, 2)].append(machine.stations)
    for colour, shapes in bodies.items():
        look = {"edgecolor": style.INK, "linewidth": _edge(layout), "gid": "machines"}
        brush.shape(shapely.MultiPolygon(shapes), colour, **look)
    brush.shape(shapely.MultiPolygon(fronts), style.INK, linewidth=0)
    for radius, stations in by_radius.items():
        brush.dots([at["in"] for at in stations], radius, color=style.STATION, mfc=style.PAPER)
    for radius, stations in by_radius.items():
        brush.dots([at["out"] for at in stations], OUT_DOT * radius, color=style.STATION)


def _edge(layout: Layout) -> float:
    return 0.7 if len(layout.rects) < 100 else 0.3


def _draw_flows(brush: Brush, layout: Layout, fitted: Mapping[str, Label]) -> None:
    flows = arrows(layout, fitted)
    brush.routes(arrow for arrow in flows if arrow.routed)
    brush.arrows(arrow for arrow in flows if not arrow.routed)


def _draw_labels(brush: Brush, layout: Layout, fitted: Mapping[str, Label]) -> None:
    fills = style.fills(layout.problem)
    for name, label in fitted.items():
        # A plate keeps the machine's own lines out of its name.
        plate = f"{fills[name]}d8" if layout.named[name].symbol else None
        for line in label.lines:
            brush.text(line, style.INK, plate)


def _draw_zones_and_points(brush: Brush, layout: Layout) -> None:
    site = layout.problem.site
    for name, zone in site.zones.items():
        brush.shape(zone, edgecolor=style.ZONE, linewidth=1.2, linestyle=(0, (5, 3)), zorder=2)
        brush.text(marks.zone_name(layout, name), style.ZONE)
    for name, at in site.points.items():
        brush.axes.plot(*at, "o", color=style.POINT, markeredgecolor="white", zorder=4, ms=8)
        line = marks.point_name(layout, name)
        is_on_hatching = shapely.intersects_xy(site.obstacles, *line.centre).any()
        brush.text(line, style.POINT, style.PAPER if is_on_hatching else None)
