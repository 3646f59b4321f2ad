"""Compiling a search's kernels on several cores, since Numba compiles one at a time in a process.

Other processes only fill the cache. Whatever they fail to do is done here when it is needed.
They are plain commands: ``multiprocessing`` would run the user's script again in each.
"""

import os
import pickle
import subprocess
import sys
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from functools import cache
from pathlib import Path

import numba

from layoutgen.backends.compilation import announcing

Job = Callable[[], object]  # which can be pickled, and compiles or loads one kernel

_COMMAND = "from layoutgen.backends.cpu.processes import serve; serve()"


def run_side_by_side(jobs: Sequence[Job], cores: int) -> None:
    """In their order. No process is started until a job turns out to need the compiler."""
    waiting = deque(jobs)
    with ThreadPoolExecutor(cores) as feeders, ExitStack() as processes:

        @cache
        def start_processes() -> None:
            for _ in range(min(cores - 1, len(waiting)) if _has_interpreter() else 0):
                with suppress(OSError):
                    process = _start()
                    processes.callback(_end, process)
                    feeders.submit(_feed, process, waiting)

        with announcing(start_processes):
            for job in _taken_from(waiting):
                job()
        feeders.shutdown()


def serve() -> None:
    """Do the jobs that come on standard input, and answer each with one byte."""
    with suppress(EOFError):
        while True:
            pickle.load(sys.stdin.buffer)()
            os.write(sys.stdout.fileno(), b"\0")


def _has_interpreter() -> bool:
    """Where Python is embedded or frozen, its executable is the whole application."""
    return Path(sys.executable or "").name.lower().startswith("python")


def _start() -> subprocess.Popen[bytes]:
    settings = {
        "PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path)),
        "NUMBA_CACHE_DIR": str(numba.config.CACHE_DIR),  # type: ignore[attr-defined]
    }
    return subprocess.Popen(
        [sys.executable, "-P", "-c", _COMMAND],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=os.environ | settings,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


def _feed(process: subprocess.Popen[bytes], waiting: deque[Job]) -> None:
    assert process.stdin and process.stdout
    for job in _taken_from(waiting):
        process.stdin.write(pickle.dumps(job))
        process.stdin.flush()
        while (answer := process.stdout.read(1)) != b"\0":
            if not answer:
                return


def _end(process: subprocess.Popen[bytes]) -> None:
    with suppress(OSError), process:
        process.kill()


def _taken_from(waiting: deque[Job]) -> Iterator[Job]:
    with suppress(IndexError):
        while True:
            yield waiting.popleft()
