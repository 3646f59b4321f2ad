"""The lines under a header that are no data: totals, notes, and bands that head a section."""

import re
from collections.abc import Iterator

from layoutgen.importers.tables.files.sheet import Line
from layoutgen.importers.tables.parsing.header import Header
from layoutgen.importers.tables.parsing.totals import is_sum, is_total, may_be_total
from layoutgen.importers.words.values import as_text, is_numeric

_SENTENCE = re.compile(r"^[#`*]|: |\uff1a|^(\S+ ){4}|^(?i:all|alle) ")


def non_data_lines(header: Header, lines: list[Line], decimal: str | None) -> Iterator[Line]:
    numeric = header.numeric
    last_full = max((line.number for line in lines if len(line.cells) > 1), default=0)
    data: list[Line] = []
    section, before = 0, header.line
    is_below = False
    for line in lines:
        if len(line.cells) == 1 and len(header.columns) > 1 and not is_numeric(line.first):
            # Where each line is ended twice, a gap tells nothing.
            has_gap = line.number - before.number > lines[0].number - header.line.number
            is_below = line.number > last_full > 0 and (is_below or has_gap)
            is_band = any(cell.first_column == min(line.cells) for cell in line.merged.values())
            is_note = line.first.startswith(("#", "`")) or (
                line.number > last_full > 0 and _SENTENCE.search(line.first)
            )
            is_remark = bool(is_below or is_band or is_note or is_total(line.first))
        elif _is_total(header, line, numeric, data, section, decimal):
            is_remark, section = True, len(data)
        else:
            is_remark = line.first.startswith("# ")
        if is_remark:
            yield line
        else:
            data.append(line)
        before = line


def _is_total(
    header: Header,
    line: Line,
    numeric: list[int],
    above: list[Line],
    section: int,
    decimal: str | None,
) -> bool:
    """``section`` counts the lines that are above the last subtotal."""
    labels = [as_text(cell) for cell in line.cells.values() if not is_numeric(cell)]
    if labels and not may_be_total(labels[0]):
        return False
    needed = [header.keys[key] for key in header.form.needs if key in header.keys]
    lacks_one = any(line.shown(column) is None for column in needed)
    if labels and (is_total(labels[0]) or lacks_one):
        return True
    if not labels and not (lacks_one and len(above) > 1 and min(line.cells) > min(header.columns)):
        return False
    return any(
        is_sum(line.cells[column], (each.cells.get(column) for each in part), decimal)
        for part in (above[section:], above)
        for column in numeric
        if column in line.cells and (len(part) > 1 or (labels and section))
    )
