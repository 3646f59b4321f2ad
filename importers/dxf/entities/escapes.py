"""The characters behind a DXF's escapes."""

import re

from ezdxf.lldxf.encoding import decode_mif_to_unicode, has_mif_encoding

_ESCAPE = re.compile(r"\\U\+([0-9A-Fa-f]{4})")


def decoded(text: str) -> str:
    """Without the escapes in which older files hold what their code page lacks."""
    if "\\" in text:
        text = decode_mif_to_unicode(text) if has_mif_encoding(text) else text
        text = _ESCAPE.sub(lambda code: chr(int(code[1], 16)), text)
    if text.isascii():
        return text
    # Escapes give a rare character in two halves; a byte that is not UTF-8 is mostly Windows-1252.
    text = text.encode("utf-16", "surrogatepass").decode("utf-16", "surrogatepass")
    return re.sub("[\ud800-\udfff]", lambda odd: _from_windows(ord(odd[0]) & 0xFF), text)


def _from_windows(byte: int) -> str:
    return bytes([byte]).decode("cp1252", "replace")
