"""Networks of aisles for a search to start from: spines, combs, ladders and grids.

Each hall gets parallel aisles a double row apart, and perhaps some across them. The shortest links
then make these one network that reaches the doors, the fixed facilities and the zones.
"""

import random
from collections.abc import Iterator, Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np
import shapely
from scipy.sparse import csgraph

from layoutgen.errors import InputError
from layoutgen.model import Rect
from layoutgen.model.routes import Lanes
from layoutgen.model.rules.aisles import open_lanes
from layoutgen.structures.aisles.drawn import is_covered, straight_aisles
from layoutgen.structures.aisles.estimate import likely_cost
from layoutgen.structures.aisles.goals import Goal, anchor_goals, reservations
from layoutgen.structures.aisles.ground import Ground, joined, oriented, shared_sides
from layoutgen.structures.aisles.lattice import link
from layoutgen.structures.floor.partitions import partitions
from layoutgen.structures.parts import Parts
from layoutgen.structures.scoring.flows import LARGE

_TRIES = 64
_FEWEST, _MOST = 6, 32  # that are handed over: a large problem has no time to try many
_ROOMINESS = 2.5  # times the floor that the facilities and their aisles need
_NUDGES = np.linspace(-0.5, 0.5, 13)  # of a row's depth, to get an aisle past the columns


class _Draft(NamedTuple):
    network: list[Rect]
    shortfall: float  # how far it seems from serving the problem


def drafts(parts: Parts, ground: Ground) -> list[list[Rect]]:
    """Each begins with the kept aisles. The same problem always gives the same."""
    problem = parts.problem
    drawn = straight_aisles(problem.drawn_aisles, problem.aisle)
    if problem.aisle_policy == "keep":
        return [drawn]
    kept = drawn if problem.aisle_policy == "extend" else []
    drafter = _Drafter(parts, ground, kept)
    size = max(parts.count / 300, len(ground.walls) / 100, 1)  # each try takes the longer
    tries = max(round(_TRIES / size), 12)
    found = [drafter.draft(attempt) for attempt in range(tries)]
    distinct = {tuple(draft.network): draft.shortfall for draft in found if draft.network}
    if kept and not distinct:
        raise InputError(
            f"{problem.source.drawing or 'problem'}: no aisle {problem.aisle:g} m wide can join "
            "the pieces of the drawn aisles. Remove a piece, or give --drawn-aisles replace."
        )
    if not distinct:
        raise InputError(
            f"{problem.source.drawing or 'problem'}: the floor has no room for an aisle "
            f"{problem.aisle:g} m wide with a facility beside it. "
            "Lower --aisle, or check the units."
        )
    least = sorted(distinct.values())[:_FEWEST][-1]
    sound = [list(network) for network, shortfall in distinct.items() if shortfall <= least]
    sound.sort(
        key=lambda net: (distinct[tuple(net)], likely_cost(parts, ground, net, drafter.depth))
    )
    chosen = sound[: _FEWEST if parts.count > LARGE else _MOST]
    usable = drawn and not kept and ground.clear(np.array(drawn)).all()
    return [drawn, *chosen] if usable and len(networks_in(drawn, ground.width)) == 1 else chosen


