"""The one table reader: from a file and the forms that it may have, to typed rows."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from layoutgen.importers.records import Findings
from layoutgen.importers.tables.files import read_sheets
from layoutgen.importers.tables.header import Form, find_header
from layoutgen.importers.tables.matrix import find_matrix, read_matrix
from layoutgen.importers.tables.rows import Row, read_rows
from layoutgen.importers.tables.sheet import Sheet

MAX_FAULTS = 100  # listed for one file


class Table(NamedTuple):
    form: Form
    place: str
    rows: list[Row]


def read_tables(
    path: Path, forms: Sequence[Form], findings: Findings, matrix_form: Form | None = None
) -> list[Table]:
    """A table a sheet. With a ``matrix_form``, a from-to chart is read as rows of that form."""
    own = Findings()
    tables, strangers = [], []
    for sheet in read_sheets(path, own):
        if table := _table(sheet, forms, matrix_form, own):
            tables.append(table)
        else:
            strangers.append(sheet)
    for sheet in strangers:
        if tables:
            own.notice(sheet.place, "has no columns that are known, and is not used.")
        else:
            own.fault(sheet.place, f"has no header row that is known. {_expected(forms)}")
    findings.notices += own.notices
    findings.faults += own.faults[:MAX_FAULTS]
    if len(own.faults) > MAX_FAULTS:
        findings.fault(str(path), f"has {len(own.faults) - MAX_FAULTS:,} more faults.")
    return tables


def _table(
    sheet: Sheet, forms: Sequence[Form], matrix_form: Form | None, findings: Findings
) -> Table | None:
    header = find_header(sheet, forms)
    complete = header if header and not header.missing else None
    if matrix_form and (matrix := find_matrix(sheet, complete.line if complete else None)):
        return Table(matrix_form, sheet.place, read_matrix(sheet, matrix, findings))
    if complete:
        return Table(complete.form, sheet.place, read_rows(sheet, complete, findings))
    if header and header.is_near_miss:
        findings.fault(sheet.at(header.line), header.lack())
        return Table(header.form, sheet.place, [])
    return None


def _expected(forms: Sequence[Form]) -> str:
    examples: dict[str, str] = {}
    for form in forms:
        needs = filter(None, (*form.needs, form.marks))
        examples.setdefault(form.name, ", ".join(need.split("|")[0] for need in needs))
    listed = "; ".join(f"{columns} for {name}" for name, columns in examples.items())
    return f"Head the columns: {listed}."
