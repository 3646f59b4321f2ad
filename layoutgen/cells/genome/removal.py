"""Taking related lots out of a plan, and putting them back as they were."""

from layoutgen.cells.genome.arrays import ShopArrays, natural, routes_of, routes_of_lot, steps_of
from layoutgen.cells.genome.loads import load, lot_cost, unload
from layoutgen.cells.genome.state import CellWork
from layoutgen.jit import inlined, operator, whole
from layoutgen.search.genome import Genome
from layoutgen.search.rng import below, uniform

ANY = -1  # period or cell


@operator
def remember(shop: ShopArrays, genome: Genome, work: CellWork, lot: int) -> bool:
    """Note how a lot is, to undo the move. False if the move has changed it already."""
    count = whole(work.tally[0].changed)
    for index in range(count):
        if work.changed[index] == lot:
            return False
    work.tally[0].changed, work.changed[count] = count + 1, lot
    for step in steps_of(shop, lot):
        work.old_cells[step] = genome.ints[step]
    for route in routes_of_lot(shop, lot):
        work.old_shares[route] = genome.reals[route]
    return True


@operator
def remove(shop: ShopArrays, genome: Genome, work: CellWork, lot: int) -> None:
    if remember(shop, genome, work, lot):
        work.tally[0].lots_cost -= lot_cost(shop, genome, lot)
        unload(shop, genome, work, lot)


@operator
def undo(shop: ShopArrays, genome: Genome, work: CellWork) -> None:
    tally = work.tally[0]
    for index in range(tally.changed):
        lot = work.changed[index]
        load(shop, genome, work, lot, -1.0)
        for step in steps_of(shop, lot):
            genome.ints[step] = work.old_cells[step]
        for route in routes_of_lot(shop, lot):
            genome.reals[route] = work.old_shares[route]
        load(shop, genome, work, lot, 1.0)
    tally.changed, tally.lots_cost = 0, tally.old_lots_cost


@operator
def remove_part(shop: ShopArrays, genome: Genome, work: CellWork, part: int, period: int) -> None:
    for lot in range(len(shop.lots)):
        if shop.lots[lot].part == part and period in (ANY, shop.lots[lot].period):
            remove(shop, genome, work, lot)


@operator
def remove_users(
    shop: ShopArrays,
    genome: Genome,
    work: CellWork,
    period: int,
    cell: int,
    machine: int,
    most: int,
) -> None:
    """Up to ``most`` of the lots that use a machine in a cell, or that could use it in ANY."""
    first = shop.machines[machine].first_user
    count = shop.machines[machine].end_user - first
    start = below(work.rng, count)
    for index in range(count):
        if not most:
            break
        turn = start + index if start + index < count else start + index - count
        lot = natural(shop.users[first + turn])
        if period not in (ANY, shop.lots[lot].period):
            continue
        if uniform(work.rng) < 0.7 if cell == ANY else _uses(shop, genome, lot, cell, machine):
            remove(shop, genome, work, lot)
            most -= 1


@inlined
def _uses(shop: ShopArrays, genome: Genome, lot: int, cell: int, machine: int) -> bool:
    for step in steps_of(shop, lot):
        if genome.ints[step] == cell:
            for route in routes_of(shop, step):
                if shop.routes[route].machine == machine and genome.reals[route]:
                    return True
    return False
