"""Relations: the search says who lies left of or below whom; a linear programme does the rest."""

from dataclasses import replace

import numpy as np

from layoutgen.model import Layout, Result, evaluate
from layoutgen.search.genome import GeneCounts, Genome, Species
from layoutgen.structures.finish.bay_outlines import around, side_by_side
from layoutgen.structures.parts import FULL, NO_BAY_AXIS, Parts
from layoutgen.structures.polish import Polisher
from layoutgen.structures.polish.relations import bay_numbers
from layoutgen.structures.relations.operators import OPERATORS
from layoutgen.structures.relations.state import (
    MOST_FACILITIES,
    Programme,
    new_relation_work,
)
from layoutgen.structures.scoring.rules import SHORTEST

_MOST_FLOWS = 400
_POLISH_SECONDS = 10.0
_PATIENCE = 40.0  # seconds of one core


def suits(parts: Parts) -> bool:
    """Departments on a bare rectangle, drawn together by a cost that is linear in pieces."""
    small = 2 < parts.count <= MOST_FACILITIES and 0 < len(parts.weights) <= _MOST_FLOWS
    linear = parts.problem.distance == "rectilinear" and min(parts.weights.values(), default=0) > 0
    return parts.plain_floor is not None and small and linear


def species(parts: Parts, bay_axis: int = NO_BAY_AXIS) -> Species[Result]:
    count, programme, polisher = parts.count, _programme(parts, bay_axis), Polisher(parts)
    step = parts.pull * parts.side  # about what it costs to move a facility by its own size
    moves, move_seconds = 4 * count**2, 7e-8 * count**2

    def express(genome: Genome) -> Result:
        """The kernel's areas fall short by a little, which the polish makes good."""
        halves, bays = genome.reals[: 4 * count].reshape(-1, 4), genome.reals[4 * count :]
        boxes = np.hstack([halves[:, :2] - halves[:, 2:], halves[:, :2] + halves[:, 2:]])
        rows = [around(boxes[bays == bay]) for bay in np.unique(bays) if bay_axis != NO_BAY_AXIS]
        layout = parts.layout(boxes.ravel(), rows)
        return polisher(layout, _POLISH_SECONDS) or evaluate(layout)

    drawn = Layout.as_drawn(parts.problem)
    return Species(
        name="relations",
        operators=OPERATORS,
        data=programme,
        genes=GeneCounts(1, 5 * count),
        scratch=new_relation_work(programme),
        express=express,
        starts=[_genome_of(parts, drawn, False)] if drawn and bay_axis == NO_BAY_AXIS else [],
        hot=0.25 * step,
        cold=0.02 * step,
        penalty=0.05 * parts.pull,
        moves=moves,
        tick=256,
        ramp=1,
        toll=parts.standing_cost,
        move_seconds=move_seconds,
        patience=min(1200 * moves, int(_PATIENCE / move_seconds)),
        islands=2,
        population=3,
    )


def follower(parts: Parts, in_bays: bool) -> Species[Result]:
    """One that keeps restarting from the best of any colony, too cool to forget it."""
    own = species(parts, 0 if in_bays else NO_BAY_AXIS)
    return replace(
        own,
        name="follower",
        follow=lambda best: _genome_of(parts, best.layout, in_bays),
        refines=True,
        hot=0.45 * own.hot,
        cold=0.5 * own.cold,
        coolest=0.8,
        crossover=0.0,
        moves=own.moves // 3,
        doublings=0,
        ramp=0,
        tick=64,
        islands=4,
        population=4,
        team=4,
    )


def _programme(parts: Parts, bay_axis: int) -> Programme:
    count, anchors = parts.count, parts.flows.anchors
    rows = [
        (
            4 * a + axis,
            4 * (b if b < count else a) + axis,
            anchors[b - count, axis] if b >= count else 0,
            w,
        )
        for (a, b), w in parts.weights.items()
        for axis in (0, 1)
        if a < count
    ]
    first, second, doors, weights = np.reshape(rows, (-1, 4)).T.copy()
    return Programme(
        flows=parts.flows,
        bay_axis=bay_axis,
        overrun_price=(1.0 if bay_axis == NO_BAY_AXIS else 0.5) * parts.pull / parts.side,
        area_play=8e-4 if parts.fill < FULL else 2e-4,
        hope=1.0 * parts.pull * parts.side,
        floor=np.array(parts.plain_floor, np.float64),
        areas=parts.areas.astype(np.float64),
        shortest=parts.rules.sizes[:, SHORTEST].copy(),
        ends=np.column_stack([first, second]).astype(np.uint32),
        doors=doors,
        weights=weights,
        slopes=np.random.default_rng(0).uniform(0.5, 1, 4 * count) * 1e-6 * parts.pull,
    )


def _genome_of(parts: Parts, layout: Layout, in_bays: bool) -> Genome:
    rects = [layout.rects[facility.name] for facility in parts.movable]
    boxes, axis, bays = np.array(rects, np.float64), NO_BAY_AXIS, np.zeros(parts.count)
    halves = np.hstack([boxes[:, :2] + boxes[:, 2:], boxes[:, 2:] - boxes[:, :2]]) / 2
    if in_bays:
        found = [side_by_side(rects, axis) for axis in (0, 1)]
        axis = min((0, 1), key=lambda axis: len(found[axis]) or parts.count + 1)
        bays = bay_numbers(boxes, found[axis]) if found[axis] else halves[:, axis] // parts.side
    return Genome(np.array([axis], np.int32), np.r_[halves.ravel(), bays])
