"""Running pure tasks on a Dask cluster whose workers may come and go."""

from __future__ import annotations

import asyncio
import uuid
import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError, wait
from contextlib import contextmanager
from time import monotonic
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from distributed import Client, Future

_LOOK_SECONDS = 0.5  # between looks at the cluster while tasks are out
_WORKERLESS_SECONDS = 20.0  # that a cluster may be without any worker


class ClusterLost(Exception):
    """Its text is a clause that says how."""


class Workers:
    def __init__(self, client: Client) -> None:
        self._client = client
        self._threads: dict[str, int] = client.nthreads()  # by worker's address
        self._counted = monotonic()
        self._loss: ClusterLost | None = None

    @property
    def concurrency(self) -> int:
        """The tasks that could run at once, when last counted."""
        return max(sum(self._threads.values()), 1)

    def keep(self, payload: bytes) -> Future:
        """Leave data on the cluster. Unlike scattered data, it outlives the worker that has it."""
        with self._detecting_loss():
            return self._submit(bytes, payload)

    def run(self, task: Callable[..., Any], calls: Sequence[tuple[Any, ...]]) -> list[Any]:
        with self._detecting_loss():
            return self._gather([self._submit(task, *arguments) for arguments in calls])

    def run_everywhere(
        self, task: Callable[..., None], *arguments: Any, on_signal: Callable[[], None]
    ) -> None:
        """On one worker of each host and then on the rest, which so find its files in the cache.

        The task's first argument is the name of an event that it may set.
        """
        from distributed import Event
        from distributed.comm import get_address_host

        def look() -> None:
            if signal.is_set():
                on_signal()

        with self._detecting_loss():
            signal = Event(f"layoutgen-{uuid.uuid4().hex}", self._client)
            first = {get_address_host(worker): worker for worker in self._threads}.values()
            for workers in (first, self._threads.keys() - set(first)):
                places = [{"workers": [worker], "allow_other_workers": True} for worker in workers]
                self._gather(
                    [self._submit(task, signal.name, *arguments, **p) for p in places], look
                )
            signal.clear()

    def _submit(self, task: Callable[..., Any], *arguments: Any, **options: Any) -> Future:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", message="Sending large graph")
            return self._client.submit(task, *arguments, pure=False, **options)

    def _gather(self, futures: list[Future], look: Callable[[], None] = lambda: None) -> list[Any]:
        """Dask's own ``gather`` would wait for ever on a cluster without workers."""

        async def fetch() -> list[Any]:
            return await self._client.gather(futures, asynchronous=True)

        loop: Any = self._client.loop
        results = asyncio.run_coroutine_threadsafe(fetch(), loop.asyncio_loop)
        had_workers = monotonic()
        try:
            while True:
                done = wait([results], _LOOK_SECONDS).done
                if monotonic() - self._counted >= _LOOK_SECONDS:
                    self._threads, self._counted = self._client.nthreads(), monotonic()
                if done:
                    return results.result()
                look()
                if self._threads:
                    had_workers = monotonic()
                elif monotonic() - had_workers > _WORKERLESS_SECONDS:
                    raise ClusterLost(f"it had no worker for {_WORKERLESS_SECONDS:g} s")
        finally:
            for future in futures:
                future.release()  # which also ends the fetch; cancelling that would log a traceback

    @contextmanager
    def _detecting_loss(self) -> Iterator[None]:
        from distributed import KilledWorker

        if self._loss:  # another colony has waited for it already
            raise self._loss
        try:
            yield
        except Exception as error:
            if isinstance(error, ClusterLost):
                self._loss = error
            elif isinstance(error, KilledWorker):
                self._loss = ClusterLost("its workers kept dying")
            elif isinstance(error, CancelledError | OSError) or self._client.status != "running":
                self._loss = ClusterLost("its scheduler no longer answers")
            else:
                raise
            raise self._loss from None
