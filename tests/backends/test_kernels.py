"""The device against the CPU. The functions that are not tests run in the device's process."""

from contextlib import closing

import numpy as np
import pytest

from layoutgen.backends.cpu import CpuBackend
from layoutgen.search.island import BREACH, COST, Clock
from layoutgen.search.settings import Settings
from tests.backends.device import has_device
from tests.backends.problems import KERNELS, assert_equal, colony

# Two swap places, and one goes where a third has just left.
JOURNEYS = np.array([[0, 0, 1, 0], [1, 0, 0, 0], [0, 1, 1, 1], [1, 1, 0, 1]])


def drive(runner, algorithm):
    """Launches of several ticks, within and across generations, around a migration."""
    span, ticks = (2, 2) if algorithm == "memetic" else (1, 4)
    runner.advance(Clock(0, 0, span), ticks)
    runner.migrate(JOURNEYS)
    runner.advance(Clock(ticks // span, 0, span), ticks - 1)


def driven_on_device(algorithm, name, threads=None):
    from layoutgen.backends.cuda.runner import CudaRunner

    runner = CudaRunner(*colony(algorithm, name))
    if threads:
        runner._grid = 2, threads
    drive(runner, algorithm)
    return runner.download(), runner.scores().copy(), runner.genome(1, -1), runner.evaluations()


def migrated_on_device(islands):
    from layoutgen.backends.cuda.runner import CudaRunner

    runner = CudaRunner(*colony("memetic", "blocks")[:2], islands)
    runner.migrate(JOURNEYS)
    runner.migrate(JOURNEYS[:0])
    return runner.download()


@pytest.mark.parametrize(("algorithm", "name"), KERNELS)
def test_a_kernel_equals_the_cpu(on_device, algorithm, name):
    species, plan, expected = colony(algorithm, name)
    with closing(CpuBackend(Settings(threads=1), lambda: None)) as cpu:
        drive(cpu.start(species, plan, expected), algorithm)
    islands, scores, champion, evaluations = on_device(driven_on_device, algorithm, name)

    np.testing.assert_array_equal(scores, islands.scores)
    np.testing.assert_array_equal(champion.ints, islands.ints[1, -1])
    np.testing.assert_array_equal(champion.reals, islands.reals[1, -1])
    assert evaluations == islands.evaluations.sum() > 0
    result = species.express(champion)
    if scores[1, -1, BREACH] == 0:
        assert result.cost == pytest.approx(scores[1, -1, COST], rel=1e-4)
        assert result.feasible
    if not has_device():  # a real one fuses multiply-adds, and so may take another path
        assert_equal(islands, expected)


def test_fewer_threads_than_individuals_change_nothing(on_device):
    few, enough = (on_device(driven_on_device, "imga", "strips", n)[0] for n in (3, None))
    assert_equal(few, enough)


def test_all_migrants_leave_before_any_arrives(on_device):
    islands = colony("memetic", "blocks")[2]
    for array in (islands.ints, islands.reals, islands.scores):
        array.flat = np.arange(array.size)
    after = on_device(migrated_on_device, islands)
    for array in (islands.ints, islands.reals, islands.scores):
        array[:, :2] = array[::-1, :2].copy()
    assert_equal(after, islands)
