"""Texts that stand apart from what they name, with a line that points to it."""

from collections.abc import Sequence
from itertools import chain

import shapely

from layoutgen.importers.dxf.entities.items import Item
from layoutgen.importers.dxf.entities.model_space import ModelSpace
from layoutgen.importers.dxf.labels.labelled import Figure
from layoutgen.importers.dxf.labels.texts import Label, Text

_LANDING = 2.0  # text heights between a leader's end and its text, at most
_PLAIN_LINES = ("LINE", "LWPOLYLINE", "POLYLINE", "SPLINE")


def follow_leaders(space: ModelSpace, items: Sequence[Item], labels: Sequence[Label]) -> None:
    """Move each text that has a LEADER to its arrowhead."""
    texts = [label.text for label in labels if label.text.height]
    tracing = space.trace(item for item in items if item.kind == "LEADER")
    by_handle = {(text.item.parent, text.item.handle): text for text in texts}
    tree = shapely.STRtree([_extent(text) for text in texts] if tracing.owners else [])
    for line, leader in zip(tracing.lines, tracing.owners, strict=True):
        text = by_handle.get((leader.parent, leader.entity.dxf.get("annotation_handle", "")))
        if text is None and texts:
            nearest = tree.nearest(tail := shapely.get_point(line, -1))
            if tree.geometries[nearest].distance(tail) <= _LANDING * texts[nearest].height:
                text = texts[nearest]
        if text is not None:
            text.point(*line.coords[1::-1])


def follow_lines(
    space: ModelSpace, items: Sequence[Item], labels: Sequence[Label], figures: Sequence[Figure]
) -> None:
    """The same for a plain line from a text outside every shape to the inside or edge of one."""
    shapes = shapely.STRtree([figure.shape for figure in figures])
    texts = [label.text for label in labels if label.name and label.text.height]
    texts = [text for text in texts if not len(shapes.query(text.at, predicate="intersects"))]
    if not texts or not figures:
        return
    lines = space.trace(item for item in items if item.kind in _PLAIN_LINES).lines
    lines = lines[~shapely.is_closed(lines)]
    ways = list(chain(lines, shapely.reverse(lines)))
    tails = shapely.STRtree(shapely.get_point(ways, 0) if ways else [])
    for text in texts:
        for index in tails.query(_extent(text), "dwithin", _LANDING * text.height):
            tail, tip = tails.geometries[index], shapely.get_point(ways[index], -1)
            near = [shapes.query(end, "dwithin", text.height / 4) for end in (tail, tip)]
            if not len(near[0]) and len(near[1]):
                text.point(*ways[index].coords[-2:])
                break


def land(labels: Sequence[Label], figures: Sequence[Figure]) -> None:
    """An arrow that stops just short of a figure, or grazes it, still points at it."""
    tree = shapely.STRtree([figure.shape for figure in figures])
    for text in (label.text for label in labels if label.text.has_leader and label.text.height):
        for index in tree.query_nearest(text.at, text.height, all_matches=False):
            if not tree.geometries[index].intersects(text.at):
                text.at = text.middle = tree.geometries[index].representative_point()


def _extent(text: Text) -> shapely.Polygon:
    far = 2 * text.middle.x - text.at.x, 2 * text.middle.y - text.at.y
    return shapely.LineString([text.at.coords[0], far]).buffer(text.height / 2, quad_segs=2)
