"""Who leaves an island, and whose place they take."""

from dataclasses import dataclass, replace

import numpy as np

from layoutgen.search.genome import SOUND
from layoutgen.search.island import BREACH, COST, VACANT
from layoutgen.search.topology import Links, routes

FROM_ISLAND, FROM_SLOT, TO_ISLAND, TO_SLOT = range(4)  # the columns of journeys


@dataclass(frozen=True, kw_only=True)
class Migration(Links):
    migrants: str = "best"  # or "random"
    replace: str = "worst"  # or "random"


def ranking(scores: np.ndarray) -> np.ndarray:
    """The rows' indices, best first; for each island if there are several."""
    breach = np.where(scores[..., BREACH] > SOUND, scores[..., BREACH], 0.0)
    return np.lexsort((scores[..., COST], breach))


def journeys(
    members: np.ndarray, migration: Migration, turn: int, rng: np.random.Generator
) -> np.ndarray:
    """A row for each migrant, from the members' scores on every island.

    All migrants leave before any arrives. The best member of an island keeps its place, and a
    migrant whose like lives there already stays at home.
    """
    migration = replace(migration, count=min(migration.count, members.shape[1]))
    ranked, costs = ranking(members), members[:, :, COST]
    living = np.take_along_axis(costs, ranked, axis=1) < VACANT
    leaving = [
        _ordered(slots[alive], migration.migrants, rng)[: migration.count].tolist()
        for slots, alive in zip(ranked, living, strict=True)
    ]
    places = [_ordered(slots[1:], migration.replace, rng).tolist() for slots in ranked]
    residents = [set(row) for row in costs.tolist()]
    rows = []
    for rank, wave in enumerate(routes(len(members), migration, turn, rng)):
        for source, target in wave:
            if rank < len(leaving[source]) and places[target]:
                slot = leaving[source][rank]
                if (cost := costs.item(source, slot)) not in residents[target]:
                    residents[target].add(cost)
                    rows.append((source, slot, target, places[target].pop()))
    return np.array(rows, np.int64).reshape(-1, 4)


def _ordered(slots: np.ndarray, policy: str, rng: np.random.Generator) -> np.ndarray:
    return rng.permutation(slots) if policy == "random" else slots
