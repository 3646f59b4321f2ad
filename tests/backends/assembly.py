"""Compiling the kernels without a device, as a launch would."""

from contextlib import contextmanager
from functools import cache
from types import SimpleNamespace
from unittest.mock import patch

import numpy as np

from layoutgen.backends.cuda.limits import Limits, capacity_for
from layoutgen.backends.cuda.occupancy import Multiprocessor
from layoutgen.search.island import new_islands
from tests.backends.problems import KERNELS, specimen

ARCHITECTURES = ("sm_75", "sm_86", "sm_90")
OLDEST = (7, 5)  # its PTX is valid for every later architecture, so each kernel is compiled once
MIGRATION = ("migration", "any")
SM_86 = Limits(multiprocessors=28, multiprocessor=Multiprocessor(), free_bytes=4e9, watchdog=False)


def default_plan(algorithm, name):
    plan = specimen(algorithm, name)[1]
    return SM_86.fitted(plan.for_device(plan))


def occupancy_of(algorithm, name, assembly):
    """On every multiprocessor of an sm_86, at the default sizes."""
    plan = default_plan(algorithm, name)
    blocks = plan.islands // SM_86.multiprocessors
    return SM_86.multiprocessor.occupancy(
        blocks, plan.population, assembly.registers, assembly.shared_bytes
    )


@cache
def library_of(algorithm, name):
    """The kernel's code, for the very types that a launch passes at the default sizes."""
    from layoutgen.backends.cuda import kernels, storage

    kernel = KERNELS[0] if (algorithm, name) == MIGRATION else (algorithm, name)
    species, plan = specimen(*kernel)[0], default_plan(*kernel)
    islands = new_islands(species, 1, 2, plan.layers, np.random.SeedSequence(0))
    if (algorithm, name) == MIGRATION:
        return compiled(kernels.copy_migrants, storage.migration_types(islands))
    capacity = capacity_for((1 + plan.layers) * plan.population + 1)
    function = kernels.advancing(plan.phases, species.operators, capacity)
    return compiled(function, storage.advance_types(species, plan.tuning, islands))


def ptx_of(algorithm, name):
    return library_of(algorithm, name).get_asm_str(OLDEST)


def compiled(function, types):
    from layoutgen.backends.cuda.toolchain import device_kernel

    with _a_device():
        (kernel,) = device_kernel(function, types).overloads.values()
    return kernel.library


@contextmanager
def _a_device():
    """One that tells its architecture, and into which nothing is loaded."""
    device = SimpleNamespace(compute_capability=OLDEST)
    with (
        patch("numba.cuda.dispatcher.get_current_device", return_value=device),
        patch(
            "numba.cuda.codegen.devices.get_context", return_value=SimpleNamespace(device=device)
        ),
        patch("numba.cuda.codegen.runtime.runtime.get_version", return_value="no driver"),
        patch("numba.cuda.codegen.CUDACodeLibrary._ensure_cc", lambda _, cc: cc or OLDEST),
        patch("numba.cuda.dispatcher._Kernel.bind"),
    ):
        yield
