"""The moves. Most take related lots out, and put them back at perturbed prices."""

from itertools import accumulate
from typing import NamedTuple

from layoutgen.cells.genome.arrays import ShopArrays, routes_of, steps_of
from layoutgen.cells.genome.breeding import swapped
from layoutgen.cells.genome.insertion import insert
from layoutgen.cells.genome.loads import count_lot, units_needed
from layoutgen.cells.genome.prices import perturb_prices
from layoutgen.cells.genome.removal import ANY, remember, remove, remove_part, remove_users
from layoutgen.cells.genome.state import CellWork, cell_of, made_share
from layoutgen.jit import inlined, operator, whole
from layoutgen.search.genome import Genome
from layoutgen.search.rng import below, other_than, shuffle, uniform


class Shares(NamedTuple):
    swap_cells: float = 0.01
    reroute_part: float = 0.24
    reload_type: float = 0.35
    change_machine: float = 0.40


_LIMITS = Shares(*accumulate(Shares()))
_MOST_USERS = 14  # lots that a move takes off one machine
# Spare machines can be loaded in far more ways than a tight set, so annealing drifts towards them
# even where they cost more. Against that, only this share of the moves may add to the units needed.
_GROWTH_CHANCE = 0.1


class _Focus(NamedTuple):
    """A random step of a random lot, around which a move works."""

    lot: int
    period: int  # the lot's, or ANY
    cell: int  # the step's
    machine: int  # one that can do it...
    substitute: int  # ...and another, if there is one


@operator
def move(shop: ShopArrays, genome: Genome, work: CellWork) -> bool:
    """False if it was given up half done."""
    draw = uniform(work.rng)
    if draw < _LIMITS.swap_cells:
        _swap_cells(shop, genome, work)
        return True
    perturb_prices(shop, work)
    focus, units = _focus(shop, genome, work), units_needed(shop, work)
    may_grow = uniform(work.rng) < _GROWTH_CHANCE or not made_share(shop, genome, focus.lot)
    remove(shop, genome, work, focus.lot)
    if draw < _LIMITS.reroute_part:
        _reroute_part(shop, genome, work, focus)
    elif draw < _LIMITS.reload_type:
        _reload_type(shop, genome, work, focus)
    else:
        _change_machine(shop, genome, work, focus)
    for _ in range(below(work.rng, 3)):
        part = shop.lots[below(work.rng, len(shop.lots))].part
        remove_part(shop, genome, work, part, focus.period)
    removed = whole(work.tally[0].changed)
    shuffle(work.rng, work.changed, removed)
    for index in range(removed):
        insert(shop, genome, work, work.changed[index])
        if not may_grow and units_needed(shop, work) > units:
            return False
    return True


@inlined
def _focus(shop: ShopArrays, genome: Genome, work: CellWork) -> _Focus:
    lot = below(work.rng, len(shop.lots))
    step = shop.lots[lot].first_step + below(work.rng, len(steps_of(shop, lot)))
    routes = routes_of(shop, step)
    one = below(work.rng, len(routes))
    other = other_than(work.rng, len(routes), one)
    return _Focus(
        lot=lot,
        period=shop.lots[lot].period if uniform(work.rng) < 0.7 else ANY,
        cell=cell_of(genome, step),
        machine=shop.routes[routes.start + one].machine,
        substitute=shop.routes[routes.start + other].machine,
    )


@inlined
def _reroute_part(shop: ShopArrays, genome: Genome, work: CellWork, focus: _Focus) -> None:
    """A part may suit another cell, perhaps with a new machine there."""
    remove_part(shop, genome, work, shop.lots[focus.lot].part, focus.period)
    if uniform(work.rng) < 0.3:
        _offer(shop, genome, work, focus.period, below(work.rng, len(shop.cells)), focus.machine)


@inlined
def _reload_type(shop: ShopArrays, genome: Genome, work: CellWork, focus: _Focus) -> None:
    """The lots that compete for one type of machine share it anew."""
    most = 1 + below(work.rng, _MOST_USERS // 2)
    remove_users(shop, genome, work, focus.period, ANY, focus.machine, most)


@inlined
def _change_machine(shop: ShopArrays, genome: Genome, work: CellWork, focus: _Focus) -> None:
    """A machine may go, move to another cell, or give way to another type."""
    remove_users(shop, genome, work, focus.period, focus.cell, focus.machine, _MOST_USERS)
    if uniform(work.rng) < 0.5:
        work.prices[0].cut_cell, work.prices[0].cut_machine = focus.cell, focus.machine
    draw = uniform(work.rng)
    if draw < 0.35:
        elsewhere = other_than(work.rng, len(shop.cells), focus.cell)
        _offer(shop, genome, work, focus.period, elsewhere, focus.machine)
    elif draw < 0.6:
        work.surcharges[focus.substitute] = 0.0
        _offer(shop, genome, work, focus.period, focus.cell, focus.substitute)


@operator
def _offer(
    shop: ShopArrays, genome: Genome, work: CellWork, period: int, cell: int, machine: int
) -> None:
    """Make a type of machine free in a cell, and unload those that it must be apart from."""
    work.prices[0].free_cell, work.prices[0].free_machine = cell, machine
    for index in range(shop.machines[machine].first_apart, shop.machines[machine].end_apart):
        remove_users(shop, genome, work, period, cell, shop.apart[index], _MOST_USERS)


@inlined
def _swap_cells(shop: ShopArrays, genome: Genome, work: CellWork) -> None:
    """Two cells trade their work in a run of periods, so that fewer machines may have to move."""
    a = below(work.rng, len(shop.cells))
    b = other_than(work.rng, len(shop.cells), a)
    one, other = below(work.rng, shop.periods), below(work.rng, shop.periods)
    for lot in range(len(shop.lots)):
        if min(one, other) <= shop.lots[lot].period <= max(one, other):
            remember(shop, genome, work, lot)
            count_lot(shop, genome, work, lot, -1.0)
            for step in steps_of(shop, lot):
                genome.ints[step] = swapped(cell_of(genome, step), a, b)
            count_lot(shop, genome, work, lot, 1.0)
