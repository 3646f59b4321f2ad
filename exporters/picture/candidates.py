"""A picture of what was understood of a drawing, and of the shapes that could be its outline."""

import math
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import shapely
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from shapely.geometry.base import BaseGeometry
from shapely.plotting import patch_from_polygon

from layoutgen.errors import InputError
from layoutgen.exporters.content.wording import printable
from layoutgen.exporters.picture.canvas import house_style
from layoutgen.exporters.plan import style
from layoutgen.formats import frames
from layoutgen.formats.files import check_writable, replacing
from layoutgen.model import Frame, Problem, Rect

_ENDINGS = (".png", ".svg", ".pdf")
_MOST_PANELS = 12
_MOST_NAMES = 300
_PANEL = 4.2  # inches across
_CAPTION = 0.65
_STYLES = {  # fill and edge, from the bottom up
    "Floor": ("#2f9e4426", "#2f9e44"),
    "Zone": ("#7048e81a", "#7048e8"),
    "Aisle": ("#fab00555", "#e8a000"),
    "Obstacle or wall": ("#c92a2a99", "#c92a2a"),
    "Column": ("#212529", "#212529"),
    "Facility": ("#1c7ed655", "#1864ab"),
    "Point": ("#d6336c", "#d6336c"),
}


class _Feature(NamedTuple):
    kind: str  # a key of _STYLES
    name: str | None
    shape: BaseGeometry


def check_picture(path: Path, inputs: Sequence[Path]) -> None:
    if path.suffix.lower() not in _ENDINGS:
        raise InputError(f"{path}: the outlines are drawn as a picture. Use {', '.join(_ENDINGS)}.")
    check_writable(path, inputs)


def draw(
    problem: Problem | None,
    candidates: Sequence[tuple[str, BaseGeometry]],
    backdrop: Sequence[BaseGeometry],
    path: Path,
) -> None:
    """The problem, and below it a panel a candidate, since these mostly lie on top of each other.

    The candidates and the backdrop's lines are in planar metres.
    """
    panels = candidates[:_MOST_PANELS]
    if problem is None and not panels:
        panels = [("No closed shape", shapely.Polygon())]
    floor = None if problem is None else _planar(problem, problem.site.outline)
    largest = max((shape for _, shape in panels), key=lambda shape: shape.area, default=floor)
    view = _view(largest or shapely.GeometryCollection(list(backdrop)))
    columns = max(math.ceil(math.sqrt(len(panels) * _slope(view))), 1 if floor is None else 3)
    rows, width = math.ceil(len(panels) / columns), _PANEL * max(columns, 2)
    heights = [] if floor is None else [width * _slope(_view(floor)) + _CAPTION]
    heights += [width / columns * _slope(view) + _CAPTION] * rows
    strokes = [shapely.get_coordinates(line) for line in backdrop]
    with house_style(), replacing(path) as draft:
        figure = Figure((width, sum(heights)), layout="constrained")
        grid = figure.add_gridspec(len(heights), columns, height_ratios=heights)
        if problem is not None:
            axes = figure.add_subplot(grid[0, :])
            caption = f"What was understood\n{problem.site.floor.area:,.1f} m² usable"
            _set_out(axes, caption, strokes, _view(floor), _slope(_view(floor)))
            _draw_problem(axes, problem)
            _mark_coordinates(axes, problem.source.frame)
        for index, (caption, shape) in enumerate(panels, (len(heights) - rows) * columns):
            axes = figure.add_subplot(grid[divmod(index, columns)])
            # A shape that is lost in the view of the largest gets a view of its own.
            in_view = shapely.box(*view).covers(shape) and shape.area > shapely.area(largest) / 100
            _set_out(
                axes,
                caption,
                strokes,
                _view(shape) if shape and not in_view else view,
                _slope(view),
            )
            _fill(axes, shape, f"{style.FLOW}44", style.FLOW, 1.5)
        figure.savefig(draft, dpi=130)


