"""Which back end runs, and what the user hears when it is not the device."""

import math
import subprocess
import sys
from dataclasses import replace
from itertools import count
from types import SimpleNamespace
from unittest.mock import patch

import pytest

from layoutgen import InputError, solve
from layoutgen.backends import cuda, open_backend
from layoutgen.backends.cuda import presence
from layoutgen.search.settings import Settings
from tests.backends.device import has_device, process
from tests.backends.problems import HALL, specimen

QUICK = {"algorithm": "imga", "islands": 3, "population": 6, "generations": 16, "seed": 3}
NEVER = ("advance", math.inf)
NO_DEVICE = SimpleNamespace(cuInit=lambda _: 100)


def solved(backend, failure=NEVER, settings=QUICK):
    """The result or the fault, where `auto` takes whatever device this process has.

    ``failure`` names a method of the device, and the call of it that fails.
    """
    from layoutgen.backends.cuda import limits
    from layoutgen.backends.cuda.runner import CudaRunner

    name, fatal = failure
    method, calls = getattr(CudaRunner, name), count(1)

    def failing(*arguments):
        if next(calls) >= fatal:
            raise RuntimeError("CUDA_ERROR_LAUNCH_TIMEOUT\nand more")
        return method(*arguments)

    with (
        patch.object(CudaRunner, name, failing),
        patch.object(cuda, "require_device"),
        patch.object(limits, "FEWEST_INDIVIDUALS", 0),
    ):
        try:
            return solve(HALL, backend=backend, **settings)
        except InputError as error:
            return str(error)


def notices_under_auto():
    return solve(HALL, **QUICK).run.notices


@pytest.fixture
def driver(monkeypatch):
    """Installs a driver, or takes it away, on a machine that has the extra."""
    monkeypatch.setattr(cuda, "is_installed", lambda: True)
    monkeypatch.setattr(presence, "is_installed", lambda: True)
    monkeypatch.setattr(presence, "is_simulated", lambda: False)
    monkeypatch.setattr(presence, "_DRIVER", "no-such-driver")
    return lambda fake: monkeypatch.setattr(presence, "ctypes", _with_library(fake))


def _with_library(fake):
    return SimpleNamespace(**vars(presence.ctypes) | {"CDLL": lambda _: fake})


@pytest.mark.parametrize(("fake", "reason"), [(None, "no NVIDIA driver"), (NO_DEVICE, "no device")])
def test_a_missing_driver_or_device_is_a_fault_or_a_notice(driver, fake, reason):
    if fake:
        driver(fake)
    with pytest.raises(InputError, match=f"--backend cuda: .*{reason}"):
        solve(HALL, backend="cuda", **QUICK)
    run = solve(HALL, **QUICK).run
    assert run.backend == "cpu"
    assert reason in run.notices[0]


def test_without_the_extra_auto_is_silent_and_cuda_says_how_to_install_it(monkeypatch):
    monkeypatch.setattr(presence, "find_spec", lambda _: None)
    assert notices_under_auto() == ()
    with pytest.raises(InputError, match="pip install"):
        solve(HALL, backend="cuda", **QUICK)


@pytest.mark.skipif(has_device(), reason="there is a device")
def test_auto_imports_no_cuda_where_there_is_no_device():
    script = (
        "import sys; from layoutgen.backends import Settings, open_backend;"
        "print(open_backend(Settings(), [], print).name, 'numba.cuda' in sys.modules)"
    )
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    assert done.stdout.split() == ["cpu", "False"]


def test_auto_never_takes_the_simulator(cuda_extra, on_device):
    if has_device():
        with process(simulated=True) as call:
            notices = call(notices_under_auto)
    else:
        notices = on_device(notices_under_auto)
    assert "simulator" in notices[0]


def test_a_genome_that_is_no_layout_is_refused():
    cells = replace(specimen("memetic", "strips")[0], data=())
    with pytest.raises(InputError, match="cell formation"):
        open_backend(Settings(backend="cuda"), [cells], lambda: None)


def test_a_whole_search_on_the_device(on_device):
    result, expected = on_device(solved, "cuda"), solve(HALL, backend="cpu", **QUICK)
    assert (result.run.backend, result.run.notices, result.feasible) == ("cuda", (), True)
    if not has_device():
        assert result.layout.rects == expected.layout.rects
        assert result.run.evaluations == expected.run.evaluations


def test_a_size_beyond_the_device_is_a_fault_or_a_notice(on_device):
    settings = QUICK | {"population": 800, "generations": 1}
    assert "--population 800" in on_device(solved, "cuda", NEVER, settings)
    assert "--population 800" in on_device(solved, "auto", NEVER, settings).run.notices[0]


def test_a_failed_first_launch_leaves_the_whole_search_to_the_cpu(on_device):
    failure = "advance", 1
    assert "could not be launched (CUDA_ERROR_LAUNCH_TIMEOUT)" in on_device(solved, "cuda", failure)
    result = on_device(solved, "auto", failure)
    assert result.layout.rects == solve(HALL, backend="cpu", **QUICK).layout.rects
    assert "CUDA_ERROR_LAUNCH_TIMEOUT" in result.run.notices[0]


@pytest.mark.parametrize(
    "failure", [("advance", 2), ("advance", 3), ("migrate", 1), ("genome", 1)], ids=str
)
def test_a_later_failure_is_a_fault_or_goes_on_on_the_cpu(on_device, failure):
    assert "a launch failed" in on_device(solved, "cuda", failure)
    result = on_device(solved, "auto", failure)
    assert (result.run.backend, result.run.generations) == ("cpu", QUICK["generations"])
    assert len(result.run.notices) == 1
    assert result.feasible
