"""How followers get the other colonies' results, to start afresh from."""

from collections.abc import Sequence
from typing import Generic

from layoutgen.search.colony import Colony
from layoutgen.search.genome import Candidate, OutcomeT, rank
from layoutgen.search.incumbent import Incumbent

_REFINED = 18  # of a generation's children, so many go to a refiner


class Handover(Generic[OutcomeT]):
    """It takes its genomes between two generations, so timing changes no result.

    The model checks them on one thread, while the others already run the next generation.
    """

    def __init__(
        self,
        colonies: Sequence[Colony[OutcomeT]],
        champions: Sequence[Candidate],
        incumbent: Incumbent[OutcomeT],
    ) -> None:
        self.followers = [colony for colony in colonies if colony.follows_now]
        refines = any(follower.species.refines for follower in self.followers)
        children = _newest(colonies) if refines else []
        self._incumbent, self._first_child = incumbent, len(champions)
        self._checked = incumbent.start_checking([*champions, *children])

    def finish(self) -> None:
        """Wait for the checks and the polish, and restart the followers."""
        self._incumbent.collect()
        children = sorted(self._checked.result()[self._first_child :], key=rank)
        if (best := self._incumbent.best) is not None:
            for follower in self.followers:
                follower.follow(best, children if follower.species.refines else [])


def _newest(colonies: Sequence[Colony[OutcomeT]]) -> list[Candidate]:
    """The best new children of the colonies that search for themselves."""
    leaders = [colony for colony in colonies if not colony.species.follow]
    each = max(_REFINED // len(leaders), 1)
    return [child for colony in leaders for child in colony.newest(each)]
