"""What becomes of a colony when its device fails in mid-run."""

from collections.abc import Callable
from time import perf_counter
from typing import TYPE_CHECKING, TypeVar

import numpy as np

from layoutgen.backends.cuda.refusal import Refusal, refusing
from layoutgen.search.backend import Runner
from layoutgen.search.genome import Genome
from layoutgen.search.island import BREACH, VACANT, Clock, Island, island_at
from layoutgen.search.migration import ranking

if TYPE_CHECKING:
    from layoutgen.backends.cuda.runner import CudaRunner

T = TypeVar("T")

_COPY_SECONDS = 2.0  # between copies, which only the very best genome does not wait for


def best_part(saved: Island, islands: int, population: int) -> Island:
    """At most so many of the best islands, each with its champion and its best individuals."""
    size, slots = saved.rng.shape[1], saved.scores.shape[1]
    parts = []
    for index in ranking(saved.scores[:, -1])[:islands].tolist():
        ints, reals, scores, rng, evaluations, notes = island_at(saved, index)
        best = np.sort(ranking(scores[:size])[:population])
        kept = np.append(np.arange(0, slots - 1, size)[:, None] + best, -1)  # in every layer
        parts.append((ints[kept], reals[kept], scores[kept], rng[best], evaluations[best], notes))
    return Island(*map(np.array, zip(*parts, strict=True)))


class Rescued(Runner):
    """Runs on the device, and after ``hand_over`` on whatever ``on_cpu`` makes of the last copy.

    A failed launch takes the device's memory with it, hence the copies. ``fail`` hears of it, and
    hands every colony over.
    """

    def __init__(
        self,
        device: "CudaRunner",
        islands: Island,
        fail: Callable[[Refusal], None],
        on_cpu: Callable[[Island], Runner],
    ) -> None:
        super().__init__(islands)
        self._device, self._fail, self._on_cpu = device, fail, on_cpu
        self._fallback: Runner | None = None
        self._copy_due = 0.0
        self._scores, self._evaluations = islands.scores, 0

    def hand_over(self) -> None:
        self.islands.evaluations[:] = 0  # they are counted here already
        self._fallback = self._on_cpu(self.islands)
        self.islands = self._fallback.islands

    def advance(self, clock: Clock, ticks: int) -> None:
        def on_device() -> None:
            self._device.advance(clock, ticks)
            if perf_counter() >= self._copy_due:
                self.islands = self._device.download()
                self._copy_due = perf_counter() + _COPY_SECONDS
            self._save_champion(self._device.scores())
            self._scores, self._evaluations = self._device.scores(), self._device.evaluations()

        self._attempt(on_device, lambda fallback: fallback.advance(clock, ticks))

    def migrate(self, journeys: np.ndarray) -> None:
        def on_device() -> None:
            self._device.migrate(journeys)
            self._scores = self._device.scores()

        if self._fallback:
            self._fallback.migrate(journeys)
        else:  # a fallback has other islands than these journeys were planned for
            self._attempt(on_device, lambda _: None)

    def scores(self) -> np.ndarray:
        return self._fallback.scores() if self._fallback else self._scores

    def evaluations(self) -> int:
        return self._evaluations + (self._fallback.evaluations() if self._fallback else 0)

    def genome(self, island: int, slot: int) -> Genome:
        asks_the_device = self._fallback is None  # whose numbers mean nothing to a fallback

        def instead(fallback: Runner) -> Genome:
            scores = fallback.scores()
            held = not asks_the_device and island < len(scores) and slot < scores.shape[1]
            if held and scores[island, slot, BREACH] < VACANT:
                return fallback.genome(island, slot)
            return fallback.genome(int(ranking(scores[:, -1])[0]), -1)  # that one was lost

        return self._attempt(lambda: self._device.genome(island, slot), instead)

    def _save_champion(self, scores: np.ndarray) -> None:
        saved, best = self.islands, int(ranking(scores[:, -1])[0])
        if not np.array_equal(scores[best, -1], saved.scores[best, -1], equal_nan=True):
            saved.ints[best, -1], saved.reals[best, -1] = self._device.genome(best, -1)
            saved.scores[best, -1] = scores[best, -1]

    def _attempt(self, on_device: Callable[[], T], instead: Callable[[Runner], T]) -> T:
        if self._fallback is None:
            try:
                with refusing("a launch failed"):
                    return on_device()
            except Refusal as refusal:
                self._fail(refusal)
        assert self._fallback is not None
        return instead(self._fallback)
