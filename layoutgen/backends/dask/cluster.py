"""Reaching a Dask cluster, or starting one on this machine."""

from __future__ import annotations

import logging
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import TYPE_CHECKING

from layoutgen.errors import InputError

if TYPE_CHECKING:
    from distributed import Client

_CONNECT_SECONDS = 4
_WORKER_SECONDS = 30
# A terminal sends Ctrl-C to the workers too, but it is for the command to decide what ends.
_IGNORE_CTRL_C = "import signal\nsignal.signal(signal.SIGINT, signal.SIG_IGN)\n"


@contextmanager
def connect(scheduler: str | None, workers: int | None = None) -> Iterator[Client]:
    """A client of ``scheduler``, or of a local cluster of single-threaded workers, one a core."""
    try:
        import dask
        import distributed
        from dask.system import CPU_COUNT
    except ImportError as error:
        raise InputError(
            'The dask back end is not installed. Install the extra, as in: pip install ".[dask]"'
        ) from error
    with ExitStack() as stack:
        if scheduler is not None:
            yield stack.enter_context(_reach(scheduler))
            return
        stack.enter_context(dask.config.set({"distributed.worker.multiprocessing-method": "spawn"}))
        cluster = distributed.LocalCluster(
            n_workers=workers or CPU_COUNT,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=None,
            # Even without a dashboard, the scheduler serves HTTP on all addresses by default.
            scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
            memory_limit=0,
            preload=[_IGNORE_CTRL_C],
            silence_logs=logging.CRITICAL,
        )
        stack.enter_context(cluster)
        yield stack.enter_context(distributed.Client(cluster, set_as_default=False))


def _reach(scheduler: str) -> Client:
    from distributed import Client

    try:
        client = Client(scheduler, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(
            f"--scheduler {scheduler}: no Dask scheduler answers there ({error}). Check the "
            "address, as in tcp://HOST:8786, or leave the option out to run on this machine."
        ) from error
    try:
        client.wait_for_workers(1, timeout=_WORKER_SECONDS)
    except TimeoutError as error:
        client.close()
        raise InputError(
            f"--scheduler {scheduler}: it has no workers. Start some with: dask worker {scheduler}"
        ) from error
    return client
