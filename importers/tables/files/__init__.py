"""Opening a table file, whatever its name says that it is."""

from pathlib import Path

from layoutgen.importers.records import Findings
from layoutgen.importers.tables.files.csv_file import read_csv
from layoutgen.importers.tables.files.sheet import MAX_BYTES, Sheet, Unreadable
from layoutgen.importers.tables.files.xlsx_file import read_xlsx
from layoutgen.importers.tables.overrides import Overrides

_ZIP = b"PK\x03\x04"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


def read_sheets(path: Path, overrides: Overrides, findings: Findings) -> list[Sheet]:
    """The sheets that hold anything. Where there is none, a fault says why."""
    try:
        sheets = [sheet for sheet in _all_sheets(path, overrides, findings) if sheet.lines]
        if not sheets and not overrides.leaves_out_sheets(str(path)):
            raise Unreadable("is empty. Fill it in, or leave it out.")
        return sheets
    except Unreadable as error:
        findings.fault(str(path), str(error))
    except OSError as error:
        findings.fault(str(path), f"cannot be read ({error.strerror}). Check its name and place.")
    return []


def _all_sheets(path: Path, overrides: Overrides, findings: Findings) -> list[Sheet]:
    with path.open("rb") as file:
        content = file.read(MAX_BYTES + 1)
    if len(content) > MAX_BYTES:
        raise Unreadable(f"is over {MAX_BYTES // 10**6} MB, the limit. Keep only the tables.")
    if content.startswith(_OLD_EXCEL):
        raise Unreadable("is an old or a locked workbook. Save it as .xlsx, without a password.")
    if content.startswith(_ZIP):
        return read_xlsx(content, str(path), overrides, findings)
    overrides.offer(path)
    return [read_csv(content, path, overrides.encoding, findings)]
