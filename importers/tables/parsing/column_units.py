"""The units of columns whose headings name none: from the row beneath, or from a title."""

from collections.abc import Iterator
from dataclasses import replace

from layoutgen.importers.records import Findings
from layoutgen.importers.tables.files.sheet import Line
from layoutgen.importers.tables.overrides import heading_option
from layoutgen.importers.tables.parsing.header import Header
from layoutgen.importers.tables.parsing.regions import Region, title_text
from layoutgen.importers.tables.parsing.titles import units_in
from layoutgen.importers.words.kinds import Field, Number, Size
from layoutgen.importers.words.values import AREA_UNITS, LENGTH_UNITS, as_text, folded

# A plan in feet has its areas in square feet, but one in millimetres has them in square metres.
_IMPERIAL = {LENGTH_UNITS["ft"]: "ft2", AREA_UNITS["ft2"]: "ft"}


def has_extent(kind: Field) -> bool:
    """Whether it is a length or an area."""
    return isinstance(kind, Size) or (
        isinstance(kind, Number) and kind.units in (LENGTH_UNITS, AREA_UNITS)
    )


def scale_of(unit: str, kind: Field) -> float | None:
    assert isinstance(kind, Number)
    kin = _IMPERIAL.get(LENGTH_UNITS.get(unit) or AREA_UNITS.get(unit, 0.0), "")
    return kind.units.get(unit) or kind.units.get(kin)


def by_unit_row(header: Header, line: Line) -> Header | None:
    """Scaled by a row that holds nothing but the columns' units, if it is one."""
    scaled = {}
    for index, cell in line.cells.items():
        if index in header.columns and (unit := folded(str(cell))):
            column = header.columns[index]
            kind = header.form.kind(column.key)
            if not isinstance(kind, Number) or unit not in kind.units:
                return None
            scaled[index] = column._replace(scale=kind.units[unit], has_unit=True)
    has_only_dashes = not any(str(cell).strip("-–—[]() ") for cell in line.cells.values())
    return replace(header, columns=header.columns | scaled) if scaled or has_only_dashes else None


def by_titles(region: Region, header: Header, notes: list[Line], findings: Findings) -> Header:
    scaled = dict(header.columns)
    for index, column in header.columns.items():
        kind = header.form.kind(column.key)
        if column.has_unit or not isinstance(kind, Number) or not has_extent(kind):
            continue
        for title in _titles_over(region, header, index, notes):
            named = units_in(title)
            units = [u for u in named if u in kind.units] or [u for u in named if scale_of(u, kind)]
            if len({scale_of(unit, kind) for unit in units}) > 1:
                option = heading_option(header.text(index), f"{column.key} ({units[0]})")
                doubt = f"'{title}' leaves the unit of '{header.text(index)}' open."
                findings.fault(region.place, f"{doubt} Say it, as in {option}.")
            elif units:
                scaled[index] = column._replace(scale=scale_of(units[0], kind))
                if scaled[index].scale != column.scale:
                    findings.notice(region.place, f"its units are taken from '{title[:60]}'.")
            if units:
                break
    return replace(header, columns=scaled)


def _titles_over(region: Region, header: Header, column: int, notes: list[Line]) -> Iterator[str]:
    """The nearest first. A cell just above the header speaks for the columns that it spans."""
    for line in reversed(region.titles):
        is_grouping = line.number == header.line.number - 1 and (
            len(line.cells) > 1 or min(line.cells) > min(header.line.cells)
        )
        if not is_grouping:
            yield title_text(line)
        elif line.merged:
            yield as_text(line.shown(column) or "")
        elif left := [c for c in line.cells if c <= column]:
            yield as_text(line.cells[max(left)])
    yield from (*map(title_text, notes), *region.general)
    if not region.sheet.separator:
        yield f"sheet {region.sheet.name}"
