"""Loading a DXF from its bytes, for the importer and the exporter alike."""

import io
from typing import Any

from ezdxf import recover
from ezdxf.document import Drawing
from ezdxf.filemanagement import dxf_stream_info
from ezdxf.lldxf.tagger import binary_tags_loader

_BINARY = b"AutoCAD Binary DXF"


def load(content: bytes) -> Drawing:
    """Text or binary. A text file that fails to load is recovered, which may raise anything."""
    if content.startswith(_BINARY):
        return Drawing.load(binary_tags_loader(content))
    try:
        encoding = dxf_stream_info(_text(content, "utf-8")).encoding
        return Drawing.read(_text(content, encoding))
    except Exception:
        return recover.read(io.BytesIO(content))[0]


def modelspace(document: Drawing) -> Any:
    """Also where no layout is named Model."""
    try:
        return document.modelspace()
    except KeyError:
        return document.blocks.get("*Model_Space")


def _text(content: bytes, encoding: str) -> io.TextIOWrapper:
    return io.TextIOWrapper(io.BytesIO(content), encoding=encoding, errors="surrogateescape")
