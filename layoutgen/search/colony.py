"""One species under one algorithm on one back end, advanced a launch at a time."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import cycle, islice
from time import perf_counter
from typing import Generic, NamedTuple

import numpy as np

from layoutgen.search.algorithm import Algorithm
from layoutgen.search.backend import Backend, Runner
from layoutgen.search.genome import SOUND, Candidate, Genome, OutcomeT, Species
from layoutgen.search.island import BREACH, COST, VACANT, Clock, later, new_islands
from layoutgen.search.migration import journeys, ranking

_FOLLOW_INTERVAL = 4  # generations
_MOST_ARCHIVED = 16  # islands, and members of each
_POLISH_SHARE = 0.15  # of the search's effort


class Standing(NamedTuple):
    """A champion's score by the kernels' word, in the order by which scores are ranked."""

    breach: float
    cost: float


class Colony(Generic[OutcomeT]):
    def __init__(
        self,
        species: Species[OutcomeT],
        algorithm: Algorithm,
        backend: Backend,
        seed: np.random.SeedSequence,
    ) -> None:
        self.species, self.algorithm = species, algorithm
        self._backend, self._seed = backend, seed
        self._rng = np.random.default_rng(seed.spawn(1)[0])
        self._runner = self._founded(species)
        self._earlier_evaluations = 0
        self._ticks_a_second = 0.0
        self._polished: set[float] = set()
        self._handed_over: set[float] = set()
        first = species.laps if species.refines else 0  # it waits for something to refine
        self.clock = Clock(first, 0, algorithm.span(algorithm.tuning, first))

    @property
    def evaluations(self) -> int:
        return self._earlier_evaluations + self._runner.evaluations()

    @property
    def effort(self) -> float:
        """Roughly in seconds of one core, but the same on every machine."""
        return self.evaluations * self.species.move_seconds

    @property
    def generations(self) -> float:
        """How far it has come, in the search's generations."""
        return (self.clock.generation + self.clock.tick / self.clock.span) / self.species.laps

    @property
    def stride(self) -> int:
        """Generations that may run on end: one where they differ in length."""
        return 1 if self.algorithm.polishes else self.algorithm.migration.interval

    def advance(self, until: int, seconds: float) -> None:
        """One launch towards generation ``until``. How long it is changes no result."""
        clock, migration = self.clock, self.algorithm.migration
        until = min(until * self.species.laps, (clock.generation // self.stride + 1) * self.stride)
        left = (until - clock.generation) * clock.span - clock.tick
        ticks = min(
            left, max(1, int(self._ticks_a_second * min(seconds, self._backend.launch_seconds)))
        )
        began = perf_counter()
        self._runner.advance(clock, ticks)
        self._ticks_a_second = ticks / max(perf_counter() - began, 1e-6)
        self.clock = clock = later(clock, ticks)
        if ticks < left:
            return
        self.clock = Clock(until, 0, self.algorithm.span(self.algorithm.tuning, until))
        if until % migration.interval == 0:
            turn = until // migration.interval
            self._runner.migrate(journeys(self._members(), migration, turn, self._rng))

    @property
    def follows_now(self) -> bool:
        is_due = self.species.refines or self.clock.generation % _FOLLOW_INTERVAL == 0
        return self.species.follow is not None and is_due

    def follow(self, best: OutcomeT, others: Sequence[OutcomeT]) -> None:
        """Start afresh: one island from the best of any colony, and the rest from the others."""
        assert self.species.follow is not None
        population, rest = self.algorithm.population, self.algorithm.islands - 1
        starts = [self.species.follow(best)] * population
        genomes = [self.species.follow(other) for other in others]
        for island in range(rest if genomes else 0):
            starts += islice(cycle(genomes[island % len(genomes) :: rest]), population)
        self._earlier_evaluations = self.evaluations
        self._runner = self._founded(replace(self.species, starts=starts))

    def _founded(self, species: Species[OutcomeT]) -> Runner:
        plan, seed = self.algorithm, self._seed.spawn(1)[0]
        islands = new_islands(species, plan.islands, plan.population, plan.layers, seed)
        return self._backend.start(species, plan, islands)

    def _members(self) -> np.ndarray:
        """Their scores. A back end that has lost its device holds fewer than were planned."""
        return self._runner.scores()[:, : self._runner.population]

    def standing(self) -> Standing:
        champions = self._runner.scores()[:, -1]
        cost, breach = champions[ranking(champions)[0], [COST, BREACH]].tolist()
        return Standing(breach if breach > SOUND else 0.0, cost + self.species.toll)

    def sound_genomes(self, whole: bool) -> Iterator[tuple[float, Genome]]:
        """With their costs: each island's best member, or else its champion and its best few."""
        scores, population = self._runner.scores(), self._runner.population
        for island in ranking(scores[:, -1])[:_MOST_ARCHIVED].tolist():
            members = ranking(scores[island, :population]).tolist()
            for slot in [-1, *members[:_MOST_ARCHIVED]] if whole else members[:1]:
                cost, breach = scores[island, slot, [COST, BREACH]].tolist()
                if breach <= SOUND:
                    yield cost + self.species.toll, self._runner.genome(island, slot)

    def champion(self) -> Candidate | None:
        champions = self._runner.scores()[:, -1]
        island = int(ranking(champions)[0])
        if champions[island, COST] < VACANT:
            return Candidate(self.species, self._runner.genome(island, -1))
        return None

    def to_polish(self) -> list[Candidate]:
        """The best members not yet polished, as many as the effort so far has paid for."""
        if not (self.algorithm.polishes and self.species.polish):
            return []
        paid_for = int(_POLISH_SHARE * self.evaluations / self.species.polish_moves)
        due = paid_for - len(self._polished)
        if due < 2:  # two at a time keep two cores busy
            return []
        genomes = self._unseen(0, min(due, 8), self._polished)
        return [Candidate(self.species, genome) for genome in genomes]

    def newest(self, count: int) -> list[Candidate]:
        """The best children of its last generation, but none that it has given before."""
        genomes = self._unseen(self.algorithm.layers, count, self._handed_over)
        return [Candidate(self.species, genome) for genome in genomes]

    def _unseen(self, layer: int, count: int, seen: set[float]) -> list[Genome]:
        """The best of a layer whose costs are not yet ``seen``, which they are afterwards."""
        population = self._runner.population
        scores = self._runner.scores()[:, layer * population : (layer + 1) * population]
        flat = scores.reshape(-1, scores.shape[-1])
        chosen: list[Genome] = []
        for index in ranking(flat).tolist():
            cost = float(f"{flat[index, COST]:.6g}")
            if len(chosen) < count and cost < VACANT and cost not in seen:
                seen.add(cost)
                island, k = divmod(index, population)
                chosen.append(self._runner.genome(island, layer * population + k))
        return chosen
