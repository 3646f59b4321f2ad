"""Solving a stream of problems, one after another or spread over a Dask cluster."""

from __future__ import annotations

import socket
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from functools import partial
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any

import layoutgen
from layoutgen.batch.job import Job
from layoutgen.model import Problem, Result

if TYPE_CHECKING:
    from distributed import Client

    from layoutgen.search.progress import Progress

Problems = Iterator[tuple[Job, Problem]]
Results = Iterator[tuple[Job, Callable[[], Result]]]  # the call raises what the job raised


def in_turn(problems: Problems, progress: Callable[[Job, Progress], None]) -> Results:
    for job, problem in problems:
        yield (
            job,
            partial(layoutgen.solve, problem, progress=partial(progress, job), **job.settings),
        )


def on_cluster(problems: Problems, client: Client) -> Results:
    """Problems and results travel as data, since workers need not share our file system.

    Ends early if the scheduler is lost.
    """
    from distributed import as_completed

    running: dict[Any, Job] = {}
    while threads := _threads(client):
        # Enough to keep every worker busy, without holding every drawing in memory.
        for job, problem in islice(problems, max(2 * threads - len(running), 0)):
            settings: dict[str, Any] = job.settings | {"backend": "cpu", "scheduler": None}
            config = settings.pop("config", None)
            settings_file = (config.name, config.read_bytes()) if config else None
            task = partial(_solve, problem, settings, settings_file)
            if client.status != "running":
                return
            running[client.submit(task, pure=False)] = job
        if not running:
            return
        first = next(as_completed(running, loop=client.loop))
        if first.cancelled():
            return
        yield running.pop(first), first.result


def _threads(client: Client) -> int:
    """At least one while the scheduler answers, since lost workers may come back."""
    try:
        return max(sum(client.nthreads().values()), 1) if client.status == "running" else 0
    except OSError:
        return 0


def _solve(problem: Problem, settings: dict[str, Any], config: tuple[str, bytes] | None) -> Result:
    from distributed import Lock

    with ExitStack() as starting, tempfile.TemporaryDirectory() as folder:
        if config:
            path = Path(folder, config[0])
            path.write_bytes(config[1])
            settings = settings | {"config": path}
        # A machine's workers start in turn, so that one compiles and the others find its cache.
        starting.enter_context(Lock(f"layoutgen-start-{socket.gethostname()}"))

        def release_once_compiled(progress: Progress) -> None:
            if progress.stage == "searching":
                starting.close()

        return layoutgen.solve(problem, progress=release_once_compiled, **settings)
