"""The operators of halls, and the share of each move."""

from itertools import accumulate
from typing import NamedTuple

from layoutgen.jit import inlined, whole
from layoutgen.search.genome import Genome, Operators, copy_genome
from layoutgen.search.rng import below, uniform
from layoutgen.structures.bays.halls import moves
from layoutgen.structures.bays.halls.laying import lay
from layoutgen.structures.bays.halls.state import ORIENTATIONS, Halls, HallWork, hall_genes
from layoutgen.structures.bays.sequence.breeding import cross
from layoutgen.structures.bays.sequence.genes import (
    randomise,
    rest_of,
    sequence_of,
    settle_sequence,
)
from layoutgen.structures.bays.sequence.neighbourhood import rearrange
from layoutgen.structures.genes.spans import Span
from layoutgen.structures.scoring.flows import centre_anchors
from layoutgen.structures.scoring.rules import put_anchors


class Shares(NamedTuple):
    restyle: float = 0.12
    resize: float = 0.08
    replan: float = 0.02
    turn: float = 0.10  # a department gives way to the next move
    rearrange_and_turn: float = 0.24
    rearrange: float = 0.44


_LIMITS = Shares(*accumulate(Shares()))


@inlined
def create(data: Halls, genome: Genome, work: HallWork) -> None:
    genes, rng = hall_genes(data, genome), work.rng
    randomise(sequence_of(data.items, genome.ints), rng)
    genes.plan[0] = below(rng, len(data.plans))
    for hall in range(len(genes.orientations)):
        genes.orientations[hall], genes.gaps[hall] = below(rng, ORIENTATIONS), 0.0
    for f in range(data.flows.movable):
        genes.turns[f] = 0
    for k in range(data.spacers):
        genes.spare[k] = uniform(rng) * min(data.spare / data.spacers, data.rules.side**2)


@inlined
def score(data: Halls, genome: Genome, work: HallWork) -> tuple[float, float]:
    centre_anchors(data.flows, work.centres)
    put_anchors(data.flows.anchors, data.flows.movable, work.boxes)
    settle_sequence(sequence_of(data.items, genome.ints), work, Span(0, data.items - 1), True)
    _settle_rest(data, genome, work, True)
    return lay(data, genome, work)


@inlined
def propose(
    data: Halls, genome: Genome, work: HallWork, cost: float, breach: float
) -> tuple[float, float]:
    up_to, rng = _LIMITS, work.rng
    dice, f = uniform(rng), below(rng, data.flows.movable)
    touched, beyond_sequence = Span(0, -1), True
    if dice < up_to.restyle:
        touched, beyond_sequence = moves.restyle(data, genome, rng), False
    elif dice < up_to.resize:
        moves.resize(data, genome, rng)
    elif dice < up_to.replan:
        moves.replan(data, genome, rng)
    else:
        if dice >= up_to.turn or not data.rules.sizes[f].length:
            touched = rearrange(data, genome.ints, work)
            order = sequence_of(data.items, genome.ints).order
            f = whole(order[touched.low if below(rng, 2) else touched.high])
        beyond_sequence = dice < up_to.rearrange_and_turn and moves.turn(data, genome, f)
    trial = work.trial[0]
    trial.low, trial.high, trial.beyond_sequence = touched.low, touched.high, beyond_sequence
    return lay(data, genome, work)


@inlined
def settle(data: Halls, genome: Genome, work: HallWork, keep: bool) -> None:
    trial, sequence = work.trial[0], sequence_of(data.items, genome.ints)
    settle_sequence(sequence, work, Span(whole(trial.low), whole(trial.high)), keep)
    if trial.beyond_sequence:
        _settle_rest(data, genome, work, keep)


@inlined
def _settle_rest(data: Halls, genome: Genome, work: HallWork, keep: bool) -> None:
    """Keep or undo the genes beyond the sequence."""
    tried = rest_of(data.items, genome)
    kept = rest_of(data.items, Genome(work.kept, work.kept_reals))
    if keep:
        copy_genome(tried, kept)
    else:
        copy_genome(kept, tried)


OPERATORS = Operators(create, cross, score, propose, settle)
