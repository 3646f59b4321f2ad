"""Entities as lines in metres, with their curves flattened."""

import math
from collections.abc import Iterable, Iterator
from copy import copy
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from ezdxf import path as paths
from ezdxf.entities.boundary_paths import ArcEdge, EdgePath
from ezdxf.math import Z_AXIS, arc_angle_span_deg
from shapely.geometry.base import BaseGeometry

from layoutgen.importers.dxf.items import Item
from layoutgen.importers.limits import MAX_COORDINATE
from layoutgen.importers.shapes import regions
from layoutgen.importers.shapes.linework import Lines

SAGITTA = 0.001  # metres between a curve and its chords, at most
FILLS = ("HATCH", "MPOLYGON")
STRAIGHT = ("LINE", "LWPOLYLINE", "POLYLINE", "SOLID", "TRACE", "3DFACE", "MLINE", "LEADER")
TRACEABLE = frozenset((*STRAIGHT, *FILLS, "ARC", "CIRCLE", "ELLIPSE", "SPLINE"))
_ARCS_A_CIRCLE = 16  # ezdxf draws arcs as Bézier curves; so many stray by 1e-7 of the radius
_BULGE_STEPS = 3 * _ARCS_A_CIRCLE  # of a bulge, it counts three to a curve
_MOST_CHORDS = 64  # of one such curve, so that wrong units cannot make millions
_CURVE_EFFORT = 10
_MEETING = 1e-7  # metres between the ends of a line that is closed without saying so


@dataclass(frozen=True)
class Tracing:
    lines: Lines
    owners: list[Item]  # of each line
    bulges: np.ndarray  # for each chord, a kite: its start, beyond the curve, its end, behind it
    failed: list[Item]

    def shrunk(self, floor: BaseGeometry) -> BaseGeometry:
        """Less the slivers where a curve bulges into it, so that it lies within the true floor."""
        kites = self._kites(floor, bulging_in=True)
        return regions.joined([floor.difference(regions.joined(kites))]) if kites else floor

    def grown(self, solid: BaseGeometry) -> BaseGeometry:
        """With the slivers where a curve bulges out of it, so that it covers the true shape."""
        return regions.joined([solid, *self._kites(solid, bulging_in=False)])

    def _kites(self, region: BaseGeometry, bulging_in: bool) -> list[shapely.Polygon]:
        beyond, behind = (shapely.contains_xy(region, self.bulges[:, k]) for k in (1, 3))
        kites = shapely.polygons(self.bulges[(beyond == bulging_in) & (behind != bulging_in)])
        return list(kites[shapely.is_valid(kites)])


def effort(items: Iterable[Item]) -> int:
    """What tracing costs, counted in straight entities."""
    return sum(1 if item.kind in STRAIGHT else _CURVE_EFFORT for item in items)


def trace(items: Iterable[Item], scale: float) -> Tracing:
    """``scale`` is the size of a drawing unit in metres."""
    strings, owners, bulges, failed = [], [], [np.empty((0, 4, 2))], []
    for item in items:
        if item.kind not in TRACEABLE:
            continue
        try:
            found = list(_flattened(item, scale))
        except Exception:  # a degenerate entity makes ezdxf raise almost anything
            failed.append(item)
            continue
        for points, kites in found:
            if not np.abs(points).max() <= MAX_COORDINATE * scale:
                failed.append(item)
            elif len(points) > 2 or math.dist(points[0], points[-1]) > _MEETING:
                if math.dist(points[0], points[-1]) <= _MEETING:
                    points[-1] = points[0]
                strings.append(points)
                owners.append(item)
                bulges += kites
    indices = np.repeat(np.arange(len(strings)), [len(points) for points in strings])
    lines = np.empty(0, dtype=object)
    if strings:
        lines = shapely.linestrings(np.concatenate(strings), indices=indices)
    return Tracing(lines, owners, np.concatenate(bulges), failed)


