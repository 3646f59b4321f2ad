import os

import pytest

from layoutgen.backends.cuda import is_installed
from tests.backends.device import has_device, process


@pytest.fixture(scope="package")
def cuda_extra():
    if not is_installed():
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)("needs the cuda extra")


@pytest.fixture(scope="package")
def on_device(cuda_extra):
    with process(simulated=not has_device()) as call:
        yield call
