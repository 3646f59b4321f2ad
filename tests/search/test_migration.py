import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from layoutgen.search.island import BREACH, COST, SCORE_COLUMNS, VACANT
from layoutgen.search.migration import Migration, journeys, ranking
from layoutgen.search.settings import TOPOLOGIES


def scored(costs):
    members = np.zeros((*np.shape(costs), SCORE_COLUMNS))
    members[..., COST] = costs
    members[members[..., COST] == VACANT, BREACH] = VACANT
    return members


def travel(costs, seed=0, **settings):
    return journeys(scored(costs), Migration(**settings), 1, np.random.default_rng(seed)).tolist()


def test_keeping_the_rules_ranks_before_cost():
    scores = scored([5, 1, VACANT, 3, 2])
    scores[[1, 4], BREACH] = 0.5, 1e-12
    assert ranking(scores).tolist() == [4, 3, 0, 1, 2]


def test_the_best_replace_the_worst_and_holes_first():
    found = travel([[3, 1, 2], [VACANT, 4, 5]], count=2)
    assert sorted(found) == [[0, 1, 1, 0], [0, 2, 1, 2], [1, 1, 0, 0], [1, 2, 0, 2]]


def test_a_migrant_whose_like_lives_there_stays_at_home():
    assert travel([[1, 2], [1, 3]]) == []


def test_random_policies_reach_every_slot_but_the_best_place():
    costs = [[1, 2, 3], [4, 5, 6]]
    rows = [travel(costs, seed, migrants="random", replace="random")[0] for seed in range(30)]
    assert {slot for _, slot, _, _ in rows} == {0, 1, 2}
    assert {place for _, _, _, place in rows} == {1, 2}


@given(
    costs=st.lists(
        st.lists(st.integers(0, 40) | st.just(VACANT), min_size=4, max_size=4),
        min_size=1,
        max_size=6,
    ),
    topology=st.sampled_from(TOPOLOGIES),
    count=st.sampled_from([0, 1, 3, 10**12]),
    migrants=st.sampled_from(["best", "random"]),
    replace=st.sampled_from(["worst", "random"]),
)
def test_no_place_is_taken_twice_and_no_island_loses_its_best(costs, **settings):
    rows = travel(costs, **settings)
    assert rows == travel(costs, **settings)
    assert len({(target, place) for _, _, target, place in rows}) == len(rows)
    for source, slot, target, place in rows:
        assert costs[source][slot] < VACANT
        assert place != np.argmin(costs[target])
