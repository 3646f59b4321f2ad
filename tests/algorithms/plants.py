"""Small problems for each kind of genome, and an island run in the interpreter."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from layoutgen.model import Constraint, Facility, Flow, Problem, Rect, Site
from layoutgen.search.genome import new_work
from layoutgen.search.island import Clock, island_at, new_islands


def chain(facilities, floor, *constraints):
    names = [facility.name for facility in facilities]
    flows = [Flow(a, b, 1) for a, b in pairwise(names)]
    return Problem(Site(floor), facilities, flows, constraints)


# The best of each costs 2 m a flow.
SQUARES = [Facility(name, area=4, max_aspect=1.2) for name in "ABCDEF"]
MACHINES = [Facility(name, length=2, width=2) for name in "ABCDE"] + [SQUARES[-1]]
L_SHAPE = Rect(0, 0, 8, 6).polygon.difference(Rect(4, 3, 8, 6).polygon)
PROBLEMS = {
    "strips": chain(SQUARES, Rect(0, 0, 6, 4).polygon),
    "halls": chain(MACHINES, L_SHAPE),
    "blocks": chain(MACHINES, L_SHAPE, Constraint("north_of", "A", "B")),
}


def one_island(species, algorithm, population=6, **tuning):
    """The algorithm for one small island, and that island."""
    tuning = algorithm.tuning._replace(**tuning)
    algorithm = replace(algorithm, islands=1, population=population, tuning=tuning)
    seed = np.random.SeedSequence(3)
    return algorithm, island_at(new_islands(species, 1, population, algorithm.layers, seed), 0)


def interpret(species, algorithm, island, generations):
    """As a GPU might: the individuals in another order, and each with its own scratch."""
    breed, select, review = algorithm.phases(species.operators)
    given = species.data, algorithm.tuning, island
    for generation in generations:
        clock = Clock(generation, 0, 1)
        for phase in (breed, select):
            for k in reversed(range(algorithm.population)):
                phase(*given, k, new_work(species.scratch, island.rng[k]), clock)
        review(*given, new_work(species.scratch, island.rng[0]), clock)
