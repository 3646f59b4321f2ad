"""A problem tabulated for the kernels of rows and relayout."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from layoutgen.model import Layout, Rect
from layoutgen.model.machines import station_offset
from layoutgen.model.rect import Point
from layoutgen.model.rules.aisles import out_of_reach
from layoutgen.structures.aisles.drawn import straight_aisles
from layoutgen.structures.aisles.ground import Ground
from layoutgen.structures.parts import Parts
from layoutgen.structures.plant.state import (
    AS_DRAWN,
    IN,
    LINK,
    MEASURES,
    NOWHERE,
    OUT,
    PLACE,
    POSITION,
    RECTILINEAR,
    Plant,
)
from layoutgen.structures.scoring.flows import LARGE

_FORECAST_MARGIN = 0.4  # of what it costs to move a typical facility by its frontage
# Prices of a metre, as shares of what it costs to move a typical facility by one:
_AISLE_PRICE = 0.002
_GAP_PRICE = 0.2
_ACCESS_PRICE = 1.5  # by which aisles miss a station or a door that no rule makes them reach


class _End(NamedTuple):
    place: int
    station: int  # IN or OUT


class _Pair(NamedTuple):
    first: _End
    second: _End
    measure: int


class _Link(NamedTuple):
    """A LINK, after the place that it belongs to."""

    owner: int
    other: int
    flow: int
    measure: int
    own_end: int
    other_end: int
    weight: float


class _Region(NamedTuple):
    bounds: Rect
    blockers: np.ndarray


def tabulate(parts: Parts, ground: Ground, drafts: Sequence[Sequence[Rect]], spare: int) -> Plant:
    """A search may add ``spare`` aisles to the largest draft."""
    problem, rules = parts.problem, parts.rules
    side = _typical_frontage(parts)
    frozen = problem.aisle_policy == "keep" or not problem.aisle
    places = np.zeros(len(parts.index), PLACE)
    links = _links(parts, places)
    regions = _regions(parts, ground, places)
    _describe(parts, places)
    slots = max(max(map(len, drafts)) + spare * (not frozen), 2)
    table = np.full((len(drafts), slots, 4), NOWHERE)
    for number, draft in enumerate(drafts):
        table[number, : len(draft)] = np.reshape(draft, (-1, 4))
    padding = np.full((2, 4), NOWHERE)  # Numba takes a table of one column for another type
    return Plant(
        movable=parts.count,
        kept=len(straight_aisles(problem.kept_aisles, problem.aisle)),
        width=float(problem.aisle),
        side=side,
        clearance=float(max(facility.clearance for facility in problem.facilities)),
        aisle_price=_AISLE_PRICE * parts.pull,
        gap_price=_GAP_PRICE * parts.pull,
        forecast_margin=_FORECAST_MARGIN * parts.pull * side,
        aisle_share=0.0 if frozen else _aisle_share(parts.count),
        places=places,
        links=links,
        anchors=_anchors(parts, places),
        alike=parts.flows.alike,
        bounds=np.array([region.bounds for region in regions], np.float64),
        first_blocker=np.cumsum([0] + [len(region.blockers) for region in regions]),
        blockers=np.concatenate([*(region.blockers for region in regions), padding]).T.copy(),
        constraints=rules.constraints,
        drafts=table.transpose(0, 2, 1).copy(),
    )


def _aisle_share(count: int) -> float:
    """A move of an aisle looks at every facility, so a large plant can afford few."""
    return min((2.0 if count <= LARGE else 1.0) / count, 0.12)


def _typical_frontage(parts: Parts) -> float:
    return float(np.mean([f.size[0] if f.size else f.required_area**0.5 for f in parts.movable]))


def _describe(parts: Parts, places: np.ndarray) -> None:
    problem = parts.problem
    routed = {name for name, _ in problem.stations(problem.is_routed)}
    for name, number in parts.index.items():
        places[number].routed = name in routed
        places[number].is_point = name in problem.site.points
    for facility in problem.facilities:
        number = parts.index[facility.name]
        place, size = places[number], parts.rules.sizes[number]
        place.area, place.clearance = facility.required_area, facility.clearance
        place.shortest, place.longest = size.shortest, size.longest
        place.length, place.width = facility.size or (0.0, 0.0)
        place.rotatable = facility.rotatable or not facility.size
        place.fronted = facility.access == "front"
        place.aisleless = facility.access == "none"
        place.needs_access = facility.name in routed and not (facility.fixed or place.aisleless)
        place.access_price = _ACCESS_PRICE * parts.pull * (not facility.fixed)
        place.in_x, place.in_y = station_offset(facility, "in")
        place.out_x, place.out_y = station_offset(facility, "out")


def _anchors(parts: Parts, places: np.ndarray) -> np.ndarray:
    """Their positions. It also notes how much each needs access."""
    problem, pinned = parts.problem, Layout(parts.problem, parts.fixed)
    may_lay = problem.aisle and problem.aisle_policy != "keep"
    driven = problem.stations(problem.is_driven) - out_of_reach(problem) if may_lay else set()
    routed = problem.stations(problem.is_routed)
    positions = np.zeros(len(parts.anchors), POSITION)
    for position, (name, rect) in zip(positions, parts.anchors.items(), strict=True):
        ends = [end for end in ("in", "out") if (name, end) in driven]
        position.row = AS_DRAWN
        position.turn = pinned.turn_of(name) // 90 if name in parts.fixed else 0
        position.x0, position.y0, position.x1, position.y1 = rect
        stations = used_stations(pinned, name)
        (position.in_x, position.in_y), (position.out_x, position.out_y) = stations
        place = places[parts.index[name]]
        if ends and not (name in parts.fixed and pinned.named[name].access == "none"):
            place.needs_access = any((name, end) in routed for end in ends)
            place.access_price = parts.pull * (
                _GAP_PRICE if place.needs_access else 4 * _ACCESS_PRICE
            )
    return positions


def used_stations(layout: Layout, name: str) -> tuple[Point, Point]:
    """In and out. One that nothing uses needs no access of its own, and lies on the other."""
    first, last = layout.station(name, "in"), layout.station(name, "out")
    if first != last and all(flow.source != name for flow in layout.problem.flows):
        return first, first
    if first != last and all(flow.target != name for flow in layout.problem.flows):
        return last, last
    return first, last


def _links(parts: Parts, places: np.ndarray) -> np.ndarray:
    """Each flow from both of its ends. It also notes where each place's links lie."""
    ends = sorted(
        _Link(
            owner=own.place,
            other=other.place,
            flow=flow,
            measure=pair.measure,
            own_end=own.station,
            other_end=other.station,
            weight=weight,
        )
        for flow, (pair, weight) in enumerate(_weights(parts).items())
        for own, other in ((pair.first, pair.second), (pair.second, pair.first))
    )
    owners, *columns = np.reshape(ends, (-1, len(_Link._fields))).T
    links = np.zeros(len(ends), LINK)
    for field, column in zip(_Link._fields[1:], columns, strict=True):
        links[field] = column
    places["first_link"] = np.searchsorted(owners, np.arange(len(places)))
    places["end_link"] = np.searchsorted(owners, np.arange(len(places)), side="right")
    return links


