"""Reading a chart's cells, and passing over what stands round them."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from layoutgen.importers.records import Findings, Use
from layoutgen.importers.tables import forms
from layoutgen.importers.tables.files.sheet import Line, letters
from layoutgen.importers.tables.overrides import IGNORE, Overrides
from layoutgen.importers.tables.parsing.header import ALIAS, Header, sample
from layoutgen.importers.tables.parsing.matrix import TICKS, Matrix, is_blank, is_entry
from layoutgen.importers.tables.parsing.regions import Region, title_text
from layoutgen.importers.tables.parsing.rows import Row
from layoutgen.importers.tables.parsing.totals import is_sum, is_total, may_be_total
from layoutgen.importers.words.closeness import Closeness, rating
from layoutgen.importers.words.fields import Heading
from layoutgen.importers.words.glossary import EXACT, LAST_RESORT, is_one_of
from layoutgen.importers.words.kinds import Number
from layoutgen.importers.words.values import as_text, is_numeric

_BESIDE_A_CHART = ("name", "area", "length", "width", "length_x_width", "max_aspect")


class Entry(NamedTuple):
    line: Line
    column: int
    source: str
    target: str

    @property
    def cell(self) -> object:
        return self.line.cells[self.column]


class Chart:
    def __init__(self, region: Region, matrix: Matrix, overrides: Overrides) -> None:
        self.region, self._matrix, self._overrides = region, matrix, overrides
        self._sources = {name.casefold() for name in matrix.sources}
        self._targets = {name.casefold() for name in matrix.targets.values()}
        self._has_letters = _mostly_letters(self._core())
        self._rows = [line for line in matrix.body if not self._is_summary(line)]
        self._asides = [column for column in matrix.targets if self._is_aside(column)]
        self.facilities = self._facility_columns()
        self._asides += [
            c for c in self._side_columns if c in matrix.targets and c not in self._asides
        ]
        self.entries = list(self._entries())

    @cached_property
    def holds(self) -> str:
        """Its cells are mostly numbers, letters, ticks or words. Crosses are letters or ticks."""
        cells = [entry.cell for entry in self.entries if not is_blank(entry.cell)]
        texts = {as_text(cell).casefold() for cell in cells if not is_numeric(cell)}
        if texts and texts <= set(TICKS) and not any(map(is_numeric, cells)):
            return "crosses" if texts == {"x"} else "ticks"
        if _mostly_letters(cells):
            return "letters"
        return "words" if 2 * sum(map(is_entry, cells)) < len(cells) else "numbers"

    @property
    def aliases(self) -> Iterator[tuple[str, str]]:
        """Where the side has a number and a name."""
        side, targets = self._matrix.side, self._matrix.targets
        for column in (side + 1, side - 1):
            title = as_text(self._matrix.top.cells.get(column, "name"))
            rows = [line for line in self._rows if {side, column} <= line.cells.keys()]
            pairs = [(self._name(line), as_text(line.cells[column])) for line in rows]
            is_free = column not in targets or column in self._asides
            if not is_free or len({other for _, other in pairs}) < len(pairs):
                continue
            is_unheaded = column not in self._matrix.top.cells
            if is_one_of(title, "number code") or (is_unheaded and column < side):
                yield from ((other, name) for name, other in pairs)
            elif is_one_of(title, "name department machine description"):
                yield from pairs

    def read(self, findings: Findings, key: str = "weight", has_signs: bool = False) -> list[Row]:
        """A row of ``from``, ``to`` and ``key`` for each filled cell."""
        self._record_use(findings)
        sheet, rows = self.region.sheet, []
        kind = Closeness() if key == "closeness" else Number(least=None if has_signs else 0.0)
        decimal = sheet.decimal(entry.cell for entry in self.entries)
        is_ticked = key == "weight" and self.holds in ("ticks", "crosses")
        ends = self._ends()
        for entry in self.entries:
            place = sheet.at(entry.line, entry.column)
            if is_blank(entry.cell) and not (key == "cost_per_metre" and is_numeric(entry.cell)):
                continue
            if not entry.source or not entry.target:
                findings.fault(place, "its row or column has no name. Give one.")
                continue
            try:
                value = 1.0 if is_ticked else kind.read(entry.cell, 1.0, decimal)
            except ValueError as error:
                findings.fault(place, f"'{as_text(entry.cell)[:60]}' {error}")
                continue
            if value or key == "cost_per_metre":
                rows.append(
                    Row(place, {ends[0]: entry.source, ends[1]: entry.target, key: value}, True)
                )
        return rows

    def _record_use(self, findings: Findings) -> None:
        matrix, sheet, place = self._matrix, self.region.sheet, self.region.place
        used = [name for column, name in matrix.targets.items() if column not in self._asides]
        for names in ([self._name(line) for line in self._rows], used):
            for name in (name for name, count in Counter(names).items() if name and count > 1):
                findings.fault(place, f"'{name}' heads two rows or two columns. Keep one.")
        has_names = any(self.aliases)
        for column, cell in matrix.top.cells.items():
            if column in self._side_columns or column == matrix.side:
                continue
            is_name = has_names and abs(column - matrix.side) == 1
            role = "the chart" if column > matrix.side and column not in self._asides else None
            role = role or ("another name" if is_name else None)
            findings.uses.append(Use(place, "column", as_text(cell), role))
            if role is None and self._overrides.field_for(as_text(cell)) != IGNORE:
                findings.notice(sheet.at(matrix.top), f"column '{as_text(cell)}' is not used.")
        kept = {line.number for line in self._rows}
        for line in (line for line in matrix.body if line.number not in kept and self._name(line)):
            findings.notice(
                sheet.at(line), f"'{self._name(line)}' sums up the chart, and is not used."
            )
        for column in self._unheaded_totals():
            findings.notice(place, f"column {letters(column)} sums up the chart, and is not used.")
        if unknown := [e for e in self.entries if is_blank(e.cell) and str(e.cell)[0].isalpha()]:
            more = f" So it is in {len(unknown) - 1:,} more cells." * (len(unknown) > 1)
            nothing = f"'{unknown[0].cell}' is no number, and is taken as none given.{more}"
            findings.notice(sheet.at(unknown[0].line, unknown[0].column), nothing)

    def _ends(self) -> tuple[str, str]:
        """Rows are origins, unless the corner says otherwise, or 'From' stands over the columns."""
        above = self.region.titles[-1:]
        is_turned = any(
            is_one_of(title_text(line), "from") and min(line.cells) > self._matrix.side
            for line in above
        )
        return self._matrix.ends or (("to", "from") if is_turned else ("from", "to"))

    def _name(self, line: Line) -> str:
        return as_text(line.cells.get(self._matrix.side, ""))

    def _core(self) -> list[object]:
        """The cells whose row and column are both beyond doubt."""
        matrix = self._matrix
        first: dict[str, int] = {}
        for column, name in matrix.targets.items():
            if name.casefold() in self._sources and not is_total(name):
                first.setdefault(name, column)
        rows = [line for line in matrix.body if self._name(line) in first]
        cells = (
            line.cells.get(c) for line in rows for n, c in first.items() if n != self._name(line)
        )
        return [cell for cell in cells if cell is not None and not is_blank(cell)]

    def _is_summary(self, line: Line) -> bool:
        name, matrix = self._name(line), self._matrix
        cells = {c: cell for c, cell in line.cells.items() if c in matrix.targets}
        if is_total(name or line.first):
            return True
        if name.casefold() in self._targets or not cells:
            return bool(name) and is_one_of(name, "score") and self._has_letters
        if self._has_letters:  # scores, or the reasons that are written under the letters
            return all(is_numeric(cell) or is_blank(cell) for cell in cells.values())
        if name and not may_be_total(name):
            return False
        above = [each for each in matrix.body if each.number < line.number]
        return all(is_sum(cell, sample(above, column)) for column, cell in cells.items())

    def _is_aside(self, column: int) -> bool:
        """A column of totals, scores or remarks."""
        name = self._matrix.targets[column]
        cells = [cell for cell in sample(self._rows, column) if not is_blank(cell)]
        if is_total(name) or self._overrides.field_for(name) == IGNORE:
            return True
        if self._has_letters and cells and all(map(is_numeric, cells)):
            return True
        if name.casefold() in self._sources:
            is_repeat = any(c < column and n == name for c, n in self._matrix.targets.items())
            return self._has_letters and is_repeat and not cells
        if is_one_of(name, "score") or (self._has_letters and rating(name) and not cells):
            return True
        if column == self._matrix.side + 1 and len(name) > 1 and is_one_of(name, "number code"):
            return True
        if may_be_total(name) and self._sums_rows(column):
            return True
        return bool(cells) and not any(map(is_entry, cells))

    def _sums_rows(self, column: int) -> bool:
        columns = [c for c in self._matrix.targets if c < column]
        rows = [line for line in self._rows if column in line.cells]
        return all(is_sum(line.cells[column], map(line.cells.get, columns)) for line in rows)

    def _unheaded_totals(self) -> list[int]:
        beyond = max(self._matrix.targets) + 1
        is_filled = any(beyond in line.cells for line in self._rows)
        return [beyond] if is_filled and self._sums_rows(beyond) else []

    @property
    def _side_columns(self) -> list[int]:
        header = self.facilities.header if self.facilities else None
        return [c for c in header.columns if c != self._matrix.side] if header else []

    def _facility_columns(self) -> Region | None:
        """The areas that a chart for CRAFT has beside its names."""
        matrix = self._matrix
        others = {
            column: cell
            for column, cell in matrix.top.cells.items()
            if column != matrix.side and as_text(cell).casefold() not in self._sources
        }
        top = matrix.top._replace(cells=others)
        found = Header.of(forms.FACILITIES, top, self._rows, self._overrides)
        if not found.keys.keys() & {"area", "length", "length_x_width"}:
            return None
        columns = {
            index: column
            for index, column in found.columns.items()
            if column.key in _BESIDE_A_CHART and column.rank < LAST_RESORT
        }
        if not columns.keys() - {found.keys.get("name")}:
            return None
        has_names = found.keys.get("name") in columns
        columns[matrix.side] = Heading(ALIAS if has_names else "name", 1.0, EXACT)
        top = top._replace(cells=others | {matrix.side: matrix.corner or "name"})
        sheet = replace(self.region.sheet, lines=[top, *self._rows]).within(columns)
        header = Header(forms.FACILITIES, sheet.lines[0], dict(sorted(columns.items())))
        return replace(self.region, sheet=sheet, header=header, matrix=None)

    def _entries(self) -> Iterator[Entry]:
        side, targets = self._matrix.side, self._matrix.targets
        passed = {*self._asides, *self._unheaded_totals()}
        if side + 1 not in targets and not any(map(is_entry, sample(self._rows, side + 1))):
            passed.add(side + 1)  # names beside numbers, under an empty corner
        for line in self._rows:
            source = self._name(line)
            for column in (c for c in line.cells if c > side and c not in passed):
                target = targets.get(column, "")
                if not source or source.casefold() != target.casefold():
                    yield Entry(line, column, source, target)


def _mostly_letters(cells: list[object]) -> bool:
    return 2 * sum(isinstance(cell, str) and bool(rating(cell)) for cell in cells) > len(cells)
