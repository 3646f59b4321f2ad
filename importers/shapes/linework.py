"""The areas that loose lines enclose, across the openings between them."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.importers.limits import MAX_CROSSINGS
from layoutgen.importers.shapes import regions

SLOPPY = 0.01  # metres by which lines that are meant to meet may miss
_OVERSHOOT = 1e-8  # makes a bridge cross the line that it aims at, whatever the rounding
_OVERSHOT = 0.3  # of a line, which may run on past its corners
_LONGEST_OVERSHOT = 6.0  # metres, at both ends together
_NOISE = 1e-7
_MANY_PARTS = 10  # more than a site has halls
_USUAL_GAPS = (0.1, 0.5, 1.0, 2.0, 3.0, 6.0, 10.0)

Lines = np.ndarray  # of LineStrings, in metres


class TooTangledError(Exception):
    """More lines cross than can be followed in reasonable time."""


def check_crossings(lines: Lines, most: int = MAX_CROSSINGS) -> None:
    tree, pairs = shapely.STRtree(lines), 0
    for start in range(0, len(lines), 256):
        pairs += tree.query(lines[start : start + 256]).shape[1]
        if pairs > 2 * most:
            raise TooTangledError


def faces(lines: Lines, gap: float = SLOPPY) -> list[shapely.Polygon]:
    """The smallest areas that the lines enclose, once loose ends within ``gap`` are joined."""
    if not len(lines):
        return []
    check_crossings(lines)
    pieces = shapely.get_parts(shapely.union_all(lines))
    if bridges := list(_bridges(pieces, gap + _NOISE)):
        pieces = shapely.get_parts(shapely.union_all([*pieces, *bridges]))
    return [face for face in shapely.polygonize(pieces).geoms if face.area > SLOPPY**2]


def envelope(lines: Lines, gap: float = SLOPPY) -> BaseGeometry:
    """All that the lines enclose, without holes."""
    closed = shapely.is_closed(lines)
    rings = [regions.inside(line) for line in lines[closed]]
    exact = regions.filled(regions.joined(rings if closed.all() else faces(lines, gap)))
    parts = regions.polygons(exact)
    if gap > SLOPPY or _nearly_touch(parts):
        # Thick walls and tiles have no loose ends to join. Swelling closes them, but also fills
        # true notches, so it has to gain much over lines that enclose everything already.
        swollen = _closing(lines, gap)
        is_whole = len(parts) == 1 and shapely.covers(exact.buffer(SLOPPY), lines).all()
        joins = 0 < len(regions.polygons(swollen)) < len(parts)
        if joins or exact.area < (0.9 if is_whole else 0.99) * swollen.area:
            exact = swollen
    return tidied(exact)


def closing_gap(lines: Lines, found: BaseGeometry, tried: float) -> float | None:
    """A gap that would enclose far more than was found, which means that the walls are open."""
    hull = shapely.multipoints(shapely.get_coordinates(lines)).convex_hull.area
    # A whole floor also grows, as its notches fill; one in pieces, or bridged already, is suspect.
    is_suspect = tried > SLOPPY or len(regions.polygons(found)) > _MANY_PARTS
    enough = max((1.25 if is_suspect else 2) * found.area, hull / 2)
    gaps = [gap for gap in _USUAL_GAPS if gap > tried]
    if enough > hull or not gaps or (most := _closing(lines, gaps[-1]).area) < enough:
        return None
    return next(gap for gap in gaps if _closing(lines, gap).area >= max(enough, 0.9 * most))


def share_outside(lines: Lines, region: BaseGeometry) -> float:
    """The share of the lines' length that lies outside, but for ends that overshoot a corner."""
    grown = region.buffer(SLOPPY)
    shapely.prepare(grown)
    leaving = lines[~shapely.covers(grown, lines)]
    outside = shapely.length(leaving)
    meeting = shapely.intersects(grown, leaving)
    outside[meeting] = shapely.length(shapely.difference(leaving[meeting], grown))
    is_overshoot = outside <= np.minimum(_OVERSHOT * shapely.length(leaving), _LONGEST_OVERSHOT)
    return float(outside[~is_overshoot].sum() / shapely.length(lines).sum())


