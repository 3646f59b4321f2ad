"""What the islands have held, from which a search picks good solutions that really differ."""

from collections.abc import Callable, Iterable
from typing import Generic

from layoutgen.search.genome import Candidate, Genome, OutcomeT, Species, rank

_MOST_HELD = 2000
_LOOKS = 12  # for each solution that is wanted: expressing a genome takes time
_FIRST_STEP = 1e-4  # a share of the cost
_POLISH_SECONDS = 1.0


class Archive(Generic[OutcomeT]):
    def __init__(self, wanted: int, differ: Callable[[OutcomeT, OutcomeT], bool]) -> None:
        self._wanted, self._differ = wanted, differ
        self._by_cost: dict[float, Candidate] = {}

    def add(self, species: Species[OutcomeT], scored: Iterable[tuple[float, Genome]]) -> None:
        for cost, genome in scored:
            self._by_cost.setdefault(float(f"{cost:.6g}"), Candidate(species, genome))
        if len(self._by_cost) > _MOST_HELD:
            # Thinned, not cut off: the cheapest are mostly nudges of each other.
            self._by_cost = {cost: self._by_cost[cost] for cost in sorted(self._by_cost)[::2]}

    def distinct(self, best: OutcomeT) -> list[OutcomeT]:
        """The best, and the cheapest that keep the rules and differ from all before them."""
        chosen, least, step = [best], -float("inf"), _FIRST_STEP
        looks = _LOOKS * self._wanted
        for cost in sorted(self._by_cost):
            if len(chosen) >= self._wanted or not looks:
                break
            if cost >= least:
                found = self._if_new(self._by_cost[cost], chosen)
                chosen += [found] if found else []
                # The longer that nothing new turns up, the more costs are passed over.
                step = _FIRST_STEP if found else min(2 * step, 0.01)
                least, looks = cost + step * abs(cost), looks - 1
        return sorted(chosen, key=rank)

    def _if_new(self, candidate: Candidate, chosen: list[OutcomeT]) -> OutcomeT | None:
        def is_new(outcome: OutcomeT) -> bool:
            return not outcome.violations and all(self._differ(outcome, old) for old in chosen)

        species, genome = candidate
        if not is_new(outcome := species.express(genome)):
            return None
        polished = species.polish(genome, _POLISH_SECONDS) if species.polish else None
        if polished is None or polished.cost >= outcome.cost:
            return outcome
        return polished if is_new(polished) else None
