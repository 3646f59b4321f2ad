"""Checking outputs before a search, and writing them so that its result is never lost."""

from __future__ import annotations

import os
import shutil
import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from layoutgen.errors import InputError
from layoutgen.formats.files import SavedBeside

if TYPE_CHECKING:
    from layoutgen.model import Result

_MOST_CHECKED = 1000  # alternatives; no search finds more


def files_for(path: Path, alternatives: int | None) -> list[Path]:
    """All that an output may come to, if so many alternatives are asked for."""
    from layoutgen.exporters import numbered

    return numbered(path, min(alternatives or 1, _MOST_CHECKED))


def output_faults(
    outputs: Iterable[Path], inputs: Sequence[Path], alternatives: int | None = None
) -> Iterator[str]:
    from layoutgen.exporters import check_target

    named = {_spelling(path): path for path in outputs}
    for output in named.values():
        for number, path in enumerate(files_for(output, alternatives), 1):
            whose = f" It would hold alternative {number} of {output}." * (number > 1)
            try:
                check_target(path, inputs)
                if number > 1 and _spelling(path).casefold() in map(str.casefold, named):
                    raise InputError(f"{path}: is an output already. Rename one of the two.")
            except InputError as error:
                yield from (fault + whose for fault in error.faults)
                break


def leftovers(result: Result, outputs: Iterable[Path], alternatives: int | None) -> Iterator[str]:
    """Notices of files that would pass for alternatives of this result."""
    for output in dict.fromkeys(outputs):
        for path in files_for(output, alternatives)[1 + len(result.alternatives) :]:
            if path.exists():
                yield f"{path}: is from an earlier run, since this one has fewer alternatives."


def write_each(result: Result, paths: Iterable[Path]) -> tuple[list[Path], list[str]]:
    """The paths that were written, alternatives included, and the faults of the others."""
    from layoutgen.exporters import files_of, write_alone

    written: list[Path] = []
    faults: list[str] = []
    for output in dict.fromkeys(paths):
        for path, layout in files_of(result, output).items():
            if failed := write_somewhere(partial(write_alone, layout), path):
                faults += failed
            else:
                written.append(path)
    return written, faults


def write_somewhere(write: Callable[[Path], None], path: Path) -> tuple[str, ...]:
    """The faults, if ``path`` was not written. They say where the file went instead."""
    try:
        write(path)
    except SavedBeside as error:
        return error.faults
    except InputError as error:  # as when a disk is full, or a network drive has gone
        return (*error.faults, *_in_temporary_folder(write, path))
    except Exception as error:  # one output that fails must not lose the others
        return (f"{path}: {faults_of(error)[0]}",)
    return ()


def faults_of(error: Exception) -> tuple[str, ...]:
    if isinstance(error, InputError):
        return error.faults
    return (f"failed unexpectedly ({type(error).__name__}: {error}).",)


def _in_temporary_folder(write: Callable[[Path], None], path: Path) -> list[str]:
    folder = None
    try:
        folder = Path(tempfile.mkdtemp(prefix="layoutgen-"))
        write(folder / path.name)
    except Exception:
        if folder:
            shutil.rmtree(folder, ignore_errors=True)
        return []
    return [f"{path}: was saved as {folder / path.name} instead."]


def _spelling(path: Path) -> str:
    """The same however its folder is written."""
    return str(Path(os.path.realpath(path.parent), path.name))
