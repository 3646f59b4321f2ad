"""Relations: the search says who lies left of or below whom; a linear programme does the rest."""

from itertools import product

import numpy as np

from layoutgen.model import Layout, Result, evaluate
from layoutgen.search.genome import GeneCounts, Genome, Species
from layoutgen.structures.finish.bay_outlines import around, bay_numbers, side_by_side
from layoutgen.structures.parts import FULL, NO_BAY_AXIS, TIGHT, Parts
from layoutgen.structures.polish import Polisher
from layoutgen.structures.relations.operators import OPERATORS
from layoutgen.structures.relations.state import (
    FLOW_ROW,
    MOST_FACILITIES,
    Programme,
    new_relation_work,
)

_MOST_FLOWS = 400
_POLISH_SECONDS = 10.0
_PATIENCE = 40.0  # seconds of one core
_CHILD_SECONDS = 0.06  # at most, for the search of each


def suits(parts: Parts) -> bool:
    """Departments on a bare rectangle, drawn together by a cost that is linear in pieces."""
    small = 2 < parts.count <= MOST_FACILITIES and 0 < len(parts.weights) <= _MOST_FLOWS
    linear = parts.problem.distance == "rectilinear" and min(parts.weights.values(), default=0) > 0
    return parts.plain_floor is not None and small and linear


def refiner(parts: Parts, in_bays: bool) -> Species[Result]:
    """It anneals the layouts of quicker encodings, too cool to forget them."""
    count, polisher = parts.count, Polisher(parts)
    programme = _programme(parts, 0 if in_bays else NO_BAY_AXIS)
    step = parts.pull * parts.side  # about what it costs to move a facility by its own size
    move_seconds = 2.5e-8 * count * (count + len(parts.weights) / 2)
    moves = round(min(4 * count**2, _CHILD_SECONDS / move_seconds))

    def express(genome: Genome) -> Result:
        """The kernel's areas fall short by a little, which the polish makes good."""
        halves, bays = genome.reals[: 4 * count].reshape(-1, 4), genome.reals[4 * count :]
        boxes = np.hstack([halves[:, :2] - halves[:, 2:], halves[:, :2] + halves[:, 2:]])
        outlines = [around(boxes[bays == bay]) for bay in np.unique(bays) if in_bays]
        layout = parts.layout(boxes.ravel(), outlines)
        return polisher(layout, _POLISH_SECONDS) or evaluate(layout)

    return Species(
        name="relations",
        operators=OPERATORS,
        data=programme,
        genes=GeneCounts(ints=1, reals=5 * count),
        scratch=new_relation_work(programme),
        express=express,
        follow=lambda result: _genome_of(parts, result.layout, in_bays),
        refines=True,
        hot=(0.11 if parts.fill < TIGHT else 0.18) * step,
        cold=0.01 * step,
        coolest=0.8,
        penalty=0.5 * parts.pull,
        moves=moves,
        doublings=0,
        tick=min(64, count * 4),
        toll=parts.standing_cost,
        move_seconds=move_seconds,
        stagnation=round(min(count**3 / 200, _PATIENCE) / move_seconds),
        islands=4,
        population=6,
        team=6,
    )


def _programme(parts: Parts, bay_axis: int) -> Programme:
    return Programme(
        flows=parts.flows,
        bay_axis=bay_axis,
        overrun_price=(4.0 if bay_axis == NO_BAY_AXIS else 2.0) * parts.pull / parts.side,
        area_play=8e-4 if parts.fill < FULL else 2e-4,
        likely_gain=1.0 * parts.pull * parts.side,
        floor=np.array(parts.plain_floor, np.float64),
        areas=parts.areas.astype(np.float64),
        shortest=parts.rules.sizes["shortest"].copy(),
        flow_rows=_flow_rows(parts),
        slopes=np.random.default_rng(0).uniform(0.5, 1, 4 * parts.count) * 1e-6 * parts.pull,
    )


def _flow_rows(parts: Parts) -> np.ndarray:
    count = parts.count
    pairs = [(a, b) for a, b in parts.weights if a < count]
    rows = np.zeros(2 * len(pairs), FLOW_ROW)
    for row, ((a, b), axis) in zip(rows, product(pairs, (0, 1)), strict=True):
        row.first, row.weight = 4 * a + axis, parts.weights[a, b]
        if b < count:
            row.second = 4 * b + axis
        else:
            row.second, row.door = row.first, parts.flows.anchors[b - count, axis]
    return rows


def _genome_of(parts: Parts, layout: Layout, in_bays: bool) -> Genome:
    rects = [layout.rects[facility.name] for facility in parts.movable]
    boxes, axis, bays = np.array(rects, np.float64), NO_BAY_AXIS, np.zeros(parts.count)
    halves = np.hstack([boxes[:, :2] + boxes[:, 2:], boxes[:, 2:] - boxes[:, :2]]) / 2
    if in_bays:
        found = [side_by_side(rects, axis) for axis in (0, 1)]
        axis = min((0, 1), key=lambda axis: len(found[axis]) or parts.count + 1)
        bays = bay_numbers(boxes, found[axis]) if found[axis] else halves[:, axis] // parts.side
    return Genome(np.array([axis], np.int32), np.r_[halves.ravel(), bays])
