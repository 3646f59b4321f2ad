"""Machines on both sides of one straight aisle: the double-row layout problem."""

from dataclasses import replace
from functools import partial

import numpy as np

from layoutgen.model import Result, evaluate
from layoutgen.search.genome import GeneCounts, Genome, Species
from layoutgen.structures.aisles.ground import oriented
from layoutgen.structures.double_row.operators import OPERATORS, deal, lay
from layoutgen.structures.double_row.shape import Corridor
from layoutgen.structures.double_row.state import DoubleRow, new_double_row_work
from layoutgen.structures.finish.bay_outlines import around
from layoutgen.structures.parts import Parts
from layoutgen.structures.scoring.flows import LARGE
from layoutgen.structures.start.sketch import sketches


def species(parts: Parts, corridor: Corridor) -> Species[Result]:
    count, (aisle, axis, stances) = parts.count, corridor
    frontages = np.array([stance.frontage for stance in stances])
    matrix = parts.matrix[:count, :count].copy()
    rows = DoubleRow(
        machines=count,
        frontages=frontages + parts.movable[0].clearance,
        reaches=np.maximum(frontages, parts.problem.aisle) / 2,
        matrix=matrix,
        length=float(aisle[axis + 2] - aisle[axis]),
        base=float(matrix.sum(axis=1) @ [stance.to_lane for stance in stances]),
    )
    step = parts.pull * float(frontages.mean())  # about what it costs to move one by its length
    moves = min(count * max(5 * count, 500), 400_000)
    return Species(
        name="double-row",
        operators=OPERATORS,
        data=rows,
        genes=GeneCounts(ints=count + 1, reals=count + 1),
        scratch=new_double_row_work(count),
        express=partial(_express, parts, corridor, rows),
        starts=[_dealt(rows, np.argsort(sketch[:, axis])) for sketch in sketches(parts)],
        hot=1.5 * step,  # any cooler, and a poor order of whole groups of machines can freeze in
        cold=0.1 * step,
        penalty=6.0 * parts.pull,
        moves=moves,
        tick=12 * count,
        move_seconds=1e-7 + 4e-9 * count,
        stagnation=min(1000 * moves, 60_000_000),
        islands=4 if count <= LARGE else 2,
        population=4,
    )


def _dealt(rows: DoubleRow, order: np.ndarray) -> Genome:
    genome = Genome(np.zeros(rows.machines + 1, np.int32), np.zeros(rows.machines + 1))
    deal(rows, order, genome)
    return genome


def _express(parts: Parts, corridor: Corridor, rows: DoubleRow, genome: Genome) -> Result:
    """The first row lies on the aisle's low side, and the two begin at its low end."""
    (aisle, axis, stances), centres = corridor, np.zeros(rows.machines)
    lay(rows, genome, centres)
    centres += aisle[axis] - (centres - rows.reaches).min()
    low_row, high_row = np.split(genome.ints[:-1], genome.ints[-1:])
    rects, turns = [], {}
    for f, (machine, stance) in enumerate(zip(parts.movable, stances, strict=True)):
        is_low, start = f in low_row, float(centres[f]) - stance.frontage / 2
        bottom = aisle[1 - axis] - stance.depth if is_low else aisle[3 - axis]
        rects.append(oriented(axis, start, bottom, start + stance.frontage, bottom + stance.depth))
        if machine.is_sided:
            facing = axis + 2 * (is_low != axis)
            turns[machine.name] = 90 * ((facing + stance.sideways) % 4)
    bays = [around([rects[f] for f in row]) for row in (low_row, high_row) if len(row)]
    layout = parts.layout(np.ravel(rects), bays, parts.problem.kept_aisles)
    return evaluate(replace(layout, turns=turns))
