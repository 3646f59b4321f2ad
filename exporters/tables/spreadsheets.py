"""Any table as CSV or XLSX, such that a text is never taken for a formula."""

import csv
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from layoutgen.exporters.content.wording import printable

_FORMULA_STARTS = ("=", "+", "-", "@")
_WIDEST_COLUMN = 80


class Table(NamedTuple):
    header: Sequence[str]
    rows: Sequence[Sequence[Any]]  # of texts, numbers, booleans and None


def write_csv(table: Table, path: Path) -> None:
    # Without the byte-order mark, Excel reads UTF-8 in the system's code page.
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file).writerows(map(_defused, row) for row in (table.header, *table.rows))


def write_workbook(sheets: Mapping[str, Table], path: Path) -> None:
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font, PatternFill

    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    workbook.properties.creator = "layoutgen"
    for name, table in sheets.items():
        sheet = workbook.create_sheet(name)
        rows = [list(map(_plain, row)) for row in (table.header, *table.rows)]
        for row in rows:
            sheet.append(row)
        for column in sheet.iter_cols():
            _format(column)
            sheet.column_dimensions[column[0].column_letter].width = _width(column)
            column[0].font = Font(bold=True, color="FFFFFF")
            column[0].fill = PatternFill("solid", fgColor="2F4858")
            if all(cell.data_type == "n" for cell in column[1:]):
                column[0].alignment = Alignment(horizontal="right")
        sheet.freeze_panes = "A2"
    workbook.save(path)


def _plain(value: object) -> object:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return printable(value) if isinstance(value, str) else value


def _defused(value: object) -> object:
    plain = _plain(value)
    is_formula = isinstance(plain, str) and plain.lstrip().startswith(_FORMULA_STARTS)
    return f"'{plain}" if is_formula else plain


def _format(cells: Iterable[Any]) -> None:
    for cell in cells:
        if isinstance(cell.value, str):
            cell.data_type = "s"
            if cell.value.startswith(_FORMULA_STARTS):
                cell.quotePrefix = True  # stays a text when it is edited, too
        elif isinstance(cell.value, float):
            cell.number_format = "#,##0.00#####" if abs(cell.value) < 0.1 else "#,##0.00"


def _width(cells: Iterable[Any]) -> int:
    shown = (f"{c.value:,.2f}" if isinstance(c.value, float) else str(c.value) for c in cells)
    return min(max(map(len, shown)) + 3, _WIDEST_COLUMN)
