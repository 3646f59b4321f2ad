"""Entities as lines in metres, with their curves flattened."""

import math
from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import numpy as np
import shapely
from ezdxf import path as paths
from ezdxf.entities.boundary_paths import ArcEdge, EdgePath
from ezdxf.math import Z_AXIS, arc_angle_span_deg
from shapely.geometry.base import BaseGeometry

from layoutgen.importers.dxf.entities import meshes
from layoutgen.importers.dxf.entities.items import Item
from layoutgen.importers.limits import MAX_COORDINATE
from layoutgen.importers.shapes import regions
from layoutgen.importers.shapes.linework import Lines

SAGITTA = 0.001  # metres between a curve and its chords, at most
FILLS = ("HATCH", "MPOLYGON")
STRAIGHT = ("LINE", "LWPOLYLINE", "POLYLINE", "SOLID", "TRACE", "3DFACE", "MLINE", "LEADER")
TRACEABLE = frozenset((*STRAIGHT, *FILLS, "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "MESH"))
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
        kites = self._kites(solid, bulging_in=False)
        if len(kites) + 1 == shapely.get_num_coordinates(solid):  # round on every side
            hull = shapely.multipolygons(kites).convex_hull
            if hull.area <= solid.area + 2 * SAGITTA * solid.length:
                return hull
        return regions.joined([solid, *kites])

    @cached_property
    def _chord_starts(self) -> shapely.STRtree:
        return shapely.STRtree(shapely.points(self.bulges[:, 0]))

    def _kites(self, region: BaseGeometry, bulging_in: bool) -> list[shapely.Polygon]:
        if not len(self.bulges) or region.is_empty:
            return []
        near = self.bulges[np.sort(self._chord_starts.query(region.envelope.buffer(SAGITTA)))]
        shapely.prepare(region)
        beyond, behind = (shapely.contains_xy(region, near[:, k]) for k in (1, 3))
        kites = shapely.polygons(near[(beyond == bulging_in) & (behind != bulging_in)])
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
    if meshes.is_mesh(item):
        yield from ((points * scale, []) for points in meshes.silhouette(item))
        return
    if item.kind == "CIRCLE":
        yield from _circle(item, scale)
        return
    if (corners := _corners(item.entity, item.kind)) is not None:
        if item.matrix is not None:
            corners = list(item.matrix.transform_vertices(corners))
        if corners:
            yield np.array([(corner[0], corner[1]) for corner in corners]) * scale, []
        return
    for whole in _paths(item.entity, item.kind):
        for path in (whole if item.matrix is None else whole.transform(item.matrix)).sub_paths():
            yield _chords(path, scale)


def _circle(item: Item, scale: float) -> Iterator[tuple[np.ndarray, list[np.ndarray]]]:
    """Without the detour of a path."""
    origin, *axes = np.array(_circle_axes(item)) * scale
    if reach := np.hypot(*np.transpose(axes)).max():
        points = origin + _unit_circle(2 * int(_chords_around(reach))) @ axes
        yield points[::2], [_kites_along(points)]


def discs(circles: Sequence[Item], scale: float) -> np.ndarray:
    """A polygon just around each circle, all at once. None for one that is not sound."""
    frames = np.array([_circle_axes(item) for item in circles]).reshape(-1, 3, 2) * scale
    is_sound = np.abs(frames).max(axis=(1, 2), initial=0) <= MAX_COORDINATE * scale
    reaches = np.linalg.norm(np.where(is_sound[:, None, None], frames[:, 1:], 0), axis=2).max(
        axis=1
    )
    counts, shapes = _chords_around(reaches), np.full(len(frames), None)
    for count in np.unique(counts[reaches > 0]).astype(int):
        alike = (counts == count) & (reaches > 0)
        # The sides touch the circle, also where it is farthest along the axes.
        corners = _unit_circle(2 * count)[1::2] / math.cos(math.pi / count)
        shapes[alike] = shapely.polygons(frames[alike, :1] + corners @ frames[alike, 1:])
    return shapes


def _circle_axes(item: Item) -> list[tuple[float, float]]:
    """Its centre, and two radii that were square to each other before its block was scaled."""
    dxf = item.entity.dxf
    centre, radius = dxf.center, abs(dxf.radius)
    if item.matrix is None and not dxf.hasattr("extrusion"):
        return [(centre.x, centre.y), (radius, 0.0), (0.0, radius)]
    ocs = item.entity.ocs()
    centre, radii = ocs.to_wcs(centre), [ocs.ux * radius, ocs.uy * radius]
    if item.matrix is not None:
        centre, radii = item.matrix.transform(centre), list(item.matrix.transform_directions(radii))
    return [(vector.x, vector.y) for vector in (centre, *radii)]


def _chords_around(radius: Any) -> Any:
    an_arc = np.ceil(2 * math.pi / _ARCS_A_CIRCLE * np.sqrt(radius / (8 * SAGITTA)))
    return _ARCS_A_CIRCLE * np.minimum(an_arc, _MOST_CHORDS)


@cache
def _unit_circle(steps: int) -> np.ndarray:
    angles = 2 * math.pi * (np.arange(steps + 1) % steps) / steps
    return np.column_stack([np.cos(angles), np.sin(angles)])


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
    else:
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
        kites.append(_kites_along(points))
        runs.append(points[2::2])
    return np.concatenate(runs), kites


def _kites_along(points: np.ndarray) -> np.ndarray:
    """From the ends and middles of a curve's chords."""
    ends, middles = points[::2], points[1::2]
    centres = (ends[:-1] + ends[1:]) / 2
    # An arc stays within its end tangents, which meet a little over twice as high as it rises.
    rise = 2.1 * (middles - centres)
    return np.stack([ends[:-1], centres + rise, ends[1:], centres - rise], axis=1)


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
