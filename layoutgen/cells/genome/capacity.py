"""The cheapest capacity for one step in one cell, at the prices of this move."""

import math
from typing import NamedTuple

from layoutgen.cells.genome.arrays import ShopArrays, natural, routes_of
from layoutgen.cells.genome.loads import room
from layoutgen.cells.genome.machines import clashes, cost_of_one_more
from layoutgen.cells.genome.prices import balance_reward
from layoutgen.cells.genome.shifting import free_up
from layoutgen.cells.genome.state import NONE, SLIVER, CellWork, route_at
from layoutgen.jit import inlined, operator
from layoutgen.search.genome import Genome


class Capacity(NamedTuple):
    """Idle hours and shifts, and perhaps new units for one of the step's routes."""

    cost: float  # of the step, with the outlay
    route: int  # that gets new units, or NONE
    units: int
    outlay: float  # on those units


class _Filling(NamedTuple):
    cost: float
    left: float  # the share of the lot that finds no room


@operator
def cheapest_capacity(
    shop: ShopArrays, genome: Genome, work: CellWork, lot: int, step: int, cell: int, made: float
) -> Capacity:
    lot, step, cell = natural(lot), natural(step), natural(cell)
    period = natural(shop.lots[lot].period)
    places = shop.cells[cell].max_machines - work.needed_in_cell[period, cell]
    idle = _fill(shop, genome, work, lot, step, cell, made, NONE, 0)
    best = Capacity(cost=idle.cost, route=NONE, units=0, outlay=0.0)
    for rank in routes_of(shop, step):
        route = route_at(work, rank)
        lack = made - room(shop, work, period, cell, route, 0)
        if lack <= SLIVER:
            break  # the dearer routes would not be used
        machine = natural(shop.routes[route].machine)
        hours = (idle.left if idle.left > SLIVER else lack) * shop.routes[route].hours
        wanted = min(hours / shop.machines[machine].capacity - SLIVER, shop.most_units)
        enough = max(math.ceil(wanted), 1)
        for fewer in range(min(enough, 2)):
            units = min(enough - 1, max(places, 1)) if fewer else enough
            outlay = _outlay(shop, work, period, cell, machine, units, places)
            if outlay < best.cost:
                cost = outlay + _fill(shop, genome, work, lot, step, cell, made, route, units).cost
                if cost < best.cost:
                    best = Capacity(cost=cost, route=route, units=units, outlay=outlay)
    return best


@inlined
def _fill(
    shop: ShopArrays,
    genome: Genome,
    work: CellWork,
    lot: int,
    step: int,
    cell: int,
    made: float,
    equipped: int,
    new_units: int,
) -> _Filling:
    """Fill the routes by price, and then by shifts. The ``equipped`` one has new units."""
    period = natural(shop.lots[lot].period)
    cost, hours, left = 0.0, 0.0, made
    for rank in routes_of(shop, step):
        route = route_at(work, rank)
        share = min(left, room(shop, work, period, cell, route, new_units * (route == equipped)))
        cost += share * work.route_prices[route]
        hours += share * shop.routes[route].hours
        left -= share
    for rank in routes_of(shop, step):
        if left > SLIVER:
            route = route_at(work, rank)
            freed = free_up(shop, genome, work, route, cell, left, is_estimate=True)
            cost += freed.share * work.route_prices[route] + freed.cost
            hours += freed.share * shop.routes[route].hours
            left -= freed.share
    if left > SLIVER:
        cheapest = route_at(work, shop.steps[step].first_route)
        cost += left * (work.route_prices[cheapest] + shop.lots[lot].margin)
    return _Filling(cost=cost - balance_reward(work, period, cell, hours), left=left)


@inlined
def _outlay(
    shop: ShopArrays, work: CellWork, period: int, cell: int, machine: int, units: int, places: int
) -> float:
    prices = work.prices[0]
    breaches = max(units - places, 0) + clashes(shop, work.needed, period, cell, machine)
    gained = work.needed[period, cell, machine] + units - work.old_needed[period, cell, machine]
    undoes_cut = cell == prices.cut_cell and machine == prices.cut_machine and gained >= 0
    penalty = prices.breach_cost * breaches + 0.25 * shop.prohibitive * undoes_cut
    paid_units = min(gained, units) if prices.sunk else units
    if paid_units <= 0 or (cell == prices.free_cell and machine == prices.free_machine):
        return penalty
    each = cost_of_one_more(shop, work, period, cell, machine)
    return penalty + paid_units * each * prices.machine_factor
