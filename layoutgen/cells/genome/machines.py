"""The machines that the loads call for, with a place for idle ones, and what they cost.

This is the repair heuristic that the paper leaves out. A machine is bought when it is first
needed and never sold, so an idle one stays where it is, or goes where it is wanted next.
"""

import math
from typing import NamedTuple

import numpy as np

from layoutgen.cells.genome.arrays import ShopArrays, natural
from layoutgen.cells.genome.loads import least_load
from layoutgen.cells.genome.state import CellWork
from layoutgen.jit import inlined, operator


class Equipment(NamedTuple):
    cost: float
    breach: float  # of the rules for cells, in machines


@operator
def equip(shop: ShopArrays, work: CellWork) -> Equipment:
    """Fill in ``work.units``."""
    cells, machines = len(shop.cells), len(shop.machines)
    cost = breach = 0.0
    for machine in range(machines):
        work.owned[machine] = 0
    for period in range(shop.periods):
        for cell in range(cells):
            work.units_in_cell[cell] = work.needed_in_cell[period, cell]
            for machine in range(machines):
                work.units[period, cell, machine] = work.needed[period, cell, machine]
        for machine in range(machines):
            needed = work.needed_of_type[period, machine]
            for _ in range(work.owned[machine] - needed):
                _install(work, period, _cell_for_idle(shop, work, period, machine), machine)
            work.owned[machine] = max(work.owned[machine], needed)
        for cell in range(cells):
            while work.units_in_cell[cell] < shop.cells[cell].min_machines:
                machine = _machine_to_fill(shop, work, period, cell)
                _install(work, period, cell, machine)
                work.owned[machine] += 1
        cost += _overhead_and_relocation(shop, work, period)
        breach += _breach(shop, work, period)
    for machine in range(machines):
        cost += work.owned[machine] * shop.machines[machine].price
    return Equipment(cost=cost, breach=breach)


@inlined
def clashes(shop: ShopArrays, units: np.ndarray, period: int, cell: int, machine: int) -> int:
    """How many of these units in the cell must be kept apart from the machine."""
    kind, count = shop.machines[machine], 0
    for index in range(natural(kind.first_apart), kind.end_apart):
        count += units[period, cell, natural(shop.apart[index])]
    return count


@inlined
def cost_of_one_more(
    shop: ShopArrays, work: CellWork, period: int, cell: int, machine: int
) -> float:
    """About what it costs to need one more unit in a cell."""
    kind, here = shop.machines[machine], work.needed[period, cell, machine]
    anywhere = work.needed_of_type[period, machine]
    cost, is_spare, stands_here = 0.0, False, False
    for other in range(shop.periods):
        is_spare |= work.needed_of_type[other, machine] > anywhere
        stands_here |= work.needed[other, cell, machine] > here
        if other >= period and not is_spare:
            cost += kind.overhead
    if not is_spare:
        cost += kind.price
    if not stands_here:
        cost += kind.install + is_spare * kind.removal
    return cost


@inlined
def _install(work: CellWork, period: int, cell: int, machine: int) -> None:
    work.units[period, cell, machine] += 1
    work.units_in_cell[cell] += 1


@operator
def _cell_for_idle(shop: ShopArrays, work: CellWork, period: int, machine: int) -> int:
    """The cell for a unit that was bought earlier and is idle in this period."""
    move = shop.machines[machine].install + shop.machines[machine].removal
    best, least_cost = 0, math.inf
    for cell in range(len(shop.cells)):
        units, held = work.units[period, cell, machine], work.units_in_cell[cell]
        cost = 0.0 if work.units[period - 1, cell, machine] > units else move
        if period + 1 < shop.periods:
            cost -= 0.9 * move * (work.needed[period + 1, cell, machine] > units)
        is_full = held >= shop.cells[cell].max_machines
        if is_full or clashes(shop, work.units, period, cell, machine):
            cost += shop.prohibitive
        elif held < shop.cells[cell].min_machines:
            cost -= 0.5 * shop.prohibitive
        if cost < least_cost:
            best, least_cost = cell, cost
    return best


@operator
def _machine_to_fill(shop: ShopArrays, work: CellWork, period: int, cell: int) -> int:
    """The machine to buy for a cell that has too few: a cheap one, or one that is wanted later."""
    best, least_cost = 0, math.inf
    for machine in range(len(shop.machines)):
        kind = shop.machines[machine]
        cost, wanted = kind.install, False
        for later in range(period, shop.periods):
            if not wanted and work.needed_of_type[later, machine] > work.owned[machine]:
                wanted = True
                stays = work.needed[later, cell, machine] > work.units[period, cell, machine]
                cost += -kind.install if stays else kind.removal
            cost += 0.0 if wanted else kind.overhead
        cost += 0.0 if wanted else kind.price
        cost += shop.prohibitive * clashes(shop, work.units, period, cell, machine)
        if cost < least_cost:
            best, least_cost = machine, cost
    return best


@inlined
def _overhead_and_relocation(shop: ShopArrays, work: CellWork, period: int) -> float:
    cost = 0.0
    for machine in range(len(shop.machines)):
        kind, installed, removed = shop.machines[machine], 0, 0
        for cell in range(len(shop.cells)):
            before = work.units[natural(period - 1), cell, machine] if period else 0
            change = work.units[period, cell, machine] - before
            installed += max(change, 0)
            removed += max(-change, 0)
        cost += installed * kind.install + removed * kind.removal
        cost += work.owned[machine] * kind.overhead
    return cost


@inlined
def _breach(shop: ShopArrays, work: CellWork, period: int) -> float:
    least, breach = least_load(shop, work, period), 0.0
    for cell in range(len(shop.cells)):
        breach += max(work.units_in_cell[cell] - shop.cells[cell].max_machines, 0)
        breach += max(least - work.cell_load[period, cell], 0.0) * shop.hour_weight
        for machine in range(len(shop.machines) if len(shop.apart) else 0):
            # Few machines have any to clash with, so this branch is the easier to predict.
            others = clashes(shop, work.units, period, cell, machine)
            if others:
                breach += min(work.units[period, cell, machine], others)
    return breach
