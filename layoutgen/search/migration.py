"""Who leaves an island, and whose place they take."""

from dataclasses import dataclass

import numpy as np

from layoutgen.search.genome import SOUND
from layoutgen.search.island import BREACH, COST, VACANT
from layoutgen.search.topology import routes


@dataclass(frozen=True)
class Migration:
    topology: str = "ring"
    interval: int = 5  # generations between migrations
    count: int = 1  # migrants on each route
    migrants: str = "best"  # or "random"
    replace: str = "worst"  # or "random"
    density: float = 0.5  # of the random topology: the chance of each route
    group: int = 2  # of the groups topology: islands in a group...
    broadcast: int = 50  # ...and generations between migrations across all


def ranking(scores: np.ndarray) -> np.ndarray:
    """The rows' indices, best first."""
    breach = np.where(scores[:, BREACH] > SOUND, scores[:, BREACH], 0.0)
    return np.lexsort((scores[:, COST], breach))


def journeys(
    members: np.ndarray, migration: Migration, turn: int, rng: np.random.Generator
) -> np.ndarray:
    """Rows of (from island, slot, to island, slot), from the members' scores on every island.

    All migrants leave before any arrives. The best member of an island keeps its place, and a
    migrant whose like lives there already stays at home.
    """
    ranked = [ranking(scores) for scores in members]
    leaving = [
        [slot for slot in _ordered(slots, migration.migrants, rng) if scores[slot, COST] < VACANT]
        for slots, scores in zip(ranked, members, strict=True)
    ]
    places = [_ordered(slots[:0:-1], migration.replace, rng) for slots in ranked]
    costs = [set(scores[:, COST].tolist()) for scores in members]
    rows = []
    for source, target in routes(len(members), migration, turn, rng):
        for slot in leaving[source][: migration.count]:
            cost = members[source, slot, COST]
            if places[target] and cost not in costs[target]:
                costs[target].add(cost)
                rows.append((source, slot, target, places[target].pop(0)))
    return np.array(rows, np.int64).reshape(-1, 4)


def _ordered(slots: np.ndarray, policy: str, rng: np.random.Generator) -> list[int]:
    return (rng.permutation(slots) if policy == "random" else slots).tolist()
