"""From a result to files. A path's ending picks the format."""

import os
from collections.abc import Iterable
from functools import partial
from importlib import import_module
from pathlib import Path

from layoutgen.exporters.content.choices import ranked
from layoutgen.exporters.content.summed_flows import with_flows_summed
from layoutgen.formats.files import check_writable, save
from layoutgen.model import InputError, Layout, Result, evaluate
from layoutgen.model.validation import check_layout, check_type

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
    """Write a result, whole or not at all, and never over one of its inputs.

    Its alternatives go beside it, as in plan-2.dxf. If a file cannot be replaced, the new one is
    saved under another name, and the InputError says which.
    """
    check_type(result, (Result, Layout), "write takes a Result of `solve` or `evaluate` first")
    check_type(path, (str, os.PathLike), "write takes the path of a file second")
    if isinstance(result, Layout):
        result = evaluate(result)
    check_type(result.layout, Layout, "A Result holds a Layout")
    check_layout(result.layout)
    faults: list[str] = []
    for target, layout in files_of(result, Path(path)).items():
        try:
            write_alone(layout, target)
        except InputError as error:
            faults += error.faults
    if faults:
        raise InputError(*faults)


def write_alone(result: Result, path: Path) -> None:
    exporter = import_module(f"{__name__}.{_format_of(path)}")
    inputs = result.layout.problem.source.paths
    save(path, inputs, partial(exporter.write, with_flows_summed(result)))


def files_of(result: Result, path: Path) -> dict[Path, Result]:
    layouts = ranked(result)
    return dict(zip(numbered(path, len(layouts)), layouts, strict=False))


def numbered(path: Path, layouts: int) -> list[Path]:
    """plan.dxf, plan-2.dxf and so on. One report holds all the layouts."""
    if FORMATS.get(path.suffix.lower()) in ("report", None):
        return [path]
    return [path, *(path.with_stem(f"{path.stem}-{k}") for k in range(2, layouts + 1))]


def check_target(path: str | os.PathLike[str], inputs: Iterable[Path] = ()) -> None:
    """Refuse an output that `write` could not write, before a search is spent on it."""
    _format_of(Path(path))
    check_writable(Path(path), inputs)


def _format_of(path: Path) -> str:
    ending = path.suffix.lower()
    if ending == ".dwg":
        raise InputError(f"{path}: DWG cannot be written. Write a .dxf, and save it as DWG in CAD.")
    if ending not in FORMATS:
        raise InputError(f"{path}: the ending names no format. Use one of {', '.join(FORMATS)}.")
    return FORMATS[ending]
