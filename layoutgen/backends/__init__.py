"""Where islands run. A back end advances them by some ticks, moves migrants, and no more."""

from collections.abc import Callable, Sequence

from layoutgen.backends.base import Backend
from layoutgen.search.genome import Species
from layoutgen.search.settings import Settings

__all__ = ["Backend", "open_backend"]


def open_backend(
    settings: Settings, species: Sequence[Species], compiling: Callable[[], None]
) -> Backend:
    """``compiling`` is called before a kernel is compiled, but not before one is loaded."""
    from layoutgen.backends.cpu import CpuBackend

    return CpuBackend(settings, compiling)
