"""Layers that were passed over but seem to matter, and the command that would read them."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from layoutgen.formats import shell
from layoutgen.importers.options import Options
from layoutgen.importers.records import Record
from layoutgen.importers.words.names import Names

_ENDS = {"flow": ("from", "to"), "constraint": ("a", "b")}
_NOUNS = {"facilities": "equipment"}


class Lead(NamedTuple):
    layer: str
    role: str
    reason: str  # follows the layer's name

    @classmethod
    def by_looks(cls, layer: str, role: str) -> "Lead":
        return cls(layer, role, f"looks like {_NOUNS.get(role, role)}")


def undrawn(records: Sequence[Record]) -> list[str]:
    """The names that flows, constraints and tables use, but that have no place in the drawing."""
    things = [r for r in records if r.role in ("facility", "point") and "name" in r.fields]
    drawn = Names(record.fields["name"] for record in things if record.shape)
    names = [record.fields["name"] for record in things]
    names += [r.fields[key] for r in records for key in _ENDS.get(r.role, ()) if key in r.fields]
    return [name for name in dict.fromkeys(names) if drawn.find(name) is None]


def command(leads: Sequence[Lead], paths: Sequence[Path], options: Options) -> str:
    more = [word for lead in leads for word in ("--layer", f"{lead.role}={lead.layer}")]
    return shell.command("inspect", paths, [*options.words, *more])


def advice(leads: Sequence[Lead], pasted: str) -> str:
    seen = "; ".join(f"the layer '{lead.layer}' {lead.reason}" for lead in leads)
    return f"{seen}. To read {'them' if leads[1:] else 'it'} so:\n  {pasted}"
