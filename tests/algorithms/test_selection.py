"""Who is fit, who breeds and who dies."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from layoutgen.algorithms import imcro, imga, penalty, site_ga
from layoutgen.algorithms.population import FITNESS, among_fittest, last_of_fittest, ranks_after
from layoutgen.search.island import BREACH, COST, NOTE_COUNT, SCORE_COLUMNS, VACANT, Island
from layoutgen.search.rng import seeded


def island_of(costs, unfit=0, members=None):
    slots, members = len(costs), members or len(costs)
    scores = np.zeros((slots, SCORE_COLUMNS))
    scores[:, COST] = scores[:, FITNESS] = costs
    scores[:, penalty.UNFIT], scores[:, BREACH] = unfit, np.multiply(unfit, 0.25)
    genes, rng = np.zeros((slots, 1)), seeded(np.random.SeedSequence(1), members)
    island = Island(genes, genes, scores, rng, np.zeros(members), np.zeros(NOTE_COUNT))
    penalty.forget(island, 8.0)
    return island


def shares(draw, size):
    return np.bincount([draw() for _ in range(3000)], minlength=size) / 3000


def test_tate_and_smiths_penalty_remembers_the_run():
    island = island_of([100, 90, 95, VACANT], unfit=[0, 2, 1, 0])
    penalty.adapt(island, 4)
    assert island.scores[:, FITNESS].tolist() == [100, 90 + 8 * 10, 95 + 10, VACANT]
    island.scores[:2, COST] = 200
    penalty.adapt(island, 4)
    assert island.scores[2, FITNESS] == 95 + 10


def test_a_breach_pays_ever_more_until_a_layout_keeps_the_rules():
    island = island_of([90, 95], unfit=[2, 1])
    penalty.adapt(island, 2)
    assert island.scores[:, FITNESS].tolist() == [94, 97]
    for _ in range(100):
        penalty.adapt(island, 2)
    assert island.scores[0, FITNESS] > island.scores[1, FITNESS]


@given(st.lists(st.integers(0, 5), min_size=1, max_size=12), st.integers(0, 13))
def test_among_fittest_agrees_with_sorting(costs, count):
    island = island_of(costs)
    found = [k for k in range(len(costs)) if among_fittest(island, k, count)]
    assert found == sorted(np.argsort(costs, kind="stable")[:count])


@given(st.lists(st.sampled_from([*range(5), VACANT]), min_size=1, max_size=30), st.integers(0, 31))
def test_the_last_of_the_fittest_parts_them_from_the_rest(costs, count):
    island = island_of(costs)
    last = last_of_fittest(island, count)
    found = [k for k in range(len(costs)) if not ranks_after(island, k, last)]
    assert found == sorted(np.argsort(costs, kind="stable")[:count])


@pytest.mark.parametrize(
    ("roulette", "costs", "expected"),
    [
        (0.0, [1, 2, 4], [5 / 9, 3 / 9, 1 / 9]),
        (1.0, [1, 2, 4], [4 / 7, 2 / 7, 1 / 7]),
        (1.0, [-1, 0, 2], [4 / 7, 2 / 7, 1 / 7]),
    ],
)
def test_tournament_and_roulette(roulette, costs, expected):
    island, tuning = island_of(costs), imga.Tuning(1.0, 0, roulette=roulette)
    penalty.adapt(island, 3)
    found = shares(lambda: imga.parent(tuning, island, island.rng[0]), 3)
    assert found == pytest.approx(expected, abs=0.03)


def test_site_reproduction_keeps_a_mix_of_good_and_bad():
    island = island_of([100, 140, 200])
    island.notes[site_ga.BEST] = 100
    found = shares(lambda: site_ga.reproduce(island, island.rng[0]), 3)
    assert found == pytest.approx(np.array([65 + 5, 5, 20]) / 95, abs=0.03)


@pytest.mark.parametrize(
    ("reef", "larva", "expected"),
    [([1, VACANT], 9, [1, 9]), ([1, 5], 3, [1, 3]), ([1, 2], 3, [1, 2]), ([1, 5], 1, [1, 5])],
)
def test_a_larva_takes_a_hole_or_a_weaker_corals_place_unless_its_twin_lives(reef, larva, expected):
    island = island_of([*reef, larva], members=2)
    for _ in range(10):
        imcro.settle(island, 2, island.rng[0])
    assert island.scores[:2, COST].tolist() == expected


def test_only_the_worst_are_eaten():
    island = island_of([4, 1, VACANT, 5, 2, 3])
    imcro.depredate(imcro.Tuning(1.0, 0, prey=0.4, depredation=1.0), island, island.rng[0])
    assert island.scores[:, COST].tolist() == [VACANT, 1, VACANT, VACANT, 2, 3]
    assert island.notes[imcro.CORALS] == 3
