"""A problem tabulated for the kernels of rows."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from layoutgen.model import Layout, Rect
from layoutgen.model.machines import station_offset
from layoutgen.model.rect import Point
from layoutgen.model.rules.aisles import out_of_reach
from layoutgen.structures.aisles.ground import Ground
from layoutgen.structures.parts import Parts
from layoutgen.structures.rows.state import (
    IN,
    LINK,
    MEASURES,
    NOWHERE,
    OUT,
    PLACE,
    RECTILINEAR,
    SPOT,
    Plant,
)
from layoutgen.structures.scoring.flows import LARGE
from layoutgen.structures.scoring.rules import LONGEST, SHORTEST

_HOPE = 0.4  # of what it costs to move a typical facility by its frontage
# Prices of a metre, as shares of what it costs to move a typical facility by one:
_PAVING = 0.002
_TIDINESS = 0.2
_LURE = 1.5  # for each metre by which aisles miss a station or a door that no rule makes them reach


def tabulate(
    parts: Parts, ground: Ground, drafts: Sequence[Sequence[Rect]], kept: int, spare: int
) -> Plant:
    """A search may add ``spare`` aisles to the largest draft."""
    problem, rules = parts.problem, parts.rules
    side = typical_frontage(parts)
    frozen = problem.aisle_policy == "keep" or not problem.aisle
    places = np.zeros(len(parts.index), PLACE)
    links = _links(parts, places)
    regions = _regions(parts, ground, places)
    _describe(parts, places)
    slots = max(max(map(len, drafts)) + spare * (not frozen), 2)
    table = np.full((len(drafts), slots, 4), NOWHERE)
    for number, draft in enumerate(drafts):
        table[number, : len(draft)] = np.reshape(draft, (-1, 4))
    return Plant(
        movable=parts.count,
        kept=kept,
        width=float(problem.aisle),
        side=side,
        clearance=float(max(facility.clearance for facility in problem.facilities)),
        paving=_PAVING * parts.pull,
        tidiness=_TIDINESS * parts.pull,
        hope=_HOPE * parts.pull * side,
        aisle_share=0.0 if frozen else _aisle_share(parts.count),
        places=places,
        links=links,
        anchors=_anchors(parts, places),
        alike=parts.flows.alike,
        bounds=np.array([bounds for bounds, _ in regions], np.float64),
        first_blocker=np.cumsum([0] + [len(boxes) for _, boxes in regions]),
        # With a box to spare, as Numba takes a table of one column for another type.
        blockers=np.concatenate([*(b for _, b in regions), np.full((2, 4), NOWHERE)]).T.copy(),
        constraints=rules.constraints,
        values=rules.values,
        drafts=table.transpose(0, 2, 1).copy(),
    )


def _aisle_share(count: int) -> float:
    """A move of an aisle looks at every facility, so a large plant can afford few."""
    return min((2.0 if count <= LARGE else 1.0) / count, 0.12)


def typical_frontage(parts: Parts) -> float:
    return float(np.mean([f.size[0] if f.size else f.required_area**0.5 for f in parts.movable]))


def _describe(parts: Parts, places: np.ndarray) -> None:
    problem = parts.problem
    routed = {name for name, _ in problem.stations(problem.is_routed)}
    for name, number in parts.index.items():
        places[number].routed = name in routed
        places[number].is_point = name in problem.site.points
    for facility in problem.facilities:
        number = parts.index[facility.name]
        place, sizes = places[number], parts.rules.sizes[number]
        place.area, place.clearance = facility.required_area, facility.clearance
        place.shortest, place.longest = sizes[SHORTEST], sizes[LONGEST]
        place.length, place.width = facility.size or (0.0, 0.0)
        place.rotatable = facility.rotatable or not facility.size
        place.fronted = facility.access == "front"
        place.aisleless = facility.access == "none"
        place.needs_way = facility.name in routed and not (facility.fixed or place.aisleless)
        place.lure = _LURE * parts.pull * (not facility.fixed)
        place.in_x, place.in_y = station_offset(facility, "in")
        place.out_x, place.out_y = station_offset(facility, "out")


def _anchors(parts: Parts, places: np.ndarray) -> np.ndarray:
    """Their spots. It also notes how much each needs a way in."""
    problem, pinned = parts.problem, Layout(parts.problem, parts.fixed)
    may_lay = problem.aisle and problem.aisle_policy != "keep"
    driven = problem.stations(problem.is_driven) - out_of_reach(problem) if may_lay else set()
    routed = problem.stations(problem.is_routed)
    spots = np.zeros(len(parts.anchors), SPOT)
    for spot, (name, rect) in zip(spots, parts.anchors.items(), strict=True):
        ends = [end for end in ("in", "out") if (name, end) in driven]
        spot.row, spot.turn = -1, pinned.turn_of(name) // 90 if name in parts.fixed else 0
        spot.x0, spot.y0, spot.x1, spot.y1 = rect
        (spot.in_x, spot.in_y), (spot.out_x, spot.out_y) = used_stations(pinned, name)
        place = places[parts.index[name]]
        if ends and not (name in parts.fixed and pinned.named[name].access == "none"):
            place.needs_way = any((name, end) in routed for end in ends)
            place.lure = parts.pull * (_TIDINESS if place.needs_way else 4 * _LURE)
    return spots


def used_stations(layout: Layout, name: str) -> tuple[Point, Point]:
    """In and out. One that nothing uses needs no way in of its own, and lies on the other."""
    first, last = layout.station(name, "in"), layout.station(name, "out")
    if first != last and all(flow.source != name for flow in layout.problem.flows):
        return first, first
    if first != last and all(flow.target != name for flow in layout.problem.flows):
        return last, last
    return first, last


def _links(parts: Parts, places: np.ndarray) -> np.ndarray:
    """Each flow from both of its ends. It also notes where each place's links lie."""
    problem, index = parts.problem, parts.index
    two_stations = {f.name for f in problem.facilities if (f.in_x, f.in_y) != (f.out_x, f.out_y)}
    weights: dict[tuple[tuple[int, int], tuple[int, int], int], float] = defaultdict(float)
    for flow in problem.flows:
        source = index[flow.source], OUT if flow.source in two_stations else IN
        first, second = sorted([source, (index[flow.target], IN)])
        weights[first, second, MEASURES[problem.measure_of(flow)]] += flow.weight
    for rule in problem.constraints:
        first, second = sorted([(index[rule.a], IN), (index[rule.b], IN)])
        weights[first, second, RECTILINEAR] += 0.0  # so that moves try them side by side
    ends = sorted(
        (own[0], other[0], number, measure, own[1], other[1], weights[a, b, measure])
        for number, (a, b, measure) in enumerate(key for key in weights if key[0][0] != key[1][0])
        for own, other in ((a, b), (b, a))
    )
    owners, *columns = np.reshape(ends, (-1, 7)).T
    links = np.zeros(len(ends), LINK)
    fields = ("other", "flow", "measure", "own_end", "other_end", "weight")
    for field, column in zip(fields, columns, strict=True):
        links[field] = column
    places["first_link"] = np.searchsorted(owners, np.arange(len(places)))
    places["end_link"] = np.searchsorted(owners, np.arange(len(places)), side="right")
    return links


def _regions(parts: Parts, ground: Ground, places: np.ndarray) -> list[tuple[Rect, np.ndarray]]:
    """The bounds and blockers of the aisles, and then of the facilities' regions."""
    rules = parts.rules
    solid = np.reshape([*parts.fixed.values(), *parts.problem.kept_aisles], (-1, 4))
    places["region"][: parts.count] = 1 + rules.region
    covers = np.split(rules.blockers, rules.first_blocker[1:-1])
    regions = zip(rules.bounds.tolist(), covers, strict=True)
    return [
        (ground.bounds, ground.walls),
        *((Rect(*bounds), np.concatenate([cover, solid])) for bounds, cover in regions),
    ]
