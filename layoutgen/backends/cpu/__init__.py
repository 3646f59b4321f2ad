"""Islands on this machine's cores."""

from layoutgen.backends.cpu.backend import CpuBackend
from layoutgen.backends.cpu.kernels import kernel

__all__ = ["CpuBackend", "kernel"]
