"""The operators of relations, and the share of each move.

``reals`` holds the boxes as the programme's variables do, and then each facility's bay. The one
integer is the axis along which the bays follow each other.
"""

import math
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from layoutgen.jit import inlined, operator
from layoutgen.search.genome import KEPT, TRIAL, Genome, Operators, copy_genome
from layoutgen.search.rng import below, uniform
from layoutgen.structures.parts import NO_BAY_AXIS
from layoutgen.structures.relations import moves
from layoutgen.structures.relations.simplex import restart, settle_basis, solve
from layoutgen.structures.relations.state import HALF, Programme, RelationWork, copy_all, offset_of


class Shares(NamedTuple):
    exchange: float = 0.28
    wedge: float = 0.42
    reflect: float = 0.08
    reshape: float = 0.10  # in bays, these last two trade parts of bays, and carry runs
    flip: float = 0.12


_LIMITS = Shares(*accumulate(Shares()))
_TINY = 1e-300
_UNSOLVED = 1e30
_EVERYONE = -1  # as bits


@inlined
def forecast(programme: Programme, work: RelationWork, breach: float) -> float:
    """Always above nothing, so that the search says how much the move may lose."""
    f, drawn = below(work.rng, programme.flows.movable), uniform(work.rng)
    g = moves.close_to(work, f, 10) if below(work.rng, 2) else moves.by_partner(programme, work, f)
    if g == f:
        moved = moves.NOTHING
    elif drawn < _LIMITS.exchange:
        moved = moves.exchange(work, f, g)
    elif drawn < _LIMITS.wedge:
        moved = moves.wedge(programme, work, f, g)
    elif drawn < _LIMITS.reflect:
        moved = moves.reflect(programme, work, f, g)
    elif work.totals[0].bay_axis != NO_BAY_AXIS:
        if drawn < _LIMITS.reshape:
            moved = moves.trade_bays(programme, work, f, g)
        else:
            moved = moves.carry_run(programme, work, f, g)
    elif drawn < _LIMITS.reshape:
        moved = moves.reshape(programme, work, f)
    else:
        moved = moves.flip(work)
    work.totals[0].moved = moved
    if moved == moves.NOTHING:
        return np.inf
    dearer = _cost_of(programme, work.boxes) - _cost_of(programme, work.values[KEPT])
    return max(dearer - programme.likely_gain, _TINY)


@inlined
def allow(work: RelationWork, loss: float) -> None:
    work.totals[0].cutoff = work.totals[0].kept_objective + loss


@inlined
def propose(
    programme: Programme, genome: Genome, work: RelationWork, cost: float, breach: float
) -> tuple[float, float]:
    totals = work.totals[0]
    _relate(programme, work, max(totals.moved, 0))
    if not solve(programme, work, totals.cutoff):
        return _UNSOLVED, breach
    if work.totals[0].bay_axis == NO_BAY_AXIS:
        # Pairs that have drifted apart take their widest gap, which can only gain.
        _take_boxes(programme, work)
        _relate(programme, work, _EVERYONE)
        if not solve(programme, work, np.inf):
            return _UNSOLVED, breach
    return _score(work)


@inlined
def settle(programme: Programme, genome: Genome, work: RelationWork, keep: bool) -> None:
    count, totals = programme.flows.movable, work.totals[0]
    if totals.moved == moves.NOTHING:
        return
    settle_basis(work, keep)
    if keep:
        _take_boxes(programme, work)
        copy_all(work.boxes[: 4 * count], genome.reals)
        copy_all(work.bays[TRIAL], genome.reals[4 * count :])
    else:
        _load(programme, genome, work)


@inlined
def score(programme: Programme, genome: Genome, work: RelationWork) -> tuple[float, float]:
    """The genome's boxes may be only a sketch. They become the best for its relations."""
    _load(programme, genome, work)
    _relate(programme, work, _EVERYONE)
    restart(programme, work)
    solved = solve(programme, work, np.inf)
    work.totals[0].moved = moves.ONE_RELATION
    settle(programme, genome, work, True)
    return _score(work) if solved else (_UNSOLVED, 1.0)


