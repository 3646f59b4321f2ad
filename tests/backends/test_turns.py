"""Turns on threads, with a kernel that only takes notes."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial
from time import sleep

import pytest

from layoutgen.backends.cpu.turns import Turns

TICKS = 120


def launched(islands, pauses, workers=None):
    """By island, the thread that ran each of its ticks. Each thread has its pause for a tick."""
    turns, ran = Turns(islands, len(pauses)), [[] for _ in range(islands)]

    def advance(thread, island, done, turn):
        assert done == len(ran[island]) and turn > 0
        sleep(turn * pauses[thread])
        assert done == len(ran[island])  # no other thread had it meanwhile
        ran[island] += [thread] * turn

    turns.begin(TICKS)
    with ThreadPoolExecutor(workers or len(pauses)) as pool:
        list(pool.map(turns.take, [partial(advance, thread) for thread in range(len(pauses))]))
    return ran


@pytest.mark.parametrize("workers", [1, None])  # the polish may hold the others
@pytest.mark.parametrize(("islands", "threads"), [(1, 1), (3, 1), (2, 2), (3, 2), (4, 4), (8, 4)])
def test_every_tick_runs_once_and_in_order_however_the_threads_differ(islands, threads, workers):
    ran = launched(islands, [0, 1e-3, 1e-4, 3e-4][:threads], workers)
    assert [len(ticks) for ticks in ran] == [TICKS] * islands


def test_a_failure_on_one_thread_leaves_no_other_waiting():
    def advance(island, done, turn):
        if island == 1:
            raise MemoryError
        ran.append(turn)

    turns, ran = Turns(2, 2), []
    turns.begin(TICKS)
    with ThreadPoolExecutor(2) as pool:
        errors = [job.exception(60) for job in [pool.submit(turns.take, advance) for _ in range(2)]]
    assert sum(isinstance(error, MemoryError) for error in errors) == 1
    assert sum(ran) == TICKS
