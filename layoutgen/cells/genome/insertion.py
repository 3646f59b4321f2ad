"""Putting a lot back: its cheapest path through the cells, then its shares of their machines."""

import math
from typing import NamedTuple

from layoutgen.cells.genome.arrays import ShopArrays, natural, routes_of, steps_of
from layoutgen.cells.genome.capacity import cheapest_capacity
from layoutgen.cells.genome.loads import add_share, lot_cost, room, unload
from layoutgen.cells.genome.prices import balance_reward, price_routes
from layoutgen.cells.genome.shifting import free_up
from layoutgen.cells.genome.state import NONE, SLIVER, CellWork, cell_of, route_at
from layoutgen.jit import inlined, operator
from layoutgen.search.genome import Genome
from layoutgen.search.rng import below, uniform

_RETRIES = 4  # with less of the lot each time


class _Loading(NamedTuple):
    fits: float  # the share of the lot; if it is less than was asked, nothing has been loaded
    outlay: float  # on new units


@operator
def insert(shop: ShopArrays, genome: Genome, work: CellWork, lot: int) -> None:
    """Make as much of the lot as pays, and subcontract the rest."""
    for step in steps_of(shop, lot):
        price_routes(shop, work, step)
    _choose_cells(shop, genome, work, lot)
    made, is_loaded = 1.0, False
    for _ in range(_RETRIES):
        loading = _split_lot(shop, genome, work, lot, made)
        is_loaded, made = loading.fits == made, loading.fits
        if is_loaded or made <= SLIVER:
            break
    if is_loaded and lot_cost(shop, genome, lot) + loading.outlay > shop.lots[lot].subcontract_cost:
        unload(shop, genome, work, lot)
    work.tally[0].lots_cost += lot_cost(shop, genome, lot)


@inlined
def _choose_cells(shop: ShopArrays, genome: Genome, work: CellWork, lot: int) -> None:
    """Viterbi's algorithm over steps and cells. Ties go to a random cell."""
    cells, first = len(shop.cells), shop.lots[lot].first_step
    steps, turn = shop.lots[lot].end_step - first, below(work.rng, cells)
    best, least, detour_chance = 0, 0.0, work.prices[0].detour_chance
    for step in range(steps):
        before, moved = best, least + shop.lots[lot].move_cost
        has_detour = detour_chance > 0.0 and uniform(work.rng) < detour_chance
        least, detour = math.inf, below(work.rng, cells) if has_detour else NONE
        for index in range(cells):
            cell = index + turn if index + turn < cells else index + turn - cells
            stayed = work.path_costs[step - 1, cell] if step else 0.0
            capacity = cheapest_capacity(shop, genome, work, lot, first + step, cell, 1.0)
            cost = min(stayed, moved) + capacity.cost - 0.5 * shop.prohibitive * (cell == detour)
            work.path_costs[step, cell] = cost
            work.came_from[step, cell] = cell if stayed <= moved else before
            if cost < least:
                best, least = cell, cost
    for step in range(steps - 1, -1, -1):
        genome.ints[first + step] = best
        best = work.came_from[step, best]


@inlined
def _split_lot(shop: ShopArrays, genome: Genome, work: CellWork, lot: int, made: float) -> _Loading:
    """Share ``made`` of the lot between the routes of each step."""
    period, outlay = natural(shop.lots[lot].period), 0.0
    for step in steps_of(shop, lot):
        cell, left = cell_of(genome, step), made
        capacity = cheapest_capacity(shop, genome, work, lot, step, cell, made)
        outlay += capacity.outlay
        for rank in routes_of(shop, step):
            route = route_at(work, rank)
            new_units = capacity.units * (route == capacity.route)
            share = min(left, room(shop, work, period, cell, route, new_units))
            genome.reals[route], left = share, left - share
            outlay -= balance_reward(work, period, cell, share * shop.routes[route].hours)
            add_share(shop, work, period, cell, route, share)
        if left > SLIVER:
            left = _squeeze_in(shop, genome, work, lot, step, left)
        if left > SLIVER:
            own = _own_share(shop, genome, lot, step)
            unload(shop, genome, work, lot)
            return _Loading(fits=made * (made - left + own) / (made + own), outlay=0.0)
    return _Loading(fits=made, outlay=outlay)


@inlined
def _squeeze_in(
    shop: ShopArrays, genome: Genome, work: CellWork, lot: int, step: int, left: float
) -> float:
    """Shift other steps aside for the share that found no idle hours. Gives what is still left."""
    period, cell = natural(shop.lots[lot].period), cell_of(genome, step)
    for rank in routes_of(shop, step):
        route = route_at(work, rank)
        share = free_up(shop, genome, work, route, cell, left, is_estimate=False).share
        is_last = rank == shop.steps[step].end_route - 1
        if is_last and shop.lots[lot].subcontract_cost == math.inf:
            share = left  # on a new unit, if the estimate was too hopeful
        genome.reals[route] += share
        add_share(shop, work, period, cell, route, share)
        left -= share
        if left <= SLIVER:
            break
    return left


@inlined
def _own_share(shop: ShopArrays, genome: Genome, lot: int, step: int) -> float:
    """How much more of a step would fit without the lot's earlier steps."""
    share = 0.0
    for earlier in range(shop.lots[lot].first_step, step):
        for other in routes_of(shop, earlier):
            hours = genome.reals[other] * shop.routes[other].hours
            for route in routes_of(shop, step):
                is_shared = shop.routes[route].machine == shop.routes[other].machine
                if is_shared and genome.ints[earlier] == genome.ints[step]:
                    share += hours / shop.routes[route].hours
    return share
