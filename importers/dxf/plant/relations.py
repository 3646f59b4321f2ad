"""The layers FLOWS and CONSTRAINTS."""

import re
from collections.abc import Iterator, Mapping

import shapely
from shapely.geometry.base import BaseGeometry
from shapely.ops import substring

from layoutgen.errors import suggestion
from layoutgen.importers.dxf.entities.items import Item
from layoutgen.importers.dxf.entities.model_space import ModelSpace
from layoutgen.importers.dxf.labels.labelled import nearest_pairs
from layoutgen.importers.dxf.labels.texts import Text, label_of, texts_of
from layoutgen.importers.records import Record
from layoutgen.importers.words.vocabulary import parse_fields
from layoutgen.model.constraint import KINDS

_FLOW = re.compile(
    r"(?P<from>.+?)\s*(?:<?-+>|=>|[→⇒↔])\s*(?P<to>.+?)"
    r"(?:\s*[:=]\s*(?P<weight>[^:=]*?)(?:[\s,;]+(?i:distance)\s*=\s*(?P<distance>[^:=]+))?)?"
)
_WEIGHT = re.compile(r"[-+−]?[\d.,][\d.,\s']*(e[-+]?\d+)?", re.IGNORECASE)
_KIND = r"(?:min|max)(?:imum)?[ _](?:gap|distance)|(?:north|south|east|west)[ _]of|adjacent"
_CONSTRAINT = re.compile(
    rf"(?P<a>.+?)\s+(?P<kind>{_KIND})\s+(?:(?:to|from)\s+)?(?P<b>.+?)"
    r"(?:\s*[:=]\s*(?P<value>[^:=]*?)(?:[\s,]+(?:along\s+)?(?P<axis>[xy]))?)?",
    re.IGNORECASE,
)
_EXAMPLES = {"flow": "'A -> B: 25'", "constraint": "'A north_of B' or 'A min_gap B: 5'"}
_REACH = 0.25  # of a flow line's length: how far short of a facility it may stop


def flows(space: ModelSpace, places: Mapping[str, BaseGeometry]) -> list[Record]:
    """``places`` is where each facility and point is to be seen."""
    items = space.on("FLOWS")
    records: list[Record] = []
    weights = []
    for text in texts_of(space, items):
        if len(text.lines) == 1 and _WEIGHT.fullmatch(text.lines[0]):
            weights.append(text)
        else:
            records += _written(space, text, "flow", _FLOW)
    return records + list(_drawn(space, items, weights, places))


def constraints(space: ModelSpace) -> list[Record]:
    texts = texts_of(space, space.on("CONSTRAINTS"))
    return [record for text in texts for record in _written(space, text, "constraint", _CONSTRAINT)]


def _written(
    space: ModelSpace, text: Text, role: str, sentence: re.Pattern[str]
) -> Iterator[Record]:
    """One entry a line where they are sentences, or else one entry of ``key=value`` pairs."""
    place = space.place(text.item)
    matches = [sentence.fullmatch(line) for line in text.lines]
    label = label_of(text, role)
    if len(label.pairs) > 1 and not all(matches or [None]):
        yield Record(role, place, parse_fields(role, label.pairs, place, space.findings))
        return
    for number, (line, match) in enumerate(zip(text.lines, matches, strict=True), 1):
        where = f"{place}, line {number}" if len(matches) > 1 else place
        if match:
            yield Record(role, where, parse_fields(role, match.groupdict(), where, space.findings))
        else:
            message = f"'{line[:60]}' is no {role}. Write {_EXAMPLES[role]}, or use another layer."
            near = (suggestion(word, KINDS) for word in line.split() if "_" in word)
            space.findings.fault(where, message + next(filter(None, near), ""))


def _drawn(
    space: ModelSpace, items: list[Item], weights: list[Text], places: Mapping[str, BaseGeometry]
) -> Iterator[Record]:
    tracing = space.trace(item for item in items if not _is_in_tag(item))
    names, tree = list(places), shapely.STRtree(list(places.values()))
    links, strays = [], []
    for line, owner in zip(tracing.lines, tracing.owners, strict=True):
        ends = [_end(tree, shapely.get_point(line, k), _REACH * line.length) for k in (0, -1)]
        if ends[0] is not None and ends[1] is not None and ends[0] != ends[1]:
            links.append((line, owner, {"from": names[ends[0]], "to": names[ends[1]]}))
        elif not line.is_closed:
            strays.append((line, owner))
    # A number belongs to the middle of a line: ends crowd together, and lines cross.
    middles = [substring(line, 0.15, 0.85, normalized=True) for line, _, _ in links]
    pairs = dict(nearest_pairs(middles, [text.at for text in weights]))
    for index, (_, owner, fields) in enumerate(links):
        place = space.place(owner)
        if index in pairs:
            raw = fields | {"weight": weights[pairs[index]].lines[0]}
            yield Record("flow", place, parse_fields("flow", raw, place, space.findings))
        else:
            message = "the line from '{from}' to '{to}' has no weight. Put a number beside it."
            space.findings.fault(place, message.format_map(fields))
    for index in sorted(set(range(len(weights))) - set(pairs.values())):
        space.findings.fault(
            space.place(weights[index].item),
            f"the number {weights[index].lines[0]} has no flow line. "
            "Draw one beside it, from inside one facility to inside another.",
        )
    for line, owner in strays:
        if not any(_is_arrowhead(line, link) for link, _, _ in links):
            message = "this line does not join two facilities or points, and is passed over."
            space.findings.notice(space.place(owner), message)


def _is_in_tag(item: Item) -> bool:
    return item.parent is not None and bool(item.parent.entity.attribs)


def _is_arrowhead(line: BaseGeometry, shaft: BaseGeometry) -> bool:
    return line.length < shaft.length / 2 and line.distance(shaft) < line.length / 10


def _end(tree: shapely.STRtree, point: shapely.Point, reach: float) -> int | None:
    """The nearest place; of several around the point, the smallest."""
    nearest = tree.query_nearest(point, max_distance=reach) if reach else []
    return min(nearest, key=lambda index: tree.geometries[index].area, default=None)
