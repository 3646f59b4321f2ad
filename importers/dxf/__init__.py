"""Reading a DXF drawing."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import chain

from ezdxf.document import Drawing as Document
from shapely.geometry.base import BaseGeometry

from layoutgen.formats import dxffile, wildcards
from layoutgen.importers import scales
from layoutgen.importers.drawing import Drawing, question
from layoutgen.importers.dxf import (
    accounts,
    backdrop,
    candidates,
    edits,
    leads,
    outline,
    places,
    relations,
    site,
    stored,
    unread,
)
from layoutgen.importers.dxf.columns import columns
from layoutgen.importers.dxf.items import items_of
from layoutgen.importers.dxf.layers import COLUMN_LAYER, given_roles
from layoutgen.importers.dxf.sheet import Sheet
from layoutgen.importers.options import ROLES, Options
from layoutgen.importers.records import Findings, Record
from layoutgen.importers.shapes import regions
from layoutgen.importers.words import units
from layoutgen.model import Frame

_SOLID_LAYERS = ("OBSTACLES", "WALLS", COLUMN_LAYER)


def read_drawing(content: bytes, place: str, options: Options, findings: Findings) -> Drawing:
    document, damage, paper = dxffile.load(content, place)
    if damage:
        findings.notice(place, f"is damaged ({damage}), and was read as far as it could be mended.")
    if paper:
        findings.notice(
            place,
            f"model space is empty, so the plan in paper space ('{paper}') is read, and an output "
            "has it in model space. If it is drawn at 1:N, give --scale N.",
        )
    given = options.layers_by_role.get("facilities", ())
    machine_layers = ["FACILITIES", *chain.from_iterable(map(wildcards.parts, given))]
    sheet = Sheet(place, items_of(document, place, findings, machine_layers), findings)
    sheet.given = given_roles(options.layers_by_role, sheet.layers, place, findings)
    settings = stored.settings_of(sheet)
    own_units = (settings or {}).get("units") or _header_units(document, content)
    stated = options.units or own_units
    if stated is None:
        findings.notice(place, "names no units, and is read as metres. If not, give --units.")
    frame = scales.planar_frame(own_units, options, place)
    sheet.scale = frame.metres_per_unit
    choices = cache(partial(candidates.candidates, sheet, frame))
    records = (_plain if settings is None else _stored)(sheet, options, frame)
    floor = regions.joined(record.shape for record in records if record.role == "outline")
    is_marked = settings is None and (outline.is_marked(sheet) or "WALLS" in sheet.given)
    if not floor and options.outline is None and not is_marked:
        findings.fault(place, question(choices()))
    foreign = unread.foreign(document, sheet)
    unread.report(sheet, foreign, bool(floor))
    unread.report_paper_space(document, sheet, options, bool(floor))
    findings.uses += accounts.uses(sheet, foreign, settings is not None)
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
        leads=partial(leads.leads, sheet, records) if settings is None else lambda wanted: [],
    )


def _plain(sheet: Sheet, options: Options, frame: Frame) -> list[Record]:
    floor = outline.outline(sheet, options, frame)
    records = [*_outline_record(sheet, floor), *site.settings(sheet)]
    records += _solids(sheet, options, floor)
    return edits.repositioned(sheet, records + _named(sheet))


def _stored(sheet: Sheet, options: Options, frame: Frame) -> list[Record]:
    """The LAYOUT- layers, and what has been drawn on the plain ones since they were written."""
    records, later = list(stored.records(sheet)), stored.later_items(sheet)
    facilities, marks = edits.facilities(sheet, later)
    additions = replace(sheet, items=[item for item in later if item not in marks])
    if options.outline is not None:
        records = [record for record in records if record.role != "outline"]
        records += _outline_record(sheet, outline.outline(sheet, options, frame))
    elif additions.on("OUTLINE"):
        message = "the stored outline is used, not the new one. Pick that with --outline."
        sheet.findings.notice(sheet.place(additions.on("OUTLINE")[0]), message)
    floor = regions.joined(record.shape for record in records if record.role == "outline")
    # What an option names counts however old it is, unless it is stored already.
    named = [sheet.on_layers(sheet.given.get(role, ())) for role in _SOLID_LAYERS]
    asked = replace(sheet, items=list(dict.fromkeys(chain(additions.items, *named))))
    new = _solids(asked, options, floor or None, sheet)
    records += _unknown(new, records)
    return records + facilities + _named(additions, records + facilities)


def _unknown(solids: list[Record], known: list[Record]) -> list[Record]:
    """Those that are not stored already. An obstacle rules out more than a column does."""
    kept = []
    for role, covering in (("obstacle", ("obstacle",)), ("column", ("obstacle", "column"))):
        new = [record for record in solids if record.role == role]
        covers = [record.shape for record in known if record.role in covering]
        kept += [new[k] for k in regions.uncovered([record.shape for record in new], covers)]
    return kept


def _outline_record(sheet: Sheet, floor: BaseGeometry | None) -> list[Record]:
    return [] if floor is None else [Record("outline", sheet.name, {}, floor)]


def _solids(
    sheet: Sheet, options: Options, floor: BaseGeometry | None, whole: Sheet | None = None
) -> list[Record]:
    """Obstacles, walls and columns. --obstacles picks from the ``whole`` sheet, if given."""
    picks = (site.picked(whole or sheet, "--obstacles", value) for value in options.obstacles)
    blocking = list(chain(sheet.on("OBSTACLES"), *picks))
    sheet.used |= {role: sheet.on(role) for role in ROLES} | {"obstacles": blocking}
    records = site.obstacles(sheet, blocking, floor) + site.walls(sheet, floor)
    return records + columns(sheet, blocking, floor)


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
