import os

import pytest

from layoutgen.backends.cuda import is_installed
from layoutgen.backends.cuda.assembler import find_ptxas
from layoutgen.backends.cuda.presence import is_simulated
from tests.backends.device import has_device, process


def _lacking(reason):
    (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(reason)


@pytest.fixture(scope="package")
def cuda_extra():
    if not is_installed():
        _lacking("needs the cuda extra")


@pytest.fixture(scope="package")
def toolchain(cuda_extra):
    if is_simulated() or not find_ptxas():
        _lacking("needs the cuda extra's ptxas, and NUMBA_ENABLE_CUDASIM unset")


@pytest.fixture(scope="package")
def on_device(cuda_extra):
    with process(simulated=not has_device()) as call:
        yield call
