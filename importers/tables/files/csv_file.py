"""A CSV in any encoding, with any separator."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import groupby, islice
from pathlib import Path

from layoutgen.formats import codepages
from layoutgen.importers.records import Findings
from layoutgen.importers.tables.files.sheet import Sheet, Unreadable, check_size, filled_lines

_SEPARATORS = "\t;|,"  # of two that fit equally, the one that is rarer inside values wins
_STATED_SEPARATOR = re.compile(r'"?sep=(.)"?[ \t,;]*(?=[\r\n])', re.IGNORECASE)
_GUARDED = re.compile(r"^'(?='*\s*[=+\-@])|^=\"(.*)\"$")  # two ways to keep a text from Excel
_UTF8_AS_WESTERN = re.compile(r"Ã[\xa0-\xbf]")
_END = "\uffff"  # a last line of our own, which only an unclosed quote can swallow
_RESAVE = "Save it as 'CSV UTF-8' or as .xlsx."


def read_csv(content: bytes, path: Path, encoding: str | None, findings: Findings) -> Sheet:
    text = _decode(content, str(path), encoding, findings).lstrip("\ufeff").rstrip("\x1a\x00")
    if "\x00" in text:
        raise Unreadable(f"holds NUL bytes, so it is not plain text. {_RESAVE}")
    if stated := _STATED_SEPARATOR.match(text):
        separator, text = stated[1], text[stated.end() :]
    else:
        separator = _separator(text)
    if '"' not in text:  # then they can be counted without being read
        check_size(text.count(separator) + text.count("\n"))
    return Sheet(str(path), path.name, filled_lines(_rows(text, separator)), separator)


def _decode(content: bytes, place: str, encoding: str | None, findings: Findings) -> str:
    even, odd = content[:200:2].count(0), content[1:200:2].count(0)
    if even + odd > 3 and not codepages.marked(content):
        encoding = "utf-16-be" if even > odd else "utf-16-le"
    try:
        decoded = codepages.decode(content, encoding)
    except ValueError as error:
        raise Unreadable(str(error)) from None
    if (
        not encoding
        and decoded.encoding == codepages.WESTERN
        and _UTF8_AS_WESTERN.search(decoded.text)
    ):
        row = content.decode(errors="replace").partition("\ufffd")[0].count("\n") + 1
        raise Unreadable(f"row {row} is not UTF-8, though other text is. Type it again. {_RESAVE}")
    if decoded.notice:
        findings.notice(place, decoded.notice)
    return decoded.text


def _reader(text: str, separator: str) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)


def _separator(text: str) -> str:
    """The one that splits the longest run of rows, since a wrong one leaves the header whole."""

    def longest_run(separator: str) -> int:
        rows = islice(_reader(text[:100_000], separator), 200)
        split = (len(row) > 1 for row in rows if "".join(row).strip(_SEPARATORS + " "))
        return max((len(list(run)) for is_split, run in groupby(split) if is_split), default=0)

    best = max(_SEPARATORS, key=longest_run)
    return best if longest_run(best) else " "


def _rows(text: str, separator: str) -> Iterator[list[str]]:
    number = 0
    with suppress(csv.Error):
        for row in _reader(f"{text}\n{_END}", separator):
            if row == [_END]:
                return
            if row and _END in row[-1]:
                break
            number += 1
            yield [_GUARDED.sub(lambda guard: guard[1] or "", cell) for cell in row]
    raise Unreadable(f'row {number + 1} opens a quote (") that is not closed. Close or remove it.')
