"""Fields as DXF extended data: ``key=value`` strings that any CAD program keeps intact."""

import re
from collections.abc import Iterable, Iterator, Mapping

APPID = "LAYOUTGEN"
FORMAT = 2  # of stored drawings, in DXF and GeoJSON alike
FIRST_ROLES = (  # those of format 1
    *("outline", "obstacle", "zone", "point", "facility"),
    *("flow", "constraint", "bay", "aisle"),
)
INPUT_ROLES = (*FIRST_ROLES, "column")
# Drawn for people. Only equipment is read again, and then as a part of its facility.
RESULT_ROLES = ("machine", "station", "traffic", "equipment", "ghost", "move")
ROLES = (*INPUT_ROLES, *RESULT_ROLES)
PLURAL_ROLES = {f"{role}s": role for role in ROLES} | {"facilities": "facility"}

_MAX_BYTES = 250  # AutoCAD takes 255 a string
_CONTINUED = "+="
# Control characters break the file; a caret or an escape-like backslash is changed on loading.
_UNSAFE = re.compile(r"[\x00-\x1f\x7f\ud800-\udfff^]|\\(?=[UMum]\+)")
_NON_ASCII = re.compile(r"[^\x00-\x7f]")
_ESCAPE = re.compile(r"\\U\+([0-9A-Fa-f]{4})")
_ESCAPE_OR_CHARACTER = re.compile(r"\\U\+[0-9A-F]{4}|.")


def encode(fields: Mapping[str, object], *, ascii_only: bool = False) -> list[str]:
    """One string a field that has a value; a long one runs on in ``+=`` strings.

    Drawings older than R2007 have a code page, and need ``ascii_only``.
    """
    stated = [f"{key}={_text(value)}" for key, value in fields.items() if value is not None]
    return [piece for text in stated for piece in _pieces(to_ascii(text) if ascii_only else text)]


def decode(strings: Iterable[str]) -> dict[str, str]:
    joined: list[str] = []
    for string in strings:
        if joined and string.startswith(_CONTINUED):
            joined[-1] += string.removeprefix(_CONTINUED)
        else:
            joined.append(string)
    pairs = (text.split("=", 1) for text in joined if "=" in text)
    return {key: _unescaped(value) for key, value in pairs}


def to_ascii(text: str) -> str:
    """With DXF's own escapes, which mean the same in every code page."""
    return _NON_ASCII.sub(_escape, text)


def _escape(character: re.Match[str]) -> str:
    units = character[0].encode("utf-16-be", "surrogatepass").hex(" ", 2).upper()
    return "".join(f"\\U+{unit}" for unit in units.split())


def _unescaped(text: str) -> str:
    units = _ESCAPE.sub(lambda code: chr(int(code[1], 16)), text)
    return units.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _text(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return _UNSAFE.sub(_escape, str(value))


def _pieces(text: str) -> Iterator[str]:
    if text.isascii() and len(text) <= _MAX_BYTES:
        yield text
        return
    piece, size = "", 0
    for unit in _ESCAPE_OR_CHARACTER.findall(text):
        # Saved again in an older version, a character may become an escape of seven bytes.
        needed = len(to_ascii(unit))
        if size + needed > _MAX_BYTES:
            yield piece
            piece, size = _CONTINUED, len(_CONTINUED)
        piece, size = piece + unit, size + needed
    yield piece