@inlined
def _score(work: RelationWork) -> tuple[float, float]:
    overrun = work.values[TRIAL, -1] + work.values[TRIAL, -2]
    return work.totals[0].objective, overrun if overrun > 1e-6 else 0.0


@inlined
def _load(programme: Programme, genome: Genome, work: RelationWork) -> None:
    work.totals[0].bay_axis = genome.ints[0]
    copy_all(genome.reals[: 4 * programme.flows.movable], work.boxes)
    copy_all(genome.reals[4 * programme.flows.movable :], work.bays[TRIAL])


@inlined
def _cost_of(programme: Programme, boxes: np.ndarray) -> float:
    cost = 0.0
    for k in range(len(programme.flow_rows)):
        flow = programme.flow_rows[k]
        cost += flow.weight * abs(offset_of(flow, boxes))
    return cost


@operator
def _take_boxes(programme: Programme, work: RelationWork) -> None:
    """From the programme's values, shrinking what is larger than it needs to be."""
    boxes = work.boxes
    copy_all(work.values[TRIAL], boxes)
    for f in range(programme.flows.movable):
        quarter, least = 0.25 * programme.areas[f], 0.5 * programme.shortest[f]
        half_x, half_y = boxes[4 * f + HALF], boxes[4 * f + HALF + 1]
        if half_x * half_y > quarter:
            half_x = min(max(math.sqrt(quarter * half_x / half_y), least), quarter / least)
            boxes[4 * f + HALF], boxes[4 * f + HALF + 1] = half_x, quarter / half_x


@operator
def _relate(programme: Programme, work: RelationWork, moved: int) -> None:
    """Each pair with one that moved is kept apart along its widest gap, or as its bays are."""
    boxes, beyond, bays = work.boxes, work.beyond[TRIAL], work.bays[TRIAL]
    count, bay_axis = programme.flows.movable, work.totals[0].bay_axis
    for f in range(count):
        stays = ~moved if moved >> f & 1 == 0 else 0
        beyond[0, f], beyond[1, f] = beyond[0, f] & stays, beyond[1, f] & stays
    for f in range(count):
        for g in range(count * (moved >> f & 1)):
            if g < f or moved >> g & 1 == 0:
                dx, dy = boxes[4 * g] - boxes[4 * f], boxes[4 * g + 1] - boxes[4 * f + 1]
                gap_x = abs(dx) - boxes[4 * f + HALF] - boxes[4 * g + HALF]
                axis = int(abs(dy) - boxes[4 * f + HALF + 1] - boxes[4 * g + HALF + 1] > gap_x)
                if bay_axis != NO_BAY_AXIS:
                    axis = bay_axis ^ (bays[f] == bays[g])
                ahead = bays[g] - bays[f] if axis == bay_axis else dy if axis else dx
                low, high = (f, g) if ahead > 0.0 or (ahead == 0.0 and f < g) else (g, f)
                beyond[axis, low] |= 1 << high


@operator
def create(programme: Programme, genome: Genome, work: RelationWork) -> None:
    """For a device's trial launch, which has no rivals yet to take layouts from."""
    count, floor = programme.flows.movable, programme.floor
    genome.ints[0] = programme.bay_axis
    bays = 1 + int(math.sqrt(count) * (0.3 + 0.7 * uniform(work.rng)))
    for f in range(count):
        for axis in range(2):
            genome.reals[4 * f + axis] = floor[axis] + uniform(work.rng) * (
                floor[axis + 2] - floor[axis]
            )
            genome.reals[4 * f + axis + HALF] = 0.5 * math.sqrt(programme.areas[f])
        genome.reals[4 * count + f] = below(work.rng, bays)


@inlined
def cross(
    programme: Programme, mother: Genome, father: Genome, child: Genome, work: RelationWork
) -> None:
    """A copy: new ideas come from the encodings that it refines."""
    copy_genome(mother, child)


OPERATORS = Operators(create, cross, score, propose, settle, forecast, allow)
