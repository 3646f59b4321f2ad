from dataclasses import replace

import pytest

from layoutgen.backends.cuda import Refusal
from layoutgen.backends.cuda.occupancy import Multiprocessor
from tests.backends.assembly import SM_86 as CARD
from tests.backends.problems import KERNELS, specimen


@pytest.mark.parametrize(("algorithm", "name"), KERNELS)
def test_fitted_sizes_fill_the_device_and_change_nothing_else(algorithm, name):
    species, plan = specimen(algorithm, name)
    fitted = CARD.fitted(plan)
    assert fitted.islands % 28 == fitted.population % 32 == 0
    assert fitted.islands * fitted.population == 28 * 12 * 32
    assert replace(fitted, islands=plan.islands, population=plan.population) == plan
    CARD.check([(species, fitted)])


@pytest.mark.parametrize(("own", "fitted"), [(2, 32), (50, 64), (100, 96), (225, 192), (625, 384)])
def test_a_population_becomes_the_nearest_that_leaves_no_registers_idle(own, fitted):
    assert CARD.fitted(specimen("memetic", "strips", population=own)[1]).population == fitted


def test_with_less_shared_memory_islands_are_fewer_and_larger():
    sm_75 = Multiprocessor(threads=1024, shared_bytes=64 << 10, shared_unit=256, reserved_bytes=0)
    fitted = replace(CARD, multiprocessor=sm_75).fitted(specimen("memetic", "strips")[1])
    assert (fitted.islands, fitted.population) == (28 * 6, 64)


@pytest.mark.parametrize(("share", "islands"), [(0.5, 28 * 6), (0, 28)])
def test_a_smaller_share_still_gives_every_multiprocessor_an_island(share, islands):
    assert replace(CARD, share=share).fitted(specimen("memetic", "strips")[1]).islands == islands


def test_a_population_beyond_shared_memory_is_refused():
    with pytest.raises(Refusal, match="--population 625 is more than the 490"):
        CARD.check([specimen("memetic", "strips", population=625)])


def test_so_is_an_island_beyond_what_32_bits_address():
    species, plan = specimen("memetic", "strips", islands=1, population=256)
    huge = replace(species, genes=species.genes._replace(reals=1 << 18))
    with pytest.raises(Refusal, match="over 2 GB"):
        CARD.check([(huge, plan)])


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
