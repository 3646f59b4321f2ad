"""Second thoughts on what a table is, from --sheet and from the names in other tables."""

from collections.abc import Container
from dataclasses import replace

from layoutgen.importers.records import Findings
from layoutgen.importers.tables import forms
from layoutgen.importers.tables.files.sheet import MAX_TITLE_ROWS, Sheet
from layoutgen.importers.tables.flows.links import CHART_KINDS
from layoutgen.importers.tables.flows.routings import as_sequences
from layoutgen.importers.tables.parsing.header import SERIES, Header
from layoutgen.importers.tables.parsing.matrix import matrices
from layoutgen.importers.tables.parsing.reader import record_use, turned
from layoutgen.importers.tables.parsing.regions import Finder, Region

_FIRST_LINES = 4  # of a table that no heading gave away, among which its top is sought


def without_results(regions: list[Region], findings: Findings) -> list[Region]:
    """Of one file. Only in a workbook of ours is a sheet called 'Moves' no list of flows."""
    if not any(region.form is forms.PLACED for region in regions):
        return regions
    kept = []
    for region in regions:
        name = region.sheet.name
        if region.form is forms.TRAFFIC or (name in forms.RESULT_SHEETS and not region.kind):
            findings.notice(region.sheet.place, "is a result of layoutgen, and is not used.")
            record_use(region, None, findings, "a result")
        else:
            kept.append(region)
    return kept


def as_directed(region: Region, finder: Finder) -> Region:
    """As the kind that --sheet states. One that is not known may have its headings at the side."""
    kind = region.kind
    if kind is None:
        is_known = region.matrix or (region.header and region.header.is_complete)
        found = None if is_known else turned(region, finder)
        # 'Name: Hall 3' and 'Area: 1200' on a cover sheet are no facility.
        is_list = found and (len(found.body) > 1 or found.form in (forms.FLOOR, forms.SETTINGS))
        return found if found and is_list else region
    is_between_pairs = kind in CHART_KINDS
    fitting = (
        forms.BETWEEN_PAIRS if is_between_pairs else [f for f in forms.FORMS if f.name == kind]
    )
    if (is_between_pairs and region.matrix) or region.form in fitting:
        return region
    narrowed = Finder(fitting, finder.overrides, finds_charts=False)
    found = narrowed.opened(region.sheet) or turned(region, narrowed)
    if found and found.header:
        return replace(region, sheet=found.sheet, header=found.header, matrix=None)
    lines, is_chart = region.sheet.lines, is_between_pairs and region.header is None
    for index, top in enumerate(lines[: MAX_TITLE_ROWS + 1] if is_chart else ()):
        for matrix in (each for each in matrices(top, lines[index + 1 :]) if each.sources):
            sheet = replace(region.sheet, lines=lines[index:])
            return replace(region, sheet=sheet, header=None, matrix=matrix)
    return replace(region, header=None, matrix=None)


def with_names(region: Region, finder: Finder, names: Container[str]) -> Region:
    """Names show a column for each machine, a chart, or which of two columns has the stops."""
    if region.matrix or region.kind not in (None, "routings"):
        return region
    header, overrides = region.header, finder.overrides
    if header and header.is_complete and header.form not in (forms.ROUTES, forms.DEMAND):
        if header.rivals:
            region.header = Header.of(header.form, header.line, region.body, overrides, names)
        return region
    if header and header.is_complete and header.form is forms.ROUTES:
        stops = (header.text(c) for c, each in header.columns.items() if each.key == SERIES)
        if not any(stop in names and not stop.isdigit() for stop in stops):  # as 'Station 1' may be
            return region
    if found := _as_sequences(region, region.sheet, finder, names):
        return found
    if header:
        return region
    return _as_chart(region, names) or _machines_down_the_side(region, finder, names) or region


def _as_sequences(
    region: Region, sheet: Sheet, finder: Finder, names: Container[str]
) -> Region | None:
    for index, line in enumerate(sheet.lines[:_FIRST_LINES]):
        body = sheet.lines[index + 1 :]
        plain = Header.of(forms.SEQUENCES, line, body, finder.overrides)
        if header := as_sequences(plain, body, names):
            return replace(region, sheet=replace(sheet, lines=[line, *body]), header=header)
    return None


def _machines_down_the_side(region: Region, finder: Finder, names: Container[str]) -> Region | None:
    """The machine-part matrix of group technology, with a column for each part."""
    lines = [line for line in region.sheet.lines if len(line.cells) > 1]
    if len(lines) < 3 or sum(line.first in names for line in lines) < 2:
        return None
    top = lines[0]._replace(cells=lines[0].cells | {min(lines[1].cells): "product"})
    sheet = replace(region.sheet, lines=[top, *lines[1:]]).turned()
    # Without the names, the numbers must speak for themselves, as no heading says what they are.
    return _as_sequences(region, sheet, finder, ())


def _as_chart(region: Region, names: Container[str]) -> Region | None:
    """One whose rows and columns share no name, as from the stores to the lines."""
    lines = region.sheet.lines
    for index, top in enumerate(lines[:_FIRST_LINES]):
        for matrix in matrices(top, lines[index + 1 :]):
            ends = [*matrix.sources, *matrix.targets.values()]
            if matrix.sources and all(name in names and not name.isdigit() for name in ends):
                sheet, titles = replace(region.sheet, lines=lines[index:]), lines[:index]
                return replace(region, sheet=sheet, titles=region.titles + titles, matrix=matrix)
    return None
