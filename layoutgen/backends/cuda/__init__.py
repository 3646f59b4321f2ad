"""Islands on an NVIDIA GPU. This module is light: CUDA is imported only once a device is found."""

from collections.abc import Callable, Sequence

from layoutgen.backends.base import Backend
from layoutgen.backends.cuda.presence import is_installed, require_device
from layoutgen.backends.cuda.refusal import Refusal, refusing
from layoutgen.search.genome import Species
from layoutgen.search.settings import Settings

__all__ = ["Refusal", "is_installed", "open_device"]


def open_device(
    settings: Settings, species: Sequence[Species], compiling: Callable[[], None]
) -> Backend:
    """A back end that has launched this search's kernels once, or else a ``Refusal``."""
    if not all(hasattr(one.data, "flows") or hasattr(one.data, "links") for one in species):
        raise Refusal("cell formation has no CUDA kernel")
    require_device(simulated=settings.backend == "cuda")
    with refusing("the device could not be opened"):
        from layoutgen.backends.cuda.backend import CudaBackend

        backend = CudaBackend(settings, compiling)
    backend.rehearse(species)
    return backend
