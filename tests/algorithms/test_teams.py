import math

import numpy as np
import pytest

from layoutgen.algorithms.memetic.state import CURRENT, HEAT, WEIGHT, temperature
from layoutgen.algorithms.memetic.teams import resample
from layoutgen.search.genome import new_work
from layoutgen.search.island import BREACH, COST, Clock, island_at, new_islands
from tests.backends.problems import specimen

SPAN = 10


def children(costs, team):
    """An island whose children carry their own numbers as a gene."""
    species, plan = specimen("memetic", "grid")
    size = len(costs)
    island = island_at(new_islands(species, 1, size, plan.layers, np.random.SeedSequence(1)), 0)
    slots = slice(CURRENT * size, (CURRENT + 1) * size)
    island.scores[slots, COST], island.scores[slots, BREACH] = costs, 0
    island.scores[slots, HEAT] = island.scores[slots, WEIGHT] = 1
    tuning = plan.tuning._replace(team=team)

    def meet(tick, order=range(size)):
        island.ints[slots, 0] = range(size)
        for k in order:
            resample(
                tuning, island, k, new_work(species.scratch, island.rng[k]), Clock(0, tick, SPAN)
            )
        return island.ints[slots, 0].tolist()

    return tuning, island, meet


def test_a_pair_leaves_copies_in_proportion_to_boltzmanns_weights():
    tuning, island, meet = children([0.0, 1.0], team=2)
    now, then = (temperature(tuning, island, CURRENT * 2, tick, SPAN) for tick in (5, 6))
    weight = math.exp(-(1 / then - 1 / now))
    copies = np.mean([meet(5).count(1) for _ in range(2000)])
    assert copies == pytest.approx(2 * weight / (1 + weight), abs=0.04)


@pytest.mark.parametrize("tick", range(3, SPAN - 1))
def test_copies_stay_within_a_team_and_need_no_order(tick):
    _, _, meet = children(1e6 * np.arange(11), team=4)
    sources = meet(tick)
    assert sources == meet(tick, range(10, -1, -1)) != list(range(11))
    assert all(source <= k and source // 4 == k // 4 for k, source in enumerate(sources))


def test_no_child_is_judged_while_it_settles():
    assert children([0.0, 1e6], team=2)[2](1) == [0, 1]


def test_on_a_device_a_warp_shares_each_search():
    _, plan = specimen("memetic", "slicing")
    shaped = plan.for_device(plan)
    assert shaped.population % shaped.tuning.team == 0
    assert shaped.tuning.team == 32
    assert shaped.tuning.moves == pytest.approx(plan.tuning.moves / 8, abs=1)
