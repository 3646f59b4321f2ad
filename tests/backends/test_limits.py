from dataclasses import replace

import pytest

from layoutgen.backends.cuda import Refusal
from layoutgen.backends.cuda.limits import Limits
from tests.backends.problems import KERNELS, specimen

CARD = Limits(multiprocessors=28, warp=32, shared_bytes=48 << 10, free_bytes=4e9, watchdog=False)


@pytest.mark.parametrize(("algorithm", "name"), KERNELS)
def test_fitted_sizes_fill_the_device_and_change_nothing_else(algorithm, name):
    species, plan = specimen(algorithm, name)
    fitted = CARD.fitted(plan)
    assert fitted.islands % 28 == fitted.population % 32 == 0
    assert replace(fitted, islands=plan.islands, population=plan.population) == plan
    CARD.check([(species, fitted)])


def test_a_population_is_cut_to_what_shared_memory_holds():
    species, plan = specimen("memetic", "strips", population=625)
    assert CARD.fitted(plan).population == 511
    with pytest.raises(Refusal, match="--population 625 is more than the 511"):
        CARD.check([(species, plan)])


def test_all_colonies_must_fit_in_memory_together():
    colony = specimen("memetic", "strips", islands=100, population=100)
    small = replace(CARD, free_bytes=3e7)
    small.check([colony])
    with pytest.raises(Refusal, match="the device has 29 MB free"):
        small.check([colony] * 4)


def within_watchdog(seconds_a_move, watchdog=True):
    """The moves in a tick, and the longest launch that it took to find them."""
    launches = [0.0]

    def timed(species):
        launches.append(seconds_a_move * species.tick)
        return launches[-1]

    species = specimen("memetic", "blocks")[0]
    return replace(CARD, watchdog=watchdog).within_watchdog(species, timed).tick, max(launches)


@pytest.mark.parametrize(("seconds", "moves"), [(1e-6, 256), (1e-3, 64), (0.01, 4), (0.09, 1)])
def test_under_a_watchdog_a_tick_is_cut_to_the_work_that_fits_a_launch(seconds, moves):
    tick, longest = within_watchdog(seconds)
    assert tick == moves
    assert longest <= 0.1


def test_a_single_move_that_nears_the_watchdog_is_refused():
    with pytest.raises(Refusal, match=r"takes 0\.8 s"):
        within_watchdog(0.8)
    assert within_watchdog(0.8, watchdog=False) == (256, 0)
