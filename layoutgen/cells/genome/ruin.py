"""Choosing the jobs that a move takes out, and putting them back as they were."""

from layoutgen.cells.genome.arrays import Arrays
from layoutgen.cells.genome.ledger import (
    INT_WHIMS,
    OLD_CELLS,
    OLD_SHARES,
    RUINED,
    TOLLS,
    book,
    cell_of,
    options_of,
    options_of_job,
    tasks_of,
)
from layoutgen.cells.genome.whims import BAN, GIFT, NONE
from layoutgen.jit import inlined, operator
from layoutgen.search.genome import Genome, Work
from layoutgen.search.rng import below, other_than, uniform

_ANY = -1
_MOST = 14  # jobs that share a machine


@operator
def ruin(shop: Arrays, genome: Genome, work: Work) -> None:
    rng, cells, machines = work.rng, len(shop.cells), len(shop.machines)
    job = below(rng, len(shop.jobs))
    task = shop.jobs[job].first_task + below(rng, len(tasks_of(shop, job)))
    options = options_of(shop, task)
    pick = below(rng, len(options))
    machine = shop.options[options.start + pick].machine
    substitute = shop.options[options.start + other_than(rng, len(options), pick)].machine
    cell, whims = cell_of(genome, task), work.ints[INT_WHIMS]
    period = shop.jobs[job].period if uniform(rng) < 0.7 else _ANY
    take(shop, genome, work, job)
    kind = uniform(rng)
    if kind < 0.25:  # a part that may suit another cell
        _take_part(shop, genome, work, shop.jobs[job].part, period)
        if uniform(rng) < 0.3:
            whims[GIFT] = below(rng, cells) * machines + machine
    elif kind < 0.6:  # the rivals for one type of machine
        _take_users(shop, genome, work, period, _ANY, machine, 1 + below(rng, _MOST // 2))
    else:  # a machine that may go, move to another cell, or give way to another type
        _take_users(shop, genome, work, period, cell, machine, _MOST)
        if uniform(rng) < 0.5:
            whims[BAN] = cell * machines + machine
        gift = uniform(rng)
        if gift < 0.35:
            whims[GIFT] = other_than(rng, cells, cell) * machines + machine
        elif gift < 0.6:
            whims[GIFT] = cell * machines + substitute
            work.reals[TOLLS, substitute] = 0.0
    if whims[GIFT] != NONE:  # make way for it
        gifted = shop.machines[whims[GIFT] % machines]
        for rival in shop.rivals[gifted.first_rival : gifted.end_rival]:
            _take_users(shop, genome, work, period, whims[GIFT] // machines, rival, _MOST)
    for _ in range(below(rng, 3)):
        _take_part(shop, genome, work, shop.jobs[below(rng, len(shop.jobs))].part, period)


@operator
def take(shop: Arrays, genome: Genome, work: Work, job: int) -> None:
    """Take a job off its machines, unless it is off, and remember how it was."""
    count = work.ints[RUINED, 0]
    for index in range(1, count + 1):
        if work.ints[RUINED, index] == job:
            return
    work.ints[RUINED, 0], work.ints[RUINED, count + 1] = count + 1, job
    for task in tasks_of(shop, job):
        work.ints[OLD_CELLS, task] = genome.ints[task]
    for option in options_of_job(shop, job):
        work.reals[OLD_SHARES, option] = genome.reals[option]
    book(shop, genome, work, job, -1.0)


@operator
def restore(shop: Arrays, genome: Genome, work: Work, job: int) -> None:
    book(shop, genome, work, job, -1.0)
    for task in tasks_of(shop, job):
        genome.ints[task] = work.ints[OLD_CELLS, task]
    for option in options_of_job(shop, job):
        genome.reals[option] = work.reals[OLD_SHARES, option]
    book(shop, genome, work, job, 1.0)


@operator
def _take_part(shop: Arrays, genome: Genome, work: Work, part: int, period: int) -> None:
    for job in range(len(shop.jobs)):
        if shop.jobs[job].part == part and (period == _ANY or shop.jobs[job].period == period):
            take(shop, genome, work, job)


@operator
def _take_users(
    shop: Arrays, genome: Genome, work: Work, period: int, cell: int, machine: int, most: int
) -> None:
    """Up to ``most`` of the jobs that use a machine in a cell, or that could use it anywhere."""
    first = shop.machines[machine].first_user
    count = shop.machines[machine].end_user - first
    start = below(work.rng, count)
    for index in range(count):
        job = shop.users[first + (start + index) % count]
        if not most or period not in (_ANY, shop.jobs[job].period):
            continue
        if uniform(work.rng) < 0.7 if cell == _ANY else _uses(shop, genome, job, cell, machine):
            take(shop, genome, work, job)
            most -= 1


@inlined
def _uses(shop: Arrays, genome: Genome, job: int, cell: int, machine: int) -> bool:
    for task in tasks_of(shop, job):
        if genome.ints[task] == cell:
            for option in options_of(shop, task):
                if shop.options[option].machine == machine and genome.reals[option]:
                    return True
    return False
