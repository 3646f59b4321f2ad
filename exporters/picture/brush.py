"""Drawing the model's shapes, texts and arrows on a figure, in metres."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from shapely.geometry.base import BaseGeometry

from layoutgen.exporters.plan import style
from layoutgen.exporters.plan.arrows import Arrow
from layoutgen.exporters.plan.labels import Line
from layoutgen.model.rect import Point

_CAPITAL = 0.73  # of the font's size
_HAIRLINE = 0.25  # points


class Brush:
    def __init__(self, axes: Axes, points_per_metre: float) -> None:
        self.axes, self.points_per_metre = axes, points_per_metre

    def shape(self, region: BaseGeometry, facecolor: str = "none", **look: Any) -> None:
        rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(region)))
        if not len(rings):
            return
        path = Path.make_compound_path(*(Path(ring.coords, closed=True) for ring in rings))
        self.axes.add_artist(PathPatch(path, facecolor=facecolor, clip_on=False, **look))

    def bars(
        self, lines: Iterable[Sequence[Point]], metres: float, colour: str, **look: Any
    ) -> None:
        """Lines of one width as one path, which keeps the SVG of a large plant small."""
        path = Path.make_compound_path(*map(Path, lines))
        look = {
            "linewidth": max(metres * self.points_per_metre, _HAIRLINE),
            "capstyle": "butt",
        } | look
        self.axes.add_artist(PathPatch(path, fill=False, edgecolor=colour, clip_on=False, **look))

    def linework(self, lines: np.ndarray, colour: str, points: float = 0.35) -> None:
        """Any number of shapely's lines, as one path."""
        if len(lines):
            places, owners = shapely.get_coordinates(lines, return_index=True)
            codes = np.where(np.diff(owners, prepend=-1), Path.MOVETO, Path.LINETO)
            look = {"edgecolor": colour, "linewidth": points, "gid": "machines"}
            self.axes.add_artist(PathPatch(Path(places, codes), fill=False, clip_on=False, **look))

    def dots(self, places: Sequence[Point], radius: float, **look: Any) -> None:
        size = 2 * radius * self.points_per_metre
        look = {"mew": size / 7, "zorder": 4} | look
        self.axes.plot(*zip(*places, strict=True), "o", ms=size, **look)

    def text(self, line: Line, colour: str, plate: str | None = None) -> None:
        size = line.height * self.points_per_metre / _CAPITAL
        if size >= 1:  # matplotlib sets nothing smaller
            text = self.axes.text(*line.centre, line.text, size=size, color=colour, zorder=6)
            text.set(ha="center", va="center_baseline", rotation=line.angle, rotation_mode="anchor")
            if plate:
                look = {"facecolor": plate, "linewidth": 0, "gid": "machines"}
                text.set_bbox({"boxstyle": "square,pad=0.08", **look})

    def routes(self, flows: Iterable[Arrow]) -> None:
        """Opaque, since the routes of a station lie on each other."""
        pens: dict[tuple[float, str], dict[tuple[Point, ...], None]] = defaultdict(dict)
        heads = {}
        for arrow in flows:
            if arrow.strength:
                width = round(arrow.width * self.points_per_metre, 1) / self.points_per_metre
                pens[width, arrow.colour][tuple(arrow.path[:-1])] = None
                heads[tuple(arrow.head)] = shapely.Polygon(arrow.head)
            else:
                pens[-1, arrow.colour] |= dict.fromkeys(pairwise(arrow.path))
        for (width, colour), lines in sorted(pens.items()):
            self.bars(lines, width, colour, zorder=3, joinstyle="round", snap=False)
        self.shape(shapely.MultiPolygon(list(heads.values())), style.FLOW, linewidth=0, zorder=3)

    def arrows(self, flows: Iterable[Arrow]) -> None:
        ordered = sorted(flows, key=lambda arrow: arrow.strength)
        major = [arrow for arrow in ordered if arrow.strength]
        shafts = LineCollection(
            [arrow.path[:-1] if arrow.strength else arrow.path for arrow in ordered],
            colors=[(arrow.colour, 0.7 if arrow.strength else 0.35) for arrow in ordered],
            linewidths=[max(arrow.width * self.points_per_metre, _HAIRLINE) for arrow in ordered],
            zorder=3,
        )
        heads = PolyCollection(
            [arrow.head for arrow in major],
            facecolors=[(arrow.colour, 0.8) for arrow in major],
            zorder=3,
        )
        self.axes.add_collection(shafts, autolim=False)
        self.axes.add_collection(heads, autolim=False)
