"""Loading a DXF of any version, text or binary, sound or damaged."""

import io
import logging
import re

import ezdxf
from ezdxf.document import Drawing as Document
from ezdxf.filemanagement import dxf_stream_info
from ezdxf.lldxf.encoding import decode_mif_to_unicode, has_mif_encoding
from ezdxf.lldxf.tagger import binary_tags_loader

from layoutgen.errors import InputError
from layoutgen.importers.records import Findings

_BINARY = b"AutoCAD Binary DXF"
_ESCAPE = re.compile(r"\\U\+([0-9A-Fa-f]{4})")

logging.getLogger("ezdxf").addHandler(logging.NullHandler())  # faults are reported in our words


def load(content: bytes, place: str, findings: Findings) -> Document:
    if b"SECTION" not in content[:1_000_000]:
        raise InputError(f"{place}: is not a DXF file. Save the drawing as a DXF in a CAD program.")
    # Damaged files make ezdxf raise much more than DXFError.
    try:
        return _strictly(content)
    except Exception as error:
        cause = " ".join(str(error).split())[:120].rstrip(".") or type(error).__name__
    try:
        from ezdxf import recover

        document, _ = recover.read(io.BytesIO(content))
    except Exception:
        document = None
    if document is None or not re.search(rb"ENTITIES.*ENDSEC", content, re.DOTALL):
        raise InputError(
            f"{place}: is damaged or cut short ({cause}). "
            "Open it in a CAD program, with RECOVER if need be, and save it as a DXF again."
        )
    findings.notice(place, f"is damaged ({cause}), and was read as far as it could be repaired.")
    return document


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


def _strictly(content: bytes) -> Document:
    if content.startswith(_BINARY):
        return Document.load(binary_tags_loader(content))
    info = dxf_stream_info(io.TextIOWrapper(io.BytesIO(content), "utf-8", "ignore"))
    encoding = "utf-8" if _is_utf8(content) else info.encoding
    return ezdxf.read(io.TextIOWrapper(io.BytesIO(content), encoding, "surrogateescape"))


def _is_utf8(content: bytes) -> bool:
    """Some programs write it whatever code page they name; other text is hardly ever valid."""
    try:
        return not content.isascii() and bool(content.decode("utf-8"))
    except UnicodeDecodeError:
        return False