def _flattened(item: Item, scale: float) -> Iterator[tuple[np.ndarray, list[np.ndarray]]]:
    if (corners := _corners(item.entity, item.kind)) is not None:
        if item.matrix is not None:
            corners = list(item.matrix.transform_vertices(corners))
        if corners:
            yield np.array([(corner[0], corner[1]) for corner in corners]) * scale, []
        return
    for whole in _paths(item.entity, item.kind):
        for path in (whole if item.matrix is None else whole.transform(item.matrix)).sub_paths():
            yield _chords(path, scale)


def _corners(entity: Any, kind: str) -> list[Any] | None:
    """The vertices of the commonest straight entities, at a tenth of the cost of a path."""
    if kind == "LINE":
        return [entity.dxf.start, entity.dxf.end]
    if kind == "LEADER":
        return list(entity.vertices)
    if kind == "LWPOLYLINE" and entity.dxf.extrusion == Z_AXIS:
        rows = np.reshape(entity.lwpoints.values, (-1, 5))
        if not rows[:, 4].any():
            corners = rows[:, :2].tolist()
            return corners + corners[:1] if entity.closed else corners
    return None


def _paths(entity: Any, kind: str) -> Iterator[paths.Path]:
    if kind == "MLINE":
        parts = (part for part in entity.virtual_entities() if part.dxftype() not in FILLS)
        yield from map(paths.make_path, parts)
    elif kind in FILLS:
        ocs, elevation = entity.ocs(), entity.dxf.elevation.z
        for boundary in entity.paths:
            if isinstance(boundary, EdgePath):
                finer = EdgePath()
                finer.edges = [piece for edge in boundary.edges for piece in _short_arcs(edge)]
                yield paths.from_hatch_boundary_path(finer, ocs, elevation)
            else:
                ring = paths.Path()
                paths.add_2d_polyline(ring, boundary.vertices, True, ocs, elevation, _BULGE_STEPS)
                yield ring
    elif kind != "POLYLINE" or not (entity.is_polygon_mesh or entity.is_poly_face_mesh):
        steps = _BULGE_STEPS if kind.endswith("POLYLINE") else _ARCS_A_CIRCLE
        yield paths.make_path(entity, segments=steps)


def _short_arcs(edge: Any) -> list[Any]:
    if not isinstance(edge, ArcEdge):
        return [edge]
    step = arc_angle_span_deg(edge.start_angle, edge.end_angle) / _ARCS_A_CIRCLE
    pieces = [copy(edge) for _ in range(_ARCS_A_CIRCLE)]
    for index, piece in enumerate(pieces):
        piece.start_angle = edge.start_angle + index * step
        piece.end_angle = piece.start_angle + step
    return pieces if edge.ccw else pieces[::-1]


def _chords(path: paths.Path, scale: float) -> tuple[np.ndarray, list[np.ndarray]]:
    """The vertices of a path, and a kite around each chord that stands for a curve."""
    runs, kites = [np.array([(path.start.x, path.start.y)]) * scale], []
    for command in path:
        controls = np.array([(vertex.x, vertex.y) for vertex in command]) * scale
        if len(controls) == 1:
            runs.append(controls)
            continue
        points = _sampled(np.vstack([runs[-1][-1:], controls[1:], controls[:1]]))
        ends, middles = points[::2], points[1::2]
        centres = (ends[:-1] + ends[1:]) / 2
        # An arc stays within its end tangents, which meet a little over twice as high as it rises.
        rise = 2.1 * (middles - centres)
        kites.append(np.stack([ends[:-1], centres + rise, ends[1:], centres - rise], axis=1))
        runs.append(ends[1:])
    return np.concatenate(runs), kites


def _sampled(controls: np.ndarray) -> np.ndarray:
    """The ends and middles of the chords of a Bézier curve."""
    degree = len(controls) - 1
    bend = degree * (degree - 1) * np.hypot(*np.diff(controls, 2, axis=0).T).max()
    chords = min(max(math.ceil(math.sqrt(bend / (8 * SAGITTA))), 1), _MOST_CHORDS)
    t = np.linspace(0, 1, 2 * chords + 1)[:, None]
    terms = [
        math.comb(degree, k) * t**k * (1 - t) ** (degree - k) * controls[k]
        for k in range(degree + 1)
    ]
    return np.sum(terms, axis=0)
