"""The machines that the loads call for, with a place for idle ones, and what they cost.

This is the repair heuristic that the paper leaves out. A machine is bought when it is first
needed and never sold, so an idle one stays where it is, or goes where it is wanted next.
"""

import math

from layoutgen.cells.genome.arrays import Arrays
from layoutgen.cells.genome.ledger import (
    HELD,
    NEEDED,
    OWNED,
    SIZE,
    UNITS,
    USED,
    WORKED,
    fair_hours,
    spot,
)
from layoutgen.jit import inlined, operator
from layoutgen.search.genome import Work


@operator
def equip(shop: Arrays, work: Work) -> tuple[float, float]:
    """Fill in UNITS. Gives their cost, and the breach of the rules in machines."""
    cells, machines = len(shop.cells), len(shop.machines)
    cost = breach = 0.0
    for machine in range(machines):
        work.ints[OWNED, machine] = 0
    for period in range(shop.periods):
        for at in range(spot(shop, period, 0, 0), spot(shop, period + 1, 0, 0)):
            work.ints[UNITS, at] = work.ints[NEEDED, at]
        for cell in range(cells):
            work.ints[HELD, cell] = work.ints[SIZE, period * cells + cell]
        for machine in range(machines):
            used = work.ints[USED, period * machines + machine]
            for _ in range(work.ints[OWNED, machine] - used):
                _place(shop, work, period, _home(shop, work, period, machine), machine)
            work.ints[OWNED, machine] = max(work.ints[OWNED, machine], used)
        for cell in range(cells):
            while work.ints[HELD, cell] < shop.cells[cell].least:
                machine = _filler(shop, work, period, cell)
                _place(shop, work, period, cell, machine)
                work.ints[OWNED, machine] += 1
        cost += _upkeep(shop, work, period)
        breach += _breach(shop, work, period)
    for machine in range(machines):
        cost += work.ints[OWNED, machine] * shop.machines[machine].price
    return cost, breach


@inlined
def clashes(shop: Arrays, work: Work, row: int, period: int, cell: int, machine: int) -> int:
    """The units in the cell, by NEEDED or UNITS, that the machine must be kept from."""
    count = 0
    for index in range(shop.machines[machine].first_rival, shop.machines[machine].end_rival):
        count += work.ints[row, spot(shop, period, cell, shop.rivals[index])]
    return count


@inlined
def cost_of_one_more(shop: Arrays, work: Work, period: int, cell: int, machine: int) -> float:
    """About what it costs to need one more unit at a spot."""
    machines, here = len(shop.machines), work.ints[NEEDED, spot(shop, period, cell, machine)]
    used = work.ints[USED, period * machines + machine]
    cost, is_spare, stands_here = 0.0, False, False
    for other in range(shop.periods):
        is_spare |= work.ints[USED, other * machines + machine] > used
        stands_here |= work.ints[NEEDED, spot(shop, other, cell, machine)] > here
        if other >= period and not is_spare:
            cost += shop.machines[machine].overhead
    if not is_spare:
        cost += shop.machines[machine].price
    if not stands_here:
        cost += shop.machines[machine].install + is_spare * shop.machines[machine].removal
    return cost


@inlined
def _place(shop: Arrays, work: Work, period: int, cell: int, machine: int) -> None:
    work.ints[UNITS, spot(shop, period, cell, machine)] += 1
    work.ints[HELD, cell] += 1


@operator
def _home(shop: Arrays, work: Work, period: int, machine: int) -> int:
    """The cell for a unit that is idle in this period."""
    move = shop.machines[machine].install + shop.machines[machine].removal
    best, least_cost = 0, math.inf
    for cell in range(len(shop.cells)):
        units, held = work.ints[UNITS, spot(shop, period, cell, machine)], work.ints[HELD, cell]
        cost = 0.0 if work.ints[UNITS, spot(shop, period - 1, cell, machine)] > units else move
        if period + 1 < shop.periods:
            cost -= 0.9 * move * (work.ints[NEEDED, spot(shop, period + 1, cell, machine)] > units)
        if held >= shop.cells[cell].most or clashes(shop, work, UNITS, period, cell, machine):
            cost += shop.fine
        elif held < shop.cells[cell].least:
            cost -= 0.5 * shop.fine
        if cost < least_cost:
            best, least_cost = cell, cost
    return best


@operator
def _filler(shop: Arrays, work: Work, period: int, cell: int) -> int:
    """The machine to buy for a cell that has too few: a cheap one, or one that is wanted later."""
    machines = len(shop.machines)
    best, least_cost = 0, math.inf
    for machine in range(machines):
        cost, wanted = shop.machines[machine].install, False
        for later in range(period, shop.periods):
            if (
                not wanted
                and work.ints[USED, later * machines + machine] > work.ints[OWNED, machine]
            ):
                wanted = True
                units = work.ints[UNITS, spot(shop, period, cell, machine)]
                stays = work.ints[NEEDED, spot(shop, later, cell, machine)] > units
                cost += -shop.machines[machine].install if stays else shop.machines[machine].removal
            cost += 0.0 if wanted else shop.machines[machine].overhead
        cost += 0.0 if wanted else shop.machines[machine].price
        cost += shop.fine * clashes(shop, work, UNITS, period, cell, machine)
        if cost < least_cost:
            best, least_cost = machine, cost
    return best


@inlined
def _upkeep(shop: Arrays, work: Work, period: int) -> float:
    cost = 0.0
    for machine in range(len(shop.machines)):
        installed = removed = 0
        for cell in range(len(shop.cells)):
            before = work.ints[UNITS, spot(shop, period - 1, cell, machine)] if period else 0
            change = work.ints[UNITS, spot(shop, period, cell, machine)] - before
            installed += max(change, 0)
            removed += max(-change, 0)
        cost += (
            installed * shop.machines[machine].install + removed * shop.machines[machine].removal
        )
        cost += work.ints[OWNED, machine] * shop.machines[machine].overhead
    return cost


@inlined
def _breach(shop: Arrays, work: Work, period: int) -> float:
    fair, breach = fair_hours(shop, work, period), 0.0
    for cell in range(len(shop.cells)):
        breach += max(work.ints[HELD, cell] - shop.cells[cell].most, 0)
        lack = fair - work.reals[WORKED, period * len(shop.cells) + cell]
        breach += max(lack, 0.0) * shop.hour_weight
        for machine in range(len(shop.machines) if len(shop.rivals) else 0):
            units = work.ints[UNITS, spot(shop, period, cell, machine)]
            if units:
                breach += min(units, clashes(shop, work, UNITS, period, cell, machine))
    return breach
