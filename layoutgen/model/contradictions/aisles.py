"""Aisles that cannot be as they are asked for, and what none of them could serve."""

from collections.abc import Iterator

import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.errors import listed
from layoutgen.model.contradictions.room import Room
from layoutgen.model.contradictions.space import ROUNDING, Space, turns
from layoutgen.model.facility import Facility
from layoutgen.model.problem import NO_WIDTH, Problem
from layoutgen.model.rect import TOLERANCE, Rect
from layoutgen.model.routes import Lanes
from layoutgen.model.routes.lanes import DOORSTEP, PLAY
from layoutgen.model.rules.aisles import out_of_reach

_NO_PLAY = 2 * (PLAY + TOLERANCE) - 4e-5  # a search needs the full width


def aisle_conflicts(room: Room) -> Iterator[str]:
    problem = room.problem
    if not problem.aisle:
        if problem.routed:
            yield NO_WIDTH
        elif problem.aisle_policy != "replace":
            yield f"--drawn-aisles {problem.aisle_policy} needs their width. Give it with --aisle."
    elif faults := list(_kept_faults(problem)):
        yield from faults
    elif problem.movable:
        yield from _doors(problem)
        yield from _too_deep(room)


def _kept_faults(problem: Problem) -> Iterator[str]:
    if not problem.kept_aisles:
        if problem.aisle_policy == "keep":
            yield (
                "There are no drawn aisles to keep. Draw them on the layer AISLES or with the role "
                "aisle, or leave out --drawn-aisles keep."
            )
        return
    width, lanes = problem.aisle, Lanes.along(problem.kept_aisles, problem.aisle + _NO_PLAY)
    drawn = shapely.union_all([aisle.grown(TOLERANCE).polygon for aisle in problem.kept_aisles])
    pinches = shapely.get_parts(drawn.difference(lanes.paved.buffer(1e-3, join_style="mitre")))
    pinches = pinches[shapely.area(pinches) > 0]
    # A small remainder is a chamfer or a recess, unless it parts the lanes.
    parted = len(lanes.networks) > shapely.get_num_geometries(drawn)
    for pinch in pinches[shapely.area(pinches) > (0 if lanes.networks == [] else width**2)][:3]:
        yield _narrow(problem, pinch)
    if parted and max(shapely.area(pinches), default=0) <= width**2:
        link = shapely.shortest_line(*(one.shape for one in lanes.networks[:2]))
        yield _narrow(problem, min(pinches, key=link.distance, default=link.centroid))
    if problem.aisle_policy == "keep" and shapely.get_num_geometries(drawn) > 1:
        gap = shapely.shortest_line(*shapely.get_parts(drawn)[:2])
        yield (
            f"The drawn aisles are in {shapely.get_num_geometries(drawn)} pieces, with a gap of "
            f"{gap.length:.3g} m at {problem.place_of(gap.centroid)}. Join them, or give "
            "--drawn-aisles extend."
        )
    yield from _blocked(problem)


def _narrow(problem: Problem, pinch: BaseGeometry) -> str:
    bounds = Rect(*pinch.bounds)
    side = min(bounds.length, bounds.width) - 2 * TOLERANCE
    is_strip = pinch.area > max(0.99 * bounds.area, problem.aisle * side)
    measured = f"only {side:.5g} m wide, " if is_strip else ""
    return (
        f"The drawn aisle at {problem.place_of(pinch.representative_point())} is {measured}"
        f"narrower than --aisle {problem.aisle:g}. Widen it, lower --aisle, or give "
        "--drawn-aisles replace."
    )


def _blocked(problem: Problem) -> Iterator[str]:
    drawn = shapely.union_all([aisle.grown(-TOLERANCE).polygon for aisle in problem.kept_aisles])
    things = {
        "leaves the usable floor": drawn.difference(problem.site.floor),
        "runs over a column": drawn.intersection(shapely.union_all(problem.site.columns)),
    }
    for facility in problem.facilities:
        if facility.fixed and facility.drawn:
            things[f"runs through '{facility.name}'"] = drawn.intersection(facility.drawn.polygon)
    for fault, shape in things.items():
        if shape.area:
            yield (
                f"A drawn aisle {fault} at {problem.place_of(shape.representative_point())}. "
                "Redraw it, or give --drawn-aisles replace."
            )


