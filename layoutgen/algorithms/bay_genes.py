"""Bay genomes as the papers see them: an order and its breaks. The other genes just tag along."""

import math
from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from layoutgen.algorithms.penalty import UNFIT
from layoutgen.jit import inlined, operator
from layoutgen.search.genome import SOUND, Genome, Operators, Work
from layoutgen.search.island import Island, genome_at, set_score
from layoutgen.search.rng import below, bits, jitter
from layoutgen.structures.bays import strips
from layoutgen.structures.bays.hall_moves import VARIANTS
from layoutgen.structures.bays.packing import Halls
from layoutgen.structures.bays.sequence import BREAK, bay_end
from layoutgen.structures.genes.strings import uniform_crossover
from layoutgen.structures.scoring.rules import LENGTH, TURNS

_STYLE_BITS = 0xFFE  # of a mark


class BayGenes(NamedTuple):
    assess: Callable[..., None]  # (data, island, slot, k, work): score a slot, as individual k
    vary_rest: Callable[..., None]  # (data, genome, rng): change a gene that the papers lack


@cache
def bay_genes(operators: Operators) -> BayGenes:
    score, in_strips = operators.score, operators == strips.OPERATORS
    count_unfit = _too_thin if in_strips else _left_out

    @operator
    def assess(data: Any, island: Island, slot: int, k: int, work: Work) -> None:
        cost, breach = score(data, genome_at(island, slot), work)
        set_score(island, slot, cost, breach)
        island.scores[slot, UNFIT] = count_unfit(data, work, breach) if breach > SOUND else 0
        island.evaluations[k] += 1

    return BayGenes(assess, _vary_strips if in_strips else _vary_halls)


@inlined
def inherit_rest(count: int, child: Genome, father: Genome, rng: np.ndarray) -> None:
    """Each setting and each real from either parent."""
    uniform_crossover(child.ints, father.ints, 2 * count, len(child.ints), rng)
    uniform_crossover(child.reals, father.reals, 0, len(child.reals), rng)


@inlined
def _too_thin(data: strips.Strips, work: Work, breach: float) -> int:
    unfit = 0
    for p in range(data.items):
        unfit += work.reals[strips.STRAIN, p] > 0.0
    return unfit


@inlined
def _left_out(data: Halls, work: Work, breach: float) -> int:
    """Halls keep every shape, but may overflow: by about this many typical facilities."""
    return math.ceil(breach / data.rules.side)


@inlined
def _vary_strips(data: strips.Strips, genome: Genome, rng: np.ndarray) -> None:
    genome.ints[2 * data.items] = below(rng, len(data.frames))


@operator
def _vary_halls(data: Halls, genome: Genome, rng: np.ndarray) -> None:
    """A bay's style, a spacer or gap, the plan or a hall's variant, or a facility's turn."""
    genes, count, halls, kind = genome.ints, data.items, data.plans.shape[1], below(rng, 4)
    if kind == 0:
        style = bits(rng) & _STYLE_BITS if below(rng, 2) else 0
        genes[count + bay_end(count, genes, below(rng, count))] = BREAK | style
    elif kind == 1:
        gene, side = below(rng, len(genome.reals)), data.rules.side
        step = jitter(rng) * (side * side if gene < data.spacers else side)
        genome.reals[gene] = max(genome.reals[gene] + step, 0.0)
    elif kind == 2:
        setting = below(rng, 1 + halls)
        genes[2 * count + setting] = below(rng, VARIANTS if setting else len(data.plans))
    else:
        f = below(rng, data.flows.movable)
        if data.rules.sizes[f, LENGTH] and data.rules.sizes[f, TURNS]:
            genes[2 * count + 1 + halls + f] ^= 1
