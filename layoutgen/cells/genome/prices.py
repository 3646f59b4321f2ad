"""The prices that one move believes in.

One lot seldom pays for a machine, and takes the cheapest one whatever later lots need. So each
move perturbs the prices at random while it puts lots back, and is then judged by the true ones.
"""

from layoutgen.cells.genome.arrays import ShopArrays, natural, routes_of
from layoutgen.cells.genome.loads import least_load
from layoutgen.cells.genome.state import NONE, CellWork
from layoutgen.jit import inlined, operator
from layoutgen.search.rng import uniform


@operator
def perturb_prices(shop: ShopArrays, work: CellWork) -> None:
    """Call it before any lot is taken out."""
    rng, prices = work.rng, work.prices[0]
    prices.free_cell = prices.cut_cell = NONE
    prices.sunk = uniform(rng) < 0.6
    prices.machine_factor = min(1.4 * uniform(rng), 1.0)
    prices.balance_reward = shop.hour_cost * 4.0 * uniform(rng) ** 3
    prices.detour_chance = 0.4 * uniform(rng) if uniform(rng) < 0.2 else 0.0
    is_strict = uniform(rng) < 0.9
    prices.breach_cost = shop.prohibitive if is_strict else shop.typical_cost * uniform(rng)
    surcharge = shop.hour_cost * 2.0 * uniform(rng) ** 2 if uniform(rng) < 0.5 else 0.0
    for machine in range(len(shop.machines)):
        work.surcharges[machine] = surcharge if surcharge and uniform(rng) < 0.6 else 0.0
    for period in range(shop.periods):
        work.least_load[period] = least_load(shop, work, period)
        for cell in range(len(shop.cells)):
            for machine in range(len(shop.machines)):
                work.old_needed[period, cell, machine] = work.needed[period, cell, machine]


@inlined
def price_routes(shop: ShopArrays, work: CellWork, step: int) -> None:
    """Fill in a step's ``route_prices``, and sort its ``by_price``."""
    first = shop.steps[step].first_route
    for index in routes_of(shop, step):
        route, rank = shop.routes[index], index
        price = route.cost + route.hours * work.surcharges[natural(route.machine)]
        work.route_prices[index] = price
        while rank > first and work.route_prices[work.by_price[rank - 1]] > price:
            work.by_price[rank] = work.by_price[rank - 1]
            rank -= 1
        work.by_price[rank] = index


@inlined
def balance_reward(work: CellWork, period: int, cell: int, hours: float) -> float:
    lack = work.least_load[period] - work.cell_load[period, cell]
    return work.prices[0].balance_reward * min(hours, max(lack, 0.0))
