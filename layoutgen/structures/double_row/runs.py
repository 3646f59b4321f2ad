"""Runs of neighbours in a row: read in the kept genome, and moved in the one on trial."""

from typing import NamedTuple

from layoutgen.jit import inlined, operator, unsigned, whole
from layoutgen.search.genome import Genome
from layoutgen.structures.double_row.state import DoubleRow, DoubleRowWork


class Run(NamedTuple):
    """Neighbours in one row, as slots of the genome. It may be empty."""

    first: int
    end: int


@inlined
def own_row(genome: Genome, slot: int) -> Run:
    count = len(genome.ints) - 1
    split = whole(genome.ints[count])
    return Run(0, split) if slot < split else Run(split, count)


@inlined
def other_row(genome: Genome, slot: int) -> Run:
    count = len(genome.ints) - 1
    split = whole(genome.ints[count])
    return Run(split, count) if slot < split else Run(0, split)


@inlined
def frontage_at(rows: DoubleRow, genome: Genome, slot: int) -> float:
    return rows.frontages[unsigned(genome.ints[unsigned(slot)])]


@inlined
def centre_at(genome: Genome, work: DoubleRowWork, slot: int) -> float:
    return work.centres[unsigned(genome.ints[unsigned(slot)])]


@inlined
def start_at(rows: DoubleRow, genome: Genome, work: DoubleRowWork, slot: int) -> float:
    return centre_at(genome, work, slot) - 0.5 * frontage_at(rows, genome, slot)


@inlined
def length_of(rows: DoubleRow, genome: Genome, run: Run) -> float:
    length = 0.0
    for slot in range(run.first, run.end):
        length += frontage_at(rows, genome, slot) + (
            genome.reals[unsigned(slot)] if slot > run.first else 0.0
        )
    return length


@inlined
def cut_at(genome: Genome, work: DoubleRowWork, row: Run, along: float) -> int:
    """The first slot of the row whose centre is not left of a place."""
    cut = row.first
    for slot in range(row.first, row.end):
        cut += centre_at(genome, work, slot) < along
    return cut


@inlined
def exchange(genome: Genome, work: DoubleRowWork, left: Run, right: Run) -> None:
    """The gaps within the runs go along, and those before them stay."""
    slot, gaps = left.first, work.trial_reals
    for run in (right, Run(left.end, right.first), left):
        for source in range(unsigned(run.first), unsigned(run.end)):
            work.trial_ints[unsigned(slot)] = genome.ints[source]
            gaps[unsigned(slot)] = genome.reals[source]
            slot += 1
    if left.first < left.end and right.first < right.end:
        other = right.end - (left.end - left.first)
        gaps[left.first], gaps[other] = gaps[other], gaps[left.first]


@operator
def exchange_across(
    rows: DoubleRow, genome: Genome, work: DoubleRowWork, ours: Run, theirs: Run, lean: float
) -> None:
    """The share ``lean`` of the runs' difference in length is taken up on their left."""
    first, second = (ours, theirs) if ours.first < genome.ints[rows.machines] else (theirs, ours)
    exchange(genome, work, first, second)
    work.trial_ints[rows.machines] += (second.end - second.first) - (first.end - first.first)
    misfit = length_of(rows, genome, first) - length_of(rows, genome, second)
    work.trial_reals[rows.machines] -= 2.0 * lean * misfit


@inlined
def reverse(genome: Genome, work: DoubleRowWork, run: Run) -> None:
    for k in range(run.end - run.first):
        work.trial_ints[run.first + k] = genome.ints[run.end - 1 - k]
        if k:
            work.trial_reals[run.first + k] = genome.reals[run.end - k]


@operator
def shift(work: DoubleRowWork, row: Run, run: Run, step: float) -> None:
    """Move a run along its row. It pushes its neighbours along, once their gaps are used up."""
    gaps, stagger = work.trial_reals, len(work.trial_reals) - 1
    row_step, push = step, abs(step)
    if step > 0.0:
        if run.first > row.first:
            gaps[run.first], row_step = gaps[run.first] + step, 0.0
        for slot in range(run.end, row.end):
            gaps[slot], push = max(gaps[slot] - push, 0.0), max(push - gaps[slot], 0.0)
    else:
        if run.end < row.end:
            gaps[run.end] += push
        for slot in range(run.first, row.first, -1):
            gaps[slot], push = max(gaps[slot] - push, 0.0), max(push - gaps[slot], 0.0)
        row_step = -push
    gaps[stagger] += row_step if row.end == stagger else -row_step
