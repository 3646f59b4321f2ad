"""Keeping the machines' loads, and the lots' cost, in step with the genome."""

import math

from layoutgen.cells.genome.arrays import ShopArrays, natural, routes_of, routes_of_lot, steps_of
from layoutgen.cells.genome.state import SLIVER, CellWork, cell_of, made_share
from layoutgen.jit import inlined, operator
from layoutgen.search.genome import Genome


@inlined
def add_share(
    shop: ShopArrays, work: CellWork, period: int, cell: int, route: int, share: float
) -> None:
    machine, hours = natural(shop.routes[route].machine), share * shop.routes[route].hours
    total = work.load[period, cell, machine] + hours
    needed = math.ceil(total / shop.machines[machine].capacity - SLIVER)
    gained = needed - work.needed[period, cell, machine]
    work.load[period, cell, machine], work.needed[period, cell, machine] = total, needed
    work.cell_load[period, cell] += hours
    work.needed_in_cell[period, cell] += gained
    work.needed_of_type[period, machine] += gained


@inlined
def room(
    shop: ShopArrays, work: CellWork, period: int, cell: int, route: int, new_units: int
) -> float:
    """The share of the lot that a route's machines have time for."""
    machine = natural(shop.routes[route].machine)
    units, capacity = work.needed[period, cell, machine], shop.machines[machine].capacity
    idle = (units + new_units) * capacity - work.load[period, cell, machine]
    return idle / shop.routes[route].hours if idle > SLIVER * capacity else 0.0


@operator
def load(shop: ShopArrays, genome: Genome, work: CellWork, lot: int, sign: float) -> None:
    """Add a lot to the machines' loads, or with -1 take it off."""
    period = natural(shop.lots[lot].period)
    for step in steps_of(shop, lot):
        cell = cell_of(genome, step)
        for route in routes_of(shop, step):
            if genome.reals[route]:
                add_share(shop, work, period, cell, route, sign * genome.reals[route])


@inlined
def unload(shop: ShopArrays, genome: Genome, work: CellWork, lot: int) -> None:
    """Take a lot off its machines, and leave it no shares. The tally is the caller's to keep."""
    load(shop, genome, work, lot, -1.0)
    for route in routes_of_lot(shop, lot):
        genome.reals[route] = 0.0


@operator
def lot_cost(shop: ShopArrays, genome: Genome, lot: int) -> float:
    """Subcontracting, handling between cells, and the work itself."""
    own, made = shop.lots[lot], made_share(shop, genome, lot)
    cost = (1.0 - made) * own.subcontract_cost if own.subcontract_cost < math.inf else 0.0
    for step in range(natural(own.first_step) + 1, own.end_step):
        if genome.ints[step] != genome.ints[step - 1]:
            cost += made * own.move_cost
    for route in routes_of_lot(shop, lot):
        cost += genome.reals[route] * shop.routes[route].cost
    return cost


@inlined
def count_lot(shop: ShopArrays, genome: Genome, work: CellWork, lot: int, sign: float) -> None:
    """Add a lot's load and cost, or with -1 take them off."""
    load(shop, genome, work, lot, sign)
    work.tally[0].lots_cost += sign * lot_cost(shop, genome, lot)


@operator
def clear_loads(shop: ShopArrays, work: CellWork) -> None:
    for period in range(shop.periods):
        for cell in range(len(shop.cells)):
            work.cell_load[period, cell], work.needed_in_cell[period, cell] = 0.0, 0
            for machine in range(len(shop.machines)):
                work.load[period, cell, machine] = 0.0
                work.needed[period, cell, machine] = work.needed_of_type[period, machine] = 0
    work.tally[0].lots_cost = 0.0


@inlined
def units_needed(shop: ShopArrays, work: CellWork) -> int:
    """Summed over the periods."""
    units = 0
    for period in range(shop.periods):
        for cell in range(len(shop.cells)):
            units += work.needed_in_cell[period, cell]
    return units


@inlined
def least_load(shop: ShopArrays, work: CellWork, period: int) -> float:
    """The hours that each cell must work: the paper's equation 8."""
    total = 0.0
    for cell in range(len(shop.cells)):
        total += work.cell_load[period, cell]
    return shop.balance * total / len(shop.cells)
