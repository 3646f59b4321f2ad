"""From a drawing and its tables to a Problem."""

from os import PathLike
from pathlib import Path

from layoutgen.errors import InputError
from layoutgen.model import Problem

__all__ = ["read"]


def read(
    *paths: str | PathLike[str],
    outline: str | None = None,
    obstacles: str | None = None,
    units: str | None = None,
    crs: str | None = None,
    gap: float | None = None,
    angle: float | None = None,
) -> Problem:
    """Read one DXF or GeoJSON drawing, and any CSV or XLSX tables.

    The options are those of the command line. Raises InputError with every fault at once; repairs
    and assumptions are in ``problem.source.notices``.
    """
    from layoutgen.importers.options import Options
    from layoutgen.importers.survey import survey

    options = Options(outline, obstacles, units, crs, gap, angle)
    found = survey([Path(path) for path in paths], options)
    if found.faults or found.problem is None:
        raise InputError(*found.faults)
    return found.problem
