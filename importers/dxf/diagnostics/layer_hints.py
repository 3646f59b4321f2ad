"""The unread layers of a DXF that hold what the tables name, or look like part of the plant."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from functools import cache, partial
from itertools import islice

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from layoutgen.errors import InputError
from layoutgen.importers.drawings import layer_roles
from layoutgen.importers.drawings.hints import Hint
from layoutgen.importers.dxf.entities.curves import TRACEABLE, effort, trace
from layoutgen.importers.dxf.entities.escapes import decoded
from layoutgen.importers.dxf.entities.items import Item, unfolded
from layoutgen.importers.dxf.entities.layers import is_reserved, layer_key, short_name
from layoutgen.importers.dxf.entities.model_space import ModelSpace
from layoutgen.importers.dxf.labels.texts import Text, texts_of
from layoutgen.importers.records import Record
from layoutgen.importers.shapes import linework, regions
from layoutgen.importers.words.names import Names, listed

# A huge drawing is only sampled, so that the advice costs little beside its reading.
_MOST_LAYERS = 60
_SAMPLE = 200
_MOST_TEXTS = 5_000
_MOST_EFFORT = 10_000
_MACHINE_AREAS = (1.0, 300.0)  # m²
_WRITING = ("TEXT", "MTEXT", "MULTILEADER")
_AT_THE_WALL = 5.0  # metres outside the outline
_MARGIN = 0.02  # metres inside the outline


def hints(space: ModelSpace, records: Sequence[Record], wanted: Collection[str]) -> list[Hint]:
    """``wanted`` are the names that have no place in the drawing."""
    floor = regions.joined(record.shape for record in records if record.role == "outline") or None
    read = {item for role, items in space.used.items() if role != "outline" for item in items}
    unread = {
        name: rest
        for name, items in space.layers.items()
        if not is_reserved(name) and (rest := [i for i in items if not _is_in(i, read)])
    }
    found = list(_by_names(space, unread, Names(wanted), floor)) if wanted else []
    named = {hint.layer for hint in found}
    blocked = shapely.STRtree([record.shape for record in records if record.role == "obstacle"])
    settled = {role.lower() for role in space.given}
    ranked = sorted(
        unread, key=lambda name: (not layer_roles.role_by_name(name), -len(unread[name]))
    )
    for name in [name for name in ranked if name not in named][:_MOST_LAYERS]:
        role = _guessed_role(space, name, unread[name][:_SAMPLE], floor, blocked)
        # Beams and racks are paired lines too, so a layer that is called so comes first.
        is_called_so = layer_roles.role_by_name(layer_key(name)) is not None
        if role and (is_called_so or role not in settled):
            found.append(Hint.guessed(name, role))
            settled |= {role} if is_called_so else set()
    if "LABELS" not in space.given and not any(hint.role == "labels" for hint in found):
        more = [item for hint in found if hint.role == "facilities" for item in unread[hint.layer]]
        found += _labels_for(space, unread, space.used.get("facilities", []) + more)
    distinct = {(hint.layer, hint.role): hint for hint in reversed(found)}
    return [
        hint._replace(layer=short_name(hint.layer, space.layers))
        for hint in reversed(distinct.values())
    ]


def _is_in(item: Item, read: set[Item]) -> bool:
    return item in read or (item.parent is not None and _is_in(item.parent, read))


def _guessed_role(
    space: ModelSpace,
    name: str,
    items: list[Item],
    floor: BaseGeometry | None,
    blocked: shapely.STRtree,
) -> str | None:
    role = layer_roles.role_by_name(layer_key(name))
    if role is not None and role not in layer_roles.AREA_ROLES:
        return None
    parts = dict.fromkeys(part for item in items for part in (item, *item.descendants()))
    lines = trace(list(parts)[: 2 * _SAMPLE], space.scale).lines
    if not len(lines) or (floor and len(items) < _SAMPLE and not _reach_in(lines, floor, blocked)):
        return None
    if role == "aisles" and not shapely.is_closed(lines).all():
        return None
    role = role or layer_roles.role_by_lines(lines)
    return role or ("facilities" if _seem_machines(space, items) else None)


def _reach_in(lines: linework.Lines, floor: BaseGeometry, blocked: shapely.STRtree) -> bool:
    """Whether any lies on usable floor, so that reading it would make a difference."""
    near = blocked.geometries[np.unique(blocked.query(lines)[1])]
    usable = floor.difference(regions.joined(near)).buffer(-_MARGIN)
    shapely.prepare(usable)
    return bool(shapely.intersects(usable, lines).any())


def _seem_machines(space: ModelSpace, items: list[Item]) -> bool:
    """Nothing but blocks with tags, each of a machine's size."""
    blocks = [item for item in items if item.parent is None][:10]
    if len(blocks) < 2 or not all(i.kind == "INSERT" and i.entity.attribs for i in blocks):
        return False
    drawn = (trace(list(i.descendants())[:_SAMPLE], space.scale).lines for i in blocks)
    areas = [shapely.GeometryCollection(list(lines)).convex_hull.area for lines in drawn]
    return bool(_MACHINE_AREAS[0] <= np.median(areas) <= _MACHINE_AREAS[1])


