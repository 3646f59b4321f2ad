"""The moves. Most take related lots out, and put them back at perturbed prices."""

from itertools import accumulate
from typing import NamedTuple

from layoutgen.cells.genome.arrays import ShopArrays, routes_of, steps_of
from layoutgen.cells.genome.breeding import swapped
from layoutgen.cells.genome.insertion import insert
from layoutgen.cells.genome.loads import count_lot
from layoutgen.cells.genome.prices import perturb_prices
from layoutgen.cells.genome.removal import ANY, remove, remove_part, remove_users
from layoutgen.cells.genome.state import CellWork, cell_of
from layoutgen.jit import inlined, operator, whole
from layoutgen.search.genome import Genome
from layoutgen.search.rng import below, other_than, shuffle, uniform


class Shares(NamedTuple):
    reroute_part: float = 0.25
    reload_type: float = 0.35
    change_machine: float = 0.40


_LIMITS = Shares(*accumulate(Shares()))
_SWAP_CHANCE = 0.002
_MOST_USERS = 14  # lots that a move takes off one machine


class _Focus(NamedTuple):
    """A random step of a random lot, around which a move works."""

    lot: int
    period: int  # the lot's, or ANY
    cell: int  # the step's
    machine: int  # one that can do it...
    substitute: int  # ...and another, if there is one


@operator
def move(shop: ShopArrays, genome: Genome, work: CellWork) -> None:
    if uniform(work.rng) < _SWAP_CHANCE:
        _swap_cells(shop, genome, work)
        return
    perturb_prices(shop, work)
    focus = _focus(shop, genome, work)
    remove(shop, genome, work, focus.lot)
    draw = uniform(work.rng)
    if draw < _LIMITS.reroute_part:
        _reroute_part(shop, genome, work, focus)
    elif draw < _LIMITS.reload_type:
        _reload_type(shop, genome, work, focus)
    else:
        _change_machine(shop, genome, work, focus)
    for _ in range(below(work.rng, 3)):
        part = shop.lots[below(work.rng, len(shop.lots))].part
        remove_part(shop, genome, work, part, focus.period)
    count = whole(work.tally[0].removed)
    shuffle(work.rng, work.removed, count)
    for index in range(count):
        insert(shop, genome, work, work.removed[index])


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
    a, b = below(work.rng, len(shop.cells)), below(work.rng, len(shop.cells))
    one, other = below(work.rng, shop.periods), below(work.rng, shop.periods)
    for lot in range(len(shop.lots)):
        if min(one, other) <= shop.lots[lot].period <= max(one, other):
            remove(shop, genome, work, lot)
            for step in steps_of(shop, lot):
                genome.ints[step] = swapped(cell_of(genome, step), a, b)
            count_lot(shop, genome, work, lot, 1.0)
