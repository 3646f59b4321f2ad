"""Where each facility may stand, and whether there is room enough."""

import math
from collections import defaultdict
from collections.abc import Iterator
from functools import cache

import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.errors import listed
from layoutgen.model.contradictions.space import ROUNDING, Space, turns
from layoutgen.model.facility import Facility
from layoutgen.model.problem import Problem
from layoutgen.model.rect import TOLERANCE, Rect


class Room:
    """A problem seen as things that are pinned, and the spaces left for the others."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.facilities = {facility.name: facility for facility in problem.facilities}
        fixed = {f.name: f.drawn for f in problem.facilities if f.fixed and f.drawn}
        self.pinned = fixed | {n: Rect(x, y, x, y) for n, (x, y) in problem.site.points.items()}
        taken = shapely.union_all([rect.polygon for rect in fixed.values()])
        self._spaces = cache(
            lambda zone, clear: Space(problem.site.region(zone, clear=clear).difference(taken))
        )

    def space(self, zone: str | None, for_machine: bool = False) -> Space:
        return self._spaces(zone, for_machine and bool(self.problem.site.columns))

    def region(self, name: str) -> BaseGeometry:
        if name in self.pinned:
            rect = self.pinned[name]
            return rect.polygon if rect.area else shapely.Point(rect.centre)
        return self.space(self.facilities[name].zone).region

    def bounds(self, name: str) -> Rect:
        return self.pinned.get(name) or self.space(self.facilities[name].zone).bounds

    def least_extent(self, name: str, axis: int) -> float:
        """The least that a facility or point takes up along x (0) or y (1)."""
        bounds = self.bounds(name)
        spans = bounds.length, bounds.width
        if name in self.pinned:
            return spans[axis]
        facility = self.facilities[name]
        if facility.size:
            least = min(size[axis] for size in turns(facility))
        else:
            least = facility.shortest_side
        least = max(least, facility.required_area / spans[1 - axis])
        return least * (1 - ROUNDING) - 2 * TOLERANCE

    def longest_side(self, name: str) -> float:
        if name in self.pinned:
            return max(self.pinned[name].length, self.pinned[name].width)
        facility, bounds = self.facilities[name], self.bounds(name)
        by_shape = facility.required_area / (facility.shortest_side or TOLERANCE)
        return min(by_shape, max(bounds.length, bounds.width))


def lack_of_room(room: Room) -> Iterator[str]:
    problem = room.problem
    if not problem.movable:
        return
    members: dict[str | None, list[Facility]] = defaultdict(list, {None: problem.movable})
    for facility in problem.movable:
        if facility.zone is not None:
            members[facility.zone].append(facility)
    for zone, facilities in members.items():
        if crowding := _crowding(room, zone, facilities):
            yield crowding
            continue
        own = [facility for facility in facilities if facility.zone == zone]
        for facility in sorted(own, key=lambda f: -f.required_area):
            if not room.space(zone, facility.is_machine).may_hold(facility):
                yield _misfit(facility, bool(problem.site.columns))
    if problem.aisle and not room.space(None, True).may_fit(
        0.99 * problem.aisle, 0.99 * problem.aisle
    ):
        yield f"An aisle {problem.aisle:g} m wide fits nowhere on the floor. Give a smaller width."


def _crowding(room: Room, zone: str | None, facilities: list[Facility]) -> str | None:
    space = room.space(zone)
    needed = sum(facility.required_area for facility in facilities)
    fixed = len(room.problem.movable) < len(room.facilities)
    has = f"{space.area:,.6g} m² usable" + (" beside the fixed facilities" if fixed else "")
    if zone is None:
        who, where = "The facilities", "the floor"
        cure = "Shrink or remove some, or check the drawing's units (--units)."
    else:
        who = f"The facilities of one zone ({listed([f.name for f in facilities])})"
        where, cure = f"the zone '{zone}'", "Enlarge the zone, or move some out of it."
    if needed > space.area * (1 + ROUNDING):
        return f"{who} need {needed:,.6g} m², but {where} has only {has}. {cure}"
    # Grown by half their clearances, facilities still cannot overlap, but may cross the walls.
    if reach := max(facility.clearance for facility in facilities) / 2:
        with_margins = needed + sum(map(_margin, facilities))
        if with_margins > space.region.buffer(reach, join_style="mitre").area * (1 + ROUNDING):
            return f"{who} cannot keep their clearances in {where}, which has {has}. Lower them."
    return None


def _margin(facility: Facility) -> float:
    """The least area within half its clearance of a facility."""
    half = facility.clearance / 2
    return 4 * math.sqrt(facility.required_area) * half + math.pi * half**2


def _misfit(facility: Facility, columns: bool) -> str:
    where = "on the usable floor" if facility.zone is None else f"in its zone '{facility.zone}'"
    if facility.size:
        where += " clear of the columns" * columns
        size = "{:g} × {:g} m".format(*facility.size)
        how = "turned or not" if facility.rotatable else "and may not turn"
        cure = "Make it smaller" if facility.rotatable else "Let it turn, make it smaller"
    else:
        size = f"{facility.required_area:g} m², no side under {facility.shortest_side:.4g} m"
        how, cure = "at any allowed shape", "Relax its max_aspect or min_side"
    return f"'{facility.name}' ({size}) fits nowhere {where}, {how}. {cure}, or give it more room."
