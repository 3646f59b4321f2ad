"""From PTX to a device's machine code, with NVIDIA's ptxas."""

import re
import shutil
import subprocess
import tempfile
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

from layoutgen.backends.cuda.occupancy import MOST_REGISTERS


class Assembly(NamedTuple):
    cubin: bytes
    registers: int  # to a thread
    spilled_bytes: int  # in all functions together
    stack_bytes: int
    shared_bytes: int  # to a block


@cache
def find_ptxas() -> str | None:
    """The one that the cuda extra installs, or else the toolkit's."""
    try:
        files = metadata.files("nvidia-cuda-nvcc-cu12") or []
    except metadata.PackageNotFoundError:
        files = []
    own = (str(file.locate()) for file in files if file.stem == "ptxas")
    return next(own, None) or shutil.which("ptxas")


def assemble(ptx: str, architecture: str) -> Assembly:
    """As a whole program. Raises ``OSError`` if ptxas is missing, or refuses."""
    options = ["--verbose", f"--gpu-name={architecture}", f"--maxrregcount={MOST_REGISTERS}"]
    with tempfile.TemporaryDirectory() as folder:
        source, cubin = Path(folder, "kernel.ptx"), Path(folder, "kernel.cubin")
        source.write_text(ptx, encoding="utf-8")
        done = subprocess.run(
            [find_ptxas() or "ptxas", *options, f"--output-file={cubin}", source],
            capture_output=True,
            text=True,
            check=False,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        report = done.stdout + done.stderr
        if done.returncode:
            raise OSError(report)

        def counts(what: str) -> list[int]:
            return [int(number) for number in re.findall(rf"(\d+) (?:bytes )?{what}", report)]

        return Assembly(
            cubin.read_bytes(),
            registers=max(counts("registers"), default=0),
            spilled_bytes=sum(counts("spill stores")),
            stack_bytes=max(counts("stack frame"), default=0),
            shared_bytes=max(counts("smem"), default=0),
        )
