"""A real scheduler and workers, each a process of its own on 127.0.0.1."""

import os
import socket
import subprocess
import sys
from contextlib import ExitStack, closing
from pathlib import Path

import numpy as np
import pytest

from layoutgen import InputError, solve
from layoutgen.backends.dask import backend as dask
from layoutgen.search.island import Clock, new_islands
from layoutgen.search.settings import Settings
from tests.backends.problems import HALL, SHOP, YARD, specimen

distributed = pytest.importorskip("distributed")

ROOT = Path(__file__).parents[2]  # from where workers can import this module
SETTINGS = {"generations": 10, "islands": 3, "population": 3, "seed": 5}


class Cluster(ExitStack):
    def start(self, folder, workers):
        self._folder = folder
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            port = probe.getsockname()[1]
        self.address = f"tcp://127.0.0.1:{port}"
        self.scheduler = self._launch("scheduler", "--port", str(port))
        for _ in range(workers):
            self._launch("worker", self.address, "--nthreads", "1", "--no-nanny")
        self.client = distributed.Client(self.address, timeout=60, set_as_default=False)
        self.callback(self.client.close)
        self.client.wait_for_workers(workers, timeout=60)
        return self

    def kill_worker(self):
        """One that holds data, if any does."""
        import psutil

        held = self.client.has_what()
        address = max(held, key=lambda worker: len(held[worker]))
        psutil.Process(self.client.run(os.getpid, workers=[address])[address]).kill()

    def _launch(self, *words):
        loopback = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        command = [sys.executable, "-m", "dask", *words, *loopback]
        environment = os.environ | {"DASK_TEMPORARY_DIRECTORY": str(self._folder)}
        child = self.enter_context(subprocess.Popen(command, cwd=ROOT, env=environment))
        self.callback(child.kill)
        return child


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with Cluster() as cluster:
        yield cluster.start(tmp_path_factory.mktemp("dask"), workers=2)


@pytest.fixture(scope="module")
def expected():
    return solve(HALL, backend="cpu", **SETTINGS)


def in_mid_run(action):
    """A watcher that acts once."""
    pending = [action]
    return lambda now: pending and now.generations >= 2 and pending.pop()()


def assert_same(result, expected):
    assert result.layout.rects == expected.layout.rects
    assert result.run.evaluations == expected.run.evaluations


@pytest.mark.parametrize(
    ("problem", "more"), [(YARD, {"structure": "free"}), (SHOP, {}), (HALL, {"algorithm": "imga"})]
)
def test_the_same_layout_as_on_threads(cluster, problem, more):
    settings = SETTINGS | more
    on_threads = solve(problem, backend="cpu", **settings)
    result = solve(problem, scheduler=cluster.address, **settings)
    assert (result.run.backend, result.run.notices) == ("dask", ())
    assert_same(result, on_threads)


def _kernels_ready():
    from layoutgen.backends.cpu import kernel

    species, plan = specimen("memetic", "strips")
    return len(kernel(plan.phases, species.operators).signatures)


def test_every_worker_has_its_kernel_before_the_clock_starts(cluster, expected):
    species, plan = specimen("memetic", "strips", islands=1)
    islands = new_islands(species, 1, plan.population, plan.layers, np.random.SeedSequence(0))
    with closing(dask.DaskBackend(Settings(scheduler=cluster.address), lambda: None)) as backend:
        runner = backend.start(species, plan, islands)
        assert list(cluster.client.run(_kernels_ready).values()) == [1, 1]
        runner.advance(Clock(0, 0, 1), 1)
        assert list(cluster.client.run(_kernels_ready).values()) == [1, 1]


def test_workers_with_another_version_are_refused(cluster, monkeypatch):
    monkeypatch.setattr(dask, "_version", lambda: "9.9")
    with pytest.raises(InputError, match=r"Install layoutgen 9\.9"):
        solve(HALL, scheduler=cluster.address, **SETTINGS)


def test_ctrl_c_gives_the_best_so_far(cluster):
    def interrupt():
        raise KeyboardInterrupt

    result = solve(HALL, scheduler=cluster.address, progress=in_mid_run(interrupt), **SETTINGS)
    assert (result.run.stopped_by, result.feasible) == ("interrupt", True)


def test_lost_workers_cost_time_but_not_the_result(cluster, expected, monkeypatch):
    """It uses up the shared cluster's workers, so it comes after the tests that need them."""
    monkeypatch.setattr("layoutgen.backends.dask.workers._WORKERLESS_SECONDS", 0.5)

    def run():
        watcher = in_mid_run(cluster.kill_worker)
        result = solve(HALL, scheduler=cluster.address, progress=watcher, **SETTINGS)
        assert_same(result, expected)
        return result.run.notices

    assert run() == ()
    assert len(cluster.client.nthreads()) == 1
    assert "no worker" in run()[0]


def test_nor_does_a_lost_scheduler(tmp_path, expected, monkeypatch):
    monkeypatch.setattr("layoutgen.backends.dask.cluster._CONNECT_SECONDS", 1)
    with Cluster() as cluster:
        cluster.start(tmp_path, workers=1).client.close()
        watcher = in_mid_run(cluster.scheduler.kill)
        result = solve(HALL, scheduler=cluster.address, progress=watcher, **SETTINGS)
    assert_same(result, expected)
    assert "scheduler no longer answers" in result.run.notices[0]
