"""The rules on aisles, and on the ways into them."""

from collections.abc import Iterator

import shapely

from layoutgen.model.layout import Layout
from layoutgen.model.problem import Problem
from layoutgen.model.rect import TOLERANCE
from layoutgen.model.routes import Lanes, Station, Terminal
from layoutgen.model.routes.routes import main_network
from layoutgen.model.rules.violation import Violation, grown


def aisle_faults(layout: Layout) -> Iterator[Violation]:
    problem, width = layout.problem, layout.problem.aisle
    if not width or not problem.movable:
        return
    if not layout.aisles and problem.distance == "route" and layout.lanes.networks:
        return  # the free floor is the aisle
    drawn = shapely.union_all([aisle.polygon for aisle in layout.aisles])
    core = grown(drawn).buffer(-0.495 * width, join_style="mitre")  # empty where it is too narrow
    if core.is_empty:
        yield Violation("aisle", (), width, f"there is no aisle {width:g} m wide")
        return
    if (parts := shapely.get_num_geometries(core)) > 1:
        yield Violation("aisle", (), parts - 1, f"the aisles fall into {parts} separate networks")
    if not (floor := grown(problem.site.floor)).covers(drawn):
        outside = drawn.difference(floor).area
        yield Violation("aisle", (), outside, f"{outside:.3g} m² of aisle is off the usable floor")
    for column in problem.site.columns:
        if drawn.intersects(column.buffer(-TOLERANCE)):
            message = f"an aisle runs over the column at {problem.place_of(column.centroid)}"
            yield Violation("column", (), drawn.intersection(column).area, message)
    passable = core.buffer(0.495 * width, join_style="mitre")
    for facility in problem.facilities:
        name, shape = facility.name, layout.shape_of(facility.name)
        needs_one = not facility.fixed and facility.access != "none" and not layout.is_askew(name)
        if drawn.intersects(shape.buffer(-TOLERANCE)):
            covered = drawn.intersection(shape).area
            yield Violation("aisle", (name,), covered, f"'{name}' covers {covered:.3g} m² of aisle")
        elif needs_one and (away := passable.distance(shape)) > TOLERANCE:
            # A buffer smooths away the shallow recesses that the lanes show.
            if drawn.intersection(layout.lanes.paved).distance(shape) <= TOLERANCE:
                continue
            yield Violation("aisle", (name,), away, f"'{name}' is {away:.3g} m from an aisle")


def access_faults(layout: Layout) -> Iterator[Violation]:
    problem = layout.problem
    if problem.movable and layout.aisles and problem.routed and not layout.lanes.networks:
        return  # that no aisle is wide enough says it all
    for name, ends in _unserved(layout).items():
        if not _is_excused(layout, name, ends):
            yield Violation(
                "access", (name,), _detour(layout, name, ends), _lack(layout, name, ends)
            )


def access_notices(layout: Layout) -> Iterator[str]:
    """What has no way in through no fault of the layout."""
    problem = layout.problem
    if problem.routed and not layout.aisles:
        yield "No aisles are drawn, so all the free floor counts as aisle."
    if layout.routes and layout.routes.lanes is None and any(map(problem.is_driven, problem.flows)):
        yield f"No way is {problem.aisle:g} m wide, so the routes are measured in straight lines."
        return
    if layout.routes and layout.aisles:
        missed = set(layout.routes.unserved) - problem.stations(problem.is_routed)
        for door in sorted({name for name, _ in missed} & set(problem.site.points)):
            yield f"No aisle reaches '{door}'. With --distance route, that is a rule."
    for name, ends in _unserved(layout).items():
        if _is_excused(layout, name, ends) and _access(layout, name) != "none":
            cure = "Draw one to it, or give --drawn-aisles extend."
            if name in layout.rects and layout.is_askew(name):
                cure = "It stands askew: square it up, or let it move."
            elif problem.aisle_policy != "keep":
                cure = f"None {problem.aisle:g} m wide could: clear the floor before it."
            yield f"{_lack(layout, name, ends)}, and is costed from the nearest. {cure}"


def out_of_reach(problem: Problem) -> set[Station]:
    """The doors and fixed stations with a driven flow that no aisle of this width could serve."""
    if not (terminals := pinned_terminals(problem)):
        return set()
    lanes = open_lanes(problem)
    return {s for s, one in terminals.items() if lanes is None or not one.ways_in(lanes)}


def pinned_terminals(problem: Problem) -> dict[Station, Terminal]:
    """Of the doors and fixed facilities that a truck drives to."""
    pinned = Layout(problem, {f.name: f.drawn for f in problem.facilities if f.fixed and f.drawn})
    stations = sorted(problem.stations(problem.is_driven))
    return {
        station: pinned.terminal(*station) for station in stations if station[0] in pinned.places
    }


def open_lanes(problem: Problem) -> Lanes | None:
    """Where one network of aisles could run.

    Of rooms that no aisle can join, that is the one with the kept aisles; or else, among those with
    floor enough, the one with the most doors and fixed stations.
    """
    lanes = Lanes.within(problem.open_floor, problem.aisle)
    if problem.kept_aisles:
        return main_network(lanes, [Terminal(a.centre, [a.centre]) for a in problem.kept_aisles])
    rooms = sorted(lanes.networks, key=lambda room: -room.shape.area)
    if len(rooms) > 1:
        needed = sum(facility.required_area for facility in problem.movable)
        rooms = [room for room in rooms if room.paved.area >= needed] or rooms[:1]
    terminals = pinned_terminals(problem).values() if len(rooms) > 1 else ()
    return max(rooms, key=lambda room: sum(bool(t.ways_in(room)) for t in terminals), default=None)


def _unserved(layout: Layout) -> dict[str, list[str]]:
    problem, found = layout.problem, dict[str, list[str]]()
    if problem.routed and layout.routes:
        routed = problem.stations(problem.is_routed)
        for name, end in layout.routes.unserved:
            if (name, end) in routed:
                found.setdefault(name, []).append(end)
    return found


def _is_excused(layout: Layout, name: str, ends: list[str]) -> bool:
    problem, facility = layout.problem, layout.named.get(name)
    if facility and (facility.access == "none" or layout.is_askew(name)):
        return True
    if facility and not facility.fixed:
        return False
    return problem.aisle_policy == "keep" or {(name, e) for e in ends} <= out_of_reach(problem)


def _access(layout: Layout, name: str) -> str:
    return layout.named[name].access if name in layout.named else "any"


def _lack(layout: Layout, name: str, ends: list[str]) -> str:
    if name not in layout.rects:
        return f"no aisle reaches '{name}'"
    way = "way out to" if ends == ["out"] else "way in from"
    where = " at its front" if _access(layout, name) == "front" else ""
    return f"'{name}' has no {way} an aisle{where}"


def _detour(layout: Layout, name: str, ends: list[str]) -> float:
    """Metres from the station to the nearest lane."""
    assert layout.routes
    lanes, station = layout.routes.lanes, shapely.Point(layout.station(name, ends[0]))
    return float(lanes.shape.distance(station)) if lanes else layout.problem.aisle
