"""Reading a DXF drawing."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import chain

from ezdxf.document import Drawing as Document
from shapely.geometry.base import BaseGeometry

from layoutgen.formats import dxffile, wildcards
from layoutgen.importers.drawings import scales
from layoutgen.importers.drawings.drawing import Drawing
from layoutgen.importers.dxf import stored
from layoutgen.importers.dxf.building import backdrop, candidates, outline, site
from layoutgen.importers.dxf.building.columns import columns
from layoutgen.importers.dxf.diagnostics import layer_hints, layer_uses, unreadable
from layoutgen.importers.dxf.entities.items import items_of
from layoutgen.importers.dxf.entities.layers import COLUMN_LAYER, given_roles
from layoutgen.importers.dxf.entities.model_space import ModelSpace
from layoutgen.importers.dxf.plant import places, relations
from layoutgen.importers.dxf.stored import edits
from layoutgen.importers.options import ROLES, Options
from layoutgen.importers.records import Findings, Record
from layoutgen.importers.shapes import regions
from layoutgen.importers.shapes.candidates import question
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
    space = ModelSpace(place, items_of(document, place, findings, machine_layers), findings)
    space.given = given_roles(options.layers_by_role, space.layers, place, findings)
    settings = stored.settings_of(space)
    own_units = (settings or {}).get("units") or _header_units(document, content)
    stated = options.units or own_units
    if stated is None:
        findings.notice(place, "names no units, and is read as metres. If not, give --units.")
    frame = scales.planar_frame(own_units, options, place)
    space.scale = frame.metres_per_unit
    choices = cache(partial(candidates.candidates, space, frame))
    records = (_plain if settings is None else _stored)(space, options, frame)
    floor = regions.joined(record.shape for record in records if record.role == "outline")
    is_marked = settings is None and (outline.is_marked(space) or "WALLS" in space.given)
    if not floor and options.outline is None and not is_marked:
        findings.fault(place, question(choices()))
    foreign = unreadable.foreign(document, space)
    unreadable.report(space, foreign, bool(floor))
    unreadable.report_paper_space(document, space, options, bool(floor))
    findings.uses += layer_uses.uses(space, foreign, settings is not None)
    if options.crs is not None:
        findings.notice(place, "--crs is for GeoJSON; a DXF is measured in its own units.")
    return Drawing(
        frame,
        records,
        choices,
        backdrop=partial(backdrop.everything, space),
        stored=settings is not None,
        units_assumed=stated is None,
        building=partial(backdrop.building, content, options),
        hints=partial(layer_hints.hints, space, records) if settings is None else lambda wanted: [],
    )


def _plain(space: ModelSpace, options: Options, frame: Frame) -> list[Record]:
    floor = outline.outline(space, options, frame)
    records = [*_outline_record(space, floor), *site.settings(space)]
    records += _solids(space, options, floor)
    return edits.repositioned(space, records + _named(space))


def _stored(space: ModelSpace, options: Options, frame: Frame) -> list[Record]:
    """The LAYOUT- layers, and what has been drawn on the plain ones since they were written."""
    records, later = list(stored.records(space)), stored.later_items(space)
    facilities, marks = edits.facilities(space, later)
    additions = replace(space, items=[item for item in later if item not in marks])
    if options.outline is not None:
        records = [record for record in records if record.role != "outline"]
        records += _outline_record(space, outline.outline(space, options, frame))
    elif additions.on("OUTLINE"):
        message = "the stored outline is used, not the new one. Pick that with --outline."
        space.findings.notice(space.place(additions.on("OUTLINE")[0]), message)
    floor = regions.joined(record.shape for record in records if record.role == "outline")
    # What an option names counts however old it is, unless it is stored already.
    named = [space.on_layers(space.given.get(role, ())) for role in _SOLID_LAYERS]
    asked = replace(space, items=list(dict.fromkeys(chain(additions.items, *named))))
    new = _solids(asked, options, floor or None, space)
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


def _outline_record(space: ModelSpace, floor: BaseGeometry | None) -> list[Record]:
    return [] if floor is None else [Record("outline", space.name, {}, floor)]


def _solids(
    space: ModelSpace, options: Options, floor: BaseGeometry | None, whole: ModelSpace | None = None
) -> list[Record]:
    """Obstacles, walls and columns. --obstacles picks from the ``whole`` space, if given."""
    picks = (site.picked(whole or space, "--obstacles", value) for value in options.obstacles)
    blocking = list(chain(space.on("OBSTACLES"), *picks))
    space.used |= {role: space.on(role) for role in ROLES} | {"obstacles": blocking}
    records = site.obstacles(space, blocking, floor) + site.walls(space, floor)
    return records + columns(space, blocking, floor)


def _named(space: ModelSpace, known: Sequence[Record] = ()) -> list[Record]:
    """Facilities, points, zones and aisles, and the flows and constraints between them."""
    facilities, seen = places.facilities(space)
    points = places.points(space)
    for record in (*known, *points):
        if record.role in ("facility", "point") and record.shape and "name" in record.fields:
            seen[record.fields["name"]] = record.shape
    flows, constraints = relations.flows(space, seen), relations.constraints(space)
    return [*facilities, *points, *places.zones(space), *site.aisles(space), *flows, *constraints]


def _header_units(document: Document, content: bytes) -> str | None:
    # ezdxf gives a file without a header one that says metres.
    code = document.header.get("$INSUNITS") if b"$INSUNITS" in content else None
    return units.named_by_code(code)
