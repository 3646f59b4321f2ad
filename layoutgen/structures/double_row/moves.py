"""The moves of a double row. Each reads the kept genome, and changes the copy on trial."""

from itertools import accumulate
from typing import NamedTuple

from layoutgen.jit import inlined
from layoutgen.search.genome import Genome
from layoutgen.search.rng import below, jitter, uniform
from layoutgen.structures.double_row.runs import (
    Run,
    centre_at,
    cut_at,
    exchange,
    exchange_across,
    frontage_at,
    length_of,
    other_row,
    own_row,
    reverse,
    shift,
    start_at,
)
from layoutgen.structures.double_row.state import DoubleRow, DoubleRowWork


class Shares(NamedTuple):
    insert: float = 0.2
    swap: float = 0.2
    swap_alike: float = 0.15
    trade: float = 0.25
    swap_tails: float = 0.05
    mirror: float = 0.05
    align: float = 0.05
    close_gap: float = 0.05


_LIMITS = Shares(*accumulate(Shares()))
_LONGEST_TRADE = 4  # machines


@inlined
def move(rows: DoubleRow, genome: Genome, work: DoubleRowWork) -> None:
    slot, dice, up_to = below(work.rng, rows.machines), uniform(work.rng), _LIMITS
    if dice < up_to.insert:
        insert(rows, genome, work, slot)
    elif dice < up_to.swap:
        swap(rows, genome, work, slot)
    elif dice < up_to.swap_alike:
        swap_alike(rows, genome, work, slot)
    elif dice < up_to.trade:
        trade(rows, genome, work, slot)
    elif dice < up_to.swap_tails:
        swap_tails(rows, genome, work, slot)
    elif dice < up_to.mirror:
        mirror(rows, genome, work, slot)
    elif dice < up_to.align:
        align(rows, genome, work, slot)
    else:
        close_gap(rows, genome, work, slot)


@inlined
def insert(rows: DoubleRow, genome: Genome, work: DoubleRowWork, slot: int) -> None:
    """Carry a machine along its own row."""
    other = _slot_near(work, own_row(genome, slot), slot)
    first, end = min(slot, other), max(slot, other) + 1
    middle = first + 1 if other > slot else end - 1
    exchange(genome, work, Run(first, middle), Run(middle, end))


@inlined
def swap(rows: DoubleRow, genome: Genome, work: DoubleRowWork, slot: int) -> None:
    """Let it change places with another, most often a near one."""
    _swap_with(rows, genome, work, slot, _partner(genome, work, slot))


@inlined
def swap_alike(rows: DoubleRow, genome: Genome, work: DoubleRowWork, slot: int) -> None:
    """The same with the most alike in length of a few, so that the rest hardly shift."""
    best, least = slot, rows.length
    for _ in range(4):
        other = _partner(genome, work, slot)
        misfit = abs(frontage_at(rows, genome, other) - frontage_at(rows, genome, slot))
        if misfit < least and other != slot:
            best, least = other, misfit
    _swap_with(rows, genome, work, slot, best)


@inlined
def trade(rows: DoubleRow, genome: Genome, work: DoubleRowWork, slot: int) -> None:
    """Exchange a short run for one of about its length across the aisle."""
    size = 1 + below(work.rng, 1 + below(work.rng, _LONGEST_TRADE))
    ours = Run(slot, min(slot + size, own_row(genome, slot).end))
    opposite, left = other_row(genome, slot), length_of(rows, genome, ours)
    first = cut_at(genome, work, opposite, start_at(rows, genome, work, slot))
    first = end = min(max(first + int(4.0 * jitter(work.rng)), opposite.first), opposite.end)
    while end < opposite.end and 2.0 * left > frontage_at(rows, genome, end):
        left -= frontage_at(rows, genome, end)
        end += 1
    exchange_across(rows, genome, work, ours, Run(first, end), _some_lean(work))


