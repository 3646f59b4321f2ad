"""Time to come within 0.05% of `paper`, against a flexible-bay GA written the usual way with DEAP.

Both get two cores: the peer runs two seeds at once, and the faster counts. It restarts when it
stagnates. It gives up after 300 times our time (at least 5 s, at most 30 s), so a ratio marked > is
a lower bound. Ours is the median of three seeds.
"""

import math
import random
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path
from statistics import median
from time import perf_counter

from deap import algorithms, base, creator, tools

import layoutgen
from benchmarks.common import cases_in, heading, row

PEER_FACTOR, LEAST_SECONDS, MOST_SECONDS = 300, 5.0, 30.0
POPULATION, PATIENCE = 200, 60

creator.create("Fitness", base.Fitness, weights=(-1.0,))
creator.create("Bays", list, fitness=creator.Fitness)  # the order, the breaks, and the direction


class Peer:
    """Tate and Smith's encoding and adaptive penalty, with PMX, tournaments and an elite."""

    def __init__(self, problem: layoutgen.Problem) -> None:
        number = {facility.name: k for k, facility in enumerate(problem.facilities)}
        self.flows = [(number[f.source], number[f.target], f.weight) for f in problem.flows]
        self.areas = [facility.required_area for facility in problem.facilities]
        self.shortest = [facility.shortest_side * (1 - 1e-6) for facility in problem.facilities]
        floor = layoutgen.Rect(*problem.site.floor.bounds)
        self.reaches = floor.width, floor.length
        self.euclidean = problem.distance == "euclidean"
        self.best_feasible = self.best = math.inf

    def create(self) -> list:
        count = len(self.areas)
        breaks = [int(random.random() < count**-0.5) for _ in range(count)]
        return creator.Bays([random.sample(range(count), count), breaks, [random.randrange(2)]])

    def measure(self, genome: list) -> tuple[float, int]:
        """The cost, and the number of misshapen facilities."""
        order, breaks, (direction,) = genome
        x, y, left, start, misshapen = [0.0] * len(order), [0.0] * len(order), 0.0, 0, 0
        for end in range(1, len(order) + 1):
            if breaks[end - 1] or end == len(order):
                width, bottom = (
                    sum(self.areas[f] for f in order[start:end]) / self.reaches[direction],
                    0.0,
                )
                for f in order[start:end]:
                    height = self.areas[f] / width
                    x[f], y[f], bottom = left + width / 2, bottom + height / 2, bottom + height
                    misshapen += min(width, height) < self.shortest[f]
                left, start = left + width, end
        if self.euclidean:
            return sum(
                w * math.hypot(x[a] - x[b], y[a] - y[b]) for a, b, w in self.flows
            ), misshapen
        return sum(w * (abs(x[a] - x[b]) + abs(y[a] - y[b])) for a, b, w in self.flows), misshapen

    def rate(self, population: list) -> None:
        for genome in population:
            if not genome.fitness.valid:
                genome.cost, genome.misshapen = self.measure(genome)
                self.best = min(self.best, genome.cost)
                if not genome.misshapen:
                    self.best_feasible = min(self.best_feasible, genome.cost)
        weight = min(self.best_feasible - self.best, self.best)
        for genome in population:
            genome.fitness.values = (genome.cost + genome.misshapen**3 * weight,)


def clone(genome: list) -> list:
    """Many times faster than DEAP's default, a deep copy."""
    twin = creator.Bays([part[:] for part in genome])
    twin.fitness.values, twin.cost, twin.misshapen = (
        genome.fitness.values,
        genome.cost,
        genome.misshapen,
    )
    return twin


def mate(a: list, b: list) -> tuple[list, list]:
    tools.cxPartialyMatched(a[0], b[0])
    tools.cxOnePoint(a[1], b[1])
    return a, b


def mutate(genome: list) -> tuple[list]:
    tools.mutShuffleIndexes(genome[0], 1 / len(genome[0]))
    tools.mutFlipBit(genome[1], 0.5 / len(genome[1]))
    return (genome,)


def peer_seconds(problem: layoutgen.Problem, target: float, limit: float, seed: int) -> float:
    random.seed(seed)
    toolbox = base.Toolbox()
    for function in (clone, mate, mutate):
        toolbox.register(function.__name__, function)
    began = perf_counter()
    while True:
        peer, stale, record = Peer(problem), 0, math.inf
        population = [peer.create() for _ in range(POPULATION)]
        while stale < PATIENCE:
            peer.rate(population)
            if (seconds := perf_counter() - began) >= limit or peer.best_feasible <= target:
                return min(seconds, limit)
            stale, record = stale + 1 if peer.best_feasible >= record else 0, peer.best_feasible
            parents = tools.selTournament(population, POPULATION - 2, tournsize=3)
            population = tools.selBest(population, 2) + algorithms.varAnd(
                parents, toolbox, 0.7, 0.4
            )


def our_seconds(problem: layoutgen.Problem, target: float, seed: int) -> float:
    run = layoutgen.solve(
        problem, structure="bays", target=target, time=MOST_SECONDS, seed=seed
    ).run
    assert run is not None
    return run.seconds


def main(cases: Path) -> None:
    heading("Case", "DEAP, s", "layoutgen, s", "Ratio")
    ratios, missed = [], 0
    with ProcessPoolExecutor(2, get_context("spawn")) as pool:
        for problem, reference in cases_in(cases / "literature"):
            target = float(reference["paper"]) * 1.0005
            ours = median(our_seconds(problem, target, seed) for seed in (1, 2, 3))
            limit = min(max(PEER_FACTOR * ours, LEAST_SECONDS), MOST_SECONDS)
            theirs = min(pool.map(partial(peer_seconds, problem, target, limit), (1, 2)))
            bound = ">" if theirs >= limit else ""
            ratios.append(theirs / ours)
            missed += bool(bound)
            row(
                reference["case"], f"{bound}{theirs:.2f}", f"{ours:.3f}", f"{bound}{ratios[-1]:.0f}"
            )
    print(
        f"\nMedian ratio: at least {median(ratios):.0f}. The peer missed {missed} of {len(ratios)}."
    )
