"""Walls as architects draw them: pairs of lines, hatches and single lines, with doors left open."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.importers.shapes import linework, regions
from layoutgen.importers.shapes.linework import SLOPPY, Lines

THICKEST = 0.7  # metres between two lines that are the faces of one wall, at most
_NARROWEST_ROOM = 1.0  # what lines enclose is a pier or a shaft, unless it is wider somewhere
_DOORS = (0.1, 0.5, 1.0, 2.0, 3.0, 6.0)  # the widths that are tried
_SKIN = SLOPPY / 2  # gives lines an area, and joins those that just miss each other
_NOISE = 1e-6
_SHARP: dict[str, Any] = {"cap_style": "square", "join_style": "mitre"}


class Enclosure(NamedTuple):
    buildings: BaseGeometry  # up to their outer faces
    widest_door: float  # that had to be bridged


@dataclass(frozen=True)
class Walls:
    lines: Lines
    fills: Sequence[BaseGeometry] = ()  # solid however wide they are
    name: str = "WALLS"  # what --outline calls them

    @cached_property
    def _drawn(self) -> BaseGeometry:
        """With a skin."""
        linework.check_crossings(self.lines)
        skins = shapely.buffer([*self.lines, *self.fills], _SKIN, **_SHARP)
        return regions.joined(skins)

    @cached_property
    def _body(self) -> BaseGeometry:
        """All that is solid, with a skin."""
        if self._drawn.is_empty:
            return self._drawn
        around = self._drawn.envelope.buffer(2 * _NARROWEST_ROOM, **_SHARP)
        spaces = regions.polygons(around.difference(self._drawn))
        free = [
            regions.repaired(
                _grown(_grown(space, -THICKEST / 2), THICKEST / 2 + _NOISE)
            ).intersection(space)
            for space in spaces
            if _grown(space, -_NARROWEST_ROOM / 2)
        ]
        return regions.joined([around.difference(regions.joined(free))])

    @cached_property
    def _is_pier(self) -> np.ndarray:
        """Of each line: a small ring far from all else, which is solid and part of no wall."""
        bounds = shapely.bounds(self.lines).reshape(-1, 4)
        is_small = (bounds[:, 2:] - bounds[:, :2]).max(axis=1) < _NARROWEST_ROOM
        rings = np.flatnonzero(is_small & shapely.is_closed(self.lines))
        tree = shapely.STRtree([*self.lines, *self.fills])
        near = tree.query(self.lines[rings], "dwithin", _NARROWEST_ROOM)[0]
        alone = rings[np.bincount(near, minlength=len(rings)) == 1]
        return np.isin(np.arange(len(self.lines)), alone)

    def without_piers(self, gap: float | None) -> "Walls":
        """Those inside a building bound no floor, and are costly to swell and shrink with it."""
        if not self._is_pier.any() or self._is_pier.all():
            return self
        building = replace(self, lines=self.lines[~self._is_pier]).enclosure(gap).buildings
        inner = _grown(building, -_NARROWEST_ROOM)
        shapely.prepare(inner)
        is_inside = self._is_pier & shapely.contains(inner, self.lines)
        return replace(self, lines=self.lines[~is_inside])

    def enclosure(self, gap: float | None) -> Enclosure:
        """A bridge counts only where it closes a room, so notches and yards stay outside."""
        building, widest = regions.filled(self._body), 0.0
        widths = _DOORS if gap is None else [*(width for width in _DOORS if width < gap), gap]
        for width in filter(None, widths):
            swollen = _grown(building, width / 2)
            if rooms := _holes(swollen):
                gained = _grown(regions.filled(swollen), -width / 2).difference(building)
                closed = [part for part in regions.polygons(gained) if part.intersects(rooms)]
                glued = (_grown(part, _NOISE) for part in closed)
                building, widest = regions.filled(regions.joined([building, *glued])), width
        return Enclosure(building, widest)

    def rooms(self, building: BaseGeometry) -> list[BaseGeometry]:
        """The floor in an `enclosure`, up to the walls' faces. A door makes two rooms one."""
        inner = _grown(building, -_SKIN / 2).difference(self._body)
        parts = [part for part in regions.polygons(inner) if _grown(part, -THICKEST / 4)]
        rooms = (_grown(part, _SKIN).intersection(_grown(building, -_SKIN)) for part in parts)
        return [self._without_doorways(self._exact(room)) for room in rooms]

    def outline(self, rooms: Sequence[BaseGeometry]) -> BaseGeometry:
        """The rooms together with the walls between them."""
        floor, reach = regions.joined(rooms), _NARROWEST_ROOM / 2
        between = _grown(_grown(floor, reach), -reach).intersection(self._body)
        floor = _grown(_grown(regions.joined([floor, between]), _SKIN), -_SKIN)
        return self._exact(regions.filled(floor))

    def obstacles(self, floor: BaseGeometry) -> list[BaseGeometry]:
        """What of them stands on the floor. A single line is a wall 1 cm thick."""
        shapely.prepare(floor)
        is_free = self._is_pier & shapely.contains_properly(floor, self.lines)
        is_free[is_free] = [bool(regions.inside(line)) for line in self.lines[is_free]]
        rest = replace(self, lines=self.lines[~is_free]) if is_free.any() else self
        return [*rest._standing_on(floor), *map(regions.inside, self.lines[is_free])]

    def _standing_on(self, floor: BaseGeometry) -> list[BaseGeometry]:
        thick = self._exact(_grown(_grown(self._body, -1.5 * _SKIN), _SKIN / 2))
        covered = _grown(thick, 0.9 * _SKIN).union(_grown(floor.boundary, 0.9 * _SKIN))
        shapely.prepare(covered)
        single = shapely.difference(self.lines[~shapely.covers(covered, self.lines)], covered)
        solid = regions.joined([thick, *shapely.buffer(single, _SKIN, **_SHARP)])
        standing = solid.intersection(floor)
        sound = _grown(_grown(standing, -_SKIN / 10), _SKIN / 10)
        return list(regions.polygons(self._exact(sound)))

    def _without_doorways(self, room: BaseGeometry) -> BaseGeometry:
        """A door in an outer wall leaves a niche as deep as the wall is thick."""
        doorways = []
        shapely.prepare(self._body)
        for part in regions.polygons(room):
            corners = shapely.get_coordinates(part.exterior)
            starts, ends = corners[:-1], corners[1:]
            lengths, middles = np.hypot(*(ends - starts).T), shapely.points((starts + ends) / 2)
            for k in np.flatnonzero(~shapely.dwithin(self._body, middles, SLOPPY)):
                if (
                    depth := min(lengths[k - 1], lengths[(k + 1) % len(lengths)])
                ) <= _NARROWEST_ROOM:
                    sill = shapely.LineString([starts[k], ends[k]])
                    doorways.append(_grown(sill.buffer(depth, cap_style="flat"), _NOISE))
        return self._exact(room.difference(regions.joined(doorways))) if doorways else room

    @cached_property
    def _anchors(self) -> tuple[shapely.STRtree, shapely.STRtree]:
        """The drawn lines, and their corners and crossings."""
        crossed = shapely.union_all([*self.lines, *shapely.boundary(list(self.fills))])
        corners = shapely.points(shapely.get_coordinates(crossed))
        return shapely.STRtree(shapely.get_parts(crossed)), shapely.STRtree(corners)

    def _exact(self, shape: BaseGeometry) -> BaseGeometry:
        """On the drawn lines again, after the rounding that swelling and shrinking cause."""
        shape = shape.simplify(10 * _NOISE)
        places = shapely.get_coordinates(shape)
        for anchors in self._anchors:
            points = shapely.points(places)
            near, anchor = anchors.query_nearest(points, 10 * _NOISE, all_matches=False)
            steps = shapely.shortest_line(points[near], anchors.geometries[anchor])
            places[near] = shapely.get_coordinates(steps)[1::2]
        moved = shapely.transform(shape, lambda _: places)
        return moved if moved.is_valid else regions.repaired(moved)


