"""The planner's own lines, cut down to what a picture can show."""

from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.model import Layout, Rect

_ACROSS = 2500  # the finest detail that is kept is the view divided by this
_MOST_IN_BACKDROP = 20_000  # vertices, so that a huge drawing gives a small SVG
_MOST_IN_SYMBOLS = 40_000


def backdrop(layout: Layout, view: Rect) -> np.ndarray:
    lines = _traced(layout.problem.source.backdrop)
    x0, y0, x1, y1 = shapely.bounds(lines).T
    near = (x1 >= view.x0) & (x0 <= view.x1) & (y1 >= view.y0) & (y0 <= view.y1)
    clipped = shapely.clip_by_rect(lines[near], *view)
    return _thinned(_lines(clipped), view, _MOST_IN_BACKDROP)


def symbols(layout: Layout, names: Sequence[str], view: Rect) -> np.ndarray:
    """Of those among the named facilities that have one, where they stand."""
    drawn = {name: symbol for name in names if (symbol := layout.named[name].symbol)}
    share = _MOST_IN_SYMBOLS // max(len(drawn), 1)
    thinned: dict[int, BaseGeometry] = {}  # the inserts of a block may share one shape
    placed = []
    for name, symbol in drawn.items():
        if (key := id(symbol.shape)) not in thinned:
            thinned[key] = shapely.MultiLineString([*_thinned(_lines([symbol.shape]), view, share)])
        placed.append(layout.on_floor(name, thinned[key]))
    return _lines(placed)


@lru_cache(maxsize=1)
def _traced(trace: Callable[[], Sequence[BaseGeometry]]) -> np.ndarray:
    """Tracing loads the drawing anew, and a report has several plans."""
    return _lines(trace())


def _lines(shapes: Sequence[BaseGeometry] | np.ndarray) -> np.ndarray:
    parts = np.array(shapes, dtype=object)
    while (shapely.get_type_id(parts) >= shapely.GeometryType.MULTIPOINT).any():
        parts = shapely.get_parts(parts)
    lines = np.concatenate([parts[shapely.get_dimensions(parts) == 1], shapely.get_rings(parts)])
    return lines[~shapely.is_empty(lines)]


def _thinned(lines: np.ndarray, view: Rect, most: int) -> np.ndarray:
    """Where there are too many, the longest stay: walls before furniture."""
    finest = max(view.length, view.width) / _ACROSS
    lengths = shapely.length(lines)
    longest = np.argsort(-lengths, kind="stable")[: min((lengths > finest).sum(), most // 2)]
    plain = shapely.simplify(lines[longest], finest / 2, preserve_topology=False)
    sizes = shapely.get_num_coordinates(plain)
    return plain[(sizes > 0) & (np.cumsum(sizes) - sizes < most)]
