"""Putting a job back: its cheapest path through the cells, then its shares of their machines."""

import math

from layoutgen.cells.genome.arrays import Arrays
from layoutgen.cells.genome.ledger import (
    CAME_FROM,
    JOB_COSTS,
    PATH,
    REAL_WHIMS,
    SLIVER,
    TURNS,
    add_share,
    cell_of,
    job_cost,
    load,
    options_of,
    options_of_job,
    tasks_of,
    wide,
)
from layoutgen.cells.genome.ways import best_way, bounty, room
from layoutgen.cells.genome.whims import NONE, STRAY, price_options
from layoutgen.jit import inlined, operator
from layoutgen.search.genome import Genome, Work
from layoutgen.search.rng import below, uniform

_RETRIES = 4  # with less of the job each time


@operator
def insert(shop: Arrays, genome: Genome, work: Work, job: int) -> None:
    """Make as much of the job as pays, and subcontract the rest."""
    for task in tasks_of(shop, job):
        price_options(shop, work, task)
    _choose_cells(shop, genome, work, job)
    made, is_loaded = 1.0, False
    for _ in range(_RETRIES):
        possible, outlay = _share_out(shop, genome, work, job, made)
        is_loaded, made = possible == made, possible
        if is_loaded or made <= SLIVER:
            break
    if is_loaded and job_cost(shop, genome, job) + outlay > shop.jobs[job].buy_cost:
        load(shop, genome, work, job, shop.jobs[job].end_task, -1.0)
        is_loaded = False
    if not is_loaded:
        for option in options_of_job(shop, job):
            genome.reals[option] = 0.0
    work.reals[JOB_COSTS, 0] += job_cost(shop, genome, job)


@inlined
def _choose_cells(shop: Arrays, genome: Genome, work: Work, job: int) -> None:
    """Viterbi's algorithm over steps and cells. Ties go to a random cell."""
    cells, first = len(shop.cells), shop.jobs[job].first_task
    steps, turn = shop.jobs[job].end_task - first, below(work.rng, cells)
    best, least, stray = 0, 0.0, work.reals[REAL_WHIMS, STRAY]
    for step in range(steps):
        before, moved = best, least + shop.jobs[job].move_cost
        is_astray = stray > 0.0 and uniform(work.rng) < stray
        least, lured = math.inf, below(work.rng, cells) if is_astray else NONE
        for index in range(cells):
            cell = index + turn if index + turn < cells else index + turn - cells
            stayed = work.reals[PATH, (step - 1) * cells + cell] if step else 0.0
            cost = min(stayed, moved) + best_way(shop, work, job, first + step, cell, 1.0)[0]
            cost -= 0.5 * shop.fine * (cell == lured)
            work.reals[PATH, step * cells + cell] = cost
            work.ints[CAME_FROM, step * cells + cell] = cell if stayed <= moved else before
            if cost < least:
                best, least = cell, cost
    for step in range(steps - 1, -1, -1):
        genome.ints[first + step] = best
        best = wide(work.ints[CAME_FROM, step * cells + best])


@inlined
def _share_out(
    shop: Arrays, genome: Genome, work: Work, job: int, made: float
) -> tuple[float, float]:
    """Load ``made`` of the job, and give it and the outlay; or load none, and give what may fit."""
    period, outlay = shop.jobs[job].period, 0.0
    for task in tasks_of(shop, job):
        cell, left = cell_of(genome, task), made
        _, grown, units, paid = best_way(shop, work, job, task, cell, made)
        outlay += paid
        for turn in options_of(shop, task):
            option = wide(work.ints[TURNS, turn])
            share = min(left, room(shop, work, period, cell, option, units * (option == grown)))
            genome.reals[option], left = share, left - share
            outlay -= bounty(shop, work, period, cell, share * shop.options[option].hours)
            add_share(shop, work, period, cell, option, share)
        if left > SLIVER:
            load(shop, genome, work, job, task + 1, -1.0)
            own = _own_share(shop, genome, job, task)
            return made * (made - left + own) / (made + own), 0.0
    return made, outlay


@inlined
def _own_share(shop: Arrays, genome: Genome, job: int, task: int) -> float:
    """How much more of a task would fit without the job's earlier tasks."""
    share = 0.0
    for earlier in range(shop.jobs[job].first_task, task):
        for other in options_of(shop, earlier):
            hours = genome.reals[other] * shop.options[other].hours
            for option in options_of(shop, task):
                is_shared = shop.options[option].machine == shop.options[other].machine
                if is_shared and genome.ints[earlier] == genome.ints[task]:
                    share += hours / shop.options[option].hours
    return share
