"""Entities that cannot be read, each named with its cure."""

from collections import Counter
from collections.abc import Iterable, Iterator

from ezdxf.document import Drawing as Document
from ezdxf.entities import DXFGraphic

from layoutgen.formats import dxffile, wildcards
from layoutgen.importers.dxf.entities.escapes import decoded
from layoutgen.importers.dxf.entities.items import Item
from layoutgen.importers.dxf.entities.layers import is_reserved, matching
from layoutgen.importers.dxf.entities.model_space import ModelSpace
from layoutgen.importers.options import Options
from layoutgen.importers.words.names import listed

_PLAIN = "Save the drawing with EXPORTTOAUTOCAD, or EXPLODE them into lines."
_SURFACES = ("", "PLANE", "EXTRUDED", "LOFTED", "REVOLVED", "SWEPT")
_BODIES = ("3DSOLID", "BODY", *(f"{kind}SURFACE" for kind in _SURFACES))
_CURES = {
    "REGION": "Explode them into lines.",
    "ACAD_PROXY_ENTITY": f"They belong to another program. There: {_PLAIN}",
    **dict.fromkeys(_BODIES, "Draw their plan with FLATSHOT, or convert them to meshes."),
    **dict.fromkeys(
        ("IMAGE", "OLE2FRAME", "DWFUNDERLAY", "DGNUNDERLAY"), "Trace what matters as lines."
    ),
    "PDFUNDERLAY": "Turn them into lines with PDFIMPORT.",
}
_WITHOUT_EXTENT = {  # where something solid is expected
    "POINT": "They have no extent: draw a circle around each.",
    "XLINE": "They have no ends: trim them to lines.",
    "RAY": "They have no ends: trim them to lines.",
}
_SOLID_ROLES = ("obstacles", "walls")
_HARMLESS = ("ACAD_TABLE", "ARC_DIMENSION", "ARCALIGNEDTEXT", "RTEXT", "GEOPOSITIONMARKER")


def foreign(document: Document, space: ModelSpace) -> Counter[tuple[str, str]]:
    """How many objects of other programs there are, such as AEC walls, by layer and type."""
    blocks = {
        item.entity.dxf.get("name", ""): item.layer
        for item in space.items
        if item.children is not None
    }
    spaces = [(document.blocks.get(name) or (), layer) for name, layer in blocks.items()]
    found: Counter[tuple[str, str]] = Counter()
    for entities, inserted_on in [(document.modelspace(), "0"), *spaces]:
        for entity in entities:
            if not isinstance(entity, DXFGraphic):
                layer = decoded(_layer_of(entity))
                found[inserted_on if layer == "0" else layer, entity.dxftype()] += 1
    return found


def report(space: ModelSpace, objects: Counter[tuple[str, str]], has_floor: bool) -> None:
    """Those on layers that are read. While there is no floor, it may be hidden in any of them."""
    cures = {(layer, kind): _PLAIN for layer, kind in objects if kind not in _HARMLESS}
    counts = objects.copy()
    for item, cure in dict(_lost(space, has_floor)).items():
        counts[item.layer, item.kind] += 1
        cures[item.layer, item.kind] = cure
    for (layer, kind), cure in cures.items():
        message = f"{kind} objects are not read ({counts[layer, kind]:,}). {cure}"
        space.findings.notice(f"{space.name}, layer {layer}", message)


def report_paper_space(
    document: Document, space: ModelSpace, options: Options, has_floor: bool
) -> None:
    """Layers with a role that are drawn there, and any linework while there is no floor."""
    asked = [name for names in options.layers_by_role.values() for name in names]
    asked += [options.outline or "", *options.obstacles]
    patterns = [part for value in asked for part in wildcards.parts(value)]
    for name, entities in dxffile.paper_linework(document).items():
        layers = {decoded(entity.dxf.layer) for entity in entities}
        picked = {layer for pattern in patterns for layer in matching(pattern, layers)}
        telling = sorted(picked | set(filter(is_reserved, layers)))
        if telling or not (has_floor or space.items):
            space.findings.notice(
                f"{space.name}, paper space '{name}'",
                f"what is drawn here on {listed(telling or sorted(layers))} is not read. If it is "
                "the plan, move it to model space with CHSPACE, or save it with EXPORTLAYOUT.",
            )


def is_unreadable(kind: str) -> bool:
    return kind in _CURES


def _lost(space: ModelSpace, has_floor: bool) -> Iterator[tuple[Item, str]]:
    groups: Iterable[list[Item]] = space.used.values() if has_floor else [space.items]
    for item in (item for items in groups for item in items if item.kind in _CURES):
        yield item, _CURES[item.kind]
    for item in (item for role in _SOLID_ROLES for item in space.used.get(role, ())):
        # A point among a block's lines only marks its centre.
        if item.kind in _WITHOUT_EXTENT and (
            not item.parent or len(item.parent.children or ()) + len(item.parent.folded) < 2
        ):
            yield item, _WITHOUT_EXTENT[item.kind]


def _layer_of(entity: object) -> str:
    """ezdxf keeps such an object as its bare tags."""
    subclasses = getattr(getattr(entity, "xtags", None), "subclasses", ())
    return next((str(tag.value) for tags in subclasses for tag in tags if tag.code == 8), "0")
