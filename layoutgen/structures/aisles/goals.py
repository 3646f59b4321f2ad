"""Where aisles must lead: to doors, to fixed facilities, and into zones."""

import random
from collections.abc import Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np
import shapely

from layoutgen.model import Facility, Problem, Rect
from layoutgen.model.machines import SIDES, beyond_side
from layoutgen.model.rect import Point
from layoutgen.model.routes import Lanes
from layoutgen.model.routes.lanes import DOORSTEP
from layoutgen.model.rules.aisles import pinned_terminals
from layoutgen.structures.aisles.ground import Ground, shared_sides
from layoutgen.structures.parts import Parts

Goal = Sequence[Rect]  # squares of aisle, any one of which will do

_PLACINGS = 60


class Reservation(NamedTuple):
    rect: Rect
    goal: Goal


def anchor_goals(
    problem: Problem, ground: Ground, lanes: Lanes, only_doors: bool = False
) -> list[Goal]:
    """For each door and fixed station that a truck drives to, and can get to."""
    goals: dict[tuple[Rect, ...], None] = {}
    for at, approaches in pinned_terminals(problem).values():
        if approaches and only_doors:
            continue
        centres = approaches or _doorsteps(ground, at)
        squares = _squares(ground, list(compress(centres, lanes.hold(centres))))
        goals[tuple(squares if approaches else squares[:1])] = None
    return [goal for goal in goals if goal]


def reservations(
    parts: Parts, ground: Ground, goals: Sequence[Goal], dice: random.Random
) -> list[Reservation]:
    """A place in its zone for each zoned facility, for aisles to keep out of and to lead to."""
    site, reserved = parts.problem.site, list[Reservation]()
    zoned = sorted((f for f in parts.movable if f.zone), key=lambda f: -f.required_area)
    for facility in zoned:
        region = site.region(facility.zone)
        if facility.required_area < 0.15 * region.area:
            continue  # it will find room beside any aisle through the zone
        boxes = np.array([_placing(facility, Rect(*region.bounds), dice) for _ in range(_PLACINGS)])
        taken = np.reshape([goal[0] for goal in (*goals, *(r.goal for r in reserved))], (-1, 4))
        free = ground.clear(boxes) & (shared_sides(boxes, taken).min(axis=2) <= 0).all(axis=1)
        free &= shapely.covers(region.buffer(1e-6), shapely.box(*boxes.T))
        for rect in (Rect(*box) for box in boxes[free].tolist()):
            beside = [beyond_side(rect, rect.centre, side, ground.width / 2) for side in SIDES]
            if goal := _squares(ground, beside):
                reserved.append(Reservation(rect, goal))
                ground = ground.without([rect])
                break
    return reserved


def _placing(facility: Facility, zone: Rect, dice: random.Random) -> Rect:
    if facility.size:
        length, width = facility.size[:: dice.choice((1, -1)) if facility.rotatable else 1]
    else:
        area, shortest = facility.required_area, facility.shortest_side
        length = shortest * (area / shortest**2) ** dice.random()
        width = area / length
    x = zone.x0 + (zone.length - length) * dice.choice((0, 1, dice.random()))
    y = zone.y0 + (zone.width - width) * dice.choice((0, 1, dice.random()))
    return Rect(x, y, x + length, y + width)


def _doorsteps(ground: Ground, door: Point) -> list[Point]:
    """Centres of squares that would serve a door, the nearest first."""
    half, lines = ground.width / 2, []
    for axis in (0, 1):
        flush = np.r_[ground.stops[:, axis::2].ravel(), ground.reach[axis::2], door[axis]]
        flush = np.r_[flush, door[axis] + np.linspace(-1, 1, 9) * (half + 0.9 * DOORSTEP)]
        lines.append(np.unique(flush[np.abs(flush - door[axis]) <= half + DOORSTEP]))
    centres = np.stack(np.meshgrid(*lines), axis=-1).reshape(-1, 2)
    away = np.abs(centres - door)
    serving = np.hypot(*np.maximum(away - half, 0).T) <= DOORSTEP
    return [(x, y) for x, y in centres[serving][away[serving].sum(axis=1).argsort()].tolist()]


def _squares(ground: Ground, centres: Sequence[Point]) -> list[Rect]:
    squares = [Rect(x, y, x, y).grown(ground.width / 2) for x, y in centres]
    clear = ground.clear(np.reshape(squares, (-1, 4)))
    return [square for square, fits in zip(squares, clear, strict=True) if fits]
