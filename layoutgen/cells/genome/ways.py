"""The cheapest way to do one task in one cell, at the prices of this move."""

import math

from layoutgen.cells.genome.arrays import Arrays
from layoutgen.cells.genome.fleet import clashes, cost_of_one_more
from layoutgen.cells.genome.ledger import (
    FAIR,
    INT_WHIMS,
    LOAD,
    NEEDED,
    PRICED,
    REAL_WHIMS,
    SIZE,
    SLIVER,
    STOOD,
    TURNS,
    WORKED,
    options_of,
    spot,
    wide,
)
from layoutgen.cells.genome.whims import BAN, BOUNTY, DISCOUNT, FINE, GIFT, KEEP, NONE
from layoutgen.jit import inlined, operator
from layoutgen.search.genome import Work


@operator
def best_way(
    shop: Arrays, work: Work, job: int, task: int, cell: int, made: float
) -> tuple[float, int, int, float]:
    """The least cost; the option that gets new units, if any; their count; their cost."""
    period = shop.jobs[job].period
    places = shop.cells[cell].most - work.ints[SIZE, period * len(shop.cells) + cell]
    least, left = _filling(shop, work, job, task, cell, made, NONE, 0)
    best, best_units, best_outlay = NONE, 0, 0.0
    for turn in options_of(shop, task):
        option = wide(work.ints[TURNS, turn])
        lack = made - room(shop, work, period, cell, option, 0)
        if lack <= SLIVER:
            break  # the later options would not be used
        machine = shop.options[option].machine
        hours = (left if left > SLIVER else lack) * shop.options[option].hours
        wanted = min(hours / shop.machines[machine].capacity - SLIVER, shop.largest)
        enough = max(math.ceil(wanted), 1)
        for fewer in range(min(enough, 2)):
            units = min(enough - 1, max(places, 1)) if fewer else enough
            outlay = _outlay(shop, work, period, cell, machine, units, places)
            if outlay < least:
                cost = outlay + _filling(shop, work, job, task, cell, made, option, units)[0]
                if cost < least:
                    least, best, best_units, best_outlay = cost, option, units, outlay
    return least, best, best_units, best_outlay


@inlined
def room(shop: Arrays, work: Work, period: int, cell: int, option: int, new_units: int) -> float:
    """The share of an option that its machines have time for."""
    machine = shop.options[option].machine
    at, capacity = spot(shop, period, cell, machine), shop.machines[machine].capacity
    free = (work.ints[NEEDED, at] + new_units) * capacity - work.reals[LOAD, at]
    return free / shop.options[option].hours if free > SLIVER * capacity else 0.0


@inlined
def bounty(shop: Arrays, work: Work, period: int, cell: int, hours: float) -> float:
    lack = work.reals[FAIR, period] - work.reals[WORKED, period * len(shop.cells) + cell]
    return work.reals[REAL_WHIMS, BOUNTY] * min(hours, max(lack, 0.0))


@inlined
def _filling(
    shop: Arrays, work: Work, job: int, task: int, cell: int, made: float, grown: int, units: int
) -> tuple[float, float]:
    """The cost of filling the options in turn, and the share that is left to subcontract."""
    period, cheapest = shop.jobs[job].period, work.ints[TURNS, shop.tasks[task].first_option]
    cost, hours, left = 0.0, 0.0, made
    for turn in options_of(shop, task):
        option = wide(work.ints[TURNS, turn])
        share = min(left, room(shop, work, period, cell, option, units * (option == grown)))
        cost += share * work.reals[PRICED, option]
        hours += share * shop.options[option].hours
        left -= share
    if left > SLIVER:
        cost += left * (work.reals[PRICED, cheapest] + shop.jobs[job].margin)
    return cost - bounty(shop, work, period, cell, hours), left


@inlined
def _outlay(
    shop: Arrays, work: Work, period: int, cell: int, machine: int, units: int, places: int
) -> float:
    kind = cell * len(shop.machines) + machine
    breaches = max(units - places, 0) + clashes(shop, work, NEEDED, period, cell, machine)
    at = spot(shop, period, cell, machine)
    gained = work.ints[NEEDED, at] + units - work.ints[STOOD, at]
    is_banned = kind == work.ints[INT_WHIMS, BAN] and gained >= 0
    fines = work.reals[REAL_WHIMS, FINE] * breaches + 0.25 * shop.fine * is_banned
    paid_units = min(gained, units) if work.ints[INT_WHIMS, KEEP] else units
    if paid_units <= 0 or kind == work.ints[INT_WHIMS, GIFT]:
        return fines
    each = cost_of_one_more(shop, work, period, cell, machine)
    return fines + paid_units * each * work.reals[REAL_WHIMS, DISCOUNT]
