"""What entities cover by themselves: hatches, and polylines that have a width."""

from collections import defaultdict
from collections.abc import Iterator

import shapely
from ezdxf.render.trace import TraceBuilder
from shapely.geometry.base import BaseGeometry

from layoutgen.importers.dxf.entities.curves import FILLS, Tracing
from layoutgen.importers.dxf.entities.items import Item
from layoutgen.importers.dxf.entities.meshes import is_mesh
from layoutgen.importers.shapes import regions

_WIDEST_PEN = 1000.0  # metres
_SEAM = 1e-7  # metres between the pieces of one stroke


def fills(tracing: Tracing) -> list[BaseGeometry]:
    """A ring inside another of the same hatch is a hole."""
    rings = defaultdict(list)
    for line, owner in zip(tracing.lines, tracing.owners, strict=True):
        if owner.kind in FILLS and (ring := regions.inside(line)):
            rings[owner].append(ring)
    return [regions.nested(each) for each in rings.values()]


def strokes(tracing: Tracing, scale: float) -> list[BaseGeometry]:
    """``scale`` is the size of a drawing unit in metres."""
    shapes = []
    for line, owner in zip(tracing.lines, tracing.owners, strict=True):
        widths = set(_widths(owner))
        size = scale * (owner.matrix.ux.magnitude if owner.matrix else 1)
        if not 0 < max(widths, default=0) * size < _WIDEST_PEN:
            continue
        if len(widths) == 1:
            shapes.append(line.buffer(max(widths) * size / 2, cap_style="flat", join_style="mitre"))
        else:
            shapes.append(_uneven(owner, scale))
    return [shape for shape in shapes if shape]


def _widths(item: Item) -> Iterator[float]:
    """At both ends of each segment."""
    entity = item.entity
    if item.kind == "LWPOLYLINE":
        usual = (entity.dxf.const_width,) * 2
        ends = [pair if any(pair) else usual for pair in entity.get_points("se")]
    elif item.kind == "POLYLINE" and not is_mesh(item) and entity.is_2d_polyline:
        start, end = entity.dxf.default_start_width, entity.dxf.default_end_width
        ends = [(v.dxf.get("start_width", start), v.dxf.get("end_width", end)) for v in entity]
    else:
        return
    for pair in ends if entity.is_closed else ends[:-1]:
        yield from pair


def _uneven(item: Item, scale: float) -> BaseGeometry:
    pieces = []
    for face in TraceBuilder.from_polyline(item.entity).faces_wcs(item.entity.ocs(), 0.0):
        corners = face if item.matrix is None else item.matrix.transform_vertices(face)
        pieces.append(shapely.MultiPoint([(c.x * scale, c.y * scale) for c in corners]).convex_hull)
    glued = regions.joined(shapely.buffer(pieces, _SEAM, join_style="mitre"))
    return glued.buffer(-1.5 * _SEAM, join_style="mitre")