def seem_paired(lines: Lines) -> bool:
    """Whether most of the long lines have a twin beside them, as the faces of a wall do."""
    runs = [np.stack([c[:-1], c[1:]], axis=1) for c in map(shapely.get_coordinates, lines)]
    edges = shapely.linestrings(np.concatenate([np.empty((0, 2, 2)), *runs]))
    edges = edges[shapely.length(edges) > 4 * _NARROWEST_ROOM]
    if len(edges) < 6:
        return False
    first, second = shapely.STRtree(edges).query(edges, "dwithin", THICKEST)
    probes = (shapely.line_interpolate_point(edges[first], t, normalized=True) for t in (0.3, 0.7))
    one, other = (shapely.distance(probe, edges[second]) for probe in probes)
    paired = set(first[(one > 5 * SLOPPY) & (one <= THICKEST) & (abs(one - other) < SLOPPY)])
    return len(paired) > 0.7 * len(edges)


def _grown(shape: BaseGeometry, distance: float) -> BaseGeometry:
    # A step of a micrometre in a wall would be mitred into a slant.
    return shape.simplify(10 * _NOISE).buffer(distance, **_SHARP)


def _holes(region: BaseGeometry) -> BaseGeometry:
    rings = (ring for part in regions.polygons(region) for ring in part.interiors)
    return regions.joined(map(shapely.Polygon, rings))
