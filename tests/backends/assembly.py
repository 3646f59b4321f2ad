"""Compiling and assembling the kernels without a device."""

import re
import shutil
import subprocess
import tempfile
from importlib import metadata
from pathlib import Path
from types import SimpleNamespace
from typing import NamedTuple
from unittest.mock import patch

import numpy as np

from layoutgen.backends.compilation import with_shortcuts
from layoutgen.search.island import new_islands
from tests.backends.problems import KERNELS, specimen

ARCHITECTURES = ("sm_75", "sm_86", "sm_90")
OLDEST = (7, 5)  # its PTX is valid for every later architecture, so each kernel is compiled once
MIGRATION = ("migration", "any")


class Usage(NamedTuple):
    registers: int
    spill_stores: int  # bytes, as are the rest
    stack: int
    shared: int


def find_ptxas():
    """The one that the cuda extra installs, or else the toolkit's."""
    try:
        files = metadata.files("nvidia-cuda-nvcc-cu12") or []
    except metadata.PackageNotFoundError:
        files = []
    return next((f.locate() for f in files if f.stem == "ptxas"), None) or shutil.which("ptxas")


def ptx_of(algorithm, name):
    """The kernel's PTX, for the very types that a launch passes."""
    from layoutgen.backends.cuda import kernels, storage

    migrating = (algorithm, name) == MIGRATION
    species, plan = specimen(*(KERNELS[0] if migrating else (algorithm, name)))
    islands = new_islands(species, 1, 2, plan.layers, np.random.SeedSequence(0))
    if migrating:
        function, types = kernels.copy_migrants, storage.migration_types(islands)
    else:
        capacity = kernels.capacity_for((1 + plan.layers) * plan.population + 1)
        function = kernels.advancing(plan.phases, species.operators, capacity)
        types = storage.advance_types(species, plan.tuning, islands)
    return compiled(function, types)


def compiled(function, types):
    from numba import cuda

    device = SimpleNamespace(compute_capability=OLDEST)
    with patch("numba.cuda.dispatcher.get_current_device", return_value=device), with_shortcuts():
        return cuda.compile_ptx(function, types, cc=OLDEST)[0]


def assemble(ptx, architecture):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "kernel.ptx").write_text(ptx, encoding="utf-8")
        command = [find_ptxas(), "--verbose", "--gpu-name", architecture, "kernel.ptx"]
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    if done.returncode:
        raise RuntimeError(done.stderr)
    report = done.stdout + done.stderr
    counts = ("registers", "spill stores", "stack frame", "smem")
    found = (re.findall(rf"(\d+) (?:bytes )?{count}", report) for count in counts)
    return Usage(*(max(map(int, numbers), default=0) for numbers in found))
