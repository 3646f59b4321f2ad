"""Sharing one launch among threads, so that they end together though their cores differ."""

from collections.abc import Callable
from heapq import heappop, heappush, heapreplace
from threading import Condition
from time import perf_counter
from typing import NamedTuple

_TURN_SECONDS = 0.002
_LEAD = 2  # turns, by which an island may be ahead before the threads swap

Advance = Callable[[int, int, int], object]  # an island, its ticks so far, and how many more


class _Place(NamedTuple):
    done: int  # ticks
    island: int


class Turns:
    """A free thread takes the island that is furthest behind.

    With islands to spare, a faster thread so gets more turns. The first are then long, since after
    each it may wait 5 ms for the interpreter's lock. With none to spare, all turns are short, and
    a thread that is well ahead waits to swap islands with a slower one.
    """

    def __init__(self, islands: int, threads: int) -> None:
        self._islands, self._swaps = islands, 1 < islands <= threads
        self._changed = Condition()
        self._short_turn = 1  # ticks
        self.begin(0)

    def begin(self, ticks: int) -> None:
        self._ticks, self._wants_swap = ticks, False
        self._waiting = [_Place(0, island) for island in range(self._islands)]
        self._running: dict[int, int] = {}  # by island, its ticks after this turn

    def take(self, advance: Advance) -> None:
        """Run turns until none is left. No more threads may do so than there are islands."""
        with self._changed:
            done, island = heappop(self._waiting)
        while left := self._ticks - done:
            turn = min(max(self._short_turn, 0 if self._swaps else left // 2), left)
            with self._changed:
                self._running[island] = done + turn
            began = perf_counter()
            advance(island, done, turn)
            self._short_turn = 1 + int(_TURN_SECONDS * turn / (perf_counter() - began + 1e-6))
            done, island = self._exchanged(_Place(done + turn, island))

    def _exchanged(self, own: _Place) -> _Place:
        with self._changed:
            del self._running[own.island]
            if self._wants_swap:
                self._wants_swap = False
                self._changed.notify()
                return heapreplace(self._waiting, own)
            heappush(self._waiting, own)
            lead = self._waiting[0].done - min(self._running.values(), default=self._ticks)
            if self._swaps and lead > _LEAD * self._short_turn:
                self._wants_swap = True
                self._changed.wait(2 * _TURN_SECONDS)
                self._wants_swap = False
            return heappop(self._waiting)