class _Drafter:
    def __init__(self, parts: Parts, ground: Ground, kept: list[Rect]) -> None:
        self._parts, self._ground, self._kept = parts, ground, kept
        self._dice = random.Random(0)
        self._cuts = [[Rect(*hall.bounds) for hall in cut] for cut in partitions(parts.problem)]
        self._lanes = open_lanes(parts.problem) or Lanes(shapely.Polygon(), ground.width)
        self._goals = anchor_goals(parts.problem, ground, self._lanes)
        depths = [f.size[1] if f.size else 1.1 * f.required_area**0.5 for f in parts.movable]
        self.depth = float(np.average(depths, weights=parts.areas))
        # With shallower rows, the aisles would take more floor than is to spare.
        self._least_depth = ground.width / 2 * parts.areas.sum() / max(parts.spare, 1e-9)
        self._machines = float(np.mean([f.is_machine for f in parts.movable]))
        self._frontage = sum(f.shortest_side for f in parts.movable)

    def draft(self, attempt: int) -> _Draft:
        dice, ground, goals = self._dice, self._ground, self._goals
        if reserved := reservations(self._parts, ground, goals, dice) if attempt % 4 else []:
            ground = ground.without(reservation.rect for reservation in reserved)
            goals = [*goals, *(reservation.goal for reservation in reserved)]
        depth = max(self.depth * dice.uniform(0.85, 1.35), self._least_depth * dice.uniform(1, 1.5))
        halls = self._cuts[-1] if attempt % 2 else dice.choice(self._cuts)
        halls = self._within_need(halls, depth)
        bare = attempt % (3 if self._kept else 16) == 0 and (self._kept or goals)
        runs = [] if bare else [run for h in halls for run in self._hall(ground, h, depth)]
        network = self._joined(ground, runs, goals)
        missed = 0
        for goal in dice.sample(goals, len(goals)):
            missed += not _reach(ground, network, goal)
        return _Draft(network, missed + self._shortfall(network))

    def _within_need(self, halls: list[Rect], depth: float) -> list[Rect]:
        """On a floor that is mostly empty, only a part: by the doors, or else anywhere."""
        dice, shape = self._dice, self._lanes.shape
        needed = _ROOMINESS * self._parts.areas.sum() * (1 + self._ground.width / depth)
        if shape.area <= needed:
            return halls
        ends = [goal[0].centre for goal in self._goals] or shapely.get_coordinates(shape).tolist()
        first, second = np.array([dice.choice(ends), dice.choice(ends)])
        between = shapely.Point(first + dice.random() * (second - first))
        x, y = shapely.shortest_line(shape, between).coords[0]
        stretch = dice.uniform(0.6, 1.7)
        least = 2 * depth + self._ground.width
        dx, dy = (max(needed**0.5 * factor, least) / 2 for factor in (stretch, 1 / stretch))
        bounds = self._ground.bounds
        x = min(max(x, bounds.x0 + dx), bounds.x1 - dx)
        y = min(max(y, bounds.y0 + dy), bounds.y1 - dy)
        parts = (hall.polygon & shapely.box(x - dx, y - dy, x + dx, y + dy) for hall in halls)
        return [Rect(*part.bounds) for part in parts if part.area]

    def _hall(self, ground: Ground, hall: Rect, depth: float) -> Iterator[Rect]:
        dice, sides = self._dice, (hall.length, hall.width)
        axis = dice.choices((0, 1), [side**2 for side in sides])[0]
        pitch = ground.width + 2 * depth
        mains = list(self._parallel(ground, hall, axis, depth, pitch))
        yield from mains
        lines = [run.centre[1 - axis] for run in mains]
        if len(set(lines)) > 1 and dice.random() < 0.85:
            span = oriented(axis, hall[axis], min(lines), hall[axis + 2], max(lines))
            span = span.grown(ground.width / 2)
            apart = pitch * dice.uniform(1.3, 4)
            yield from self._parallel(ground, span, 1 - axis, depth, apart)

    def _parallel(
        self, ground: Ground, hall: Rect, axis: int, depth: float, pitch: float
    ) -> Iterator[Rect]:
        """Aisles along an axis, in step with a door, a wall or the middle of the hall."""
        half, low, high = ground.width / 2, hall[1 - axis], hall[3 - axis]
        doors = [at for goal in self._goals if low < (at := goal[0].centre[1 - axis]) < high]
        walls = [low + depth + half, high - depth - half]
        free = self._dice.uniform(low + half, high - half)
        first = self._dice.choice([*doors, *doors, *walls, (low + high) / 2, free])
        first = min(max(first, low + half), high - half)
        for way in (1, -1):
            centre = first if way > 0 else first - pitch
            while low + half <= centre <= high - half:
                tries = centre + depth * _NUDGES
                tries = tries[(tries >= low + half) & (tries <= high - half)].tolist()
                in_line = [at for at in doors if abs(at - centre) < 0.7 * depth]
                tries += in_line
                options = {at: self._runs(ground, hall, axis, at) for at in tries}
                worth = {at: self._worth(ground, runs, axis) for at, runs in options.items()}
                best = max(
                    options, key=lambda at: worth[at] - abs(at - centre) + pitch * (at in in_line)
                )
                yield from options[best]
                centre = best + way * pitch
                if min(centre - low, high - centre) < half + 0.3 * depth:
                    break

    def _worth(self, ground: Ground, runs: Sequence[Rect], axis: int) -> float:
        """Their length, less what each break costs in links, and each post in their rows."""
        length = sum(run[axis + 2] - run[axis] - 4 * ground.width for run in runs)
        shared = shared_sides(np.reshape(runs, (-1, 4)), ground.walls)
        posts = (shared[..., axis] > 0) & (shared[..., axis] < self.depth / 2)
        nearness = np.maximum(1 + shared[..., 1 - axis] / (1.2 * self.depth), 0)
        length *= self._usable_sides(ground, runs, axis)
        return length - self.depth * float(np.sqrt(nearness[posts]).sum()) * self._machines

    def _usable_sides(self, ground: Ground, runs: Sequence[Rect], axis: int) -> float:
        """From a half, along an outer wall, to 1 with room for a row on both sides."""
        if not runs:
            return 0.0
        rooms = (
            runs[0][1 - axis] - ground.bounds[1 - axis],
            ground.bounds[3 - axis] - runs[0][3 - axis],
        )
        return sum(min(room / self.depth, 1.0) ** 2 for room in rooms) / 2

    def _runs(self, ground: Ground, hall: Rect, axis: int, centre: float) -> list[Rect]:
        runs = ground.runs(hall, axis, centre)
        runs = list(compress(runs, self._lanes.hold([run.centre for run in runs])))
        enough = min(2 * self._parts.side + ground.width, 0.9 * (hall[axis + 2] - hall[axis]))
        return [r for r in runs if r[axis + 2] - r[axis] >= enough and not self._doubles(r, axis)]

    def _doubles(self, run: Rect, axis: int) -> bool:
        """Whether it runs beside a kept aisle, with no room for a row between."""
        if not self._kept:
            return False
        shared = shared_sides(np.array([run]), np.array(self._kept))[0]
        beside = shared[:, axis] > 2 * self._ground.width
        return bool((beside & (shared[:, 1 - axis] > -self.depth)).any())

    def _joined(self, ground: Ground, runs: list[Rect], goals: Sequence[Goal]) -> list[Rect]:
        """One network of all the runs that can be reached, or else a start at the first goal."""
        pieces = networks_in([*self._kept, *runs], ground.width)
        if not pieces:
            return [goals[0][0]] if goals else []
        if not self._kept:
            pieces.sort(key=lambda piece: -sum(aisle.area for aisle in piece))
        network, rest = pieces[0], pieces[1:]
        while rest and (path := link(ground, network, [a for piece in rest for a in piece])):
            ends = [
                joined([*path, *piece], ground.width)[: len(path), len(path) :] for piece in rest
            ]
            network += path + [a for p, end in zip(rest, ends, strict=True) if end.any() for a in p]
            rest = [piece for piece, end in zip(rest, ends, strict=True) if not end.any()]
        if not set(self._kept) <= set(network):
            return []
        laid = [aisle for aisle in network if aisle not in self._kept]
        return merged([*self._kept, *laid], len(self._kept), ground.width)

    def _shortfall(self, network: list[Rect]) -> float:
        """Of floor and of frontage, as shares."""
        length = sum(max(aisle.length, aisle.width) for aisle in network)
        paved = sum(aisle.area for aisle in network) - self._ground.width**2 * (len(network) - 1)
        floor = (paved - 0.9 * self._parts.spare) / self._parts.areas.sum()
        return max(floor, 0.0) + max(1 - 1.5 * length / self._frontage, 0.0)


def networks_in(aisles: Sequence[Rect], width: float) -> list[list[Rect]]:
    if not aisles:
        return []
    count, labels = csgraph.connected_components(joined(aisles, width), directed=False)
    return [[aisles[k] for k in np.flatnonzero(labels == label).tolist()] for label in range(count)]


def _reach(ground: Ground, network: list[Rect], goal: Goal) -> bool:
    path = link(ground, network, goal) if network else None
    network += path or []
    return path is not None


def merged(network: list[Rect], kept: int, width: float) -> list[Rect]:
    """With aisles that continue each other made one."""
    whole = network[:kept]
    for aisle in network[kept:]:
        for other in whole[kept:]:
            union = Rect(*map(min, aisle[:2], other[:2]), *map(max, aisle[2:], other[2:]))
            if (
                min(union.length, union.width) < width + 1e-7
                and joined([aisle, other], width)[0, 1]
            ):
                whole.remove(other)
                aisle = union
        if not is_covered(aisle, whole):
            whole.append(aisle)
    return whole
