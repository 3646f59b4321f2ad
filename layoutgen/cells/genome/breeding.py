"""New genomes. They may overfill a cell, which the local search then mends."""

import math

from layoutgen.cells.genome.arrays import Arrays
from layoutgen.cells.genome.ledger import cell_of, options_of, options_of_job, tasks_of
from layoutgen.jit import inlined, operator
from layoutgen.search.genome import Genome, Work, copy_genome
from layoutgen.search.rng import below


@operator
def create(shop: Arrays, genome: Genome, work: Work) -> None:
    """Each job is subcontracted if it may be, and else made in a random cell."""
    for job in range(len(shop.jobs)):
        cell, must_be_made = below(work.rng, len(shop.cells)), shop.jobs[job].buy_cost == math.inf
        for task in tasks_of(shop, job):
            genome.ints[task] = cell
            for option in options_of(shop, task):
                genome.reals[option] = must_be_made and option == shop.tasks[task].first_option


@operator
def cross(shop: Arrays, mother: Genome, father: Genome, child: Genome, work: Work) -> None:
    """The mother, with the part family of one of the father's cells in her likest cell."""
    copy_genome(mother, child)
    his = below(work.rng, len(shop.cells))
    hers = _likest(shop, mother, father, his)
    for job in range(len(shop.jobs)):
        lead = 0
        for task in tasks_of(shop, job):
            lead += 1 if father.ints[task] == his else -1
        if lead > 0:
            for task in tasks_of(shop, job):
                child.ints[task] = swapped(cell_of(father, task), his, hers)
            for option in options_of_job(shop, job):
                child.reals[option] = father.reals[option]


@inlined
def swapped(cell: int, a: int, b: int) -> int:
    return a + b - cell if cell in (a, b) else cell


@inlined
def _likest(shop: Arrays, mother: Genome, father: Genome, his: int) -> int:
    best, most = 0, -1
    for cell in range(len(shop.cells)):
        shared = 0
        for task in range(len(shop.tasks)):
            shared += mother.ints[task] == cell and father.ints[task] == his
        if shared > most:
            best, most = cell, shared
    return best
