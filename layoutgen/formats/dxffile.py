"""Loading a DXF from its bytes, so that the exporter copies just what the importer read."""

import io
import logging
import re
from typing import NamedTuple

from ezdxf.document import Drawing
from ezdxf.filemanagement import dxf_stream_info
from ezdxf.lldxf.tagger import binary_tags_loader

from layoutgen.errors import InputError

_BINARY = b"AutoCAD Binary DXF"

logging.getLogger("ezdxf").addHandler(logging.NullHandler())  # faults are reported in our words


class Loaded(NamedTuple):
    document: Drawing
    damage: str | None = None  # what had to be repaired


def load(content: bytes, place: str) -> Loaded:
    """Of any version, text or binary, sound or damaged."""
    if b"SECTION" not in content[:1_000_000]:
        raise InputError(f"{place}: is not a DXF file. Save the drawing as a DXF in a CAD program.")
    try:
        return Loaded(_with_model(_strictly(content)))
    except Exception as error:  # damaged files make ezdxf raise much more than DXFError
        damage = " ".join(str(error).split())[:120].rstrip(".") or type(error).__name__
    if (document := _recovered(content)) is None:
        raise InputError(
            f"{place}: is damaged or cut short ({damage}). "
            "Open it in a CAD program, with RECOVER if need be, and save it as a DXF again."
        )
    return Loaded(document, damage)


def _with_model(document: Drawing) -> Drawing:
    """Some programs give model space's layout another name than Model, or leave it out."""
    layouts = document.layouts
    if "Model" not in layouts:
        if names := [layout.name for layout in layouts if layout.is_modelspace]:
            layouts.rename(names[0], "Model")
        else:
            layouts.restore("Model", "*Model_Space", taborder=0)
    return document


def _strictly(content: bytes) -> Drawing:
    if content.startswith(_BINARY):
        return Drawing.load(binary_tags_loader(content))
    info = dxf_stream_info(io.TextIOWrapper(io.BytesIO(content), "utf-8", "ignore"))
    encoding = "utf-8" if _is_utf8(content) else info.encoding
    return Drawing.read(io.TextIOWrapper(io.BytesIO(content), encoding, "surrogateescape"))


def _recovered(content: bytes) -> Drawing | None:
    from ezdxf import recover

    if not re.search(rb"ENTITIES.*ENDSEC", content, re.DOTALL):
        return None
    try:
        return _with_model(recover.read(io.BytesIO(content))[0])
    except Exception:
        return None


def _is_utf8(content: bytes) -> bool:
    """Some programs write it whatever code page they name; other text is hardly ever valid."""
    try:
        return not content.isascii() and bool(content.decode("utf-8"))
    except UnicodeDecodeError:
        return False
