"""The genome as the engine takes it, and the way back to a plan."""

from collections import Counter

import numpy as np

from layoutgen.cells.genome.arrays import ShopArrays, encoded
from layoutgen.cells.genome.lots import Lot, lots_of
from layoutgen.cells.genome.operators import OPERATORS, score
from layoutgen.cells.genome.polish import polish_moves, reoptimised
from layoutgen.cells.genome.programme import Solution
from layoutgen.cells.genome.state import SLIVER, new_cell_work
from layoutgen.cells.model.plan import Operation, Period, Plan
from layoutgen.cells.model.result import Formation, judged
from layoutgen.cells.model.shop import Label, Shop
from layoutgen.search.genome import GeneCounts, Genome, Species


def species_of(shop: Shop) -> Species[Formation]:
    lots = lots_of(shop)
    arrays = encoded(shop, lots)

    def express(genome: Genome) -> Formation:
        return judged(_plan(shop, lots, _solution(arrays, genome)))

    def polish(genome: Genome, seconds: float) -> Formation | None:
        found = reoptimised(arrays, _solution(arrays, genome), seconds)
        return judged(_plan(shop, lots, found)) if found else None

    hot, cold = _temperatures(arrays)
    return Species(
        name="cells",
        operators=OPERATORS,
        data=arrays,
        genes=GeneCounts(ints=len(arrays.steps), reals=len(arrays.routes)),
        scratch=new_cell_work(arrays),
        express=express,
        polish=polish,
        polish_moves=polish_moves(arrays),
        hot=hot,
        cold=cold,
        penalty=2 * arrays.typical_cost,
        moves=50 * len(lots),
        move_seconds=2e-5,
        islands=2,
        population=4,
    )


def _temperatures(arrays: ShopArrays) -> tuple[float, float]:
    """A small shop has time to melt its cells and form others. A large one must refine its own."""
    lots, sizes = len(arrays.lots), (24, 60)
    hot, cold = np.interp(lots, sizes, (0.7, 0.3)), np.interp(lots, sizes, (0.03, 0.01))
    return float(hot * arrays.typical_cost), float(cold * arrays.typical_cost)


def _solution(arrays: ShopArrays, genome: Genome) -> Solution:
    work = new_cell_work(arrays)
    score(arrays, genome, work)
    return Solution(cells=genome.ints, shares=genome.reals, units=work.units)


def _plan(shop: Shop, lots: list[Lot], solution: Solution) -> Plan:
    cells, machines = list(shop.cells), list(shop.machines)
    step_cells, shares = iter(solution.cells.tolist()), iter(solution.shares.tolist())
    operations: dict[Label, list[Operation]] = {period: [] for period in shop.demand}
    subcontracted: dict[Label, dict[str, float]] = {period: {} for period in shop.demand}
    for lot in lots:
        own = [
            Operation(lot.part, step.label, cells[cell], route.machine, min(next(shares), 1.0))
            for step, cell in zip(lot.steps, step_cells, strict=False)
            for route in step.routes
        ]
        operations[lot.period] += [operation for operation in own if operation.share > SLIVER]
        rest = 1 - sum(operation.share for operation in own) / len(lot.steps)
        if rest > 10 * SLIVER:
            subcontracted[lot.period][lot.part] = min(rest, 1.0)
    periods = []
    for label, counts in zip(shop.demand, solution.units, strict=True):
        held = {(cells[c], machines[m]): int(n) for (c, m), n in np.ndenumerate(counts) if n}
        periods.append(Period(shop, label, Counter(held), operations[label], subcontracted[label]))
    return Plan(shop, periods)
