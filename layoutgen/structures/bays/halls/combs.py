"""Plans with connected main aisles, off which the bays run like a comb's teeth."""

import math
import random
from collections.abc import Iterator

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.errors import InputError
from layoutgen.model import Rect
from layoutgen.model.routes import Lanes
from layoutgen.model.rules.aisles import open_lanes
from layoutgen.structures.aisles.goals import Goal, anchor_goals
from layoutgen.structures.aisles.ground import Ground, oriented
from layoutgen.structures.aisles.lattice import link
from layoutgen.structures.bays.halls.plans import Hall, Orientation, Plan, kept_apart, open_floor
from layoutgen.structures.floor.partitions import Partition, partitions
from layoutgen.structures.parts import Parts

_TRIES = 32
_KEPT = 12
_NEARLY_FULL = 0.85  # on a fuller floor, a plan that misses a door may be the only one that fits
_DOOR_SHARE = 0.25  # of the spare floor, that aisles to the doors may take
_OFFSETS = 12  # evenly spaced places for a main aisle, besides those along walls


def aisle_plans(parts: Parts) -> list[Plan]:
    """The few that serve the most floor. The same floor always gives the same."""
    problem, width, ground = parts.problem, parts.problem.aisle, Ground.of(parts.problem)
    lanes = open_lanes(problem) or Lanes(shapely.Polygon(), width)
    doors = anchor_goals(problem, ground, lanes, only_doors=True)
    cuts = partitions(parts.problem)
    choices = [
        [list(_main_aisles(parts, shape, ground.walls, doors)) for shape in cut] for cut in cuts
    ]
    floor, dice = open_floor(parts), random.Random(0)
    found: dict[tuple[Rect, ...], Plan] = {}
    for attempt in range(_TRIES):
        cut, options = cuts[attempt % len(cuts)], choices[attempt % len(cuts)]
        drawn = [dice.choice(aisles) if aisles else None for aisles in options]
        key = tuple(main[1] for main in drawn if main)
        if key and key not in found:
            found[key] = _plan(parts, floor, cut, drawn, ground, doors)
    plans = [plan for plan in found.values() if plan.halls]
    if not plans:
        raise InputError(
            f"{parts.problem.source.drawing or 'problem'}: the floor has no room for an aisle "
            f"{width:g} m wide with a facility beside it. Lower --aisle, or check the units."
        )
    plans.sort(key=lambda plan: (plan.missed_doors, -sum(_served(hall) for hall in plan.halls)))
    if parts.fill < _NEARLY_FULL:
        plans = [plan for plan in plans if plan.missed_doors == plans[0].missed_doors]
    return plans[:_KEPT]


def _main_aisles(
    parts: Parts, shape: BaseGeometry, walls: np.ndarray, doors: list[Goal]
) -> Iterator[tuple[int, Rect]]:
    """Good main aisles through one hall, each with the axis that it runs along."""
    width, box = parts.problem.aisle, Rect(*shape.bounds)
    for axis in (0, 1):
        low, high = box[1 - axis], box[3 - axis] - width
        along_walls = [*walls[:, 3 - axis], *(walls[:, 1 - axis] - width)]
        along_walls += [door[0][1 - axis] for door in doors]
        runs = []
        for at in sorted({*np.linspace(low, high, _OFFSETS + 1), *along_walls}):
            # A strip beside the aisle must be deep enough to use, or not be there.
            if all(abs(rest) < 1e-6 or rest > 0.7 * parts.side for rest in (at - low, high - at)):
                runs.append(_longest_run(box, walls, axis, float(at), width))
        longest = max((run[axis + 2] - run[axis] for run in runs), default=0)
        for run in runs:
            if run[axis + 2] - run[axis] >= max(0.9 * longest, width):
                yield axis, run


def _longest_run(box: Rect, walls: np.ndarray, axis: int, at: float, width: float) -> Rect:
    crossed = walls[(walls[:, 1 - axis] < at + width - 1e-6) & (walls[:, 3 - axis] > at + 1e-6)]
    best, start = (0.0, 0.0), box[axis]
    for begin, end in [*sorted(crossed[:, [axis, axis + 2]].tolist()), (math.inf, math.inf)]:
        stop = min(begin, box[axis + 2])
        if stop - start > best[1] - best[0]:
            best = start, stop
        start = max(start, end)
    return oriented(axis, best[0], at, best[1], at + width)


def _plan(
    parts: Parts,
    floor: BaseGeometry,
    cut: Partition,
    drawn: list[tuple[int, Rect] | None],
    ground: Ground,
    doors: list[Goal],
) -> Plan:
    network: list[Rect] = []
    halls = []
    for shape, choice in zip(cut, drawn, strict=True):
        if choice is None:
            continue
        axis, main = choice
        route = link(ground, network, [main]) if network else []
        if route is None:
            continue
        network += [main, *route]
        box, u0, u1 = Rect(*shape.bounds), main[axis], main[axis + 2]
        sides = {-1: (box[1 - axis], main[1 - axis]), 1: (main[3 - axis], box[3 - axis])}
        for sign, (v0, v1) in sides.items():
            if v1 - v0 > 1e-3:
                orientations = [Orientation(axis, 1, sign), Orientation(axis, -1, sign)]
                halls.append((shape, oriented(axis, u0, v0, u1, v1), orientations))
    missed = 0
    for door in doors if network else ():
        route = link(ground, network, door)
        if route is None or sum(a.area for a in route) > _DOOR_SHARE * parts.spare / len(doors):
            missed += 1
        else:
            network += route
    free = floor.difference(shapely.union_all([aisle.polygon for aisle in network]))
    usable = [
        Hall(free.intersection(shape), box, orientations) for shape, box, orientations in halls
    ]
    return Plan(kept_apart(parts, usable), network, missed)


def _served(hall: Hall) -> float:
    """About how much of a hall can be reached in a straight line from its main aisle."""
    axis, _, sign = hall.orientations[0]
    box, walls = hall.box, hall.blockers
    samples = np.linspace(box[axis], box[axis + 2], 41)[1::2, None]
    across = (walls[:, axis] < samples) & (samples < walls[:, axis + 2])
    away = walls[:, 1 - axis] - box[1 - axis] if sign > 0 else box[3 - axis] - walls[:, 3 - axis]
    reach = box[3 - axis] - box[1 - axis]
    reached = np.where(across, away, reach).min(axis=1, initial=reach).mean() / reach
    return 0.5 * (hall.floor.area + reached * box.area)
