"""Slicing trees: a plain floor is cut in two, again and again, until each facility has its part."""

import math

import numpy as np

from layoutgen.model import Result, evaluate
from layoutgen.search.genome import Genome, Operators, Species, new_work
from layoutgen.structures.effort import effort
from layoutgen.structures.parts import TIGHT, Parts
from layoutgen.structures.scoring.flows import CENTRE_ROWS
from layoutgen.structures.slicing import breeding, moves, tree
from layoutgen.structures.slicing.start import drawn_starts

OPERATORS = Operators(breeding.create, breeding.cross, tree.score, moves.propose, moves.settle)


def species(parts: Parts) -> Species[Result]:
    floor = parts.plain_floor
    assert floor is not None
    spacers = 0 if parts.fill > TIGHT else min(2 + parts.count // 8, 8)
    shrink = 1.0 if spacers else math.sqrt(parts.fill)
    box = np.array([floor.x0, floor.y0, floor.length * shrink, floor.width * shrink])
    nodes = 2 * (parts.count + spacers) - 1
    data = tree.Slicing(nodes, parts.flows, parts.rules.sizes, parts.spare, box)
    scratch = (tree.INT_ROWS, tree.REAL_ROWS, CENTRE_ROWS, parts.columns(nodes))

    def express(genome: Genome) -> Result:
        work = new_work(scratch, np.zeros(4, np.int64))
        tree.score(data, genome, work)
        cells = work.reals[tree.LEFT : tree.LEFT + 4, work.ints[tree.WHERE, : parts.count]].T
        cells[:, 2:] += cells[:, :2]
        return evaluate(parts.layout(cells.ravel()))

    return Species(
        name="slicing",
        operators=OPERATORS,
        data=data,
        genes=(nodes, spacers),
        scratch=scratch,
        express=express,
        starts=drawn_starts(parts, spacers),
        move_seconds=3e-7,
        **effort(parts, slowness=1 if spacers else 3),
    )
