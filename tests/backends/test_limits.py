from dataclasses import replace

import pytest

from layoutgen.backends.cuda import Refusal
from layoutgen.backends.cuda.limits import Limits
from tests.backends.problems import KERNELS, specimen

CARD = Limits(multiprocessors=28, warp=32, shared_bytes=48 << 10, free_bytes=4e9, watchdog=False)


def crowded(species, facilities):
    flows = species.data.flows._replace(movable=facilities)
    return replace(species, data=species.data._replace(flows=flows))


@pytest.mark.parametrize(("algorithm", "name"), KERNELS)
def test_fitted_sizes_fill_the_device_and_change_nothing_else(algorithm, name):
    species, plan = specimen(algorithm, name)
    fitted = CARD.fitted(plan)
    assert fitted.islands % 28 == fitted.population % 32 == 0
    assert replace(fitted, islands=plan.islands, population=plan.population) == plan
    CARD.check([(species, fitted)], by_choice=False)


def test_a_population_is_cut_to_what_shared_memory_holds():
    species, plan = specimen("memetic", "strips", population=625)
    assert CARD.fitted(plan).population == 511
    with pytest.raises(Refusal, match="--population 625 is more than the 511"):
        CARD.check([(species, plan)], by_choice=True)


def test_all_colonies_must_fit_in_memory_together():
    colony = specimen("memetic", "strips", islands=100, population=100)
    small = replace(CARD, free_bytes=3e7)
    small.check([colony], by_choice=True)
    with pytest.raises(Refusal, match="the device has 29 MB free"):
        small.check([colony] * 4, by_choice=True)


def test_a_large_problem_runs_only_by_choice_and_without_a_watchdog():
    species, plan = specimen("memetic", "strips", islands=28, population=32)
    plans = [(crowded(species, 101), plan)]
    CARD.check(plans, by_choice=True)
    with pytest.raises(Refusal, match="101 facilities"):
        CARD.check(plans, by_choice=False)
    with pytest.raises(Refusal, match="watchdog"):
        replace(CARD, watchdog=True).check(plans, by_choice=True)


def test_a_few_individuals_run_only_by_choice():
    plans = [specimen("memetic", "strips", islands=4, population=6)]
    CARD.check(plans, by_choice=True)
    with pytest.raises(Refusal, match="4 islands of 6"):
        CARD.check(plans, by_choice=False)
