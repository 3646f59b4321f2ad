import numpy as np
import pytest

from layoutgen.algorithms.memetic.renewal import review, select
from layoutgen.algorithms.memetic.state import BEST
from layoutgen.search.genome import new_work
from layoutgen.search.island import BREACH, COST, Clock, island_at, new_islands
from tests.backends.problems import specimen


@pytest.mark.parametrize(("crowding", "members"), [(0, [10, 15, 12, 5]), (1, [10, 12, 30, 5])])
def test_a_child_competes_with_the_worst_member_or_in_crowding_with_its_mother(crowding, members):
    species, plan = specimen("memetic", "grid")
    island = island_at(new_islands(species, 1, 4, plan.layers, np.random.SeedSequence(1)), 0)
    island.scores[:4, COST], island.scores[:-1, BREACH] = [10, 20, 30, 40], 0
    island.scores[BEST * 4 : -1, COST] = [15, 12, 10, 5]  # the third is a member's twin
    tuning, last_tick = plan.tuning._replace(crowding=crowding), Clock(0, 3, 4)
    work = new_work(species.scratch, island.rng[0])
    for k in range(4):
        select(species.data, tuning, island, k, work, last_tick)
    review(species.data, tuning, island, work, last_tick)
    assert sorted(island.scores[:4, COST]) == sorted(members)
