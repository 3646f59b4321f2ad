"""The prices that one move believes in.

One job seldom pays for a machine, and takes the cheapest one whatever later jobs need. So each
move bends the prices at random while it puts jobs back, and is then judged by the true ones.
"""

from layoutgen.cells.genome.arrays import Arrays
from layoutgen.cells.genome.ledger import (
    FAIR,
    INT_WHIMS,
    NEEDED,
    PRICED,
    REAL_WHIMS,
    STOOD,
    TOLLS,
    TURNS,
    fair_hours,
    options_of,
    spot,
)
from layoutgen.jit import inlined, operator
from layoutgen.search.genome import Work
from layoutgen.search.rng import uniform

NONE = -1

# Columns of INT_WHIMS.
GIFT = 0  # a cell's machine type that costs nothing
BAN = 1  # one that should lose a unit
KEEP = 2  # whether the units that stood before the move cost nothing

# Columns of REAL_WHIMS.
DISCOUNT = 0  # the share of a new machine's cost that counts
BOUNTY = 1  # for an hour's work in a cell that has too little
FINE = 2  # for a machine that overfills a cell, or meets one that it must be kept from
STRAY = 3  # the chance that a task is sent to a random cell


@operator
def new_whims(shop: Arrays, work: Work) -> None:
    rng = work.rng
    work.ints[INT_WHIMS, GIFT] = work.ints[INT_WHIMS, BAN] = NONE
    work.ints[INT_WHIMS, KEEP] = uniform(rng) < 0.6
    for at in range(spot(shop, shop.periods, 0, 0)):
        work.ints[STOOD, at] = work.ints[NEEDED, at]
    work.reals[REAL_WHIMS, DISCOUNT] = min(1.4 * uniform(rng), 1.0)
    work.reals[REAL_WHIMS, BOUNTY] = shop.hour_cost * 4.0 * uniform(rng) ** 3
    work.reals[REAL_WHIMS, STRAY] = 0.4 * uniform(rng) if uniform(rng) < 0.2 else 0.0
    work.reals[REAL_WHIMS, FINE] = shop.fine if uniform(rng) < 0.9 else shop.stake * uniform(rng)
    toll = shop.hour_cost * 2.0 * uniform(rng) ** 2 if uniform(rng) < 0.5 else 0.0
    for machine in range(len(shop.machines)):
        work.reals[TOLLS, machine] = toll if toll and uniform(rng) < 0.6 else 0.0
    for period in range(shop.periods):
        work.reals[FAIR, period] = fair_hours(shop, work, period)


@inlined
def price_options(shop: Arrays, work: Work, task: int) -> None:
    """Fill in PRICED, and sort TURNS by it."""
    for index in options_of(shop, task):
        option, turn = shop.options[index], index
        cost = option.cost + option.hours * work.reals[TOLLS, option.machine]
        work.reals[PRICED, index] = cost
        while (
            turn > shop.tasks[task].first_option
            and work.reals[PRICED, work.ints[TURNS, turn - 1]] > cost
        ):
            work.ints[TURNS, turn] = work.ints[TURNS, turn - 1]
            turn -= 1
        work.ints[TURNS, turn] = index
