import os
import socket
import sys
from contextlib import nullcontext

import pytest

from layoutgen import InputError
from layoutgen.backends.dask.cluster import connect
from tests.batch.test_runs import statuses, summary
from tests.cli.plant import QUICK, run, write_plant

distributed = pytest.importorskip("distributed")
psutil = pytest.importorskip("psutil")


@pytest.fixture(scope="module")
def client():
    with connect(None) as client:
        yield client


def test_a_local_cluster_listens_on_loopback_alone(client):
    pids = client.run(os.getpid).values()
    processes = [psutil.Process(), *map(psutil.Process, pids)]
    sockets = [
        c for process in processes for c in process.net_connections() if c.status == "LISTEN"
    ]
    assert {connection.laddr.ip for connection in sockets} == {"127.0.0.1"}


def test_workers_that_see_none_of_the_files_give_the_same_costs(client, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)  # the workers' folder is another, so relative paths fail there
    (jobs := tmp_path / "jobs").mkdir()
    (tmp_path / "settings.toml").touch()
    for name, area in (("a", 40), ("b", 30), ("too-big", 90)):
        write_plant(jobs / f"{name}.geojson", area=area)
    words = ("batch", "jobs", "--config", "settings.toml", *QUICK)
    run(*words, "-o", "here")
    done = run(*words, "-o", "there", "--backend", "dask", "--scheduler", client.scheduler.address)
    here, there = (
        [row["cost"] for row in summary(tmp_path / o).values()] for o in ("here", "there")
    )
    assert statuses(tmp_path / "there") == {"a": "done", "b": "done", "too-big": "failed"}
    assert "need 270 m²" in done.stderr
    assert here == there


def test_a_lost_connection_leaves_the_jobs_pending(client, tmp_path, monkeypatch):
    lost = distributed.Client(client.scheduler.address, set_as_default=False)
    lost.close()
    monkeypatch.setattr("layoutgen.backends.dask.cluster.connect", lambda _: nullcontext(lost))
    write_plant(tmp_path / "a.geojson")
    done = run("batch", tmp_path, "-o", tmp_path / "out", "--backend", "dask")
    assert (done.exit_code, "scheduler was lost" in done.stderr) == (1, True)
    assert statuses(tmp_path / "out") == {"a": "pending"}


def test_an_unreachable_scheduler_is_bad_input(monkeypatch):
    monkeypatch.setattr("layoutgen.backends.dask.cluster._CONNECT_SECONDS", 0.3)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        with pytest.raises(InputError, match="no Dask scheduler answers"), connect(address):
            pass


def test_a_missing_extra_says_how_to_install_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match="pip install"), connect(None):
        pass
