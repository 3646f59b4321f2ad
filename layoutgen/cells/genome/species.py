"""The genome as the engine takes it, and the way back to a plan."""

from collections import Counter

import numpy as np

from layoutgen.cells.genome.arrays import Arrays, encoded
from layoutgen.cells.genome.jobs import Job, listed
from layoutgen.cells.genome.ledger import SLIVER, UNITS, scratch_size
from layoutgen.cells.genome.operators import OPERATORS, score
from layoutgen.cells.genome.programme import Fit
from layoutgen.cells.genome.refit import polish_moves, refit
from layoutgen.cells.model.plan import Operation, Period, Plan
from layoutgen.cells.model.result import Formation, judged
from layoutgen.cells.model.shop import Label, Shop
from layoutgen.search.genome import Genome, Species, new_work


def species_of(shop: Shop) -> Species[Formation]:
    jobs = listed(shop)
    arrays = encoded(shop, jobs)

    def express(genome: Genome) -> Formation:
        return judged(_plan(shop, jobs, genome, _units(arrays, genome)))

    def polish(genome: Genome, seconds: float) -> Formation | None:
        if fit := refit(arrays, Fit(genome.ints, genome.reals, _units(arrays, genome)), seconds):
            return judged(_plan(shop, jobs, Genome(fit.cells, fit.shares), fit.units))
        return None

    hot, cold = _temperatures(arrays)
    return Species(
        name="cells",
        operators=OPERATORS,
        data=arrays,
        genes=(len(arrays.tasks), len(arrays.options)),
        scratch=scratch_size(arrays),
        express=express,
        polish=polish,
        polish_moves=polish_moves(arrays),
        hot=hot,
        cold=cold,
        penalty=2 * arrays.stake,
        moves=50 * len(jobs),
        move_seconds=2e-5,
        islands=2,
        population=4,
    )


def _temperatures(arrays: Arrays) -> tuple[float, float]:
    """A small shop has time to melt its cells and form others. A large one must refine its own."""
    jobs, sizes = len(arrays.jobs), (24, 60)
    hot, cold = np.interp(jobs, sizes, (0.7, 0.3)), np.interp(jobs, sizes, (0.03, 0.01))
    return float(hot * arrays.stake), float(cold * arrays.stake)


def _units(arrays: Arrays, genome: Genome) -> np.ndarray:
    """By period, cell and machine."""
    work = new_work(scratch_size(arrays), np.zeros(4, np.int64))
    score(arrays, genome, work)
    shape = (arrays.periods, len(arrays.cells), len(arrays.machines))
    return work.ints[UNITS, : np.prod(shape)].reshape(shape)


def _plan(shop: Shop, jobs: list[Job], genome: Genome, units: np.ndarray) -> Plan:
    cells, machines = list(shop.cells), list(shop.machines)
    task_cells, shares = iter(genome.ints.tolist()), iter(genome.reals.tolist())
    operations: dict[Label, list[Operation]] = {period: [] for period in shop.demand}
    subcontracted: dict[Label, dict[str, float]] = {period: {} for period in shop.demand}
    for job in jobs:
        own = [
            Operation(job.part, task.step, cells[cell], option.machine, min(next(shares), 1.0))
            for task, cell in zip(job.tasks, task_cells, strict=False)
            for option in task.options
        ]
        operations[job.period] += [operation for operation in own if operation.share > SLIVER]
        rest = 1 - sum(operation.share for operation in own) / len(job.tasks)
        if rest > 10 * SLIVER:
            subcontracted[job.period][job.part] = min(rest, 1.0)
    periods = []
    for label, counts in zip(shop.demand, units, strict=True):
        held = {(cells[c], machines[m]): int(n) for (c, m), n in np.ndenumerate(counts) if n}
        periods.append(Period(shop, label, Counter(held), operations[label], subcontracted[label]))
    return Plan(shop, periods)
