import os
import sys
import time
from functools import partial

import numba.core.event
import psutil
import pytest

from layoutgen.backends.cpu.processes import run_side_by_side


def sign(path):
    path.with_suffix(".part").write_text(str(os.getpid()))
    path.with_suffix(".part").rename(path)


def compile_until(path=None, error=None):
    """Stands for a kernel that is not in the cache."""
    with numba.core.event.trigger_event("numba:compile"):
        deadline = time.monotonic() + 60
        while path and not path.exists() and time.monotonic() < deadline:
            time.sleep(0.02)
    if error:
        raise error


def sign_and_then(path, ending):
    sign(path)
    ending()


def test_no_process_is_started_for_kernels_in_the_cache(tmp_path, monkeypatch):
    monkeypatch.delattr("subprocess.Popen")
    run_side_by_side([partial(sign, tmp_path / name) for name in "ab"], 4)
    assert [path.read_text() for path in tmp_path.iterdir()] == [str(os.getpid())] * 2


@pytest.mark.parametrize("executable", ["qgis.exe", "python-that-is-missing", None])
def test_without_an_interpreter_all_is_done_here(tmp_path, monkeypatch, executable):
    monkeypatch.setattr(sys, "executable", executable)
    run_side_by_side([compile_until, partial(sign, tmp_path / "a")], 2)
    assert (tmp_path / "a").read_text() == str(os.getpid())


def test_another_process_takes_a_job_and_may_die_of_it(tmp_path, capfd):
    path = tmp_path / "a"
    jobs = [partial(compile_until, path), partial(sign_and_then, path, partial(int, "no number"))]
    run_side_by_side(jobs, 2)
    assert int(path.read_text()) != os.getpid()
    assert capfd.readouterr() == ("", "")


def test_ctrl_c_ends_the_other_process(tmp_path):
    path = tmp_path / "a"
    endless = partial(sign_and_then, path, partial(time.sleep, 600))
    with pytest.raises(KeyboardInterrupt):
        run_side_by_side([partial(compile_until, path, KeyboardInterrupt), endless], 2)
    assert not psutil.pid_exists(int(path.read_text()))
