"""Finding a chart: the same names along the top and down the side."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from layoutgen.importers.tables.files.sheet import Line
from layoutgen.importers.tables.parsing.totals import is_total
from layoutgen.importers.words.closeness import rating
from layoutgen.importers.words.glossary import ranks
from layoutgen.importers.words.kinds import NOTHING
from layoutgen.importers.words.names import number_and_name
from layoutgen.importers.words.values import as_text, is_numeric, words

_ENDS = {"from": "from", "to": "to preposition_to"}
_RUN_TOGETHER = re.compile(r"^(from|to)(?=to|from)|^从|(?<=^从至)", re.IGNORECASE)
TICKS = ("x", "✓", "✔", "√", "•", "●", "*", "yes", "y", "true")


@dataclass(frozen=True)
class Matrix:
    top: Line
    side: int  # the column of the rows' names
    body: Sequence[Line]

    @property
    def corner(self) -> str:
        return as_text(self.top.cells.get(self.side, ""))

    @property
    def ends(self) -> tuple[str, str] | None:
        """What the rows and the columns are, where the corner says so, as 'To/From' does."""
        corner = words(_RUN_TOGETHER.sub(r"\g<0> ", self.corner))
        if not 1 < len(corner) <= 4:
            return None
        ends = [end for word in corner for end, entries in _ENDS.items() if word in ranks(entries)]
        return (ends[0], ends[1]) if sorted(ends) == list(_ENDS) else None

    @cached_property
    def sources(self) -> list[str]:
        return [as_text(line.cells[self.side]) for line in self.body if self.side in line.cells]

    @cached_property
    def targets(self) -> dict[int, str]:
        """By column. One that is headed by a row's number takes that row's name."""
        top = {c: as_text(cell) for c, cell in self.top.cells.items() if c > self.side}
        names = self._numbered_rows() or self._rows_in_order(top)
        return {column: names.get(text.casefold(), text) for column, text in top.items()}

    @property
    def is_likely(self) -> bool:
        targets, sources = (set(map(_bare, each)) for each in (self.targets.values(), self.sources))
        shared = len(targets & sources)
        if self.ends or (shared and not self.corner):
            return True
        return shared >= max(2, min(len(targets), len(sources)) / 2)

    @property
    def is_certain(self) -> bool:
        """Even in the midst of other rows: the names run in the same order both ways."""
        sources = [_bare(name) for name in self.sources[:3]]
        targets = [_bare(name) for name in self.targets.values()]
        shared = [name for name in sources if name in targets]
        start = targets.index(shared[0]) if shared else 0
        in_order = len(shared) > 1 and start < 3 and targets[start : start + len(shared)] == shared
        return bool(self.ends) or (in_order and sources[-len(shared) :] == shared)

    def continues_in(self, line: Line) -> bool:
        """Whether a line after a gap is one of its rows, and not the start of a legend."""
        name = as_text(line.cells.get(self.side, ""))
        if name in self.targets.values():
            return name not in self.sources
        cells = [cell for column, cell in line.cells.items() if column > self.side]
        return not rating(name) and 2 * sum(map(is_entry, cells)) > len(cells)

    def _numbered_rows(self) -> dict[str, str]:
        """As in '1. Saw', by either part."""
        split = ((number_and_name(source), source) for source in self.sources)
        names = {part.casefold(): source for parts, source in split for part in parts or ()}
        plain = {source.casefold() for source in self.sources}
        return {part: source for part, source in names.items() if part not in plain}

    def _rows_in_order(self, top: dict[int, str]) -> dict[str, str]:
        """Columns 1, 2, 3 for as many rows, which an empty diagonal bears out."""
        columns = {text: column for column, text in top.items() if text.isdigit()}
        rows = [line for line in self.body if self.side in line.cells][: len(columns)]
        names = {str(k): as_text(line.cells[self.side]) for k, line in enumerate(rows, 1)}
        if len(names) < 2 or list(columns) != list(names) or any(map(str.isdigit, names.values())):
            return {}
        diagonal = (line.cells.get(c, "-") for line, c in zip(rows, columns.values(), strict=True))
        is_empty = all(is_blank(cell) or str(cell).casefold() in TICKS for cell in diagonal)
        entries = [line.cells[c] for line in rows for c in columns.values() if c in line.cells]
        return names if is_empty and entries and all(map(is_entry, entries)) else {}


def matrices(top: Line, body: Sequence[Line]) -> Iterator[Matrix]:
    """The ways to take a line as the top of a chart."""
    first = min(top.cells)
    for side in range(max(first - 2, 0), first + 2):
        matrix = Matrix(top, side, body)
        if sum(column > side and not is_total(str(top.cells[column])) for column in top.cells) > 1:
            yield matrix


def is_blank(cell: object) -> bool:
    return cell == 0 or (isinstance(cell, str) and cell.strip().casefold() in (*NOTHING, "0"))


def is_entry(cell: object) -> bool:
    return is_numeric(cell) or is_blank(cell) or bool(rating(cell)) or str(cell).casefold() in TICKS


def _bare(name: str) -> str:
    parts = number_and_name(name)
    return (parts[1] if parts else name).casefold()
