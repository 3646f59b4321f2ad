"""Making room on a full machine, by shifting other steps to their alternative routes.

Lots are put back one at a time, each step on its cheapest machine. Alone, that lets a step with a
choice take the hours that one without a choice needs, and so overprices plans with few machines.
"""

from typing import Any, NamedTuple

from layoutgen.cells.genome.arrays import ShopArrays, natural
from layoutgen.cells.genome.loads import add_share, room
from layoutgen.cells.genome.removal import remember
from layoutgen.cells.genome.state import SLIVER, CellWork
from layoutgen.jit import inlined, operator
from layoutgen.search.genome import Genome


class Freed(NamedTuple):
    share: float  # of the lot that wants the room
    cost: float  # of the shifts


@inlined
def free_up(
    shop: ShopArrays,
    genome: Genome,
    work: CellWork,
    route: int,
    cell: int,
    wanted: float,
    is_estimate: bool,
) -> Freed:
    """Room for up to ``wanted`` of a route, as far as shifts cost less than subcontracting.

    An estimate changes nothing, and so may count the same idle hours twice.
    """
    own = shop.routes[route]
    lot, machine = shop.lots[natural(own.lot)], natural(own.machine)
    period = natural(lot.period)
    if not work.needed[period, cell, machine]:
        return Freed(share=0.0, cost=0.0)
    worth, lack, cost = lot.margin / own.hours, wanted * own.hours, 0.0
    span = shop.shifts_off[period, machine]
    for index in range(natural(span.first_shift), span.end_shift):
        shift = shop.shifts[index]
        source = natural(shift.source)
        if genome.ints[natural(shift.step)] != cell or not genome.reals[source]:
            continue
        if shift.hourly_cost >= worth or lack <= SLIVER * own.hours:
            break
        hours = shop.routes[source].hours
        share = min(genome.reals[source], lack / hours)
        share = min(share, room(shop, work, period, cell, natural(shift.target), 0))
        if share > SLIVER and source != route:
            lack -= share * hours
            cost += share * hours * shift.hourly_cost
            if not is_estimate:
                _shift(shop, genome, work, shift, cell, share, own.lot)
    return Freed(share=wanted - lack / own.hours, cost=cost)


@operator
def _shift(
    shop: ShopArrays,
    genome: Genome,
    work: CellWork,
    shift: Any,
    cell: int,
    share: float,
    inserted: int,
) -> None:
    source, target = shop.routes[shift.source], shop.routes[shift.target]
    if source.lot != inserted:  # which is costed once it is whole
        remember(shop, genome, work, source.lot)
        work.tally[0].lots_cost += share * (target.cost - source.cost)
    genome.reals[shift.source] -= share
    genome.reals[shift.target] += share
    period = shop.lots[source.lot].period
    add_share(shop, work, period, cell, shift.source, -share)
    add_share(shop, work, period, cell, shift.target, share)
