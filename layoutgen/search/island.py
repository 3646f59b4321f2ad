"""An island's whole state, as plain arrays.

Its genomes lie in slots: first the members, then as many layers of the same size as the
algorithm asks for, and last the champion, the best that the island has ever seen.
"""

from typing import NamedTuple

import numpy as np

from layoutgen.jit import inlined, operator
from layoutgen.search import rng
from layoutgen.search.genome import Genome, Species, better, copy_genome

COST, BREACH = 0, 1  # columns of `scores`; the others are the algorithm's own
SCORE_COLUMNS = 4
NOTE_COUNT = 8
NUMBER = NOTE_COUNT - 1  # the note that tells an island from the others
VACANT = np.inf  # the cost and breach of an empty slot


class Island(NamedTuple):
    """One island or, with one more leading axis on every array, all of them."""

    ints: np.ndarray  # [slot, gene]
    reals: np.ndarray  # [slot, gene]
    scores: np.ndarray  # [slot, column]
    rng: np.ndarray  # [individual, 4]
    evaluations: np.ndarray  # [individual]
    notes: np.ndarray  # the algorithm's own, such as a penalty weight; 0 at first


class Clock(NamedTuple):
    """A generation lasts ``span`` ticks, so that a long one can be interrupted."""

    generation: int
    tick: int
    span: int


def new_islands(
    species: Species, count: int, population: int, layers: int, seed: np.random.SeedSequence
) -> Island:
    """Vacant islands, but for the species' starts, which are scored by the first generation."""
    slots = (1 + layers) * population + 1
    islands = Island(
        ints=np.zeros((count, slots, species.genes.ints), np.int32),
        reals=np.zeros((count, slots, species.genes.reals)),
        scores=np.zeros((count, slots, SCORE_COLUMNS)),
        rng=rng.seeded(seed, count, population),
        evaluations=np.zeros((count, population), np.int64),
        notes=np.zeros((count, NOTE_COUNT)),
    )
    islands.scores[:, :, [COST, BREACH]] = VACANT
    islands.notes[:, NUMBER] = np.arange(count)
    starts = species.starts
    for index in range(count):
        for slot in range(min(population, len(starts))):
            start = starts[(index * population + slot) % len(starts)]
            islands.ints[index, slot], islands.reals[index, slot] = start
            islands.scores[index, slot, COST] = 0.0
    return islands


@inlined
def island_at(islands: Island, index: int) -> Island:
    return Island(
        islands.ints[index],
        islands.reals[index],
        islands.scores[index],
        islands.rng[index],
        islands.evaluations[index],
        islands.notes[index],
    )


@inlined
def later(clock: Clock, ticks: int) -> Clock:
    tick = clock.tick + ticks
    return Clock(clock.generation + tick // clock.span, tick % clock.span, clock.span)


@inlined
def population_of(island: Island) -> int:
    return len(island.rng)


@inlined
def genome_at(island: Island, slot: int) -> Genome:
    return Genome(island.ints[slot], island.reals[slot])


@inlined
def is_vacant(island: Island, slot: int) -> bool:
    return island.scores[slot, COST] == VACANT


@inlined
def set_score(island: Island, slot: int, cost: float, breach: float) -> None:
    island.scores[slot, COST], island.scores[slot, BREACH] = cost, breach


@inlined
def beats(island: Island, slot: int, rival: int) -> bool:
    scores = island.scores
    return better(
        scores[slot, COST], scores[slot, BREACH], scores[rival, COST], scores[rival, BREACH]
    )


@operator
def copy_slot(island: Island, source: int, target: int) -> None:
    copy_genome(genome_at(island, source), genome_at(island, target))
    for column in range(SCORE_COLUMNS):
        island.scores[target, column] = island.scores[source, column]


@operator
def best_of(island: Island, layer: int) -> int:
    """The best slot of a layer; layer 0 holds the members."""
    best = first = layer * population_of(island)
    for slot in range(first + 1, first + population_of(island)):
        if beats(island, slot, best):
            best = slot
    return best


@operator
def update_champion(island: Island, slot: int) -> None:
    """Make a slot's genome the champion if it is better."""
    champion = len(island.scores) - 1
    if beats(island, slot, champion):
        copy_slot(island, slot, champion)
