"""Bays in halls as a species."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from layoutgen.model import Result, evaluate
from layoutgen.search.genome import Genome, Species, new_work
from layoutgen.structures.bays import hall_moves, sequence
from layoutgen.structures.bays.halls import BAY
from layoutgen.structures.bays.packing import Halls
from layoutgen.structures.bays.plans import Plan, open_plans, tabulate
from layoutgen.structures.bays.rows import rows_of
from layoutgen.structures.bays.start import hall_starts
from layoutgen.structures.effort import effort
from layoutgen.structures.parts import TIGHT, Parts
from layoutgen.structures.scoring.flows import CENTRE_ROWS


def hall_species(parts: Parts, plans: Sequence[Plan] = ()) -> Species[Result]:
    movable = parts.count
    plans = plans or open_plans(parts)
    table, halls, blockers = tabulate(plans)
    spacers = 0 if parts.fill > TIGHT else min(2 + movable // 12, 6)
    slots = table.shape[1]
    count = movable + spacers + slots - 1
    data = Halls(count, parts.flows, parts.rules, spacers, parts.spare, table, halls, blockers)
    genes = (2 * count + 1 + slots + movable, spacers + slots)
    columns = parts.columns(genes[0], max(len(h.blockers) for p in plans for h in p.halls) + 1)
    scratch = (sequence.INT_ROWS, hall_moves.REAL_ROWS, CENTRE_ROWS, columns)

    def express(genome: Genome) -> Result:
        work = new_work(scratch, np.zeros(4, np.int64))
        hall_moves.score(data, genome, work)
        bays = defaultdict(list)
        for item in genome.ints[:count].tolist():
            if item < movable:
                bays[work.reals[BAY, item]].append(item)
        boxes = work.reals[sequence.BOXES]
        return evaluate(parts.layout(boxes, rows_of(parts, boxes, bays.values())))

    return Species(
        name="halls",
        operators=hall_moves.OPERATORS,
        data=data,
        genes=genes,
        scratch=scratch,
        express=express,
        starts=hall_starts(parts, data, genes),
        # Spare room makes a layout easy to melt, and gives it more genes to settle.
        **effort(parts, slowness=3, warmth=0.5),
    )