def _weights(parts: Parts) -> dict[_Pair, float]:
    problem, index = parts.problem, parts.index
    two_stations = {f.name for f in problem.facilities if (f.in_x, f.in_y) != (f.out_x, f.out_y)}
    weights: dict[_Pair, float] = defaultdict(float)
    for flow in problem.flows:
        source = _End(index[flow.source], OUT if flow.source in two_stations else IN)
        first, second = sorted([source, _End(index[flow.target], IN)])
        weights[_Pair(first, second, MEASURES[problem.measure_of(flow)])] += flow.weight
    for rule in problem.constraints:
        first, second = sorted([_End(index[rule.a], IN), _End(index[rule.b], IN)])
        weights[_Pair(first, second, RECTILINEAR)] += 0.0  # so that moves try them side by side
    return {pair: w for pair, w in weights.items() if pair.first.place != pair.second.place}


def _regions(parts: Parts, ground: Ground, places: np.ndarray) -> list[_Region]:
    """The bounds and blockers of the aisles, and then of the facilities' regions."""
    rules = parts.rules
    solid = np.reshape([*parts.fixed.values(), *parts.problem.kept_aisles], (-1, 4))
    places["region"][: parts.count] = 1 + rules.region
    covers = np.split(rules.blockers, rules.first_blocker[1:-1])
    regions = zip(rules.bounds.tolist(), covers, strict=True)
    return [
        _Region(ground.bounds, ground.walls),
        *(_Region(Rect(*bounds), np.concatenate([cover, solid])) for bounds, cover in regions),
    ]
