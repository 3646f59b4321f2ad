"""Finding the item that a name means."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable

from layoutgen.errors import suggestion

_MOST_SUGGESTIONS = 50  # each one is a search through all names

EVERY = "*"  # in a constraint, each facility that is not fixed


class Names:
    """Exact spelling comes first; else case and spacing do not count, if only one name fits."""

    def __init__(self, names: Iterable[str]) -> None:
        self._exact = set(names)
        self._loose = defaultdict(list)
        for name in self._exact:
            self._loose[_loosely(name)].append(name)
        self._suggestions: dict[str, str] = {}

    def find(self, name: str) -> str | None:
        if name in self._exact:
            return name
        fitting = self._loose.get(_loosely(name), [])
        return fitting[0] if len(fitting) == 1 else None

    def suggestion(self, name: str) -> str:
        if name not in self._suggestions and len(self._suggestions) < _MOST_SUGGESTIONS:
            self._suggestions[name] = suggestion(name, sorted(self._exact))
        return self._suggestions.get(name, "")


def listed(names: Iterable[str], most: int = 5) -> str:
    quoted = [f"'{name}'" for name in names]
    return ", ".join(quoted[:most]) + (f" and {len(quoted) - most} more" if quoted[most:] else "")


def _loosely(name: str) -> str:
    """An input method types full-width letters, and some programs store accents apart."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def number_and_name(text: str) -> tuple[str, str] | None:
    """The parts of '1. Saw', '1 - Saw', '(1) Saw' or 'Saw (1)'."""
    if parts := re.fullmatch(r"\(?(\d{1,6})(?:\s*[.):–-]\s*|\s+)([^\W\d].*)", text):
        return parts[1], parts[2]
    parts = re.fullmatch(r"([^\W\d].*?) ?\((\d{1,6})\)", text)
    return (parts[2], parts[1]) if parts else None