def _by_names(
    space: ModelSpace, unread: dict[str, list[Item]], wanted: Names, floor: BaseGeometry | None
) -> Iterator[Hint]:
    """Blocks stand for themselves. A text names the shape around it, on whatever layer."""
    faces = cache(partial(_faces_by_layer, space, unread))
    for layer, items in unread.items():
        role = "points" if layer_roles.role_by_name(layer) == "points" else "facilities"
        blocks = (decoded(i.entity.dxf.get("name", "")) for i in items if i.kind == "INSERT")
        names = [name for block in dict.fromkeys(blocks) if (name := wanted.find(block))]
        labels = {}
        for text in _texts(space, items):
            words = [*text.lines, " ".join(text.lines), *text.attributes.values()]
            name = next(filter(None, map(wanted.find, words)), None)
            if name and (text.attributes or text.item.parent or role == "points"):
                names.append(name)
            elif name and (floor is None or floor.dwithin(text.at, _AT_THE_WALL)):
                labels[name] = text.at
        if not names and not labels:
            continue
        home = layer if names else _layer_around(list(labels.values()), *faces()) or layer
        reason = f"holds {listed(dict.fromkeys([*names, *labels]), 3)}, which flows or tables name"
        yield Hint(layer, role if home == layer else "labels", reason)
        if home != layer and home in unread:
            yield Hint(home, "facilities", "has the shapes around those names")


def _labels_for(space: ModelSpace, unread: dict[str, list[Item]], shapes: list[Item]) -> list[Hint]:
    """The layer whose texts stand in most of the facilities, where those have none of their own."""
    if not shapes or any(item.kind in (*_WRITING, "INSERT") for item in shapes):
        return []
    faces = shapely.STRtree(_faces(space, shapes[:_SAMPLE]))
    filled = {
        layer: len(set(faces.query(places, predicate="intersects")[1]))
        for layer, items in unread.items()
        if (places := [text.at for text in _texts(space, items)])
    }
    best = sorted(filled, key=lambda layer: -filled[layer])[:1]
    reason = "has texts inside the facilities"
    return [Hint(layer, "labels", reason) for layer in best if filled[layer] > len(faces) / 2]


def _texts(space: ModelSpace, items: list[Item]) -> list[Text]:
    writing = (i for i in items if i.kind in _WRITING or (i.kind == "INSERT" and i.entity.attribs))
    try:
        return texts_of(space, list(islice(writing, _MOST_TEXTS)))
    except InputError:  # what is not read may be as unsound as it likes
        return []


def _faces(space: ModelSpace, items: list[Item]) -> list[shapely.Polygon]:
    try:
        return linework.faces(trace(items, space.scale).lines)
    except linework.TooTangledError:
        return []


def _faces_by_layer(
    space: ModelSpace, unread: dict[str, list[Item]]
) -> tuple[shapely.STRtree, list[str]]:
    """The areas that could be facilities, or are, and the layer of each."""
    outline = set(space.used.get("outline", ()))
    drawn = list(islice(unfolded(space.used.get("facilities", [])), _MOST_EFFORT + 1))
    groups = {
        name: [item for item in items if item.kind in TRACEABLE and item not in outline]
        for name, items in (unread | {"FACILITIES": drawn}).items()
        if layer_roles.role_by_name(name) in (None, "facilities")
    }
    shapes, layers, left = [], [], _MOST_EFFORT
    for name in sorted(
        groups, key=lambda name: (not layer_roles.role_by_name(name), len(groups[name]))
    ):
        if (left := left - effort(groups[name])) >= 0:
            shapes += (faces := _faces(space, groups[name]))
            layers += [name] * len(faces)
    return shapely.STRtree(shapes), layers


def _layer_around(
    places: list[BaseGeometry], tree: shapely.STRtree, layers: list[str]
) -> str | None:
    """The one whose areas most closely surround the places."""
    around = (tree.query(at, predicate="intersects") for at in places)
    votes = Counter(layers[k[shapely.area(tree.geometries[k]).argmin()]] for k in around if len(k))
    return votes.most_common(1)[0][0] if votes else None
