"""Islands on an NVIDIA GPU. This module is light: CUDA is imported only once a device is found."""

from collections.abc import Callable, Sequence

from layoutgen.backends.cuda.presence import INSTALL, has_driver, is_installed, require_device
from layoutgen.backends.cuda.refusal import Refusal, as_faults, refusing
from layoutgen.search.backend import Backend
from layoutgen.search.genome import Species
from layoutgen.search.settings import Settings

__all__ = ["Refusal", "gpu_notice", "is_installed", "open_device"]

_WITHOUT_KERNEL = {"cells": "cell formation"}  # by the species' name
_notified = False


def open_device(
    settings: Settings, species: Sequence[Species], compiling: Callable[[], None]
) -> Backend:
    with as_faults():
        if job := _without_kernel(species):
            raise Refusal(f"{job} has no CUDA kernel")
        require_device(simulated=True)
        with refusing("the device could not be opened"):
            from layoutgen.backends.cuda.backend import CudaBackend

            return CudaBackend(settings, compiling)


def gpu_notice(species: Sequence[Species]) -> list[str]:
    """The notice on how to try this machine's GPU, for the first search of a process that could."""
    global _notified
    if _notified or _without_kernel(species) or not has_driver():
        return []
    _notified = True
    install = "" if is_installed() else f" (after {INSTALL})"
    return [
        f"Ran on the CPU, though this machine has an NVIDIA driver. To try its GPU{install}, run "
        "the same --time with --backend cuda and with --backend cpu, and compare the costs."
    ]


def _without_kernel(species: Sequence[Species]) -> str | None:
    return next((_WITHOUT_KERNEL[s.name] for s in species if s.name in _WITHOUT_KERNEL), None)
