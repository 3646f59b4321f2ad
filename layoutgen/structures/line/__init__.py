"""Machines in one row, on a floor too narrow for two: the single-row layout problem."""

from typing import NamedTuple

import numpy as np

from layoutgen.model import TOLERANCE, Rect, Result, evaluate
from layoutgen.search.genome import GeneCounts, Genome, Species
from layoutgen.structures.aisles.ground import oriented
from layoutgen.structures.finish.bay_outlines import around
from layoutgen.structures.line.operators import INSERTION, OPERATORS, Line, LineWork
from layoutgen.structures.parts import Parts
from layoutgen.structures.scoring.flows import LARGE
from layoutgen.structures.start.sketch import sketches


class Row(NamedTuple):
    floor: Rect
    axis: int
    sides: np.ndarray  # [facility, along across]


def row_of(parts: Parts) -> Row | None:
    """None unless only the order matters: all is best packed tight along the centre line."""
    problem, floor = parts.problem, Rect(*parts.problem.site.floor.bounds)
    ruled = problem.constraints or problem.aisle or parts.fixed or problem.site.columns
    alike = len({(f.clearance, f.zone, f.is_machine) for f in parts.movable}) == 1
    first, is_box = parts.movable[0], problem.site.floor.area > floor.area * (1 - 1e-9)
    if ruled or not (alike and is_box and first.is_machine) or first.zone or parts.count < 3:
        return None
    axis = int(floor.width > floor.length)
    length, depth = floor[axis + 2] - floor[axis], floor[3 - axis] - floor[1 - axis]
    shallowest, sides = [], []
    for facility in parts.movable:
        turns = (
            [facility.size, facility.size[::-1]][: 1 + facility.rotatable] if facility.size else []
        )
        fitting = [(s[axis], s[1 - axis]) for s in turns if s[1 - axis] <= depth + TOLERANCE / 10]
        sides.append(min(fitting, default=(np.inf, 0.0)))
        shallowest.append(min((across for _, across in fitting), default=0.0))
    needed = sum(along for along, _ in sides) + first.clearance * (parts.count - 1)
    if needed > length + TOLERANCE / 10 or sum(sorted(shallowest)[:2]) + first.clearance <= depth:
        return None
    doors = parts.flows.anchors[parts.matrix[parts.count :].any(axis=1), axis]
    beyond_ends = (doors <= floor[axis]) | (doors >= floor[axis + 2])
    pulled = min(parts.weights.values(), default=0) < 0 or len(doors)
    if pulled and (needed < length - TOLERANCE or not beyond_ends.all()):
        return None  # gaps may pay
    if len(doors) and (problem.distance == "euclidean" or max(shallowest) - min(shallowest) > 0):
        return None  # so may leaving the centre line
    return Row(floor, axis, np.array(sides))


def species(parts: Parts, row: Row) -> Species[Result]:
    count, (floor, axis, sides) = parts.count, row
    gap, middle = parts.movable[0].clearance, floor.centre[1 - axis]
    frontages, start = sides[:, 0] + gap, floor[axis] - gap / 2
    doors, to_doors = parts.flows.anchors, parts.matrix[:count, count:]
    door_sides = np.where(doors[:, axis] <= floor[axis], 1.0, -1.0)
    away = door_sides * (start - doors[:, axis]) + np.abs(doors[:, 1 - axis] - middle)
    base = float((to_doors @ away).sum()) + parts.standing_cost
    line = Line(
        frontages=frontages,
        matrix=parts.matrix[:count, :count].copy(),
        outer_balance=to_doors @ door_sides,
        base=base,
    )
    step = parts.pull * float(frontages.mean())
    moves = min(2 * count**2, 400_000)

    def express(genome: Genome) -> Result:
        ends = np.empty(count)
        ends[genome.ints] = start + np.cumsum(frontages[genome.ints]) - gap / 2
        rects = [
            oriented(axis, end - along, middle - across / 2, end, middle + across / 2)
            for end, (along, across) in zip(ends.tolist(), sides.tolist(), strict=True)
        ]
        return evaluate(parts.layout(np.ravel(rects), [around(rects)]))

    return Species(
        name="line",
        operators=OPERATORS,
        data=line,
        genes=GeneCounts(count, 0),
        scratch=LineWork(
            balance=np.zeros(count),
            where=np.zeros(count, np.int32),
            insertion=np.zeros(1, INSERTION),
            rng=np.zeros(4, np.int64),
        ),
        express=express,
        starts=[
            Genome(np.argsort(sketch[:, axis]).astype(np.int32), np.zeros(0))
            for sketch in sketches(parts)
        ],
        hot=1.2 * step,
        cold=0.15 * step,
        penalty=parts.pull,
        moves=moves,
        tick=max(512, 8 * count),
        move_seconds=2e-7,
        stagnation=min(1000 * moves, 100_000_000),
        islands=4 if count <= LARGE else 2,
        population=6,
    )
