"""A CSV in any encoding, with any separator."""

import codecs
import csv
import io
import locale
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import groupby, islice

from layoutgen.importers.records import Findings
from layoutgen.importers.tables.sheet import Sheet, Unreadable, filled_lines

_MARKS = {  # the UTF-32 marks begin like the UTF-16 ones, so they come first
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_SEPARATORS = "\t;|,"  # of two that fit equally, the one that is rarer inside values wins
_STATED_SEPARATOR = re.compile(r'"?sep=(.)"?[ \t,;]*(?=[\r\n])', re.IGNORECASE)
_GUARDED = re.compile(r"^'(?='*\s*[=+\-@])|^=\"(.*)\"$")  # two ways to keep a text from Excel
# Other scripts give long runs of accents when read as Western, and UTF-8 gives pairs.
_NOT_WESTERN = re.compile(r"[^\x00-\x7f\xa0]{4}|Ã[\xa0-\xbf]")
_END = "\uffff"  # a last line of our own, which only an unclosed quote can swallow
_RESAVE = "Save it as 'CSV UTF-8' or as .xlsx."


def read_csv(content: bytes, place: str, findings: Findings) -> Sheet:
    text = _decode(content, place, findings).lstrip("\ufeff").rstrip("\x1a\x00")
    if "\x00" in text:
        raise Unreadable(f"holds NUL bytes, so it is not plain text. {_RESAVE}")
    if stated := _STATED_SEPARATOR.match(text):
        separator, text = stated[1], text[stated.end() :]
    else:
        separator = _separator(text)
    return Sheet(place, filled_lines(_rows(text, separator)), separator)


def _decode(content: bytes, place: str, findings: Findings) -> str:
    encoding = next((name for mark, name in _MARKS.items() if content.startswith(mark)), None)
    even, odd = content[:200:2].count(0), content[1:200:2].count(0)
    if not encoding and even + odd > 3:
        encoding = "utf-16-be" if even > odd else "utf-16-le"
    try:
        return content.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        row = content.count(b"\n", 0, error.start) + 1
    # Excel saves in the code page of its machine, which is most likely this one.
    for code_page in () if encoding else (locale.getencoding(), "cp1252"):
        with suppress(UnicodeError):
            text = content.decode(code_page)
            if code_page == "cp1252" and _NOT_WESTERN.search(text):
                break
            word = next((w for w in re.split(r'[\t\r\n ,;|"]', text) if not w.isascii()), "")
            guess = f"is not UTF-8, and was read as {code_page}, which gives '{word[:40]}'."
            findings.notice(place, f"{guess} If that is wrong, save it as 'CSV UTF-8'.")
            return text
    raise Unreadable(f"row {row} is not UTF-8, and its encoding cannot be told. {_RESAVE}")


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
