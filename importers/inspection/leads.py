"""Layers that were passed over but seem to matter, and the command that would read them."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from shapely import Polygon

from layoutgen.formats import shell
from layoutgen.importers.inspection import looks
from layoutgen.importers.options import Options
from layoutgen.importers.records import Record
from layoutgen.importers.shapes import regions
from layoutgen.importers.words.names import Names

if TYPE_CHECKING:
    from layoutgen.importers.drawing import Candidate

_ENDS = {"flow": ("from", "to"), "constraint": ("a", "b")}
_NOUNS = {"facilities": "equipment"}


class Lead(NamedTuple):
    layer: str
    role: str
    reason: str  # follows the layer's name

    @classmethod
    def by_looks(cls, layer: str, role: str) -> "Lead":
        return cls(layer, role, f"looks like {_NOUNS.get(role, role)}")

    @property
    def words(self) -> tuple[str, str]:
        if self.role == "outline":
            return "--outline", self.layer
        return "--layer", f"{self.role}={self.layer}"


def for_outline(candidates: Sequence["Candidate"], others: Sequence[Lead]) -> list[Lead]:
    """The one shape around all the rest, so that one command settles the whole drawing."""
    plain = [c for c in candidates if c.shape and looks.role_by_name(c.value) != "other"]
    if not plain or any(lead.role == "walls" for lead in others):
        return []

    def surrounds(index: int) -> bool:
        outer, *rest = (candidate.shape for candidate in plain[index:])
        return isinstance(outer, Polygon) and all(regions.lies_in(each, outer) for each in rest)

    may_be_a_border = len(plain) > 2 and surrounds(1)
    if plain[0].gap or may_be_a_border or not surrounds(0):
        return []
    return [Lead(plain[0].value, "outline", "surrounds all the rest")]


def undrawn(records: Sequence[Record]) -> list[str]:
    """The names that flows, constraints and tables use, but that have no place in the drawing."""
    things = [r for r in records if r.role in ("facility", "point") and "name" in r.fields]
    drawn = Names(record.fields["name"] for record in things if record.shape)
    names = [record.fields["name"] for record in things]
    names += [r.fields[key] for r in records for key in _ENDS.get(r.role, ()) if key in r.fields]
    return [name for name in dict.fromkeys(names) if drawn.find(name) is None]


def command(leads: Sequence[Lead], paths: Sequence[Path], options: Options) -> str:
    more = [word for lead in leads for word in lead.words]
    return shell.command("inspect", paths, [*options.words, *more])


def advice(leads: Sequence[Lead], pasted: str) -> str:
    seen = "; ".join(
        f"the {'shape' if lead.role == 'outline' else 'layer'} '{lead.layer}' {lead.reason}"
        for lead in leads
    )
    return f"{seen}. To read {'them' if leads[1:] else 'it'} so:\n  {pasted}"