@inlined
def swap_tails(rows: DoubleRow, genome: Genome, work: DoubleRowWork, slot: int) -> None:
    """Cut both rows at about one place, and join each head to the other tail."""
    opposite = other_row(genome, slot)
    cut = cut_at(genome, work, opposite, start_at(rows, genome, work, slot))
    ours, theirs = Run(slot, own_row(genome, slot).end), Run(cut, opposite.end)
    exchange_across(rows, genome, work, ours, theirs, 0.0)


@inlined
def mirror(rows: DoubleRow, genome: Genome, work: DoubleRowWork, slot: int) -> None:
    """Reverse a stretch of a row, and mostly that across the aisle too."""
    other = _slot_near(work, own_row(genome, slot), slot)
    ours, opposite = Run(min(slot, other), max(slot, other) + 1), other_row(genome, slot)
    reverse(genome, work, ours)
    if below(work.rng, 4):
        start = start_at(rows, genome, work, ours.first)
        end = start + length_of(rows, genome, ours)
        theirs = Run(cut_at(genome, work, opposite, start), cut_at(genome, work, opposite, end))
        reverse(genome, work, theirs)


@inlined
def align(rows: DoubleRow, genome: Genome, work: DoubleRowWork, slot: int) -> None:
    """Bring a machine into line with one across the aisle, where the cost has its corners."""
    opposite, centre = other_row(genome, slot), centre_at(genome, work, slot)
    other = cut_at(genome, work, opposite, centre) - below(work.rng, 2)
    if not opposite.first <= other < opposite.end:
        return
    step, own = centre_at(genome, work, other) - centre, own_row(genome, slot)
    dice, first, end = below(work.rng, 4), slot, slot + 1
    if dice == 0:
        first, end = own.first, own.end
    elif dice < 3:  # with the neighbours that it touches
        while first > own.first and not genome.reals[first]:
            first -= 1
        while end < own.end and not genome.reals[end]:
            end += 1
    shift(work, own, Run(first, end), step)


@inlined
def close_gap(rows: DoubleRow, genome: Genome, work: DoubleRowWork, slot: int) -> None:
    """Close the next gap in the row from either side, or else shift all the row a little."""
    own = own_row(genome, slot)
    slot = max(slot, own.first + 1)
    while slot < own.end and not genome.reals[slot]:
        slot += 1
    if slot == own.end:
        shift(work, own, own, jitter(work.rng) * frontage_at(rows, genome, slot - 1))
        return
    gap, other = genome.reals[slot], _slot_near(work, own, slot)
    if below(work.rng, 2):
        other = own.first if other < slot else own.end - 1
    if other < slot:
        shift(work, own, Run(other, slot), gap)
    else:
        shift(work, own, Run(slot, other + 1), -gap)


@inlined
def _slot_near(work: DoubleRowWork, row: Run, slot: int) -> int:
    """Another of the row if it has one, and most often a near one."""
    drawn = jitter(work.rng)
    if slot == row.end - 1 or (drawn < 0.0 and slot > row.first):
        return max(slot - 1 - int(abs(drawn) * (slot - row.first)), row.first)
    return slot + 1 + int(abs(drawn) * (row.end - 1 - slot))


@inlined
def _partner(genome: Genome, work: DoubleRowWork, slot: int) -> int:
    """A slot of either row, most often a near one."""
    own, opposite = own_row(genome, slot), other_row(genome, slot)
    if opposite.first == opposite.end or below(work.rng, 2):
        return _slot_near(work, own, slot)
    across = (slot - own.first) * (opposite.end - opposite.first) // (own.end - own.first)
    return _slot_near(work, opposite, opposite.first + across)


@inlined
def _swap_with(rows: DoubleRow, genome: Genome, work: DoubleRowWork, slot: int, other: int) -> None:
    own = own_row(genome, slot)
    if own.first <= other < own.end:
        work.trial_ints[slot], work.trial_ints[other] = genome.ints[other], genome.ints[slot]
    else:
        ours, theirs = Run(slot, slot + 1), Run(other, other + 1)
        exchange_across(rows, genome, work, ours, theirs, _some_lean(work))


@inlined
def _some_lean(work: DoubleRowWork) -> float:
    return 0.5 * below(work.rng, 3)
