"""Which back end runs, and what the user hears when it is not the device."""

import math
import subprocess
import sys
from contextlib import closing
from dataclasses import replace
from itertools import count
from types import SimpleNamespace
from unittest.mock import MagicMock, patch

import numpy as np
import pytest

from layoutgen import InputError, solve
from layoutgen.backends import cuda, open_backend
from layoutgen.backends.cuda import presence
from layoutgen.backends.cuda.rescue import best_part
from layoutgen.search.island import BREACH, COST, new_islands
from layoutgen.search.settings import Settings
from tests.backends.device import has_device
from tests.backends.problems import HALL, specimen

QUICK = {"algorithm": "imga", "islands": 3, "population": 6, "generations": 16, "seed": 3}
NEVER = ("advance", math.inf)
NO_DEVICE = SimpleNamespace(cuInit=lambda _: 100)


def solved(failure=NEVER, settings=QUICK):
    """The result or the fault. ``failure`` names a device's method, and the call that fails."""
    from layoutgen.backends.cuda.runner import CudaRunner

    name, fatal = failure
    method, calls = getattr(CudaRunner, name), count(1)

    def failing(*arguments):
        if next(calls) >= fatal:
            raise RuntimeError("CUDA_ERROR_LAUNCH_TIMEOUT\nand more")
        return method(*arguments)

    with patch.object(CudaRunner, name, failing):
        try:
            return solve(HALL, backend="cuda", **settings)
        except InputError as error:
            return str(error)


def solved_under_a_watchdog():
    from layoutgen.backends.cuda import backend, limits

    watched = replace(backend.device_limits(), watchdog=True)
    with (
        patch.object(backend, "device_limits", lambda: watched),
        patch.multiple(limits, _TICK_SECONDS=0, _MOST_SECONDS=math.inf),
    ):
        return solved(settings={"islands": 1, "population": 2, "generations": 1, "target": 1e9})


def islands_with_free_bytes(free_bytes):
    from layoutgen.algorithms import planned
    from layoutgen.backends.cuda import backend
    from tests.backends.assembly import SM_86

    species, settings = specimen("memetic", "strips")[0], Settings(backend="cuda")
    with (
        patch.object(backend, "device_limits", lambda: replace(SM_86, free_bytes=free_bytes)),
        patch.object(backend.CudaBackend, "_test_launched"),
        closing(backend.CudaBackend(settings, lambda: None)) as device,
    ):
        device.prepare([species], lambda one: planned(one, settings, device))
        return planned(species, settings, device).islands


def rescued_without_a_limit():
    """The result, the costs that were shown, each stop rule's patience, and the CPU's sizes."""
    from layoutgen.backends.cpu import CpuBackend
    from layoutgen.backends.cuda import rescue
    from layoutgen.search import engine

    shown = []
    settings = QUICK | {"generations": None, "population": 4, "progress": shown.append}
    with (
        patch.object(rescue, "_COPY_SECONDS", math.inf),
        patch.object(engine, "_patience", lambda _: 1.0 if not shown else 0.002),
        patch.object(engine, "criteria", wraps=engine.criteria) as criteria,
        patch.object(CpuBackend, "start", autospec=True, side_effect=CpuBackend.start) as start,
    ):
        result = solved(("advance", 5), settings)
    costs = [progress.cost for progress in shown if progress.feasible]
    return result, costs, criteria.call_args.args[1], start.call_args.args[3].rng.shape[:2]


def frees_memory_after(failure):
    from layoutgen.backends.cuda import backend

    holding = MagicMock()
    owner = backend.cuda if presence.is_simulated() else backend.cuda.current_context()
    with patch.object(owner, "defer_cleanup", lambda: holding):
        solved(failure, QUICK | {"generations": 1})
    return holding.__exit__.called or not holding.__enter__.called


def notices_under_auto():
    return solve(HALL, **QUICK).run.notices


@pytest.fixture
def driver(monkeypatch):
    """Installs a driver, or takes it away, on a machine that has the extra."""
    monkeypatch.setattr(cuda, "_notified", False)
    monkeypatch.setattr(presence, "is_installed", lambda: True)
    monkeypatch.setattr(presence, "is_simulated", lambda: False)
    monkeypatch.setattr(presence, "_DRIVER", "no-such-driver")
    return lambda fake: monkeypatch.setattr(presence, "ctypes", _with_library(fake))


def _with_library(fake):
    return SimpleNamespace(**vars(presence.ctypes) | {"CDLL": lambda _: fake})


