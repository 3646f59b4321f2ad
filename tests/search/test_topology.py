from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from layoutgen.search.settings import TOPOLOGIES
from layoutgen.search.topology import Links, routes


def pairs(islands, topology, turn=1, **settings):
    [wave] = routes(
        islands, Links(topology=topology, **settings), turn, np.random.default_rng(turn)
    )
    return set(wave)


def both_ways(*links):
    return {*links, *((b, a) for a, b in links)}


@given(st.sampled_from(TOPOLOGIES), st.integers(1, 12), st.integers(0, 3), st.integers(1, 30))
def test_routes_join_two_islands_once(topology, islands, count, turn):
    waves = routes(islands, Links(topology=topology, count=count), turn, np.random.default_rng(0))
    assert len(waves) == (count if islands > 1 else 0)
    for wave in waves:
        assert len(set(wave)) == len(wave)
        assert all(a != b and {a, b} <= set(range(islands)) for a, b in wave)


@pytest.mark.parametrize(
    ("topology", "islands", "expected"),
    [
        ("ring", 3, {(0, 1), (1, 2), (2, 0)}),
        ("two-way-ring", 4, both_ways((0, 1), (1, 2), (2, 3), (3, 0))),
        ("mesh", 5, both_ways((0, 1), (1, 2), (0, 3), (1, 4), (3, 4))),
        ("full", 3, both_ways((0, 1), (0, 2), (1, 2))),
        ("none", 3, set()),
    ],
)
def test_fixed_topologies(topology, islands, expected):
    assert pairs(islands, topology) == expected


@pytest.mark.parametrize("density", [0.0, 0.2, 0.8, 1.0])
def test_random_routes_have_their_density(density):
    assert len(pairs(50, "random", density=density)) / (50 * 49) == pytest.approx(density, abs=0.03)


def test_groups_open_up_once_in_each_broadcast_period():
    found = {turn: pairs(4, "groups", turn, interval=15, broadcast=50) for turn in range(1, 11)}
    assert [15 * turn for turn in found if found[turn] == pairs(4, "full")] == [60, 105, 150]
    assert found[1] == found[5] == both_ways((0, 1), (2, 3))


def test_scattered_migrants_each_go_their_own_way():
    waves = routes(4, Links(topology="scatter", count=60), 1, np.random.default_rng(0))
    taken = [route for wave in waves for route in wave]
    assert Counter(source for source, _ in taken) == dict.fromkeys(range(4), 60)
    assert set(taken) == pairs(4, "full")
