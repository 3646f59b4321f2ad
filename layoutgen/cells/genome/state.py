"""What the kernels keep while they work, and how they read a genome."""

from typing import NamedTuple

import numpy as np

from layoutgen.cells.genome.arrays import ShopArrays, natural, routes_of
from layoutgen.jit import inlined
from layoutgen.search.genome import Genome, record

NONE = -1
SLIVER = 1e-9  # of a machine or of a lot: less is rounding

# `lots_cost` is of all lots together, without their machines. A move has `changed` so many.
TALLY = record(wholes="changed", reals="lots_cost old_lots_cost")
# What one move believes while it puts lots back:
#   machine_factor  the share of a new machine's cost that counts
#   balance_reward  for an hour's work in a cell that has too little
#   breach_cost     of a unit that overfills a cell, or meets one that it must be apart from
#   detour_chance   that a step is sent to a random cell
#   sunk            whether the units that were needed before the move cost nothing
#   free_...        a cell, or NONE, and the type of machine that costs nothing there
#   cut_...         a cell, or NONE, and the type that should lose a unit there
PRICES = record(
    wholes="sunk free_cell free_machine cut_cell cut_machine",
    reals="machine_factor balance_reward breach_cost detour_chance",
)


class CellWork(NamedTuple):
    tally: np.ndarray  # one TALLY
    # The loads, which follow the genome.
    load: np.ndarray  # [period, cell, machine]: hours
    cell_load: np.ndarray  # [period, cell]
    needed: np.ndarray  # [period, cell, machine]: the units that the load needs
    needed_in_cell: np.ndarray  # [period, cell]
    needed_of_type: np.ndarray  # [period, machine]
    # The machines, which follow the loads.
    units: np.ndarray  # [period, cell, machine]: the needed ones and the idle ones
    units_in_cell: np.ndarray  # [cell], in the period at hand
    owned: np.ndarray  # [machine], up to that period
    # What a move has changed, and how it was.
    changed: np.ndarray  # lots: those that it took out, then those that it shifted
    old_cells: np.ndarray  # [step]
    old_shares: np.ndarray  # [route]
    old_needed: np.ndarray  # [period, cell, machine]
    least_load: np.ndarray  # [period]: what the balance asked of each cell
    # Its prices.
    prices: np.ndarray  # one PRICES
    surcharges: np.ndarray  # [machine]: on an hour's work
    route_prices: np.ndarray  # [route]: its cost with that surcharge
    by_price: np.ndarray  # [route]: each step's routes, the cheapest first
    # The cheapest paths of one lot.
    path_costs: np.ndarray  # [step of the lot, cell]
    came_from: np.ndarray  # [step of the lot, cell]
    rng: np.ndarray


def new_cell_work(shop: ShopArrays) -> CellWork:
    periods, cells, machines = shop.periods, len(shop.cells), len(shop.machines)
    most_steps = int((shop.lots["end_step"] - shop.lots["first_step"]).max())
    return CellWork(
        tally=np.zeros(1, TALLY),
        load=np.zeros((periods, cells, machines)),
        cell_load=np.zeros((periods, cells)),
        needed=np.zeros((periods, cells, machines), np.int64),
        needed_in_cell=np.zeros((periods, cells), np.int64),
        needed_of_type=np.zeros((periods, machines), np.int64),
        units=np.zeros((periods, cells, machines), np.int64),
        units_in_cell=np.zeros(cells, np.int64),
        owned=np.zeros(machines, np.int64),
        changed=np.zeros(len(shop.lots), np.int64),
        old_cells=np.zeros(len(shop.steps), np.int64),
        old_shares=np.zeros(len(shop.routes)),
        old_needed=np.zeros((periods, cells, machines), np.int64),
        least_load=np.zeros(periods),
        prices=np.zeros(1, PRICES),
        surcharges=np.zeros(machines),
        route_prices=np.zeros(len(shop.routes)),
        by_price=np.zeros(len(shop.routes), np.int64),
        path_costs=np.zeros((most_steps, cells)),
        came_from=np.zeros((most_steps, cells), np.int64),
        rng=np.zeros(4, np.int64),
    )


@inlined
def cell_of(genome: Genome, step: int) -> int:
    return natural(genome.ints[step])


@inlined
def route_at(work: CellWork, rank: int) -> int:
    """The route in this place of ``by_price``."""
    return natural(work.by_price[rank])


@inlined
def made_share(shop: ShopArrays, genome: Genome, lot: int) -> float:
    """The share of a lot that is not subcontracted."""
    made = 0.0
    for route in routes_of(shop, shop.lots[lot].first_step):
        made += genome.reals[route]
    return made
