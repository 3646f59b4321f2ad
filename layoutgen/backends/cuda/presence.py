"""Whether there is a device, found out without the third of a second that importing CUDA takes."""

import ctypes
import sys
from importlib.util import find_spec

import numba

from layoutgen.backends.cuda.refusal import Refusal

INSTALL = 'pip install ".[cuda]"'
_DRIVER = "nvcuda.dll" if sys.platform == "win32" else "libcuda.so.1"


def is_installed() -> bool:
    return find_spec("numba_cuda") is not None


def is_simulated() -> bool:
    return bool(numba.config.ENABLE_CUDASIM)  # type: ignore[attr-defined]


def has_driver() -> bool:
    """Asking it for its devices would wake them, which can take seconds."""
    try:
        ctypes.CDLL(_DRIVER)
    except OSError:
        return False
    return True


def require_device(*, simulated: bool) -> None:
    """``simulated`` says whether Numba's simulator will do."""
    if not is_installed():
        raise Refusal(f"its extra is not installed, as by: {INSTALL}")
    if is_simulated():
        if simulated:
            return
        raise Refusal("NUMBA_ENABLE_CUDASIM is set")
    if not has_driver():
        raise Refusal(f"no NVIDIA driver ({_DRIVER}) is installed")
    driver, count = ctypes.CDLL(_DRIVER), ctypes.c_int()
    status = driver.cuInit(0) or driver.cuDeviceGetCount(ctypes.byref(count))
    if status or not count.value:
        raise Refusal(f"the NVIDIA driver finds no device that it can use (status {status})")
