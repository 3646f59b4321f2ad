"""What the published algorithms share: runs of a fixed length, and a fitness to rank by."""

from typing import Any

from layoutgen.jit import inlined, operator
from layoutgen.search.genome import Species, Work
from layoutgen.search.island import Clock, Island, copy_slot, is_vacant, population_of

FITNESS = 3  # score column: the cost with its penalty, so lower is fitter
NOBODY = -1


def run_length(species: Species, shortest: int) -> int:
    """Generations in which a run converges: the shortest up to 20 facilities, and then more."""
    return round(shortest * max(species.data.flows.movable / 20, 1) ** 2)


@inlined
def begins_run(restart: int, clock: Clock) -> bool:
    """All islands start afresh together, since migrants would take over one that did so alone."""
    return clock.generation % restart == 0 if restart else clock.generation == 0


@inlined
def holds_start(island: Island, k: int, clock: Clock) -> bool:
    """Whether a member is one of the species' starts, not yet scored."""
    return clock.generation == 0 and not is_vacant(island, k)


@inlined
def among_fittest(island: Island, k: int, count: int) -> bool:
    """Whether fewer than ``count`` members rank before ``k``. Of equals, the first comes first."""
    scores, own, ahead = island.scores, island.scores[k, FITNESS], 0
    for rival in range(population_of(island)):
        other = scores[rival, FITNESS]
        ahead += (other < own) | ((other == own) & (rival < k))
        if ahead >= count:
            return False
    return count > 0


@operator
def last_of_fittest(island: Island, count: int) -> int:
    """The least fit of those members, or ``NOBODY``.

    Only one that ranks between the nearest found so far on either side is compared with all,
    which about 2 ln n of n members do.
    """
    last, first_left_out = NOBODY, NOBODY
    for k in range(population_of(island)):
        if ranks_after(island, k, last) and (
            first_left_out == NOBODY or ranks_after(island, first_left_out, k)
        ):
            if among_fittest(island, k, count):
                last = k
            else:
                first_left_out = k
    return last


@inlined
def ranks_after(island: Island, k: int, rival: int) -> bool:
    """Every member ranks after ``NOBODY``."""
    if rival == NOBODY:
        return True
    own, other = island.scores[k, FITNESS], island.scores[rival, FITNESS]
    return (other < own) | ((other == own) & (rival < k))


@inlined
def succeed(data: Any, tuning: Any, island: Island, k: int, work: Work, clock: Clock) -> None:
    """The ``select`` of a generational GA: each child takes its member's place."""
    copy_slot(island, population_of(island) + k, k)
