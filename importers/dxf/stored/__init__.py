"""A drawing that layoutgen wrote: its LAYOUT- layers hold the whole problem."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from layoutgen.formats import xdata
from layoutgen.importers.drawings.drawing import check_format
from layoutgen.importers.dxf.entities.curves import TRACEABLE
from layoutgen.importers.dxf.entities.items import Item
from layoutgen.importers.dxf.entities.model_space import ModelSpace, layer_key
from layoutgen.importers.dxf.labels.labelled import figures_of
from layoutgen.importers.records import Record
from layoutgen.importers.shapes import regions
from layoutgen.importers.words.vocabulary import parse_fields

_REGIONS = ("outline", "obstacle", "column", "zone")


def data_of(item: Item) -> dict[str, str]:
    if not item.entity.has_xdata(xdata.APPID):
        return {}
    return xdata.decode(tag.value for tag in item.entity.get_xdata(xdata.APPID) if tag.code == 1000)


def fields_of(space: ModelSpace, item: Item, role: str) -> dict[str, Any]:
    data = {key: value for key, value in data_of(item).items() if key != "block"}
    return parse_fields(role, data, space.place(item), space.findings, allow_negative=True)


def settings_of(space: ModelSpace) -> dict[str, str] | None:
    """As they are written; None where the drawing is not a stored one."""
    tagged = [data for item in space.on("LAYOUT-SITE") if (data := data_of(item))]
    for data in tagged:
        if "format" in data:
            check_format(data["format"], space.name)
            return data
    if not tagged:
        return None
    space.findings.notice(
        space.name,
        "the point beside the summary, which held the settings, is gone. "
        "Give --aisle and --distance again, and check that no constraint went with it.",
    )
    return {}


def later_items(space: ModelSpace) -> list[Item]:
    """What the planner has added on other layers since. Handles only ever count upwards."""
    first = min(_number(item) for item in space.on("LAYOUT-SITE") if data_of(item))
    return [
        item
        for layer, items in space.layers.items()
        if not layer_key(layer).startswith("LAYOUT-")
        for item in items
        if _number(item) > first and not layer_key(item.root.layer).startswith("LAYOUT-")
    ]


def records(space: ModelSpace) -> Iterator[Record]:
    """All but the facilities."""
    rings = defaultdict(list)
    for item in space.on("LAYOUT-SITE") + space.on("LAYOUT-FLOWS"):
        role, place = data_of(item).get("role"), space.place(item)
        if role in _REGIONS:
            fields = fields_of(space, item, role)
            rings[role, fields.get("name"), fields.get("part")].append((item, fields))
        elif role in ("settings", "flow", "constraint"):
            yield Record(role, place, fields_of(space, item, role))
        elif role == "point" and item.kind == "POINT":
            at = space.position(item, item.entity.dxf.location)
            yield Record(role, place, fields_of(space, item, role), at)
        elif item.kind in TRACEABLE:
            space.findings.notice(
                f"{space.name}, layer {item.layer}",
                "what was drawn here by hand is not read. "
                "Draw on OBSTACLES, COLUMNS, ZONES or FLOWS.",
            )
    for (role, _, _), members in rings.items():
        yield from _region(space, role, members)
    for role in ("bay", "aisle"):
        for figure in figures_of(space.trace(space.on(f"LAYOUT-{role}S"))):
            yield Record(role, space.place(figure.item), {}, figure.shape)


def _region(
    space: ModelSpace, role: str, members: list[tuple[Item, dict[str, Any]]]
) -> Iterator[Record]:
    """One polygon's rings; more than one outer ring where the planner has copied it."""
    shapes = {
        item: regions.joined(map(regions.inside, space.trace([item]).lines)) for item, _ in members
    }
    holes = regions.joined(shapes[item] for item, fields in members if fields.get("hole"))
    for item, fields in members:
        if not fields.get("hole"):
            shape = shapes[item].difference(holes) if holes else shapes[item]
            yield Record(role, space.place(item), fields, shape)


def _number(item: Item) -> int:
    try:
        return int(item.root.handle, 16)
    except ValueError:
        return 0