def _set_out(axes: Any, caption: str, strokes: list[Any], view: Rect, slope: float) -> None:
    axes.add_collection(
        LineCollection(strokes, colors=style.MUTED, linewidths=0.3, rasterized=True)
    )
    left, bottom, right, top = view
    half = max(right - left, (top - bottom) / slope) / 2
    x, y = (left + right) / 2, (bottom + top) / 2
    axes.set(xlim=(x - half, x + half), ylim=(y - half * slope, y + half * slope), aspect=1)
    axes.set(xticks=[], yticks=[])
    axes.spines[:].set_visible(True)
    lines = (printable(line)[:60] for line in caption.split("\n", 1))
    axes.set_title("\n".join(lines), loc="left", size=9)


def _mark_coordinates(axes: Any, frame: Frame) -> None:
    """The drawing's own, so that a door's or an outline's place can be read off without CAD."""
    if frame.crs is not None:
        return  # a map is shown in a local projection, whose coordinates no input takes
    unit = frame.metres_per_unit
    conversions = (lambda metres: metres / unit, lambda units: units * unit)
    for ruler in (
        axes.secondary_xaxis("bottom", functions=conversions),
        axes.secondary_yaxis("left", functions=conversions),
    ):
        ruler.ticklabel_format(style="plain", useOffset=False)
        ruler.minorticks_on()
        ruler.tick_params(labelsize=8)
    ruler.set_ylabel(f"The drawing's coordinates, in {frame.units}", size=8)


def _draw_problem(axes: Any, problem: Problem) -> None:
    shown, names = {}, 0
    for kind, name, local in _features(problem):
        shape, (fill, edge) = _planar(problem, local), _STYLES[kind]
        shown[kind] = Patch(facecolor=fill, edgecolor=edge, label=kind)
        x, y = shape.representative_point().coords[0]
        if kind == "Point":
            axes.plot(x, y, "o", color=edge, zorder=4)
        else:
            _fill(axes, shape, fill, edge, 0.8)
        if name and (names := names + 1) <= _MOST_NAMES:
            look = {"size": 7, "color": edge, "zorder": 5, "ha": "center", "va": "center"}
            lift = (0, 9 if kind == "Point" else 0)
            axes.annotate(
                printable(name)[:30], (x, y), lift, textcoords="offset points", clip_on=True, **look
            )
    key = {"loc": "lower right", "bbox_to_anchor": (1, 1), "frameon": False, "fontsize": 9}
    axes.legend(handles=list(shown.values()), ncols=len(shown), **key)


def _features(problem: Problem) -> Iterator[_Feature]:
    site = problem.site
    yield _Feature("Floor", None, site.outline)
    yield from (_Feature("Zone", name, zone) for name, zone in site.zones.items())
    aisles = [aisle.polygon for aisle in problem.drawn_aisles]
    solids = {"Aisle": aisles, "Obstacle or wall": site.obstacles, "Column": site.columns}
    yield from (
        _Feature(kind, None, shapely.union_all(each)) for kind, each in solids.items() if each
    )
    yield from (
        _Feature("Facility", f.name, f.drawn.polygon) for f in problem.facilities if f.drawn
    )
    yield from (_Feature("Point", name, shapely.Point(at)) for name, at in site.points.items())


def _fill(axes: Any, shape: BaseGeometry, fill: str, edge: str, weight: float) -> None:
    if shape.area:
        look = {"facecolor": fill, "edgecolor": edge, "linewidth": weight, "zorder": 3}
        axes.add_artist(patch_from_polygon(shapely.orient_polygons(shape), **look))


def _planar(problem: Problem, shape: BaseGeometry) -> BaseGeometry:
    frame = problem.source.frame
    return frames.to_source(Frame(frame.origin, frame.angle), shape)


def _view(shape: BaseGeometry | None) -> Rect:
    x0, y0, x1, y1 = shape.bounds if shape else (0, 0, 1, 1)
    margin = 0.1 * max(x1 - x0, y1 - y0) or 1
    return Rect(x0, y0, x1, y1).grown(margin)


def _slope(view: Rect) -> float:
    return min(max(view.width / view.length, 0.45), 1.2)