@pytest.mark.parametrize(("fake", "reason"), [(None, "no NVIDIA driver"), (NO_DEVICE, "no device")])
def test_a_missing_driver_or_device_is_a_fault(driver, fake, reason):
    if fake:
        driver(fake)
    with pytest.raises(InputError, match=f"--backend cuda: .*{reason}"):
        solve(HALL, backend="cuda", **QUICK)


def test_auto_takes_the_cpu_and_says_once_how_to_try_a_device(driver):
    assert notices_under_auto() == ()
    driver(SimpleNamespace())  # which is asked nothing
    assert solve(HALL, backend="cpu", **QUICK).run.notices == ()
    run = solve(HALL, **QUICK).run
    assert run.backend == "cpu"
    assert ["--backend cuda" in notice and "compare" in notice for notice in run.notices] == [True]
    assert notices_under_auto() == ()


def test_without_the_extra_both_say_how_to_install_it(monkeypatch):
    monkeypatch.setattr(presence, "find_spec", lambda _: None)
    monkeypatch.setattr(cuda, "has_driver", lambda: True)
    monkeypatch.setattr(cuda, "_notified", False)
    assert "pip install" in notices_under_auto()[0]
    with pytest.raises(InputError, match="pip install"):
        solve(HALL, backend="cuda", **QUICK)


def test_auto_imports_no_cuda():
    script = (
        "import sys; from layoutgen.backends import Settings, open_backend;"
        "print(open_backend(Settings(), [], print).name, 'numba.cuda' in sys.modules)"
    )
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    assert done.stdout.split() == ["cpu", "False"]


def test_a_genome_that_is_no_layout_is_refused():
    cells = replace(specimen("memetic", "strips")[0], name="cells")
    with pytest.raises(InputError, match="cell formation"):
        open_backend(Settings(backend="cuda"), [cells], lambda: None)


def test_a_whole_search_on_the_device(on_device):
    result, expected = on_device(solved), solve(HALL, backend="cpu", **QUICK)
    assert (result.run.backend, result.run.notices, result.feasible) == ("cuda", (), True)
    if not has_device():
        assert result.layout.rects == expected.layout.rects
        assert result.run.evaluations == expected.run.evaluations


def test_a_search_runs_with_the_ticks_that_a_watchdog_allows(on_device):
    run = on_device(solved_under_a_watchdog).run
    assert run.backend == "cuda"
    assert 0 < run.evaluations < 256  # the first launch is one tick, which met the target


def test_the_default_islands_are_fewer_where_memory_is_short(on_device):
    assert on_device(islands_with_free_bytes, 1e9) == 28 * 3
    assert 28 <= on_device(islands_with_free_bytes, 5e6) < 28 * 3


def test_a_size_beyond_the_device_is_a_fault(on_device):
    settings = QUICK | {"population": 800, "generations": 1}
    assert "--population 800" in on_device(solved, NEVER, settings)


def test_a_failed_first_launch_is_a_fault(on_device):
    assert "could not be launched (CUDA_ERROR_LAUNCH_TIMEOUT)" in on_device(solved, ("advance", 1))


@pytest.mark.parametrize(
    "failure", [("advance", 2), ("advance", 3), ("migrate", 1), ("genome", 1)], ids=str
)
def test_after_a_later_failure_the_cpu_goes_on(on_device, failure):
    result = on_device(solved, failure)
    assert (result.run.backend, result.run.generations) == ("cpu", QUICK["generations"])
    assert ["a launch failed" in notice for notice in result.run.notices] == [True]
    assert result.feasible


def test_the_cpu_keeps_the_best_so_far_and_goes_on_at_its_own_pace(on_device):
    result, costs, patience, (_, population) = on_device(rescued_without_a_limit)
    assert (result.run.backend, result.run.stopped_by) == ("cpu", "stagnation")
    assert costs == sorted(costs, reverse=True)
    assert (patience, population) == (0.002, 4)


def test_a_rescue_takes_the_best_islands_and_individuals_with_their_layers():
    islands = new_islands(specimen("memetic", "strips")[0], 5, 4, 2, np.random.SeedSequence(1))
    islands.scores[..., BREACH] = 0
    islands.scores[..., COST] = islands.ints[..., 0] = -np.arange(5 * 13).reshape(5, 13)
    few = best_part(islands, 2, 2)
    np.testing.assert_array_equal(few.ints, islands.ints[[4, 3]][:, [2, 3, 6, 7, 10, 11, 12]])
    np.testing.assert_array_equal(few.rng, islands.rng[[4, 3], 2:])


@pytest.mark.parametrize("launch", [1, 2, math.inf])
def test_a_device_that_failed_is_never_asked_to_free_memory(on_device, launch):
    assert on_device(frees_memory_after, ("advance", launch)) == (launch == math.inf)
