"""Writing several outputs, so that one that fails does not lose the others."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

import layoutgen
from layoutgen.errors import InputError

if TYPE_CHECKING:
    from layoutgen.model import Result


def write_each(result: Result, paths: Iterable[Path]) -> tuple[list[Path], list[str]]:
    """The paths that were written, and the faults of the others."""
    written: list[Path] = []
    faults: list[str] = []
    for path in dict.fromkeys(paths):
        try:
            layoutgen.write(result, path)
        except InputError as error:
            faults += error.faults
        except Exception as error:
            faults.append(f"{path}: {faults_of(error)[0]}")
        else:
            written.append(path)
    return written, faults


def faults_of(error: Exception) -> tuple[str, ...]:
    if isinstance(error, InputError):
        return error.faults
    return (f"failed unexpectedly ({type(error).__name__}: {error}).",)
