"""The jobs of a folder: one a drawing, with the tables that are named after it."""

from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from layoutgen.batch.job import Job
from layoutgen.errors import InputError

_DRAWINGS = (".dxf", ".geojson", ".dwg")  # a DWG fails, with advice, rather than being passed over
_TABLES = (".csv", ".xlsx")
_HIDDEN = (".", "~$")  # drafts, and the lock files of spreadsheet programs


def jobs_in(folder: Path, options: Mapping[str, Any]) -> tuple[list[Job], list[str]]:
    """The jobs, and a notice of any table that belongs to none."""
    try:
        files = sorted(
            p for p in folder.iterdir() if p.is_file() and not p.name.startswith(_HIDDEN)
        )
    except OSError as error:
        raise InputError(f"{folder}: cannot be read ({error.strerror}).") from error
    converted = {path.stem for path in files if path.suffix.lower() == ".dxf"}
    drawings = [
        path
        for path in files
        if path.suffix.lower() in _DRAWINGS
        and not (path.suffix.lower() == ".dwg" and path.stem in converted)
    ]
    if not drawings:
        raise InputError(f"{folder}: holds no DXF or GeoJSON file. Name a folder that does.")
    stems = Counter(drawing.stem.casefold() for drawing in drawings)
    owners = {path: _owner(path, stems) for path in files if path.suffix.lower() in _TABLES}
    settings = dict(options)
    formats = settings.pop("formats", Job.formats)
    jobs = []
    for drawing in drawings:
        stem = drawing.stem.casefold()
        tables = [table for table, owner in owners.items() if owner == stem]
        name = drawing.stem if stems[stem] == 1 else f"{drawing.stem}-{drawing.suffix[1:]}"
        jobs.append(Job(name, (drawing, *tables), settings, formats))
    return jobs, [
        f"{table.name}: not used. A table of plant.dxf is named like plant-flows.csv."
        for table, owner in owners.items()
        if owner is None
    ]


def _owner(table: Path, stems: Counter[str]) -> str | None:
    """The longest drawing name with which the table's name starts, as a whole word."""
    name = table.name.casefold()
    starts = (name[:end] for end in range(len(name) - 1, 0, -1) if name[end] in ".-_ ")
    return next((start for start in starts if start in stems), None)
