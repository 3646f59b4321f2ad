"""Layers' names: the ones that have a role by themselves, and those that the user gives one."""

import re
from collections.abc import Collection, Iterable, Mapping
from functools import lru_cache

from layoutgen.errors import suggestion
from layoutgen.formats import wildcards
from layoutgen.importers.records import Findings

ROLE_LAYERS = (
    "OUTLINE",
    "OBSTACLES",
    "ZONES",
    "POINTS",
    "FACILITIES",
    "AISLES",
    "FLOWS",
    "CONSTRAINTS",
)
# Not among them: a block of obstacles or walls may well be drawn on it, and still counts whole.
COLUMN_LAYER = "COLUMNS"
GIVEN_ONLY = ("LABELS", "WALLS")  # a layer of such a name has no role until it is given one
_XREF_PREFIX = re.compile(r".*(\$\d+\$|\|)")


@lru_cache(maxsize=4096)
def layer_key(layer: str) -> str:
    """A layer's name without its case or the prefix of an xref."""
    return wildcards.key(_XREF_PREFIX.sub("", layer))


def is_ours(layer: str) -> bool:
    return layer_key(layer).startswith("LAYOUT-")


def is_reserved(layer: str) -> bool:
    return layer_key(layer) in (*ROLE_LAYERS, COLUMN_LAYER) or is_ours(layer)


def called(name: str, layers: Iterable[str]) -> list[str]:
    wanted = wildcards.key(name)
    return [layer for layer in layers if wanted in (wildcards.key(layer), layer_key(layer))]


def matching(pattern: str, layers: Collection[str]) -> list[str]:
    """A name stands for itself. Wildcards leave out the layers that have a role by their name."""
    fits = wildcards.matcher(pattern)
    return called(pattern, layers) or [
        layer for layer in layers if not is_reserved(layer) and fits(layer, layer_key(layer))
    ]


def short_name(layer: str, layers: Iterable[str]) -> str:
    """Without an xref's prefix, where that leaves no doubt."""
    key = layer_key(layer)
    return _XREF_PREFIX.sub("", layer).strip() if len(called(key, layers)) == 1 else layer


def missing(pattern: str, layers: Collection[str]) -> str:
    cure = suggestion(pattern, [_XREF_PREFIX.sub("", layer) for layer in layers])
    cure = cure or " `layoutgen inspect` lists the choices."
    return f"nothing is drawn on a layer '{pattern}'.{cure}"


def given_roles(
    patterns: Mapping[str, list[str]], layers: Collection[str], place: str, findings: Findings
) -> dict[str, list[str]]:
    """The user's layers for each role. A name overrules a wildcard, and any may hold labels."""
    claims: dict[str, dict[str, bool]] = {}  # for each layer its roles, and whether by name
    given: dict[str, list[str]] = {}
    # An output may have emptied a layer that its source needed, and holds the problem anyway.
    report_missing = findings.notice if called("LAYOUT-SITE", layers) else findings.fault
    for role, values in patterns.items():
        for pattern in (part for value in values for part in wildcards.parts(value)):
            if not (found := matching(pattern, layers)):
                report_missing(f"{place}, --layer {role}", missing(pattern, layers))
            for layer in found:
                if role == "labels":
                    given.setdefault("LABELS", []).append(layer)
                else:
                    roles = claims.setdefault(layer, {})
                    roles[role] = roles.get(role, False) or bool(called(pattern, [layer]))
    for layer, roles in claims.items():
        first, *others = [role for role in roles if roles[role] == max(roles.values())]
        given.setdefault(first.upper(), []).append(layer)
        if others:
            message = f"is given both as {first} and as {others[0]}. Name it in one --layer."
            findings.fault(f"{place}, layer {layer}", message)
    return given
