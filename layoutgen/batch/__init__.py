"""Many problems or scenarios in one run, which can be stopped and resumed."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from layoutgen.batch.discovery import jobs_in
from layoutgen.batch.job import Job
from layoutgen.batch.jobfile import jobs_of
from layoutgen.errors import InputError


def find_jobs(
    source: Path, folder: Path, options: Mapping[str, Any]
) -> tuple[list[Job], list[str]]:
    """The jobs of a folder or TOML file whose outputs go to ``folder``, and any notices."""
    if not source.exists():
        raise InputError(f"{source}: there is no such folder or file. Check the path.")
    if source.is_dir():
        if folder.exists() and folder.samefile(source):
            raise InputError(
                f"{folder}: holds the problems. Choose another folder for the outputs."
            )
        jobs, notices = jobs_in(source, options)
    elif source.suffix.lower() == ".toml":
        jobs, notices = jobs_of(source, options), []
    else:
        raise InputError(f"{source}: JOBS is a folder or a .toml file. For one problem, use solve.")
    return [replace(job, formats=_endings(job.formats)) for job in jobs], notices


def _endings(formats: tuple[str, ...]) -> tuple[str, ...]:
    from layoutgen.exporters import FORMATS

    known = [ending[1:] for ending in FORMATS]
    endings = tuple(sorted({name.lower().removeprefix(".") for name in formats}))
    if unknown := [ending for ending in endings if ending not in known]:
        cure = f"Use: {', '.join(known)}."
        raise InputError(*(f"'{ending}' is no output format. {cure}" for ending in unknown))
    return endings
