"""What becomes of a colony when its device fails in mid-run."""

from collections.abc import Callable
from time import perf_counter
from typing import TYPE_CHECKING, TypeVar

import numpy as np

from layoutgen.backends.base import Runner
from layoutgen.backends.cuda.refusal import Refusal, refusing
from layoutgen.search.genome import Genome
from layoutgen.search.island import BREACH, VACANT, Clock, Island
from layoutgen.search.migration import ranking

if TYPE_CHECKING:
    from layoutgen.backends.cuda.runner import CudaRunner

T = TypeVar("T")

_COPY_SECONDS = 2.0  # between copies, and so the most work that a failure costs


class Rescued(Runner):
    """Runs on the device, and after a failure on whatever ``rescue`` makes of the last copy.

    A failed launch takes the device's memory with it, hence the copies. ``rescue`` may also raise.
    """

    def __init__(
        self, device: "CudaRunner", islands: Island, rescue: Callable[[Refusal, Island], Runner]
    ) -> None:
        super().__init__(islands)
        self._device, self._rescue = device, rescue
        self._successor: Runner | None = None
        self._copy_due = 0.0
        self._scores, self._evaluations = islands.scores, 0

    def advance(self, clock: Clock, ticks: int) -> None:
        def on_device() -> None:
            self._device.advance(clock, ticks)
            if perf_counter() >= self._copy_due:
                self.islands = self._device.download()
                self._copy_due = perf_counter() + _COPY_SECONDS
            self._scores, self._evaluations = self._device.scores(), self._device.evaluations()

        self._attempt(on_device, lambda successor: successor.advance(clock, ticks))

    def migrate(self, journeys: np.ndarray) -> None:
        def on_device() -> None:
            self._device.migrate(journeys)
            self._scores = self._device.scores()

        if self._successor:
            self._successor.migrate(journeys)
        else:  # a successor has other islands than these journeys were planned for
            self._attempt(on_device, lambda _: None)

    def scores(self) -> np.ndarray:
        return self._successor.scores() if self._successor else self._scores

    def evaluations(self) -> int:
        return self._evaluations + (self._successor.evaluations() if self._successor else 0)

    def genome(self, island: int, slot: int) -> Genome:
        def instead(successor: Runner) -> Genome:
            scores = successor.scores()
            if island < len(scores) and scores[island, slot, BREACH] < VACANT:
                return successor.genome(island, slot)
            return successor.genome(int(ranking(scores[:, -1])[0]), -1)  # that one was lost

        return self._attempt(lambda: self._device.genome(island, slot), instead)

    def _attempt(self, on_device: Callable[[], T], instead: Callable[[Runner], T]) -> T:
        if self._successor is None:
            try:
                with refusing("a launch failed"):
                    return on_device()
            except Refusal as refusal:
                self.islands.evaluations[:] = 0  # they are counted here already
                self._successor = self._rescue(refusal, self.islands)
        return instead(self._successor)
