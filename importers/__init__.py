"""From a drawing and its tables to a Problem."""

from collections.abc import Iterable, Mapping
from os import PathLike
from pathlib import Path

from layoutgen.errors import InputError
from layoutgen.model import Problem

__all__ = ["read"]


def read(
    *paths: str | PathLike[str],
    outline: str | None = None,
    obstacles: str | Iterable[str] | None = None,
    units: str | None = None,
    crs: str | None = None,
    gap: float | None = None,
    angle: float | None = None,
    layers: str | Iterable[str] | Mapping[str, str | Iterable[str]] | None = None,
    scale: float | None = None,
    encoding: str | None = None,
    sheets: str | Iterable[str] | Mapping[str, str | None] | None = None,
    headings: str | Iterable[str] | Mapping[str, str] | None = None,
) -> Problem:
    """Read one DXF or GeoJSON drawing, and any CSV or XLSX tables.

    The options are those of the command line. One that may be repeated there takes a text, a list
    or a mapping, as in ``layers={"walls": "A-WALL"}``. Raises InputError with every fault at once;
    repairs and assumptions are in ``problem.source.notices``.
    """
    from layoutgen.importers.options import Options
    from layoutgen.importers.survey import survey

    options = Options.of(
        outline=outline,
        obstacles=obstacles,
        units=units,
        crs=crs,
        gap=gap,
        angle=angle,
        layers=layers,
        scale=scale,
        encoding=encoding,
        sheets=sheets,
        headings=headings,
    )
    found = survey([Path(path) for path in paths], options)
    if found.faults or found.problem is None:
        raise InputError(*found.faults)
    return found.problem