def _doors(problem: Problem) -> Iterator[str]:
    if not problem.routed:
        return
    unreached = {name for name, _ in out_of_reach(problem) & problem.stations(problem.is_routed)}
    for name in sorted(unreached & set(problem.site.points)):
        away = problem.open_floor.distance(shapely.Point(problem.site.points[name]))
        if away > DOORSTEP:
            yield (
                f"No aisle can reach the door '{name}': it lies {away:.3g} m from the free floor. "
                f"Move it to within {DOORSTEP:g} m."
            )
        else:
            yield (
                f"No aisle {problem.aisle:g} m wide can reach the door '{name}': no way that wide "
                "joins it to the rest of the plant. Lower --aisle, move the door, or clear "
                "the floor before it."
            )


def _too_deep(room: Room) -> Iterator[str]:
    problem, misfits = room.problem, dict[tuple, list[Facility]]()
    for facility in problem.movable:
        if facility.access != "none" and (facility.size or problem.aisle_policy == "keep"):
            least = facility.size or facility.shortest_side
            kind = least, facility.rotatable, facility.zone, facility.access
            misfits.setdefault(kind, []).append(facility)
    rows = _Rows(room)
    for first, *others in misfits.values():
        if not rows.may_hold(first):
            who = listed([f.name for f in (first, *others)])
            size = "{:g} × {:g} m".format(*first.size or (first.shortest_side,) * 2)
            where = f" in its zone '{first.zone}'" if first.zone else ""
            cure = "--drawn-aisles extend" if problem.aisle_policy == "keep" else "a lower --aisle"
            yield (
                f"{who}, which needs at least {size}, fits in no row beside an aisle{where}. "
                f"Make it smaller, or give {cure}."
            )


class _Rows:
    """Whether a facility could stand beside any aisle."""

    def __init__(self, room: Room) -> None:
        self._room, self._problem = room, room.problem
        self._routed = {name for name, _ in room.problem.stations(room.problem.is_routed)}
        self._open = Space(room.problem.open_floor)

    def may_hold(self, facility: Facility) -> bool:
        sizes = turns(facility) if facility.size else [(facility.shortest_side,) * 2]
        if self._problem.aisle_policy == "keep":
            return any(self._beside_kept(facility, *size, k > 0) for k, size in enumerate(sizes))
        return any(
            self._open.may_fit(*size) and self._has_aisle_room(facility, *size) for size in sizes
        )

    def _has_aisle_room(self, facility: Facility, x: float, y: float) -> bool:
        width, bounds = self._problem.aisle, self._open.bounds
        if facility.name not in self._routed:
            return min(x - bounds.length, y - bounds.width) + 0.99 * width <= ROUNDING
        # A way in and its square of aisle make a strip through the facility.
        along_x, along_y = (x + width, min(y, width) / 2), (min(x, width) / 2, y + width)
        return self._open.may_fit(*along_x) or self._open.may_fit(*along_y)

    def _beside_kept(self, facility: Facility, length: float, width: float, turned: bool) -> bool:
        """Whatever touches a side of an aisle lies within its own size of that side."""
        aisles = self._problem.kept_aisles
        region = self._room.space(facility.zone, facility.is_machine).region
        free = region.difference(shapely.union_all([aisle.polygon for aisle in aisles]))
        x, y = length * (1 + ROUNDING), width * (1 + ROUNDING)
        for axis in [int(turned)] if facility.access == "front" and facility.size else (0, 1):
            sides = [side for aisle in aisles for side in _flanks(aisle, axis, x, y)]
            if any(Space(free & side).may_fit(length, width) for side in sides if free & side):
                return True
        return False


def _flanks(aisle: Rect, axis: int, x: float, y: float) -> list[BaseGeometry]:
    """The floor within ``x`` and ``y`` of the two sides that run along this axis."""
    x0, y0, x1, y1 = aisle
    if axis:
        return [shapely.box(x0 - x, y0 - y, x0, y1 + y), shapely.box(x1, y0 - y, x1 + x, y1 + y)]
    return [shapely.box(x0 - x, y0 - y, x1 + x, y0), shapely.box(x0 - x, y1, x1 + x, y1 + y)]
