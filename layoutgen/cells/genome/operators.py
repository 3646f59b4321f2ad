"""The five operators that the engine asks for."""

from layoutgen.cells.genome.arrays import Arrays
from layoutgen.cells.genome.breeding import create, cross, swapped
from layoutgen.cells.genome.fleet import equip
from layoutgen.cells.genome.insertion import insert
from layoutgen.cells.genome.ledger import JOB_COSTS, RUINED, book, cell_of, clear, tasks_of, wide
from layoutgen.cells.genome.ruin import restore, ruin, take
from layoutgen.cells.genome.whims import new_whims
from layoutgen.jit import inlined, operator
from layoutgen.search.genome import Genome, Operators, Work
from layoutgen.search.rng import below, shuffle, uniform

_TRADES = 0.002  # of the moves


@operator
def score(shop: Arrays, genome: Genome, work: Work) -> tuple[float, float]:
    clear(work)
    for job in range(len(shop.jobs)):
        book(shop, genome, work, job, 1.0)
    cost, breach = equip(shop, work)
    return cost + work.reals[JOB_COSTS, 0], breach


@operator
def propose(
    shop: Arrays, genome: Genome, work: Work, cost: float, breach: float
) -> tuple[float, float]:
    work.ints[RUINED, 0] = 0
    if uniform(work.rng) < _TRADES:
        _trade(shop, genome, work)
    else:
        new_whims(shop, work)
        ruin(shop, genome, work)
        ruined, count = work.ints[RUINED, 1:], wide(work.ints[RUINED, 0])
        shuffle(work.rng, ruined, count)
        for index in range(count):
            insert(shop, genome, work, wide(ruined[index]))
    new_cost, new_breach = equip(shop, work)
    return new_cost + work.reals[JOB_COSTS, 0], new_breach


@operator
def settle(shop: Arrays, genome: Genome, work: Work, keep: bool) -> None:
    for index in range(0 if keep else work.ints[RUINED, 0]):
        restore(shop, genome, work, wide(work.ints[RUINED, index + 1]))


@inlined
def _trade(shop: Arrays, genome: Genome, work: Work) -> None:
    """Two cells trade their work in a run of periods, so that fewer machines may have to move."""
    a, b = below(work.rng, len(shop.cells)), below(work.rng, len(shop.cells))
    one, other = below(work.rng, shop.periods), below(work.rng, shop.periods)
    for job in range(len(shop.jobs)):
        if min(one, other) <= shop.jobs[job].period <= max(one, other):
            take(shop, genome, work, job)
            for task in tasks_of(shop, job):
                genome.ints[task] = swapped(cell_of(genome, task), a, b)
            book(shop, genome, work, job, 1.0)


OPERATORS = Operators(create, cross, score, propose, settle)
