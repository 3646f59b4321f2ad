"""Reading a DXF drawing."""

from functools import cache, partial

from ezdxf.document import Drawing as Document

from layoutgen.importers import units
from layoutgen.importers.drawing import Drawing, question
from layoutgen.importers.dxf import candidates, places, relations, site
from layoutgen.importers.dxf.document import load, without_collection
from layoutgen.importers.dxf.items import items_of
from layoutgen.importers.dxf.sheet import Sheet
from layoutgen.importers.options import Options
from layoutgen.importers.records import Findings, Record


def read_drawing(content: bytes, place: str, options: Options, findings: Findings) -> Drawing:
    with without_collection():
        document = load(content, place, findings)
        items = items_of(document, place, findings)
    stated = options.units or _header_units(document, content)
    frame = units.frame_in(stated or "m")
    sheet = Sheet(place, items, frame.metres_per_unit, findings)
    choices = cache(partial(candidates.candidates, sheet))
    faults = len(findings.faults)
    outline = site.outline(sheet, options.outline, options.gap)
    if outline is None and len(findings.faults) == faults:
        findings.fault(place, question(choices()))
    records = site.settings(sheet)
    if outline is not None:
        records.append(Record("outline", place, {}, outline))
    records += site.obstacles(sheet, sheet.on("OBSTACLES"), outline)
    facilities, seen = places.facilities(sheet)
    points = places.points(sheet)
    seen |= {point.fields["name"]: point.shape for point in points}
    records += [*facilities, *points, *places.zones(sheet)]
    records += relations.flows(sheet, seen) + relations.constraints(sheet)
    backdrop = partial(candidates.backdrop, sheet)
    return Drawing(frame, records, choices, backdrop, units_assumed=stated is None)


def _header_units(document: Document, content: bytes) -> str | None:
    # ezdxf gives a file without a header one that says metres.
    return (
        units.named_by_code(document.header.get("$INSUNITS")) if b"$INSUNITS" in content else None
    )
