"""Runs colonies side by side until a stop criterion is met."""

import math
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from dataclasses import replace
from time import perf_counter
from typing import Generic

import numpy as np

from layoutgen.model import Run
from layoutgen.search.algorithm import Planner
from layoutgen.search.archive import Archive
from layoutgen.search.backend import Backend
from layoutgen.search.colony import Colony, Standing
from layoutgen.search.genome import Genome, Outcome, OutcomeT, Species
from layoutgen.search.progress import Progress
from layoutgen.search.settings import Settings
from layoutgen.search.stop import criteria

Watcher = Callable[[Progress], None]

_REFINED = 18  # of a generation's children
_LAST_POLISH = 1.0  # seconds that it may add to a timed run


def evolve(
    species: Sequence[Species[OutcomeT]],
    settings: Settings,
    *,
    backend: Backend,
    plan: Planner,
    watcher: Watcher,
    known: Sequence[OutcomeT] = (),
    archive: Archive[OutcomeT] | None = None,
) -> tuple[OutcomeT, Run]:
    """The best outcome of any species, or one already ``known`` if none is better."""
    species = backend.prepare(species, plan)
    seeds = np.random.SeedSequence(settings.seed).spawn(len(species))
    colonies = [
        Colony(one, plan(one), backend, seed) for one, seed in zip(species, seeds, strict=True)
    ]
    return _Search(colonies, settings, backend, watcher, known, archive).run()


def _patience(species: Species) -> float:
    """The effort without a gain that counts as stagnation: by default, up to 30 s of one core."""
    return species.stagnation * species.move_seconds or min(0.005 * species.moves, 30.0)


def _rank(outcome: Outcome) -> tuple[int, float]:
    return len(outcome.violations), outcome.cost


def _gains(outcome: Outcome, best: Outcome) -> bool:
    """Fewer broken rules, or a cost that is lower by more than rounding."""
    to_beat = len(best.violations), best.cost - 1e-9 * abs(best.cost)
    return _rank(outcome) < to_beat


