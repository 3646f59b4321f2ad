"""Networks of aisles that thread between the facilities of a plant that exists."""

import random
from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from layoutgen.model import Facility, Layout, Problem, Rect
from layoutgen.model.aisle_rules import open_lanes
from layoutgen.model.machines import SIDES, front_of
from layoutgen.model.routes import Lanes
from layoutgen.structures.aisles.drafts import drafts, merged, networks_in
from layoutgen.structures.aisles.drawn import is_covered, straight_aisles
from layoutgen.structures.aisles.goals import Goal, anchor_goals
from layoutgen.structures.aisles.ground import Ground, oriented, shared_sides
from layoutgen.structures.aisles.lattice import link
from layoutgen.structures.parts import Parts
from layoutgen.structures.scoring.flows import LARGE

_TRIES = 4
_PLAY = 1e-6  # metres by which an aisle may cut a drawn facility


def threaded_drafts(parts: Parts, ground: Ground, leaving: Collection[str]) -> list[list[Rect]]:
    """Each begins with the kept aisles, and serves all that it can of those that may stay."""
    problem, width = parts.problem, parts.problem.aisle
    drawn = straight_aisles(problem.drawn_aisles, width)
    if problem.aisle_policy == "keep":
        return [drawn]
    staying = [f for f in parts.movable if f.drawn and f.name not in leaving]
    free = ground.without(f.drawn.grown(-_PLAY) for f in staying if f.drawn)
    kept = drawn if problem.aisle_policy == "extend" else []
    usable = kept or [aisle for aisle in drawn if free.clear(np.array([aisle]))[0]]
    goals, dice = _goals(problem, free, staying), random.Random(0)
    found = []
    for _ in range(_TRIES if len(staying) <= LARGE and not usable else 1):
        network = _threaded(free, networks_in(usable, width), goals, dice)
        if network and set(kept) <= set(network):
            laid = [aisle for aisle in network if aisle not in kept]
            found.append(merged([*kept, *laid], len(kept), width))
    return found or drafts(parts, ground)


def _goals(problem: Problem, free: Ground, staying: Sequence[Facility]) -> list[Goal]:
    drawn, names = Layout(problem, {}).drawn, {facility.name for facility in staying}
    pinned = [
        replace(f, fixed=True, turn=drawn.turn_of(f.name)) if f.name in names else f
        for f in problem.facilities
    ]
    if (lanes := open_lanes(standing := replace(problem, facilities=pinned))) is None:
        return []
    goals = anchor_goals(standing, free, lanes)
    routed = {name for name, _ in problem.stations(problem.is_routed)}
    touching = (f for f in staying if f.access != "none" and f.name not in routed and not f.askew)
    return goals + [goal for f in touching if (goal := _beside(drawn, f, free, lanes))]


def _beside(drawn: Layout, facility: Facility, free: Ground, lanes: Lanes) -> Goal:
    """Squares along its sides, and at its front if there are any."""
    rect, half = drawn.rects[facility.name], free.width / 2
    (x, y), around = rect.centre, rect.grown(half)
    fronts = [front_of(drawn.turn_of(facility.name))] * (facility.access == "front")
    for sides in (fronts, SIDES):
        centres = [
            (x + (dx or aside) * around.length / 2, y + (dy or aside) * around.width / 2)
            for dx, dy in sides
            for aside in (0, -0.5, 0.5, -1, 1)
        ]
        squares = np.array([Rect(*at, *at).grown(half) for at in centres])
        if len(fit := squares[free.clear(squares) & lanes.hold(centres)]):
            return [Rect(*square) for square in fit.tolist()]
    return []


def _threaded(
    free: Ground, pieces: list[list[Rect]], goals: list[Goal], dice: random.Random
) -> list[Rect]:
    """Join the pieces, and then serve the nearest goal that is left, and all in line with it."""
    network, *rest = sorted(pieces, key=lambda piece: -sum(a.area for a in piece)) or [[]]
    for piece in rest:
        if (path := link(free, network, piece)) is not None:
            network = network + path + piece
    left = dice.sample(goals, len(goals))
    while left := [g for g in left if not any(is_covered(square, network) for square in g)]:
        if network:
            gaps = [-shared_sides(np.array(g), np.array(network)).clip(max=0).sum(2) for g in left]
            left.insert(0, left.pop(int(np.argmin([gap.min() for gap in gaps]))))
        runs = [_run_through(free, square, axis, left) for square in left[0] for axis in (0, 1)]
        _, run = max(dice.sample(runs, len(runs)), key=lambda found: found[0])
        if (path := link(free, network, [run]) if network else []) is not None:
            network = [*network, *path, run]
        left = left[1:]
    return network


def _run_through(free: Ground, square: Rect, axis: int, goals: list[Goal]) -> tuple[int, Rect]:
    """How many goals a straight aisle through the square serves, and as much of it as does."""
    line = square.centre[1 - axis]
    runs = [run for run in free.runs(free.bounds, axis, line) if is_covered(square, [run])]
    served = [[s for s in goal if is_covered(s, runs)][:1] for goal in goals[1:]]
    ends = [end for (s,) in [[square], *filter(None, served)] for end in s[axis::2]]
    return len(ends) // 2, oriented(axis, min(ends), square[1 - axis], max(ends), square[3 - axis])
