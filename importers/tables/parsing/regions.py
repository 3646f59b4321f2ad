"""Cutting a sheet into its tables, which may stand above or beside each other."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from layoutgen.importers.tables.files.sheet import MAX_TITLE_ROWS, Line, Sheet, letters
from layoutgen.importers.tables.overrides import Overrides, csv_names
from layoutgen.importers.tables.parsing.header import Form, Header, best_header, is_heading
from layoutgen.importers.tables.parsing.matrix import Matrix, is_entry, matrices
from layoutgen.importers.words.glossary import LAST_RESORT, mentions
from layoutgen.importers.words.values import as_text, is_numeric

_LOOK_AHEAD = 20  # lines that tell what a header's columns hold
_MOST_TITLES = 3  # above a table that follows another


@dataclass(eq=False)
class Region:
    """One table: a list under a header, a chart, or neither."""

    sheet: Sheet  # with its own lines only, from its header on
    titles: list[Line] = field(default_factory=list)
    header: Header | None = None
    matrix: Matrix | None = None
    corner: str = ""  # its first cell, where it shares the sheet
    kind: str | None = None  # as --sheet states it
    general: list[str] = field(default_factory=list)  # the sheet's notes, such as 'All sizes in mm'

    @property
    def name(self) -> str:
        """As --sheet takes it."""
        return f"{self.sheet.name}!{self.corner}" if self.corner else self.sheet.name

    @property
    def place(self) -> str:
        return f"{self.sheet.place}, table at {self.corner}" if self.corner else self.sheet.place

    @property
    def form(self) -> Form | None:
        return self.header.form if self.header else None

    @property
    def body(self) -> list[Line]:
        top = self.header.line.number if self.header else self.sheet.lines[0].number
        return [line for line in self.sheet.lines if line.number > top]

    @property
    def captions(self) -> list[str]:
        """What may say what it holds, the nearest first."""
        corner = [self.matrix.corner] if self.matrix else []
        return [*corner, *map(title_text, reversed(self.titles)), self.sheet.name]

    def option(self, kind: str, overrides: Overrides) -> str:
        """What to paste to say that it is of this kind."""
        return overrides.sheet_options(self.sheet.file, {self.name: kind})


def title_text(line: Line) -> str:
    return ": ".join(map(as_text, line.cells.values()))


def sheet_names(sheet: Sheet) -> tuple[str, ...]:
    return csv_names(sheet.file) if sheet.separator else (sheet.name,)


@dataclass(frozen=True)
class Finder:
    forms: Sequence[Form]
    overrides: Overrides
    finds_charts: bool

    def regions(self, sheet: Sheet) -> list[Region]:
        found = list(self._cut(sheet))
        notes = [*(t for region in found for t in region.titles), *sheet.lines[-_MOST_TITLES:]]
        general = [text for text in map(title_text, notes) if mentions(text, "all")]
        for region in found:
            top = region.sheet.lines[0]
            left = min(region.matrix.side if region.matrix else max(top.cells), *top.cells)
            region.corner = f"{letters(left)}{top.number}" if len(found) > 1 else ""
            region.general = general
        return found

    def opened(self, sheet: Sheet) -> Region | None:
        """The first table, taken to reach to the end. Where none is complete, a near miss."""
        near = None
        for index, line in enumerate(sheet.lines[: MAX_TITLE_ROWS + 1]):
            below = sheet.lines[index + 1 :]
            header = best_header(line, below, self.forms, self.overrides)
            charts = matrices(line, below) if self._may_be_chart(header) else ()
            region = Region(replace(sheet, lines=sheet.lines[index:]), sheet.lines[:index], header)
            if matrix := next((each for each in charts if each.is_likely), None):
                return replace(region, header=None, matrix=matrix)
            if header and not below and any(map(is_numeric, line.cells.values())):
                break  # a last row, such as 'Demand, 30, 7'
            if header and header.is_complete:
                if not header.form.is_aside or (below and not self._opens(below[0], below[1:])):
                    return region
            elif header and (near is None or (near.header and header.fit > near.header.fit)):
                near = region
        return near

    def _cut(self, sheet: Sheet) -> Iterator[Region]:
        if halves := self._side_by_side(sheet):
            for half in halves:
                yield from self._cut(half)
            return
        stacked = list(self._stacked(sheet))
        for region in stacked:
            whole = replace(sheet, lines=region.titles + region.sheet.lines)
            is_double = len(stacked) > 1 and self._side_by_side(whole)
            yield from self._cut(whole) if is_double else [region]

    def _side_by_side(self, sheet: Sheet) -> tuple[Sheet, Sheet] | None:
        """An empty column parts two tables, but may also be there to make one easier to read."""
        filled = sorted({column for line in sheet.lines for column in line.cells})
        for start in (after for before, after in pairwise(filled) if after > before + 1):
            left, right = sheet.within(range(start)), sheet.within(range(start, filled[-1] + 1))
            first = self.opened(left)
            if not _stands_alone(first):
                continue
            second = self.opened(right)
            if second and second.matrix and second.matrix.side < start:
                second = None  # more columns of the table at the left
            if _stands_alone(second) or (first and first.matrix and _ends(first.matrix, right)):
                return left, right
        return None

    def _stacked(self, sheet: Sheet) -> Iterator[Region]:
        region = self.opened(sheet) or Region(sheet)
        if sum(len(line.cells) > 1 for line in region.titles) > 1:  # they may be an unknown table
            yield Region(replace(sheet, lines=region.titles))
        lines, start = region.sheet.lines, 0
        # Some exports end each line twice.
        is_spaced = len(lines) > 2 and all(b.number > a.number + 1 for a, b in pairwise(lines))
        top = region.header.line.number if region.header else lines[0].number
        for index, line in enumerate(lines):
            if line.number <= top or len(line.cells) < 2:
                continue
            titles, has_gap = _titles(lines, start, index, region, 2 if is_spaced else 1)
            if following := self._following(region, lines, start, index, titles, has_gap):
                yield self._ending(region, lines[start : index - len(titles)])
                region, start = following, index
                top = region.header.line.number if region.header else line.number
        yield self._ending(region, lines[start:])

    def _following(
        self,
        region: Region,
        lines: list[Line],
        start: int,
        index: int,
        titles: list[Line],
        has_gap: bool,
    ) -> Region | None:
        """The table that starts at a line, if one does."""
        line, top = lines[index], lines[start]
        is_apart = has_gap or bool(titles)
        if line.cells == top.cells and not region.matrix and not (titles and has_gap):
            return None  # a header that is repeated on each page
        if not is_apart and line.cells != top.cells and not self._is_worded(line):
            return None
        if not (titles and has_gap) and self._is_row_of(region, line, has_gap):
            return None
        below = lines[index + 1 : index + 1 + max(_LOOK_AHEAD, len(line.cells))]
        found = self._opens(line, below)
        if isinstance(found, Matrix):
            return Region(region.sheet, titles, matrix=found)
        is_worded = found and sum(len(found.text(column)) > 1 for column in found.columns) > 1
        is_other = found and found.is_complete and found.form is not region.form
        if found and (is_other or (is_worded and (found.is_complete or has_gap))):
            return Region(region.sheet, titles, found)
        if has_gap and self._breaks_off(region, line, lines[start:index], bool(titles)):
            return Region(region.sheet, titles)
        return None

    def _opens(self, line: Line, below: Sequence[Line]) -> Header | Matrix | None:
        texts = [as_text(cell) for cell in line.cells.values() if not is_numeric(cell)]
        is_known = any(is_heading(text, self.forms, self.overrides) for text in texts)
        header = best_header(line, below, self.forms, self.overrides) if is_known else None
        charts = matrices(line, below) if self._may_be_chart(header) else ()
        for matrix in (each for each in charts if each.is_certain):
            cells = (
                [cell for column, cell in below[0].cells.items() if column > matrix.side]
                if below
                else []
            )
            if matrix.ends or not matrix.corner or not cells or any(map(is_entry, cells)):
                return matrix
        return header if header and len(texts) + len(header.columns) > len(line.cells) else None

    def _may_be_chart(self, header: Header | None) -> bool:
        """Parts 1, 2 and 3 with their steps 1, 2 and 3 only look like one."""
        is_routing = header and header.is_complete and {"product", "quantity"} <= set(header.keys)
        return self.finds_charts and not is_routing

    def _is_row_of(self, region: Region, line: Line, has_gap: bool) -> bool:
        """Whether it fits the table above, though its names or numbers may look like headings."""
        if region.matrix:
            return as_text(line.cells.get(region.matrix.side, "")) in region.matrix.targets.values()
        header = region.header
        if header is None or not line.cells.keys() <= header.line.cells.keys():
            return False
        if not header.numeric:
            return not has_gap
        numbers = [line.cells[column] for column in header.numeric if column in line.cells]
        return (
            bool(numbers)
            and all(map(is_numeric, numbers))
            and not self._numbers_a_chart(line, header)
        )

    def _numbers_a_chart(self, line: Line, header: Header) -> bool:
        """As 'Department, 1, 2, 3' does, also with an empty corner."""
        first, *rest = line.cells.values()
        if len(rest) < 2 or not all(map(is_numeric, rest)):
            return False
        if is_numeric(first):
            return min(line.cells) > min(header.line.cells) and not line.merged
        return len(line.first) > 1 and is_heading(line.first, self.forms)

    def _is_worded(self, line: Line) -> bool:
        """Whether it may be a header though nothing sets it off from the rows above."""
        if self.finds_charts and Matrix(line, min(line.cells), ()).ends:
            return True
        if any(map(is_numeric, line.cells.values())):
            return False
        texts = [as_text(cell) for cell in line.cells.values()]
        known = [t for t in texts if len(t) > 1 and is_heading(t, self.forms, self.overrides)]
        is_plain = not all(text[-1].isdigit() for text in known)  # as are 'Station 1' and its kin
        return len(known) > 1 and 2 * len(known) > len(texts) and is_plain

    def _breaks_off(self, region: Region, line: Line, above: list[Line], is_titled: bool) -> bool:
        """Whether a line after a gap starts something unknown, such as a legend."""
        if region.matrix:
            return not replace(region.matrix, body=above[1:]).continues_in(line)
        if region.header is None or any(map(is_numeric, line.cells.values())):
            return False
        is_headed = is_titled or (len(line.first) > 1 and is_heading(line.first, self.forms))
        return is_headed and any(column in line.cells for column in region.header.numeric)

    def _ending(self, region: Region, lines: list[Line]) -> Region:
        """With just its own lines, by which its columns are judged anew."""
        own = replace(region, sheet=replace(region.sheet, lines=lines))
        if own.matrix:
            own.matrix = replace(own.matrix, body=lines[1:])
        elif own.header:
            own.header = best_header(lines[0], lines[1:], self.forms, self.overrides)
        return own


def _stands_alone(region: Region | None) -> bool:
    if region is None or region.header is None:
        return region is not None
    header = region.header
    is_guessed = all(column.rank >= LAST_RESORT for column in header.columns.values())
    return header.is_complete and not is_guessed


def _ends(matrix: Matrix, right: Sheet) -> bool:
    """Whether none of a chart's rows has its column further right."""
    top = (line for line in right.lines if line.number == matrix.top.number)
    return set(matrix.sources).isdisjoint(as_text(c) for line in top for c in line.cells.values())


def _titles(
    lines: list[Line], start: int, index: int, region: Region, spacing: int
) -> tuple[list[Line], bool]:
    """The lone cells above a line, and whether a gap parts them or it from the table above."""

    def follows_gap(at: int) -> bool:
        return lines[at].number > lines[at - 1].number + spacing

    def is_title(at: int) -> bool:
        is_lone = at > start and len(lines[at].cells) == 1
        return is_lone and not (region.matrix and lines[at].first in region.matrix.targets.values())

    first = index
    while index - first < _MOST_TITLES and is_title(first - 1):
        first -= 1
    gap = next((at for at in range(first, index + 1) if follows_gap(at)), None)
    return lines[max(first, index - 1) if gap is None else gap : index], gap is not None