class _Search(Generic[OutcomeT]):
    def __init__(
        self,
        colonies: Sequence[Colony[OutcomeT]],
        settings: Settings,
        backend: Backend,
        watcher: Watcher,
        known: Sequence[OutcomeT],
        archive: Archive[OutcomeT] | None,
    ) -> None:
        self._settings, self._backend, self._watcher = settings, backend, watcher
        self._archive = archive
        self._polishing: list[Future[OutcomeT | None]] = []
        self._colonies = colonies
        self._set_criteria()
        self._best: OutcomeT | None = None  # checked by the model
        self._offer(known)
        self._history: list[tuple[float, float]] = []
        self._checked: set[Standing] = set()  # those that the model has seen
        self._generations = 0
        self._began = perf_counter()

    def run(self) -> tuple[OutcomeT, Run]:
        try:
            stopped_by = self._search()
            self._collect()
            champions = self._champions()
            self._offer([colony.species.express(genome) for colony, genome in champions])
            if stopped_by != "target":
                self._polish([pair for pair in champions if pair[0].algorithm.polishes])
                self._collect()
        except KeyboardInterrupt:
            stopped_by = "interrupt"
            self._polishing = [f for f in self._polishing if not f.cancel() and f.done()]
            self._collect()
            self._offer([colony.species.express(genome) for colony, genome in self._champions()])
            if self._best is None:
                raise
        assert self._best is not None
        self._file(whole=True)
        return self._best, self._report(stopped_by)

    def _search(self) -> str:
        while True:
            until = self._generations + self._colonies[0].stride
            until = min(until, self._settings.generations or until)
            # The colony that is furthest behind goes next, so that all have a champion early.
            while behind := [c for c in self._colonies if c.generations < until]:
                colony = min(behind, key=lambda c: c.generations)
                colony.advance(until, self._seconds_left())
                if reason := self._stop_reason():
                    return reason
            self._generations = until
            self._file(whole=False)
            # The polish runs beside the next generation, unless a colony needs its result now.
            self._collect()
            self._polish([(c, genome) for c in self._colonies for genome in c.to_polish()])
            if followers := [colony for colony in self._colonies if colony.follows_now]:
                self._collect()
                self._check_champions()  # a follower is about to forget its own
            if reason := self._stop_reason():
                return reason
            for colony in followers:
                others = self._newest() if colony.species.refines else []
                self._offer(others)
                if self._best is not None:
                    colony.follow(self._best, others)

    def _newest(self) -> list[OutcomeT]:
        """The best new children of the colonies that search for themselves, best first."""
        leaders = [colony for colony in self._colonies if not colony.species.follow]
        each = max(_REFINED // len(leaders), 1)
        return sorted((outcome for c in leaders for outcome in c.newest(each)), key=_rank)

    def _set_criteria(self) -> None:
        """For the back end that runs now, counting the effort from now."""
        patience = max(_patience(colony.species) for colony in self._colonies)
        self._criteria = criteria(self._settings, patience * self._backend.pace)
        self._judged = self._backend.name
        self._uncounted = sum(colony.effort for colony in self._colonies)

    def _file(self, whole: bool) -> None:
        if self._archive:
            for colony in self._colonies:
                self._archive.add(colony.species, colony.sound_genomes(whole))

    def _seconds_left(self) -> float:
        limit = self._settings.time
        return math.inf if limit is None else limit - (perf_counter() - self._began)

    def _champions(self) -> list[tuple[Colony[OutcomeT], Genome]]:
        pairs = [(colony, colony.champion()) for colony in self._colonies]
        return [(colony, genome) for colony, genome in pairs if genome is not None]

    def _check_champions(self) -> None:
        for colony, genome in self._champions():
            if (standing := colony.standing()) not in self._checked:
                self._checked.add(standing)
                self._offer([colony.species.express(genome)])

    def _polish(self, chosen: list[tuple[Colony[OutcomeT], Genome]]) -> None:
        def polished(pair: tuple[Colony[OutcomeT], Genome]) -> OutcomeT | None:
            polish, seconds = pair[0].species.polish, self._seconds_left() + _LAST_POLISH
            return polish(pair[1], seconds) if polish and seconds > 0 else None

        self._polishing += [self._backend.pool.submit(polished, pair) for pair in chosen]

    def _collect(self) -> None:
        self._offer([outcome for future in self._polishing if (outcome := future.result())])
        self._polishing = []

    def _offer(self, outcomes: Sequence[OutcomeT]) -> None:
        for outcome in outcomes:
            if self._best is None or _gains(outcome, self._best):
                self._best = outcome

    def _progress(self) -> Progress:
        standings = [colony.standing() for colony in self._colonies]
        if self._best and not self._best.violations:
            standings.append(Standing(0.0, self._best.cost))
        breach, cost = min(standings)
        seconds = perf_counter() - self._began
        if not breach and (not self._history or cost < self._history[-1][1]):
            self._history.append((seconds, cost))
        evaluations = sum(colony.evaluations for colony in self._colonies)
        known = cost if math.isfinite(cost) else None
        return Progress("searching", seconds, self._generations, evaluations, known, not breach)

    def _stop_reason(self) -> str | None:
        if self._backend.name != self._judged:  # a device has failed
            self._set_criteria()
        now = self._progress()
        if "target" in self._criteria and self._criteria["target"](self._hopeful(now), 0.0):
            self._check_champions()
            assert self._best is not None
            now = replace(now, cost=self._best.cost, feasible=not self._best.violations)
        effort = sum(colony.effort for colony in self._colonies) - self._uncounted
        shares = {name: float(criterion(now, effort)) for name, criterion in self._criteria.items()}
        self._watcher(replace(now, fraction=min(max(shares.values()), 1.0)))
        return next((name for name, share in shares.items() if share >= 1), None)

    def _hopeful(self, now: Progress) -> Progress:
        """Kernels round, and may price tidiness, so the model decides whatever is close."""
        doubt = 1e-6 + max(colony.species.surcharge for colony in self._colonies)
        return now if now.cost is None else replace(now, cost=now.cost - doubt * abs(now.cost))

    def _report(self, stopped_by: str) -> Run:
        now, settings, algorithm = self._progress(), self._settings, self._colonies[0].algorithm
        repeat: dict[str, str | int | float] = {
            "algorithm": algorithm.name,
            "seed": settings.seed,
            "islands": algorithm.islands,
            "topology": algorithm.migration.topology,
        }
        if len({colony.algorithm.population for colony in self._colonies}) == 1:
            repeat["population"] = algorithm.population
        # Finishing the generation in progress gives this layout or a better one.
        unfinished = any(colony.generations != self._generations for colony in self._colonies)
        repeat["generations"] = self._generations + unfinished * self._colonies[0].stride
        if settings.config:
            repeat["config"] = str(settings.config)
        return Run(
            seed=settings.seed,
            backend=self._backend.name,
            generations=self._generations,
            evaluations=now.evaluations,
            seconds=now.seconds,
            stopped_by=stopped_by,
            settings=repeat,
            history=tuple(self._history),
            notices=tuple(self._backend.notices),
        )
