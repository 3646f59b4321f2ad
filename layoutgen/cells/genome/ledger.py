"""The scratch rows, and keeping their loads and counts in step with the genome."""

import math
from typing import Any

import numpy as np

from layoutgen.cells.genome.arrays import Arrays
from layoutgen.jit import inlined, operator
from layoutgen.search.genome import Genome, Work

# Rows of ints. A spot is a machine type in a cell in a period.
NEEDED = 0  # by spot: the units that its load needs
SIZE = 1  # by period and cell: the sum of those
USED = 2  # by period and machine: the sum of those
UNITS = 3  # by spot: the needed units and the idle ones
HELD = 4  # by cell: the sum of those in one period
OWNED = 5  # by machine
RUINED = 6  # how many jobs a move has taken out, then those jobs
OLD_CELLS = 7  # by task
CAME_FROM = 8  # by step and cell, for the cheapest path
TURNS = 9  # each task's options, in the order that this move fills them
STOOD = 10  # NEEDED as it was before this move
INT_WHIMS = 11
INT_ROWS = 12

# Rows of reals.
LOAD = 0  # by spot, in hours
WORKED = 1  # by period and cell
FAIR = 2  # by period: the least hours that each cell should work
OLD_SHARES = 3  # by option
PATH = 4  # by step and cell
JOB_COSTS = 5  # in the first column: of all jobs together, without their machines
TOLLS = 6  # by machine: what this move adds to the cost of an hour
PRICED = 7  # by option: its cost with that toll
REAL_WHIMS = 8
REAL_ROWS = 9

SLIVER = 1e-9  # of a machine or of a job: less is rounding


def scratch_size(shop: Arrays) -> tuple[int, int, int, int]:
    cells, steps = len(shop.cells), int((shop.jobs["end_task"] - shop.jobs["first_task"]).max())
    spots = shop.periods * cells * len(shop.machines)
    return INT_ROWS, REAL_ROWS, 0, max(spots, len(shop.options) + 1, steps * cells, 4)


@inlined
def spot(shop: Arrays, period: int, cell: int, machine: int) -> int:
    return (period * len(shop.cells) + cell) * len(shop.machines) + machine


@inlined
def tasks_of(shop: Arrays, job: int) -> range:
    return range(shop.jobs[job].first_task, shop.jobs[job].end_task)


@inlined
def options_of(shop: Arrays, task: int) -> range:
    return range(shop.tasks[task].first_option, shop.tasks[task].end_option)


@inlined
def options_of_job(shop: Arrays, job: int) -> range:
    return range(shop.jobs[job].first_option, shop.jobs[job].end_option)


@inlined
def cell_of(genome: Genome, task: int) -> int:
    return wide(genome.ints[task])


@inlined
def wide(number: Any) -> Any:
    """Numba compiles a function once more for each width of integer that it is given."""
    return np.int64(number)


@inlined
def made_share(shop: Arrays, genome: Genome, job: int) -> float:
    first, made = shop.jobs[job].first_task, 0.0
    for option in options_of(shop, first):
        made += genome.reals[option]
    return made


@inlined
def add_share(shop: Arrays, work: Work, period: int, cell: int, option: int, share: float) -> None:
    machine, hours = shop.options[option].machine, share * shop.options[option].hours
    at, place = spot(shop, period, cell, machine), period * len(shop.cells) + cell
    work.reals[LOAD, at] += hours
    work.reals[WORKED, place] += hours
    needed = math.ceil(work.reals[LOAD, at] / shop.machines[machine].capacity - SLIVER)
    gained = needed - work.ints[NEEDED, at]
    work.ints[NEEDED, at] = needed
    work.ints[SIZE, place] += gained
    work.ints[USED, period * len(shop.machines) + machine] += gained


@operator
def load(shop: Arrays, genome: Genome, work: Work, job: int, end: int, sign: float) -> None:
    """Add a job's tasks before task ``end`` to the machines' loads, or with -1 take them off."""
    for task in range(shop.jobs[job].first_task, end):
        period, cell = shop.jobs[job].period, cell_of(genome, task)
        for option in options_of(shop, task):
            if genome.reals[option]:
                add_share(shop, work, period, cell, option, sign * genome.reals[option])


@operator
def job_cost(shop: Arrays, genome: Genome, job: int) -> float:
    first, end = shop.jobs[job].first_task, shop.jobs[job].end_task
    made = made_share(shop, genome, job)
    cost = (1.0 - made) * shop.jobs[job].buy_cost if shop.jobs[job].buy_cost < math.inf else 0.0
    for task in range(first + 1, end):
        if genome.ints[task] != genome.ints[task - 1]:
            cost += made * shop.jobs[job].move_cost
    for option in options_of_job(shop, job):
        cost += genome.reals[option] * shop.options[option].cost
    return cost


@inlined
def book(shop: Arrays, genome: Genome, work: Work, job: int, sign: float) -> None:
    load(shop, genome, work, job, shop.jobs[job].end_task, sign)
    work.reals[JOB_COSTS, 0] += sign * job_cost(shop, genome, job)


@operator
def clear(work: Work) -> None:
    for column in range(work.ints.shape[1]):
        work.ints[NEEDED, column] = work.ints[SIZE, column] = work.ints[USED, column] = 0
        work.reals[LOAD, column] = work.reals[WORKED, column] = work.reals[FAIR, column] = 0.0
    work.reals[JOB_COSTS, 0] = 0.0
    work.ints[RUINED, 0] = 0


@inlined
def fair_hours(shop: Arrays, work: Work, period: int) -> float:
    """The least that each cell must work: the paper's equation 8."""
    total, cells = 0.0, len(shop.cells)
    for cell in range(cells):
        total += work.reals[WORKED, period * cells + cell]
    return shop.balance * total / cells
