"""Telling the drawing from the tables, and fetching its bytes."""

import codecs
import json
import re
from collections.abc import Iterable
from pathlib import Path

from layoutgen.errors import InputError, suggestion
from layoutgen.formats import codepages
from layoutgen.importers.limits import MAX_FILE_BYTES
from layoutgen.importers.records import Findings

_KINDS = {".dxf": "dxf", ".geojson": "geojson", ".json": "geojson"}
_DWG = (
    "is a DWG, which only CAD programs read. Save it as a DXF: SAVEAS or DXFOUT in AutoCAD, "
    "or the free ODA File Converter."
)
_GIS = "is not read here. In QGIS, choose Export, Save Features As, and the format GeoJSON."
_CURES = {".dwg": _DWG, ".dwt": _DWG} | dict.fromkeys((".shp", ".gpkg", ".kml", ".kmz"), _GIS)


def kind_of(path: Path) -> str | None:
    return _KINDS.get(path.suffix.lower())


def sort_inputs(paths: Iterable[Path], findings: Findings) -> tuple[Path | None, list[Path]]:
    """The one drawing, and the tables."""
    usable: dict[Path, Path] = {}
    for path in paths:
        if fault := _unusable(path):
            findings.fault(str(path), fault)
        elif path.resolve() in usable:
            findings.notice(str(path), "is given twice, and read once.")
        else:
            usable[path.resolve()] = path
    drawings = [path for path in usable.values() if kind_of(path)]
    tables = [path for path in usable.values() if not kind_of(path)]
    if len(drawings) > 1:
        findings.fault(
            ", ".join(map(str, drawings)), "only one drawing is read. Leave out the rest."
        )
    return drawings[0] if len(drawings) == 1 else None, tables


def content_of(path: Path, encoding: str | None, findings: Findings) -> bytes:
    """A drawing's bytes, with its code page settled, so that a writer gets the same text."""
    content = _bare_content(path)
    if kind_of(path) == "dxf":
        from layoutgen.formats.dxffile import in_true_text

        content, notice = in_true_text(content, str(path), encoding)
    else:
        if (wide := json.detect_encoding(content)) != "utf-8":  # with no mark
            content = content.decode(wide, "replace").encode("utf-8")
        try:
            text, _, notice = codepages.decode(content, encoding)
        except ValueError as error:
            raise InputError(f"{path}: {error}") from None
        content = text.encode("utf-8")
    if notice:
        findings.notice(str(path), notice)
    return content


def _bare_content(path: Path) -> bytes:
    """Without the wide encoding, mark or padding that an editor may add."""
    try:
        content = path.read_bytes()
    except OSError as error:
        raise InputError(
            f"{path}: cannot be read ({error.strerror}). Close it in other programs."
        ) from error
    if re.match(rb"AC10\d\d", content):
        raise InputError(f"{path}: {_DWG}")
    if not content or content.isspace():
        raise InputError(f"{path}: is empty. Save the drawing again.")
    if (marked := codepages.marked(content)) in ("utf-16", "utf-32"):
        content = content.decode(marked, "replace").encode("utf-8")
    if re.search(rb"^SECTION[ \t]+\r?$", content[:1000], re.MULTILINE):
        content = re.sub(rb"(?<![ \t])[ \t]++(?=\r?\n|\Z)", b"", content)
    return content.removeprefix(codecs.BOM_UTF8)


def _unusable(path: Path) -> str | None:
    try:
        if path.is_dir():
            return "is a folder. Name the files in it."
        size = path.stat().st_size
    except FileNotFoundError:
        # A shared ending alone makes short names look alike.
        beside = [each.name for each in path.parent.glob("*") if suggestion(path.stem, [each.stem])]
        return f"there is no such file. Check its name.{suggestion(path.name, beside)}"
    except (OSError, ValueError) as error:
        return f"cannot be read ({getattr(error, 'strerror', error)}). Check its name."
    if size > MAX_FILE_BYTES:
        return (
            f"has {size / 1e6:,.0f} MB, past the limit of {MAX_FILE_BYTES / 1e6:,.0f} MB. "
            "Save the part that is needed as a file of its own."
        )
    return _CURES.get(path.suffix.lower())
