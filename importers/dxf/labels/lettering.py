"""The plain characters of a text, an attribute or a paragraph, without their formatting."""

import re
from typing import Any

from ezdxf.tools.text import fast_plain_mtext, plain_mtext, plain_text

from layoutgen.importers.dxf.entities.escapes import decoded

_STACK = re.compile(r"\\S([^;^/#\\]{0,20})([\^/#])([^;\\]{0,20});")
_FRACTION = "\uf8fe"  # marks where one starts, until the formatting is gone
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_CODED = re.compile(r"%%(1[6-9]\d|2[0-4]\d|25[0-5])")  # as in m%%178


def line_of(content: str) -> str:
    return plain_text(_CODED.sub(lambda code: chr(int(code[1])), decoded(content))).strip()


def lines_of(content: str) -> list[str]:
    """Of an MTEXT."""
    # An escaped backslash must not start an escape.
    pieces = (_STACK.sub(_unstacked, decoded(piece)) for piece in content.split("\\\\"))
    formatted = "\\\\".join(pieces)
    try:
        text = str(plain_mtext(formatted))
    except Exception:  # a code that is cut short trips the exact parser, but not the rough one
        text = str(fast_plain_mtext(formatted))
    text = re.sub(rf"(?<=\d){_FRACTION}", " ", text).replace(_FRACTION, "")
    return [line.strip() for line in text.splitlines() if line.strip()]


def value_of(attribute: Any) -> str:
    if attribute.has_embedded_mtext_entity:
        return " ".join(lines_of(attribute.virtual_mtext_entity().text))
    return line_of(attribute.dxf.text)


def _unstacked(stack: re.Match[str]) -> str:
    """A superscript, a subscript, or a fraction that must not run into the number before it."""
    upper, lower = stack[1].strip(), stack[3].strip()
    if upper and lower:
        return f"{_FRACTION}{upper}/{lower}"
    return upper.translate(_RAISED) or lower
