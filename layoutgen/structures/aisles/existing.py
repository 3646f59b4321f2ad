"""Aisles between the facilities of a plant that exists.

Real machines do not stand in line. So an aisle runs straight past them, and each that stands back
from it gets an apron: a bit of aisle up to its side.
"""

import random
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import compress, pairwise
from operator import attrgetter, itemgetter
from typing import NamedTuple

import numpy as np

from layoutgen.model import Facility, Layout, Problem, Rect
from layoutgen.model.machines import SIDES, beyond_side, front_of
from layoutgen.model.rect import Point
from layoutgen.model.routes import Lanes
from layoutgen.model.rules.aisles import open_lanes
from layoutgen.structures.aisles.drafts import merged, networks_in
from layoutgen.structures.aisles.drawn import is_covered, straight_aisles
from layoutgen.structures.aisles.goals import anchor_goals
from layoutgen.structures.aisles.ground import Ground, oriented, overlapping, shared_sides
from layoutgen.structures.aisles.lattice import link
from layoutgen.structures.finish.bay_outlines import around
from layoutgen.structures.scoring.flows import LARGE

_TRIES = 4
_MOST_SHORTCUTS = 8
_MOST_LINES = 200
_PLAY = 1e-6  # metres by which an aisle may cut a drawn facility, or miss it


class ExistingAisles(NamedTuple):
    network: list[Rect]  # the kept aisles first; empty if none could be laid
    aprons: dict[str, list[Rect]]
    shortcuts: Sequence[Rect] = ()  # that would close loops

    @property
    def drafts(self) -> list[list[Rect]]:
        looped = [*self.network, *self.shortcuts]
        return [self.network, looped] if self.shortcuts else [self.network]


class _Doorway(NamedTuple):
    square: Rect  # of aisle, against a facility's side
    reach: Rect  # the same, drawn out as far as an apron may go


class _Need(NamedTuple):
    name: str | None  # of a facility that may have an apron
    doorways: list[_Doorway]  # any one will do


class _Run(NamedTuple):
    aisle: Rect
    worth: float


class _Gap(NamedTuple):
    """Between two aisles, along a free run that meets both."""

    length: float
    axis: int
    low: float
    high: float
    run: Rect


def aisles_between(problem: Problem, ground: Ground, leaving: Collection[str]) -> ExistingAisles:
    """One network that serves all that it can of the facilities which may stay."""
    if not problem.aisle:
        return ExistingAisles([], {})
    width, drawn = problem.aisle, straight_aisles(problem.drawn_aisles, problem.aisle)
    if problem.aisle_policy == "keep":
        return ExistingAisles(drawn, {})
    staying = [f for f in problem.movable if f.drawn and f.name not in leaving]
    free = ground.without(f.drawn.grown(-_PLAY) for f in staying if f.drawn)
    kept = drawn if problem.aisle_policy == "extend" else []
    usable = kept or [aisle for aisle in drawn if free.clear(np.array([aisle]))[0]]
    needs, dice = list(_needs(problem, free, staying)), random.Random(0)
    tries = _TRIES if len(staying) <= LARGE and not usable else 1
    networks = [_network(free, networks_in(usable, width), needs, dice) for _ in range(tries)]
    network = min(networks, key=lambda one: (len(_unmet(needs, one, width)), len(one)))
    if not set(kept) <= set(network):
        return ExistingAisles([], {})
    network = merged([*kept, *(a for a in network if a not in kept)], len(kept), width)
    aprons = defaultdict(list)
    for name, doorways in needs:
        if name and network and (apron := _apron(doorways, network, width)):
            aprons[name].append(apron)
    for name, _ in _unmet(needs, network, width):
        aprons.pop(name or "", None)  # a way in without a way out is of no use
    all_drawn = set(network) <= set(usable)  # then the planner has chosen the loops
    return ExistingAisles(network, dict(aprons), [] if all_drawn else [*_shortcuts(free, network)])


def _needs(problem: Problem, free: Ground, staying: Sequence[Facility]) -> Iterator[_Need]:
    drawn, names = Layout(problem, {}).drawn, {facility.name for facility in staying}
    pinned = [replace(f, fixed=f.fixed or f.name in names) for f in problem.facilities]
    if (lanes := open_lanes(replace(problem, facilities=pinned))) is None:
        return
    for goal in anchor_goals(problem, free, lanes):
        yield _Need(None, [_Doorway(square, square) for square in goal])
    driven, routed = problem.stations(problem.is_driven), problem.stations(problem.is_routed)
    for facility in (f for f in staying if f.access != "none" and not f.askew):
        name, rect = facility.name, drawn.rects[facility.name]
        sides = [front_of(drawn.turn_of(name))] if facility.access == "front" else list(SIDES)
        ends = [end for end in ("in", "out") if (name, end) in driven] or ["in"]
        for station in dict.fromkeys(drawn.station(name, end) for end in ends):
            doorways = _doorways(free, lanes, rect, [station], sides)
            if not doorways and not any((name, end) in routed for end in ends):
                doorways = _doorways(free, lanes, rect, [rect.centre, rect[:2], rect[2:]], SIDES)
            yield _Need(name, doorways)


def _doorways(
    free: Ground, lanes: Lanes, rect: Rect, stations: Sequence[Point], sides: Sequence[tuple]
) -> list[_Doorway]:
    found = []
    for station, side in ((station, side) for station in stations for side in sides):
        at, axis = beyond_side(rect, station, side, free.width / 2), abs(side[1])
        square = Rect(*at, *at).grown(free.width / 2)
        if lanes.hold([at])[0] and (run := _run_through(free, square, axis)):
            low, high = square[axis], square[axis + 2]
            if side[axis] > 0:
                high = min(high + free.width, run[axis + 2])
            else:
                low = max(low - free.width, run[axis])
            reach = oriented(axis, low, square[1 - axis], high, square[3 - axis])
            found.append(_Doorway(square, reach))
    return found


