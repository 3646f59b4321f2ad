"""Bays on any floor: the floor is cut into halls, and each hall has its own row of bays."""

from collections import defaultdict
from collections.abc import Sequence

from layoutgen.model import Rect, Result, evaluate
from layoutgen.search.genome import Genome, Species
from layoutgen.structures.aisles.trimming import without_stubs
from layoutgen.structures.bays.halls.combs import aisle_plans
from layoutgen.structures.bays.halls.laying import to_floor
from layoutgen.structures.bays.halls.operators import OPERATORS, score
from layoutgen.structures.bays.halls.plans import Plan, open_plans, tabulate
from layoutgen.structures.bays.halls.start import hall_starts
from layoutgen.structures.bays.halls.state import (
    NO_AISLE,
    Halls,
    HallWork,
    gene_counts,
    hall_genes,
    new_hall_work,
)
from layoutgen.structures.bays.halls.styles import all_styles
from layoutgen.structures.bays.sequence.genes import sequence_of
from layoutgen.structures.effort import effort
from layoutgen.structures.finish.bay_outlines import rows_of
from layoutgen.structures.parts import TIGHT, Parts


def species(parts: Parts, plans: Sequence[Plan] = ()) -> Species[Result]:
    plans = plans or (aisle_plans(parts) if parts.problem.aisle else open_plans(parts))
    data = _tables(parts, plans)

    def express(genome: Genome) -> Result:
        work = new_hall_work(data)
        score(data, genome, work)
        bay_of = _bay_of(data, genome, work)
        bays = defaultdict(list)
        for f, bay in bay_of.items():
            bays[bay].append(f)
        plan = plans[hall_genes(data, genome).plan[0]]
        aisles = [*plan.main_aisles, *_side_aisles(data, work, bay_of)]
        outlines = rows_of(parts.problem, work.boxes, bays.values())
        whole = evaluate(parts.layout(work.boxes, outlines, aisles))
        return without_stubs(whole) if aisles else whole

    return Species(
        name="halls",
        operators=OPERATORS,
        data=data,
        genes=gene_counts(data),
        scratch=new_hall_work(data),
        express=express,
        starts=hall_starts(parts, data),
        # Spare room makes a layout easy to melt, and gives it more genes to settle.
        **effort(parts, slowness=3, warmth=0.5),
    )


def _tables(parts: Parts, plans: Sequence[Plan]) -> Halls:
    tables = tabulate(plans)
    styles, style_marks = all_styles()
    spacers = 0 if parts.fill > TIGHT else min(2 + parts.count // 12, 6)
    # An aisle is all that lies between the bays that face it.
    aisle = parts.problem.aisle and max(parts.problem.aisle, *(f.clearance for f in parts.movable))
    return Halls(
        items=parts.count + spacers + tables.plans.shape[1] - 1,
        flows=parts.flows,
        rules=parts.rules,
        spacers=spacers,
        spare=parts.spare,
        aisle=float(aisle),
        plans=tables.plans,
        halls=tables.halls,
        blockers=tables.blockers,
        styles=styles,
        style_marks=style_marks,
    )


def _bay_of(data: Halls, genome: Genome, work: HallWork) -> dict[int, int]:
    """For each facility, in the genome's order, the first position of its bay."""
    found, bay = {}, 0
    for p, item in enumerate(sequence_of(data.items, genome.ints).order.tolist()):
        bay = p if p == work.bays[bay].end else bay
        if item < data.flows.movable:
            found[item] = bay
    return found


def _side_aisles(data: Halls, work: HallWork, bay_of: dict[int, int]) -> list[Rect]:
    """The aisles between bays, each as long as the facilities beside it need."""
    lengths: dict[tuple[int, float], float] = defaultdict(float)
    for f in range(data.flows.movable):
        bay, item = work.bays[bay_of[f]], work.items[work.where[f]]
        needed = min(max(item.start + item.run, data.aisle), bay.aisle_length)
        if bay.aisle_at != NO_AISLE and needed >= data.aisle:
            lengths[bay.hall, bay.aisle_at] = max(lengths[bay.hall, bay.aisle_at], needed)
    return [
        Rect(*map(float, to_floor(data.halls[hall], at, 0.0, at + data.aisle, length)))
        for (hall, at), length in lengths.items()
    ]
