"""A layout as a figure, turned to the building."""

from collections.abc import Iterable
from typing import Any

import shapely
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from shapely.geometry.base import BaseGeometry

from layoutgen.exporters.picture.key import KEY_HEIGHT, draw_key
from layoutgen.exporters.plan import marks, style
from layoutgen.exporters.plan.arrows import Arrow, arrows
from layoutgen.exporters.plan.labels import Line, labels, text_height
from layoutgen.model import Layout, Rect, Result

_CAPITAL = 0.73  # of the font's size
_WIDTH, _TALLEST = 11.0, 9.0  # inches


def plan_figure(result: Result, *, above: float = 0.0, key: bool = True) -> Figure:
    """With ``above`` inches left free for a heading. Facility k has the gid ``facility-k``."""
    layout = result.layout
    view = _view(result)
    inches_per_metre = min(_WIDTH / view.length, _TALLEST / view.width)
    length, width = view.length * inches_per_metre, view.width * inches_per_metre
    below = KEY_HEIGHT * key
    height = below + width + above
    figure = Figure(figsize=(_WIDTH, height))
    axes = figure.add_axes(
        ((1 - length / _WIDTH) / 2, below / height, length / _WIDTH, width / height),
        xlim=(view.x0, view.x1),
        ylim=(view.y0, view.y1),
    )
    axes.set_axis_off()
    brush = _Brush(axes, 72 * inches_per_metre)
    _draw_floor(brush, layout)
    _draw_facilities(brush, layout)
    _draw_zones_and_points(brush, layout)
    for frame, tag in marks.fault_marks(result):
        brush.shape(frame.polygon, edgecolor=style.BROKEN, linewidth=2, zorder=5)
        brush.text(tag, style.BROKEN)
    if key:
        draw_key(figure, layout, inches_per_metre)
    return figure


class _Brush:
    def __init__(self, axes: Axes, points_per_metre: float) -> None:
        self.axes, self.points_per_metre = axes, points_per_metre

    def shape(self, region: BaseGeometry, facecolor: str = "none", **look: Any) -> None:
        rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(region)))
        path = Path.make_compound_path(*(Path(ring.coords, closed=True) for ring in rings))
        self.axes.add_artist(PathPatch(path, facecolor=facecolor, clip_on=False, **look))

    def text(self, line: Line, colour: str) -> None:
        size = line.height * self.points_per_metre / _CAPITAL
        if size >= 1:  # matplotlib sets nothing smaller
            text = self.axes.text(*line.centre, line.text, size=size, color=colour, zorder=6)
            text.set(ha="center", va="center_baseline", rotation=line.angle, rotation_mode="anchor")

    def arrows(self, flows: Iterable[Arrow]) -> None:
        ordered = sorted(flows, key=lambda arrow: arrow.strength)
        major = [arrow for arrow in ordered if arrow.strength]
        shafts = LineCollection(
            [arrow.path[:-1] if arrow.strength else arrow.path for arrow in ordered],
            colors=[(arrow.colour, 0.7 if arrow.strength else 0.35) for arrow in ordered],
            linewidths=[max(arrow.width * self.points_per_metre, 0.25) for arrow in ordered],
            zorder=3,
        )
        heads = PolyCollection(
            [arrow.head for arrow in major],
            facecolors=[(arrow.colour, 0.8) for arrow in major],
            zorder=3,
        )
        self.axes.add_collection(shafts, autolim=False)
        self.axes.add_collection(heads, autolim=False)


def _view(result: Result) -> Rect:
    """The same for a layout and the one before it, unless something stands off the floor."""
    layout = result.layout
    shapes = [layout.problem.site.outline, *(rect.polygon for rect in layout.places.values())]
    x0, y0, x1, y1 = shapely.total_bounds(shapes)
    margin = 3.2 * text_height(layout)
    return Rect(x0 - margin, y0 - margin, x1 + margin, y1 + margin)


def _draw_floor(brush: _Brush, layout: Layout) -> None:
    site = layout.problem.site
    brush.shape(site.outline, style.FLOOR, linewidth=0)
    if layout.aisles:
        network = shapely.union_all([aisle.polygon for aisle in layout.aisles], grid_size=1e-5)
        brush.shape(network, style.AISLE, edgecolor=style.AISLE_EDGE, linewidth=0.6)
    for bay in layout.bays:
        brush.shape(bay.polygon, edgecolor=style.MUTED, linewidth=0.5, linestyle=(0, (6, 4)))
    for obstacle in site.obstacles:
        brush.shape(obstacle, style.OBSTACLE, edgecolor=style.INK, linewidth=0.5, hatch="////")
    brush.shape(site.outline, edgecolor=style.INK, linewidth=1.8, zorder=2)


def _draw_facilities(brush: _Brush, layout: Layout) -> None:
    edge = 0.7 if len(layout.rects) < 100 else 0.3
    for index, (name, colour) in enumerate(style.fills(layout.problem).items()):
        shape = layout.rects[name].polygon
        brush.shape(shape, colour, edgecolor=style.INK, linewidth=edge, gid=f"facility-{index}")
    fitted = labels(layout, wrap=True)
    brush.arrows(arrows(layout, fitted))
    for label in fitted.values():
        for line in label.lines:
            brush.text(line, style.INK)


def _draw_zones_and_points(brush: _Brush, layout: Layout) -> None:
    site = layout.problem.site
    for name, zone in site.zones.items():
        brush.shape(zone, edgecolor=style.ZONE, linewidth=1.2, linestyle=(0, (5, 3)), zorder=2)
        brush.text(marks.zone_name(layout, name), style.ZONE)
    for name, at in site.points.items():
        brush.axes.plot(*at, "o", color=style.POINT, markeredgecolor="white", zorder=4, ms=8)
        brush.text(marks.point_name(layout, name), style.POINT)