def tidied(region: BaseGeometry) -> BaseGeometry:
    """Without the vertices that lie along straight walls."""
    return regions.repaired(region.simplify(_NOISE))


def _nearly_touch(parts: list[shapely.Polygon]) -> bool:
    if len(parts) < 2:
        return False
    near = shapely.STRtree(parts).query(parts, predicate="dwithin", distance=SLOPPY)
    return near.shape[1] > len(parts)


def _closing(lines: Lines, gap: float) -> BaseGeometry:
    """Swell the lines until the openings close, fill what they surround, and shrink back."""
    reach = gap / 2 + _NOISE
    strings = shapely.get_parts(shapely.line_merge(shapely.multilinestrings(lines)))
    swollen = shapely.buffer(strings, reach, cap_style="square", join_style="mitre")
    shrunk = regions.filled(regions.joined(swollen)).buffer(-reach, join_style="mitre")
    # A line that sticks out leaves a hair behind.
    return shrunk.buffer(-SLOPPY, join_style="mitre").buffer(SLOPPY, join_style="mitre")


def _bridges(pieces: Lines, gap: float) -> Iterator[shapely.LineString]:
    """Join loose ends in pairs, the nearest first, and each of the rest to the nearest line."""
    ends, before, owners = _loose_ends(pieces)
    points = shapely.points(ends)
    pairs = shapely.STRtree(points).query(points, predicate="dwithin", distance=gap).T
    lengths = np.linalg.norm(ends[pairs[:, 0]] - ends[pairs[:, 1]], axis=1)
    loose = set(range(len(ends)))
    for i, j in pairs[np.argsort(lengths, kind="stable")].tolist():
        is_stub = owners[i] == owners[j] and pieces[owners[i]].length <= 2 * gap
        if i < j and {i, j} <= loose and not is_stub:
            loose -= {i, j}
            corner = _corner(ends[i], before[i], ends[j], before[j], gap)
            yield shapely.LineString([ends[i], *corner, ends[j]])
    tree = shapely.STRtree(pieces)
    for i in sorted(loose):
        near = pieces[tree.query(points[i], predicate="dwithin", distance=gap)]
        if len(near := near[shapely.disjoint(near, pieces[owners[i]])]):
            nearest = near[shapely.distance(near, points[i]).argmin()]
            step = shapely.get_coordinates(shapely.shortest_line(points[i], nearest))[1] - ends[i]
            if not step.any():
                step = (ends[i] - before[i]) * _OVERSHOOT
            beyond = step * (1 + _OVERSHOOT / np.linalg.norm(step))
            yield shapely.LineString([ends[i], ends[i] + beyond])


class _LooseEnds(NamedTuple):
    """Those that meet no other line."""

    ends: np.ndarray
    before: np.ndarray  # the vertex before each
    owners: np.ndarray  # the piece that it ends


def _loose_ends(pieces: Lines) -> _LooseEnds:
    points = shapely.get_coordinates(pieces)
    counts = shapely.get_num_coordinates(pieces)
    last = np.cumsum(counts) - 1
    first = last - counts + 1
    ends, before = points[np.r_[first, last]], points[np.r_[first + 1, last - 1]]
    _, index, meeting = np.unique(ends, axis=0, return_index=True, return_counts=True)
    loose = index[meeting == 1]
    return _LooseEnds(ends=ends[loose], before=before[loose], owners=loose % max(len(pieces), 1))


def _corner(
    a: np.ndarray, before_a: np.ndarray, b: np.ndarray, before_b: np.ndarray, gap: float
) -> list[np.ndarray]:
    """Where two walls that stop short of a corner would meet, if they do so nearby."""
    headings = np.array([a - before_a, before_b - b])
    headings /= np.linalg.norm(headings, axis=1, keepdims=True)
    if abs(np.linalg.det(headings)) < 0.1:
        return []
    runs = np.linalg.solve(headings.T, b - a)
    return [a + runs[0] * headings[0]] if runs.min() > _NOISE and runs.max() <= gap else []
