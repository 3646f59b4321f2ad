"""From a file to its tables, and a report of those that are not used."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from layoutgen.importers.records import Findings, Use
from layoutgen.importers.tables.files import read_sheets
from layoutgen.importers.tables.files.sheet import Sheet
from layoutgen.importers.tables.overrides import IGNORE, Overrides, heading_option
from layoutgen.importers.tables.parsing.header import Form, is_heading
from layoutgen.importers.tables.parsing.regions import Finder, Region, sheet_names
from layoutgen.importers.tables.parsing.rows import Row, read_rows
from layoutgen.importers.tables.parsing.titles import units_in
from layoutgen.importers.words.glossary import STATED
from layoutgen.importers.words.values import AREA_UNITS, LENGTH_UNITS, as_text, is_numeric

MAX_FAULTS = 100  # listed for one file


def read_lists(
    path: Path, forms: Sequence[Form], findings: Findings
) -> list[tuple[Form, list[Row]]]:
    """For tables that need no more than their own header to be understood."""
    lists = []
    with few_faults([path], findings):
        regions = find_regions(path, Finder(forms, Overrides(), finds_charts=False), findings)
        for region in regions:
            if region.header and region.header.is_complete:
                lists.append((region.header.form, read_rows(region, region.header, findings)))
        report_unrecognised(regions, forms, findings)
    return lists


def find_regions(path: Path, finder: Finder, findings: Findings) -> list[Region]:
    regions = []
    for sheet in read_sheets(path, finder.overrides, findings):
        for region in finder.regions(sheet):
            own = [f"{name}!{region.corner}" for name in sheet_names(sheet) if region.corner]
            region.kind = finder.overrides.kind_of(*own, *sheet_names(sheet))
            if region.kind == IGNORE:
                record_use(region, None, findings, "left out by --sheet")
            else:
                regions.append(region)
    return regions


def record_use(region: Region, used_as: str | None, findings: Findings, remark: str = "") -> None:
    findings.uses.append(Use(region.sheet.file, "sheet", region.name, used_as, remark))


def note_headings(region: Region, overrides: Overrides) -> None:
    """Tell the overrides which of them were met here."""
    header = region.header
    top = header.line if header else region.sheet.lines[0]
    for index, cell in top.cells.items():
        is_stated = bool(
            header and index in header.columns and header.columns[index].rank == STATED
        )
        text = as_text(cell)
        overrides.note(text, is_stated or overrides.field_for(text) == IGNORE)


def report_unrecognised(
    regions: Sequence[Region], forms: Sequence[Form], findings: Findings
) -> None:
    """Of one file: the tables that lack a column, and those that are not known at all."""
    has_tables = any(region.header or region.matrix for region in regions)
    for region in regions:
        header = region.header
        if region.matrix or (header and header.is_complete):
            continue
        record_use(region, None, findings, "lacks a column" if header else "no known columns")
        if header:
            findings.fault(region.sheet.at(header.line), header.lack())
        elif has_tables and not region.kind:
            cure = " To read it, say what they mean with --heading." * (len(region.sheet.lines) > 2)
            findings.notice(region.place, f"has no columns that are known, and is not used.{cure}")
        else:
            expected = [f for f in forms if f.name == region.kind] or forms
            cure = f"{_expected(expected)}{_by_option(region.sheet, forms)}"
            findings.fault(region.place, f"has no header row that is known. {cure}")


@contextmanager
def few_faults(paths: Sequence[Path], findings: Findings) -> Iterator[None]:
    """So that one file's faults do not bury those of the next."""
    yield
    for path in paths:
        own = [fault for fault in findings.faults if fault.startswith((f"{path}:", f"{path},"))]
        if surplus := set(own[MAX_FAULTS:]):
            findings.faults[:] = [fault for fault in findings.faults if fault not in surplus]
            findings.fault(str(path), f"has {len(own) - MAX_FAULTS:,} more faults.")


def turned(region: Region, finder: Finder) -> Region | None:
    """As a list with its headings down the side, which is how textbooks save room."""
    lines = [line for line in region.sheet.lines if len(line.cells) > 1]
    if not 1 < len(lines) <= 30:
        return None
    sheet = replace(region.sheet, lines=lines).turned()
    found = replace(finder, finds_charts=False).opened(sheet)
    if not found or not found.header or not found.header.is_complete or found.header.form.is_aside:
        return None
    titles = [line for line in region.sheet.lines if len(line.cells) == 1] + region.titles
    return replace(region, sheet=found.sheet, header=found.header, titles=titles)


def _expected(forms: Sequence[Form]) -> str:
    examples: dict[str, str] = {}
    for form in (form for form in forms if len(forms) < 3 or not form.is_aside):
        needs = (*form.needs, *form.marks.split())
        examples.setdefault(form.name, ", ".join(need.split("|")[0] for need in needs))
    listed = "; ".join(f"{columns} for {name}" for name, columns in examples.items())
    return f"Head the columns: {listed}."


def _by_option(sheet: Sheet, forms: Sequence[Form]) -> str:
    top = next((line for line in sheet.lines if len(line.cells) > 1), sheet.lines[0])
    texts = [as_text(cell) for cell in top.cells.values() if not is_numeric(cell)]
    if forms[0].name != "facilities" or not texts:  # cell formation has no such option
        return ""
    unknown = [text for text in texts if not is_heading(text, forms)] or texts
    meanings = (each.key for text in texts for each in forms[0].meanings(text))
    if unknown[0] == texts[0] and "name" not in meanings:
        return f" Or say what yours mean, as in {heading_option(texts[0][:60], 'name')}"
    sides = [text for text in unknown if LENGTH_UNITS.keys() & units_in(text, is_heading=True)]
    areas = [text for text in unknown if AREA_UNITS.keys() & units_in(text, is_heading=True)]
    meant = {"area": (areas or unknown)[0]}
    if sides[1:] and not areas:
        meant = {"length": sides[0], "width": sides[1]}
    options = " ".join(heading_option(text[:60], key) for key, text in meant.items())
    return f" Or say what yours mean, as in {options}"
