"""The best outcome so far by the model's own check, and the polish that may better it."""

from collections.abc import Iterable
from concurrent.futures import Executor, Future
from time import perf_counter
from typing import Generic

from layoutgen.search.genome import Candidate, Outcome, OutcomeT, rank


def _gains(outcome: Outcome, best: Outcome) -> bool:
    """Fewer broken rules, or a cost that is lower by more than rounding."""
    to_beat = len(best.violations), best.cost - 1e-9 * abs(best.cost)
    return rank(outcome) < to_beat


class Incumbent(Generic[OutcomeT]):
    def __init__(self, pool: Executor, deadline: float) -> None:
        """No polish goes on beyond the ``deadline``, by ``perf_counter``."""
        self.best: OutcomeT | None = None
        self._pool, self._deadline = pool, deadline
        self._polishing: list[Future[OutcomeT | None]] = []

    def offer(self, outcomes: Iterable[OutcomeT]) -> None:
        for outcome in outcomes:
            if self.best is None or _gains(outcome, self.best):
                self.best = outcome

    def check(self, candidates: Iterable[Candidate]) -> None:
        self.offer(species.express(genome) for species, genome in candidates)

    def start_polishing(self, candidates: Iterable[Candidate]) -> None:
        """Nothing of it counts before ``collect``, so that timing changes no result."""
        self._polishing += [self._pool.submit(self._polished, one) for one in candidates]

    def collect(self) -> None:
        """Wait for every polish."""
        self.offer(outcome for future in self._polishing if (outcome := future.result()))
        self._polishing = []

    def collect_finished(self) -> None:
        """Wait for none, and drop those that have not begun."""
        self._polishing = [f for f in self._polishing if not f.cancel() and f.done()]
        self.collect()

    def _polished(self, candidate: Candidate) -> OutcomeT | None:
        polish, seconds = candidate.species.polish, self._deadline - perf_counter()
        return polish(candidate.genome, seconds) if polish and seconds > 0 else None
