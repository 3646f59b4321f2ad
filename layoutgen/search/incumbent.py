"""The best outcome so far by the model's own check, and the polish that may better it."""

from collections.abc import Iterable, Sequence
from concurrent.futures import Executor, Future
from time import perf_counter
from typing import Any, Generic

from layoutgen.search.genome import Candidate, Outcome, OutcomeT, rank


def _gains(outcome: Outcome, best: Outcome) -> bool:
    """Fewer broken rules, or a cost that is lower by more than rounding."""
    to_beat = len(best.violations), best.cost - 1e-9 * abs(best.cost)
    return rank(outcome) < to_beat


def _expressed(candidates: Iterable[Candidate]) -> list[Any]:
    return [species.express(genome) for species, genome in candidates]


class Incumbent(Generic[OutcomeT]):
    def __init__(self, pool: Executor, deadline: float) -> None:
        """No polish goes on beyond the ``deadline``, by ``perf_counter``."""
        self.best: OutcomeT | None = None
        self._pool, self._deadline = pool, deadline
        self._pending: list[Future[list[OutcomeT]]] = []

    def offer(self, outcomes: Iterable[OutcomeT]) -> None:
        for outcome in outcomes:
            if self.best is None or _gains(outcome, self.best):
                self.best = outcome

    def check(self, candidates: Iterable[Candidate]) -> None:
        self.offer(species.express(genome) for species, genome in candidates)

    def start_checking(self, candidates: Sequence[Candidate]) -> Future[list[OutcomeT]]:
        """On one thread, since Python runs on one at a time. It too counts only at ``collect``."""
        self._pending.append(self._pool.submit(_expressed, candidates))
        return self._pending[-1]

    def start_polishing(self, candidates: Iterable[Candidate]) -> None:
        """Nothing of it counts before ``collect``, so that timing changes no result."""
        self._pending += [self._pool.submit(self._polished, one) for one in candidates]

    def collect(self) -> None:
        """Wait for every polish and check."""
        self.offer(outcome for future in self._pending for outcome in future.result())
        self._pending = []

    def collect_finished(self) -> None:
        """Wait for none, and drop those that have not begun."""
        self._pending = [f for f in self._pending if not f.cancel() and f.done()]
        self.collect()

    def _polished(self, candidate: Candidate) -> list[OutcomeT]:
        polish, seconds = candidate.species.polish, self._deadline - perf_counter()
        outcome = polish(candidate.genome, seconds) if polish and seconds > 0 else None
        return [outcome] if outcome else []
