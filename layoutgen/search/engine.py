"""Runs colonies side by side until a stop criterion is met."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from time import perf_counter
from typing import Generic

import numpy as np

from layoutgen.model import Run
from layoutgen.search.algorithm import Planner
from layoutgen.search.archive import Archive
from layoutgen.search.backend import Backend
from layoutgen.search.colony import Colony, Standing
from layoutgen.search.genome import Candidate, OutcomeT, Species
from layoutgen.search.handover import Handover
from layoutgen.search.incumbent import Incumbent
from layoutgen.search.progress import Progress
from layoutgen.search.settings import Settings
from layoutgen.search.stop import criteria

Watcher = Callable[[Progress], None]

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


def _champions(colonies: Iterable[Colony]) -> list[Candidate]:
    return [champion for colony in colonies if (champion := colony.champion())]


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
        self._colonies = colonies
        self._set_criteria()
        self._history: list[tuple[float, float]] = []
        self._checked: set[Standing] = set()  # those that the model has seen
        self._handover: Handover[OutcomeT] | None = None
        self._generations = 0
        self._began = perf_counter()
        self._deadline = self._began + (math.inf if settings.time is None else settings.time)
        self._incumbent = Incumbent[OutcomeT](backend.pool, self._deadline + _LAST_POLISH)
        self._incumbent.offer(known)

    def run(self) -> tuple[OutcomeT, Run]:
        incumbent, colonies = self._incumbent, self._colonies
        try:
            stopped_by = self._search()
            incumbent.collect()
            incumbent.check(_champions(colonies))
            if stopped_by != "target":
                incumbent.start_polishing(_champions(c for c in colonies if c.algorithm.polishes))
                incumbent.collect()
        except KeyboardInterrupt:
            stopped_by = "interrupt"
            incumbent.collect_finished()
            incumbent.check(_champions(colonies))
            if incumbent.best is None:
                raise
        assert incumbent.best is not None
        self._fill_archive(whole=True)
        return incumbent.best, self._report(stopped_by)

    def _search(self) -> str:
        while True:
            until = self._generations + self._colonies[0].stride
            until = min(until, self._settings.generations or until)
            # The colony that is furthest behind goes next, so that all have a champion early.
            while behind := [c for c in self._colonies if c.generations < until]:
                colony = min(behind, key=lambda c: c.generations)
                if self._handover and colony in self._handover.followers:
                    self._handover.finish()
                    self._handover = None
                colony.advance(until, self._deadline - perf_counter())
                if reason := self._stop_reason():
                    return reason
            self._generations = until
            self._fill_archive(whole=False)
            # The polish runs beside the next generation, until a follower needs its result.
            self._incumbent.collect()
            self._incumbent.start_polishing(one for c in self._colonies for one in c.to_polish())
            if reason := self._stop_reason():
                return reason
            if any(colony.follows_now for colony in self._colonies):
                champions = self._unchecked_champions()  # a follower is about to forget its own
                self._handover = Handover(self._colonies, champions, self._incumbent)

    def _set_criteria(self) -> None:
        """For the back end that runs now, counting the effort from now."""
        patience = max(_patience(colony.species) for colony in self._colonies)
        self._criteria = criteria(self._settings, patience * self._backend.pace)
        self._criteria_for = self._backend.name
        self._uncounted = sum(colony.effort for colony in self._colonies)

    def _fill_archive(self, whole: bool) -> None:
        if self._archive:
            for colony in self._colonies:
                self._archive.add(colony.species, colony.sound_genomes(whole))

    def _unchecked_champions(self) -> list[Candidate]:
        """They count as checked from now on."""
        unchecked = []
        for colony in self._colonies:
            champion, standing = colony.champion(), colony.standing()
            if champion and standing not in self._checked:
                self._checked.add(standing)
                unchecked.append(champion)
        return unchecked

    def _progress(self) -> Progress:
        standings = [colony.standing() for colony in self._colonies]
        if (best := self._incumbent.best) and not best.violations:
            standings.append(Standing(breach=0.0, cost=best.cost))
        breach, cost = min(standings)
        seconds = perf_counter() - self._began
        if not breach and (not self._history or cost < self._history[-1][1]):
            self._history.append((seconds, cost))
        return Progress(
            stage="searching",
            seconds=seconds,
            generations=self._generations,
            evaluations=sum(colony.evaluations for colony in self._colonies),
            cost=cost if math.isfinite(cost) else None,
            feasible=not breach,
        )

    def _stop_reason(self) -> str | None:
        if self._backend.name != self._criteria_for:  # a device has failed
            self._set_criteria()
        now = self._progress()
        if "target" in self._criteria and self._criteria["target"](self._hopeful(now), 0.0):
            self._incumbent.check(self._unchecked_champions())
            best = self._incumbent.best
            assert best is not None
            now = replace(now, cost=best.cost, feasible=not best.violations)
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
