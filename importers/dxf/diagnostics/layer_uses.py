"""What became of each layer."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from layoutgen.importers.dxf.diagnostics.unreadable import is_unreadable
from layoutgen.importers.dxf.entities.items import Item
from layoutgen.importers.dxf.entities.layers import is_ours
from layoutgen.importers.dxf.entities.model_space import ModelSpace
from layoutgen.importers.records import Use

_MOST_KINDS = 3
_WHOLE_BLOCKS = ("facilities", "points")


def uses(space: ModelSpace, foreign: Counter[tuple[str, str]], stored: bool) -> Iterator[Use]:
    """``foreign`` counts the objects of other programs by layer and type."""
    roles: dict[str, dict[str, None]] = defaultdict(dict)
    read = set()
    for role, items in space.used.items():
        parts = [part for item in items if role in _WHOLE_BLOCKS for part in item.descendants()]
        for item in (*items, *parts):
            roles[item.layer][role] = None
            read.add(item)
    counts = Counter(item.layer for item in read)
    for layer in sorted({*space.layers, *(layer for layer, _ in foreign)}, key=str.casefold):
        items = space.layers.get(layer, [])
        kinds = Counter(item.kind for item in items)
        kinds += _folded_kinds(items)
        lost = {kind: count for (on, kind), count in foreign.items() if on == layer}
        lost |= {kind: kinds.pop(kind) for kind in list(kinds) if is_unreadable(kind)}
        remarks = [_listed(kinds), f"unreadable: {_listed(Counter(lost))}" if lost else ""]
        if 0 < counts[layer] < len(items):
            used = counts[layer] + sum(len(item.folded) for item in items if item in read)
            remarks.append(f"{used:,} of them used")
        used_as = " and ".join(roles[layer]) or None
        if is_ours(layer):
            used_as = "the stored layout" if stored else used_as
        elif stored and not used_as:
            remarks.append("what matters is read from the LAYOUT- layers")
        yield Use(space.name, "layer", layer, used_as, "; ".join(filter(None, remarks)))


def _folded_kinds(items: list[Item]) -> Counter[str]:
    inserts = [item for item in items if item.folded]
    copies, kinds = Counter(id(item.folded) for item in inserts), Counter[str]()
    for key, lines in {id(item.folded): item.folded for item in inserts}.items():
        for entity in lines:
            kinds[entity.DXFTYPE] += copies[key]
    return kinds


def _listed(kinds: Counter[str]) -> str:
    most = kinds.most_common(_MOST_KINDS)
    rest = kinds.total() - sum(count for _, count in most)
    return ", ".join(f"{count:,} {kind}" for kind, count in most) + f" and {rest:,} more" * (
        rest > 0
    )
