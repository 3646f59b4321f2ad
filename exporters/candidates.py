"""A picture of the shapes that could be a drawing's outline, each with the option that picks it."""

import math
from collections.abc import Sequence
from pathlib import Path

import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.errors import InputError
from layoutgen.exporters.plan import style
from layoutgen.exporters.wording import printable
from layoutgen.formats.files import check_writable, replacing

_ENDINGS = (".png", ".svg", ".pdf")
_MOST_PANELS = 12
_PANEL = 4.2  # inches across
_CAPTION = 0.65


def check_picture(path: Path, inputs: Sequence[Path]) -> None:
    if path.suffix.lower() not in _ENDINGS:
        raise InputError(f"{path}: the outlines are drawn as a picture. Use {', '.join(_ENDINGS)}.")
    check_writable(path, inputs)


def draw(
    panels: Sequence[tuple[str, BaseGeometry]], backdrop: Sequence[BaseGeometry], path: Path
) -> None:
    """One panel a shape, under its caption, since candidates mostly lie on top of each other."""
    from matplotlib.collections import LineCollection
    from matplotlib.figure import Figure
    from shapely.plotting import patch_from_polygon

    from layoutgen.exporters.picture.canvas import house_style

    panels = panels[:_MOST_PANELS] or [("No closed shape", shapely.Polygon())]
    strokes = [shapely.get_coordinates(line) for shape in backdrop for line in _lines(shape)]
    largest = max((shape for _, shape in panels), key=lambda shape: shape.area)
    x0, y0, x1, y1 = _view(largest or shapely.GeometryCollection(list(backdrop)))
    slope = min(max((y1 - y0) / (x1 - x0), 0.45), 1.2)
    columns = math.ceil(math.sqrt(len(panels) * slope))
    rows = math.ceil(len(panels) / columns)
    across = _PANEL * (2 if columns == 1 else 1)
    with house_style(), replacing(path) as draft:
        figure = Figure(
            (columns * across, rows * (across * slope + _CAPTION)), layout="constrained"
        )
        for index, (caption, shape) in enumerate(panels, 1):
            axes = figure.add_subplot(rows, columns, index, xticks=[], yticks=[])
            axes.add_collection(
                LineCollection(strokes, colors=style.MUTED, linewidths=0.3, rasterized=True)
            )
            if shape:
                look = {"facecolor": f"{style.FLOW}44", "edgecolor": style.FLOW, "linewidth": 1.5}
                axes.add_patch(patch_from_polygon(shapely.orient_polygons(shape), zorder=3, **look))
            # A shape that is lost in the view of the largest gets a view of its own.
            in_view = shapely.box(x0, y0, x1, y1).covers(shape) and shape.area > largest.area / 100
            left, bottom, right, top = _view(shape) if shape and not in_view else (x0, y0, x1, y1)
            half = max(right - left, (top - bottom) / slope) / 2
            x, y = (left + right) / 2, (bottom + top) / 2
            axes.set(xlim=(x - half, x + half), ylim=(y - half * slope, y + half * slope), aspect=1)
            axes.spines[:].set_visible(True)
            axes.set_title(
                "\n".join(printable(line)[:60] for line in caption.split("\n", 1)),
                loc="left",
                size=9,
            )
        figure.savefig(draft, dpi=130)


def _view(shape: BaseGeometry) -> tuple[float, float, float, float]:
    x0, y0, x1, y1 = shape.bounds if shape else (0, 0, 1, 1)
    margin = 0.1 * max(x1 - x0, y1 - y0) or 1
    return x0 - margin, y0 - margin, x1 + margin, y1 + margin


def _lines(shape: BaseGeometry) -> list[BaseGeometry]:
    if isinstance(shape, shapely.Polygon):
        return list(shapely.get_rings(shape))
    if isinstance(shape, shapely.LineString):
        return [shape]
    return [line for part in getattr(shape, "geoms", ()) for line in _lines(part)]
