"""Hints: layers that were passed over but seem to matter, and the command that reads them."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from shapely import Polygon

from layoutgen.formats import shell
from layoutgen.importers.drawings import layer_roles
from layoutgen.importers.options import Options
from layoutgen.importers.records import Record
from layoutgen.importers.shapes import regions
from layoutgen.importers.shapes.candidates import Candidate
from layoutgen.importers.words.names import EVERY, Names

_ENDS = {"flow": ("from", "to"), "constraint": ("a", "b")}
_NOUNS = {"facilities": "equipment"}


class Hint(NamedTuple):
    layer: str
    role: str
    reason: str  # follows the layer's name

    @classmethod
    def guessed(cls, layer: str, role: str) -> "Hint":
        return cls(layer, role, f"looks like {_NOUNS.get(role, role)}")

    @property
    def words(self) -> tuple[str, str]:
        if self.role == "outline":
            return "--outline", self.layer
        return "--layer", f"{self.role}={self.layer}"


def for_outline(candidates: Sequence[Candidate], others: Sequence[Hint]) -> list[Hint]:
    """The one shape around all the rest, so that one command settles the whole drawing."""
    plain = [c for c in candidates if c.shape and layer_roles.role_by_name(c.value) != "other"]
    if not plain or any(hint.role == "walls" for hint in others):
        return []

    def surrounds(index: int) -> bool:
        outer, *rest = (candidate.shape for candidate in plain[index:])
        return isinstance(outer, Polygon) and all(regions.lies_in(each, outer) for each in rest)

    may_be_a_border = len(plain) > 2 and surrounds(1)
    if plain[0].gap or may_be_a_border or not surrounds(0):
        return []
    return [Hint(plain[0].value, "outline", "surrounds all the rest")]


def undrawn(records: Sequence[Record]) -> list[str]:
    """The names that flows, constraints and tables use, but that have no place in the drawing."""
    things = [r for r in records if r.role in ("facility", "point") and "name" in r.fields]
    drawn = Names(record.fields["name"] for record in things if record.shape)
    names = [record.fields["name"] for record in things]
    names += [r.fields[key] for r in records for key in _ENDS.get(r.role, ()) if key in r.fields]
    return [name for name in dict.fromkeys(names) if name != EVERY and drawn.find(name) is None]


def command(hints: Sequence[Hint], paths: Sequence[Path], options: Options) -> str:
    more = [word for hint in hints for word in hint.words]
    return shell.command("inspect", paths, [*options.words, *more])


def advice(hints: Sequence[Hint], pasted: str) -> str:
    seen = "; ".join(
        f"the {'shape' if hint.role == 'outline' else 'layer'} '{hint.layer}' {hint.reason}"
        for hint in hints
    )
    return f"{seen}. To read {'them' if hints[1:] else 'it'} so:\n  {pasted}"
