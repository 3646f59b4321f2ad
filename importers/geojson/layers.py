"""A GeoJSON's layers: its features, grouped by their ``layer`` property or else by their role."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence

import shapely

from layoutgen.errors import suggestion
from layoutgen.formats import wildcards
from layoutgen.formats.xdata import PLURAL_ROLES, RESULT_ROLES, ROLES
from layoutgen.importers.drawings import layer_roles
from layoutgen.importers.drawings.hints import Hint
from layoutgen.importers.geojson.features import Feature
from layoutgen.importers.records import Findings, Use
from layoutgen.importers.words.names import Names, listed

_ROLES = PLURAL_ROLES | {"walls": "wall", "labels": "label"}
_PLURALS = {role: plural for plural, role in _ROLES.items()} | {"outline": "outline"}


def given_roles(
    features: Sequence[Feature], patterns: Mapping[str, list[str]], place: str, findings: Findings
) -> dict[int, str]:
    """By index. A name overrules a feature's own role; a wildcard leaves it."""
    given: dict[int, str] = {}
    pairs = [
        (role, p) for role in patterns for text in patterns[role] for p in wildcards.parts(text)
    ]
    named = {pattern: _called(pattern, features) for _, pattern in pairs}
    by_name = {feature.index for found in named.values() for feature in found}
    free = [
        f for f in features if f.index not in by_name and _ROLES.get(f.role, f.role) not in ROLES
    ]
    for role, pattern in pairs:
        fits = wildcards.matcher(pattern)
        found = named[pattern] or [f for f in free if fits(f.layer, *f.names)]
        if not found:
            cure = suggestion(pattern, {feature.layer for feature in features})
            message = f"no feature is on a layer '{pattern}', or has that name.{cure}"
            findings.fault(f"{place}, --layer {role}", message)
        for feature in found:
            if (first := given.setdefault(feature.index, role)) != role:
                message = f"is given both as {first} and as {role}. Name it in one --layer."
                findings.fault(feature.place, message)
    return {index: _ROLES[role] for index, role in given.items()}


def _called(name: str, features: Sequence[Feature]) -> list[Feature]:
    wanted = wildcards.key(name)
    return [f for f in features if wanted in map(wildcards.key, [f.layer, *f.names])]


def name_by_labels(features: Sequence[Feature], findings: Findings) -> None:
    """A label names the smallest nameless facility or zone around it."""
    bare = [f for f in features if f.role in ("facility", "zone") and f.shape and not f.get("name")]
    tree = shapely.STRtree([feature.shape.convex_hull for feature in bare if feature.shape])
    for label in (feature for feature in features if feature.role == "label" and feature.shape):
        around = tree.query(shapely.centroid(label.shape), predicate="intersects")
        if not len(around) or not (
            text := label.get("text") or label.get("name") or label.get("label")
        ):
            continue
        holder = bare[min(around, key=lambda index: tree.geometries[index].area)]
        if (first := holder.get("name") or text) != text:
            findings.fault(holder.place, f"holds two names, '{first}' and '{text}'. Leave one.")
        holder.properties = holder.properties | {"name": text}


def uses(features: Sequence[Feature], picks: Mapping[int, str], place: str) -> Iterator[Use]:
    """``picks`` are the roles that --outline and --obstacles gave, by index."""
    for layer, members in sorted(_grouped(features).items()):
        roles = [picks.get(f.index) or f.role for f in members]
        read = [_PLURALS[role] for role in roles if role and role not in RESULT_ROLES]
        kinds = Counter(f.shape.geom_type if f.shape else "without geometry" for f in members)
        remark = ", ".join(f"{count:,} {kind}" for kind, count in kinds.most_common())
        if 0 < len(read) < len(members):
            remark += f"; {len(read):,} of them used"
        yield Use(
            place, "layer", layer or "(none)", " and ".join(dict.fromkeys(read)) or None, remark
        )


def hints(features: Sequence[Feature], wanted: Collection[str]) -> list[Hint]:
    """Of the ``features`` that were passed over, the layers that seem to matter."""
    names, found = Names(wanted), []
    for layer, members in _grouped([feature for feature in features if feature.shape]).items():
        hits = {name: f for f in members for name in map(names.find, f.names) if name}
        if hits and layer:
            role = _role_of(next(iter(hits.values())))
            found.append(
                Hint(layer, role, f"holds {listed(hits, 3)}, which the flows or tables name")
            )
        elif hits:
            found += [
                Hint(f.names[0], _role_of(f), "is named by the flows or tables")
                for f in hits.values()
            ]
        elif (guess := layer_roles.role_by_name(layer)) and guess in layer_roles.AREA_ROLES:
            found.append(Hint.guessed(layer, guess))
    return found


def _role_of(feature: Feature) -> str:
    return "points" if isinstance(feature.shape, shapely.Point) else "facilities"


def _grouped(features: Sequence[Feature]) -> dict[str, list[Feature]]:
    layers = defaultdict(list)
    for feature in features:
        layers[feature.layer].append(feature)
    return layers
