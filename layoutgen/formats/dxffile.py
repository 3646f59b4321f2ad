"""Loading a DXF from its bytes, so that the exporter copies just what the importer read."""

import io
import logging
import re
from typing import NamedTuple

from ezdxf.document import Drawing
from ezdxf.entities import DXFGraphic
from ezdxf.filemanagement import dxf_stream_info
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.tools.codepage import toencoding

from layoutgen.errors import InputError
from layoutgen.formats import codepages, xdata

_BINARY = b"AutoCAD Binary DXF"
_HEAD = 100_000  # bytes, in which the header lies

logging.getLogger("ezdxf").addHandler(logging.NullHandler())  # faults are reported in our words


class Loaded(NamedTuple):
    document: Drawing
    damage: str | None = None  # what had to be repaired
    paper: str | None = None  # the layout whose plan was moved to an empty model space


def in_true_text(content: bytes, place: str, stated: str | None) -> tuple[bytes, str | None]:
    """Bytes from which `load` gets the right text with no more help, and what had to be guessed.

    Where the file's header would mislead ezdxf, they are UTF-8.
    """
    page = _header_value(content, b"DWGCODEPAGE")
    is_modern = _header_value(content, b"ACADVER") >= "AC1021"
    assumed = "utf-8" if is_modern else toencoding(page)
    declared = None if is_modern else _declared(page)
    text = content
    try:
        if content.startswith(_BINARY):
            if not stated and declared in (None, assumed):
                return content, None
            text = _as_text(content).encode(assumed, "surrogateescape")
        if text.isascii() or (not stated and _is_utf8(text)):
            return content, None
        if is_modern and not stated:
            return _mended_utf8(text)
        decoded = codepages.decode(text, None, declared)
        # What layoutgen wrote declares its code page truly, whatever its source needed.
        if stated and (decoded.notice or xdata.APPID.encode() not in text):
            decoded = codepages.decode(text, stated)
    except ValueError as error:
        raise InputError(f"{place}: {error}") from None
    is_right = decoded.encoding == assumed and not _is_utf8(text)
    return content if is_right else decoded.text.encode("utf-8"), decoded.notice


def _header_value(content: bytes, name: bytes) -> str:
    found = re.search(rb"\$%b(?:\s+[13]\s+|\0[\1\3]\0?)([\w-]+)" % name, content[:_HEAD])
    return found[1].decode() if found else ""


def _declared(page: str) -> str | None:
    try:
        found = codepages.codec(page)
    except ValueError:
        return None
    return None if found.startswith(("utf", "ascii")) else found


def _as_text(binary: bytes) -> str:
    try:
        return "".join(tag.dxfstr() for tag in binary_tags_loader(binary))
    except Exception:
        raise ValueError("is damaged or cut short. Save it as a DXF again.") from None


def _mended_utf8(content: bytes) -> tuple[bytes, str | None]:
    """A file that should be UTF-8 may hold some lines that an older program has added."""
    lines = content.split(b"\n")
    odd = [k for k, line in enumerate(lines) if not line.isascii() and not _is_utf8(line)]
    decoded = codepages.decode(b"\n".join(lines[k] for k in odd))
    for index, line in zip(odd, decoded.text.split("\n"), strict=False):
        lines[index] = line.encode("utf-8")
    return b"\n".join(lines), decoded.notice


def load(content: bytes, place: str) -> Loaded:
    """Of any version, text or binary, sound or damaged."""
    if b"SECTION" not in content[:1_000_000]:
        raise InputError(f"{place}: is not a DXF file. Save the drawing as a DXF in a CAD program.")
    try:
        return _loaded(_with_model(_strictly(content)))
    except Exception as error:  # damaged files make ezdxf raise much more than DXFError
        damage = " ".join(str(error).split())[:120].rstrip(".") or type(error).__name__
    if (document := _recovered(content)) is None:
        raise InputError(
            f"{place}: is damaged or cut short ({damage}). "
            "Open it in a CAD program, with RECOVER if need be, and save it as a DXF again."
        )
    return _loaded(document, damage)


def paper_linework(document: Drawing) -> dict[str, list[DXFGraphic]]:
    """What each layout of paper space holds besides its viewports, if anything."""
    papers = (layout for layout in document.layouts if not layout.is_modelspace)
    drawn = {
        paper.name: [e for e in paper if isinstance(e, DXFGraphic) and e.dxftype() != "VIEWPORT"]
        for paper in papers
    }
    return {name: entities for name, entities in drawn.items() if entities}


def _loaded(document: Drawing, damage: str | None = None) -> Loaded:
    """A plan that lies in paper space alone goes to model space, where a layout is drawn."""
    papers = {} if len(document.modelspace()) else paper_linework(document)
    marked = [n for n in papers if any(e.dxf.layer.upper() == "OUTLINE" for e in papers[n])]
    if len(names := marked or list(papers)) != 1:
        return Loaded(document, damage)
    for entity in papers[names[0]]:
        document.layout(names[0]).move_to_layout(entity, document.modelspace())
    return Loaded(document, damage, names[0])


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
    if _is_utf8(content) and _header_value(content, b"ACADVER") < "AC1021":
        content = xdata.to_ascii(content.decode("utf-8")).encode()  # recovery trusts the header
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
