"""From a result to files. A path's ending picks the format."""

import os
from collections.abc import Iterable
from importlib import import_module
from pathlib import Path

from layoutgen.formats.files import check_writable, replacing
from layoutgen.model import InputError, Layout, Result, evaluate

# The module whose `write(result, path)` serves each ending. It is imported only when needed.
FORMATS = {
    ".dxf": "dxf",
    ".geojson": "geojson",
    ".csv": "tables",
    ".xlsx": "tables",
    ".png": "picture",
    ".svg": "picture",
    ".pdf": "picture",
    ".html": "report",
}


def write(result: Result | Layout, path: str | os.PathLike[str]) -> None:
    """Write a result, whole or not at all, and never over one of its inputs."""
    if isinstance(result, Layout):
        result = evaluate(result)
    path = Path(path)
    check_target(path, result.layout.problem.source.paths)
    exporter = import_module(f"{__name__}.{FORMATS[path.suffix.lower()]}")
    with replacing(path) as draft:
        exporter.write(result, draft)


def check_target(path: str | os.PathLike[str], inputs: Iterable[Path] = ()) -> None:
    """Refuse an output that `write` would refuse, before a search is spent on it."""
    path = Path(path)
    ending = path.suffix.lower()
    if ending == ".dwg":
        raise InputError(f"{path}: DWG cannot be written. Write a .dxf, and save it as DWG in CAD.")
    if ending not in FORMATS:
        raise InputError(f"{path}: the ending names no format. Use one of {', '.join(FORMATS)}.")
    check_writable(path, inputs)
