"""Fields as DXF extended data: ``key=value`` strings that any CAD program keeps intact."""

import re
from collections.abc import Iterable, Iterator, Mapping

APPID = "LAYOUTGEN"
FORMAT = 1  # of stored drawings, in DXF and GeoJSON alike

_MAX_BYTES = 250  # AutoCAD takes 255 a string
_CONTINUED = "+="
# Control characters break the file; a caret or an escape-like backslash is changed on loading.
_UNSAFE = re.compile(r"[\x00-\x1f\x7f^]|\\(?=[UMum]\+)")
_ESCAPE = re.compile(r"\\U\+([0-9A-Fa-f]{4})")


def encode(fields: Mapping[str, object]) -> list[str]:
    """One string a field that has a value; a long one runs on in ``+=`` strings."""
    stated = [f"{key}={_text(value)}" for key, value in fields.items() if value is not None]
    return [piece for text in stated for piece in _pieces(text)]


def decode(strings: Iterable[str]) -> dict[str, str]:
    joined: list[str] = []
    for string in strings:
        if joined and string.startswith(_CONTINUED):
            joined[-1] += string.removeprefix(_CONTINUED)
        else:
            joined.append(string)
    pairs = (text.split("=", 1) for text in joined if "=" in text)
    return {key: _ESCAPE.sub(lambda code: chr(int(code[1], 16)), value) for key, value in pairs}


def _text(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return _UNSAFE.sub(lambda unsafe: f"\\U+{ord(unsafe[0]):04X}", str(value))


def _pieces(text: str) -> Iterator[str]:
    piece, size = "", 0
    for character in text:
        # Older DXF versions store what their code page lacks as an escape of seven bytes.
        needed = 1 if character.isascii() else 7
        if size + needed > _MAX_BYTES:
            yield piece
            piece, size = _CONTINUED, len(_CONTINUED)
        piece, size = piece + character, size + needed
    yield piece
