"""Bays in halls as a species."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from layoutgen.model import Rect, Result, evaluate
from layoutgen.search.genome import Genome, Species, Work, new_work
from layoutgen.structures.aisles.trimming import without_stubs
from layoutgen.structures.bays import hall_moves, sequence
from layoutgen.structures.bays.combs import aisle_plans
from layoutgen.structures.bays.halls import BAY, HALL, NO_RIB, RIB_AT, RIB_RUN, to_floor
from layoutgen.structures.bays.packing import Halls
from layoutgen.structures.bays.plans import Plan, open_plans, tabulate
from layoutgen.structures.bays.start import hall_starts
from layoutgen.structures.effort import effort
from layoutgen.structures.finish.bay_outlines import rows_of
from layoutgen.structures.parts import TIGHT, Parts
from layoutgen.structures.scoring.flows import CENTRE_ROWS


def hall_species(parts: Parts, plans: Sequence[Plan] = ()) -> Species[Result]:
    problem, movable = parts.problem, parts.count
    plans = plans or (aisle_plans(parts) if problem.aisle else open_plans(parts))
    table, halls, blockers = tabulate(plans)
    spacers = 0 if parts.fill > TIGHT else min(2 + movable // 12, 6)
    slots = table.shape[1]
    count = movable + spacers + slots - 1
    # An aisle is all that lies between the bays that face it.
    aisle = max(problem.aisle, *(f.clearance for f in parts.movable)) if problem.aisle else 0
    data = Halls(
        count, parts.flows, parts.rules, spacers, parts.spare, float(aisle), table, halls, blockers
    )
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
        aisles = [*plans[genome.ints[2 * count]].trunks, *_ribs(data, work)]
        whole = evaluate(parts.layout(boxes, rows_of(parts, boxes, bays.values()), aisles))
        return without_stubs(whole) if aisles else whole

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


def _ribs(data: Halls, work: Work) -> list[Rect]:
    """The aisles between bays, each as long as the facilities beside it need."""
    runs: dict[tuple[int, float], float] = defaultdict(float)
    for hall, at, run in work.reals[[HALL, RIB_AT, RIB_RUN], : data.flows.movable].T.tolist():
        if at != NO_RIB and run >= data.aisle:
            runs[int(hall), at] = max(runs[int(hall), at], run)
    return [
        Rect(*map(float, to_floor(data.halls, hall, at, 0.0, at + data.aisle, run)))
        for (hall, at), run in runs.items()
    ]
