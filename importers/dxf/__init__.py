"""Reading a DXF drawing."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial

from ezdxf.document import Drawing as Document
from shapely.geometry.base import BaseGeometry

from layoutgen.formats import dxffile
from layoutgen.importers import scales
from layoutgen.importers.drawing import Drawing, question
from layoutgen.importers.dxf import backdrop, candidates, edits, places, relations, site, stored
from layoutgen.importers.dxf.columns import columns
from layoutgen.importers.dxf.items import Item, items_of
from layoutgen.importers.dxf.layers import given_roles
from layoutgen.importers.dxf.sheet import Sheet
from layoutgen.importers.options import Options
from layoutgen.importers.records import Findings, Record
from layoutgen.importers.shapes import regions
from layoutgen.importers.words import units


def read_drawing(content: bytes, place: str, options: Options, findings: Findings) -> Drawing:
    document, damage = dxffile.load(content, place)
    if damage:
        findings.notice(place, f"is damaged ({damage}), and was read as far as it could be mended.")
    sheet = Sheet(place, items_of(document, place, findings), findings)
    sheet.given = given_roles(options.layers_by_role, sheet.layers, place, findings)
    settings = stored.settings_of(sheet)
    own_units = (settings or {}).get("units") or _header_units(document, content)
    stated = options.units or own_units
    if stated is None:
        findings.notice(place, "names no units, and is read as metres. If not, give --units.")
    frame = scales.planar_frame(own_units, options, place)
    sheet.scale = frame.metres_per_unit
    choices = cache(partial(candidates.candidates, sheet))
    records = _plain(sheet, options) if settings is None else _stored(sheet, options)
    is_named = options.outline is not None or (settings is None and site.is_marked(sheet))
    if not is_named and not any(record.role == "outline" for record in records):
        findings.fault(place, question(choices()))
    if options.crs is not None:
        findings.notice(place, "--crs is for GeoJSON; a DXF is measured in its own units.")
    return Drawing(
        frame,
        records,
        choices,
        backdrop=partial(backdrop.everything, sheet),
        stored=settings is not None,
        units_assumed=stated is None,
        building=partial(backdrop.building, content, options),
    )


def _plain(sheet: Sheet, options: Options) -> list[Record]:
    outline = site.outline(sheet, options.outline, options.gap)
    records = [*_outline_record(sheet, outline), *site.settings(sheet)]
    blocking = sheet.on("OBSTACLES") + _blocking(sheet, options)
    records += site.obstacles(sheet, blocking, outline) + columns(sheet, blocking, outline)
    return edits.repositioned(sheet, records + _named(sheet))


def _stored(sheet: Sheet, options: Options) -> list[Record]:
    """The LAYOUT- layers, and what has been drawn on the plain ones since they were written."""
    records, later = list(stored.records(sheet)), stored.later_items(sheet)
    facilities, marks = edits.facilities(sheet, later)
    additions = replace(sheet, items=[item for item in later if item not in marks])
    if options.outline is not None:
        records = [record for record in records if record.role != "outline"]
        records += _outline_record(sheet, site.outline(sheet, options.outline, options.gap))
    elif additions.on("OUTLINE"):
        message = "the stored outline is used, not the new one. Pick that with --outline."
        sheet.findings.notice(sheet.place(additions.on("OUTLINE")[0]), message)
    floor = regions.joined(record.shape for record in records if record.role == "outline")
    known = regions.joined(record.shape for record in records if record.role == "obstacle")
    blocking = additions.on("OBSTACLES") + _blocking(sheet, options)
    new = site.obstacles(sheet, blocking, floor or None)
    new += columns(additions, blocking, floor or None)
    records += [record for record in new if not regions.lies_in(record.shape, known)]
    return records + facilities + _named(additions, records + facilities)


def _outline_record(sheet: Sheet, outline: BaseGeometry | None) -> list[Record]:
    return [] if outline is None else [Record("outline", sheet.name, {}, outline)]


def _blocking(sheet: Sheet, options: Options) -> list[Item]:
    return [i for value in options.obstacles for i in site.picked(sheet, "--obstacles", value)]


def _named(sheet: Sheet, known: Sequence[Record] = ()) -> list[Record]:
    """Facilities, points, zones and aisles, and the flows and constraints between them."""
    facilities, seen = places.facilities(sheet)
    points = places.points(sheet)
    for record in (*known, *points):
        if record.role in ("facility", "point") and record.shape and "name" in record.fields:
            seen[record.fields["name"]] = record.shape
    flows, constraints = relations.flows(sheet, seen), relations.constraints(sheet)
    return [*facilities, *points, *places.zones(sheet), *site.aisles(sheet), *flows, *constraints]


def _header_units(document: Document, content: bytes) -> str | None:
    # ezdxf gives a file without a header one that says metres.
    code = document.header.get("$INSUNITS") if b"$INSUNITS" in content else None
    return units.named_by_code(code)