def _run_through(free: Ground, square: Rect, axis: int) -> Rect | None:
    runs = free.runs(free.bounds, axis, square.centre[1 - axis])
    return next((run for run in runs if is_covered(square, [run])), None)


def _meetings(reaches: Sequence[Rect], aisles: Sequence[Rect], width: float) -> np.ndarray:
    """[reach, aisle]: whether a truck can pass from one into the other."""
    shared = shared_sides(np.reshape(reaches, (-1, 4)), np.reshape(aisles, (-1, 4)))
    return shared.min(axis=2) >= width - 2 * _PLAY


def _unmet(needs: Sequence[_Need], aisles: Sequence[Rect], width: float) -> list[_Need]:
    owners = [k for k, need in enumerate(needs) for _ in need.doorways]
    reaches = [doorway.reach for need in needs for doorway in need.doorways]
    met = set(np.compress(_meetings(reaches, aisles, width).any(axis=1), owners).tolist())
    return [need for k, need in enumerate(needs) if k not in met]


def _network(
    free: Ground, pieces: list[list[Rect]], needs: list[_Need], dice: random.Random
) -> list[Rect]:
    """Join the pieces, and then serve the nearest that is left, with all in line with it."""
    network, *rest = sorted(pieces, key=lambda piece: -sum(a.area for a in piece)) or [[]]
    for piece in rest:
        if (path := link(free, network, piece)) is not None:
            network = network + path + piece
    left = [need for need in dice.sample(needs, len(needs)) if need.doorways]
    while left := _unmet(left, network, free.width):
        nearest = 0
        if network:
            firsts = np.array([need.doorways[0].reach for need in left])
            nearest = int(shared_sides(firsts, np.array(network)).min(2).max(1).argmax())
        need = left.pop(nearest)
        reaches = [doorway.reach for other in left for doorway in other.doorways]
        runs = [run for doorway in need.doorways for run in _runs(free, doorway, reaches)]
        run = max(dice.sample(runs, len(runs)), key=attrgetter("worth")).aisle
        if (path := link(free, network, [run]) if network else []) is not None:
            network = [*network, *path, run]
    return network


def _runs(free: Ground, doorway: _Doorway, others: list[Rect]) -> Iterator[_Run]:
    """Straight aisles that meet a doorway, each as long as it is of use."""
    width, reach, boxes = free.width, doorway.reach, np.reshape(others, (-1, 4))
    yield _Run(doorway.square, worth=0.0)
    for axis in (0, 1):
        lines = np.unique(np.r_[boxes[:, 1 - axis], boxes[:, 3 - axis] - width, reach[1 - axis]])
        for line in lines[(lines >= reach[1 - axis]) & (lines <= reach[3 - axis] - width + _PLAY)]:
            start = doorway.square[axis]
            square = oriented(axis, start, float(line), start + width, float(line) + width)
            if run := _run_through(free, square, axis):
                met = boxes[_meetings(others, [run], width)[:, 0]]
                low = max(min([start, *met[:, axis].tolist()]), run[axis])
                high = min(max([start + width, *met[:, axis + 2].tolist()]), run[axis + 2])
                aside = abs(line - doorway.square[1 - axis]) / width
                aisle = oriented(axis, low, run[1 - axis], high, run[3 - axis])
                yield _Run(aisle, worth=len(met) - aside / 2)


def _shortcuts(free: Ground, network: list[Rect]) -> Iterator[Rect]:
    """Straight aisles through free floor from one aisle to the next, with no other close beside."""
    width, aisles = free.width, list(network)
    for _, axis, low, high, run in sorted(_gaps(free, network)):
        beside = oriented(axis, low, run[1 - axis] - 2 * width, high, run[3 - axis] + 2 * width)
        is_lone = not overlapping(np.array([beside.grown(-width / 4)]), np.array(aisles)).any()
        if is_lone and len(aisles) < len(network) + _MOST_SHORTCUTS:
            aisles.append(oriented(axis, low - width, run[1 - axis], high + width, run[3 - axis]))
            yield aisles[-1]


def _gaps(free: Ground, network: list[Rect]) -> Iterator[_Gap]:
    for axis in (0, 1):
        lines = np.unique(free.stops[:, 1 - axis :: 2].round(6))
        for line in lines[:: 1 + len(lines) // _MOST_LINES].tolist():
            if not free.reach[1 - axis] <= line <= free.reach[3 - axis]:
                continue
            for run in free.runs(free.bounds, axis, line):
                met = compress(network, _meetings([run], network, free.width)[0])
                for before, after in pairwise(sorted(met, key=itemgetter(axis))):
                    low, high = before[axis + 2], after[axis]
                    if high - low > free.width:
                        yield _Gap(high - low, axis, low, high, run)


def _apron(doorways: list[_Doorway], network: list[Rect], width: float) -> Rect | None:
    """The shortest from a side to the network; None if there is none, or no need of one."""
    aprons = []
    for square, reach in doorways:
        for k in np.flatnonzero(_meetings([reach], network, width)[0]).tolist():
            low = np.maximum(reach[:2], network[k][:2])
            x, y = np.clip(square[:2], low, np.minimum(reach[2:], network[k][2:]) - width).tolist()
            aprons.append(around([square, (x, y, x + width, y + width)]))
    apron = min(aprons, key=lambda one: one.area, default=None)
    return apron if apron and max(apron.length, apron.width) > width + 3 * _PLAY else None
