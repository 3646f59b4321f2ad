"""A process that has a device: a real one where there is one, or else the simulator.

Numba chooses the simulator once, as it is imported, so tests send their work to such a process.
"""

import os
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing import get_context
from unittest.mock import patch

from layoutgen.backends.cuda import Refusal
from layoutgen.backends.cuda.presence import require_device


def has_device():
    try:
        require_device(simulated=False)
    except Refusal:
        return False
    return True


@contextmanager
def process(simulated):
    """Yields a function that makes a call over there."""
    with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
        with patch.dict(os.environ, NUMBA_ENABLE_CUDASIM=str(int(simulated))):
            pool.submit(int).result()
        yield lambda function, *arguments: pool.submit(function, *arguments).result()
