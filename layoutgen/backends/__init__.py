"""Where islands run. A back end advances them by some ticks, moves migrants, and no more."""

from collections.abc import Callable, Sequence

from layoutgen.backends import cuda
from layoutgen.backends.cpu import CpuBackend
from layoutgen.search.backend import Backend
from layoutgen.search.genome import Species
from layoutgen.search.settings import Settings

__all__ = ["Backend", "open_backend"]


def open_backend(
    settings: Settings, species: Sequence[Species], compiling: Callable[[], None]
) -> Backend:
    """``compiling`` is called before a kernel is compiled, but not before one is loaded."""
    if settings.backend == "dask":
        from layoutgen.backends.dask.backend import DaskBackend

        return DaskBackend(settings, compiling)
    if settings.backend == "cuda":
        return cuda.open_device(settings, species, compiling)
    backend = CpuBackend(settings, compiling)
    if settings.backend == "auto":
        backend.notices += cuda.gpu_notice(species)
    return backend
