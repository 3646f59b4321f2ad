"""Bay genomes as the papers see them: an order and its breaks. The other genes just tag along."""

import math
from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from layoutgen.algorithms.penalty import UNFIT
from layoutgen.jit import inlined, operator
from layoutgen.search.genome import SOUND, Genome, Operators
from layoutgen.search.island import Island, genome_at, set_score
from layoutgen.search.rng import below, jitter
from layoutgen.structures.bays import strips
from layoutgen.structures.bays.halls import moves
from layoutgen.structures.bays.halls.state import Halls, HallWork
from layoutgen.structures.bays.sequence.genes import BREAK, BayWork, bay_end, rest_of, sequence_of
from layoutgen.structures.bays.strips.state import Strips, StripWork, pick_frame
from layoutgen.structures.genes.strings import uniform_crossover


class BayGenes(NamedTuple):
    assess: Callable[..., None]  # (data, island, slot, k, work): score a slot, as individual k
    vary_rest: Callable[..., None]  # (data, genome, rng): change a gene that the papers lack


@cache
def bay_genes(operators: Operators) -> BayGenes:
    score, in_strips = operators.score, operators == strips.OPERATORS
    count_unfit = _too_thin if in_strips else _left_out

    @operator
    def assess(data: Any, island: Island, slot: int, k: int, work: BayWork) -> None:
        cost, breach = score(data, genome_at(island, slot), work)
        set_score(island, slot, cost, breach)
        island.scores[slot, UNFIT] = count_unfit(data, work, breach) if breach > SOUND else 0
        island.evaluations[k] += 1

    return BayGenes(assess, _vary_strips if in_strips else _vary_halls)


@inlined
def inherit_rest(count: int, child: Genome, father: Genome, rng: np.ndarray) -> None:
    """Each setting and each real from either parent."""
    uniform_crossover(rest_of(count, child).ints, rest_of(count, father).ints, rng)
    uniform_crossover(child.reals, father.reals, rng)


@inlined
def _too_thin(data: Strips, work: StripWork, breach: float) -> int:
    unfit = 0
    for p in range(data.items):
        unfit += work.breach[p] > 0.0
    return unfit


@inlined
def _left_out(data: Halls, work: HallWork, breach: float) -> int:
    """Halls keep every shape, but may overflow: by about this many typical facilities."""
    return math.ceil(breach / data.rules.side)


@inlined
def _vary_strips(data: Strips, genome: Genome, rng: np.ndarray) -> None:
    pick_frame(data, genome.ints, rng)


@operator
def _vary_halls(data: Halls, genome: Genome, rng: np.ndarray) -> None:
    """A bay's style, a spacer or gap, the plan or a hall's orientation, or a facility's turn."""
    marks, kind = sequence_of(data.items, genome.ints).marks, below(rng, 4)
    if kind == 0:
        style = below(rng, len(data.styles) - BREAK) if below(rng, 2) else 0
        marks[bay_end(marks, below(rng, data.items))] = BREAK + style
    elif kind == 1:
        gene, side = below(rng, len(genome.reals)), data.rules.side
        step = jitter(rng) * (side * side if gene < data.spacers else side)
        genome.reals[gene] = max(genome.reals[gene] + step, 0.0)
    elif kind == 2:
        moves.replan(data, genome, rng)
    else:
        moves.turn(data, genome, below(rng, data.flows.movable))
