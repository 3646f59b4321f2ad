"""The entries of headings.toml. Several are named in one text, parted by spaces."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from functools import cache
from importlib.resources import files
from itertools import product

from layoutgen.importers.words.values import folded, words

# How surely a word means its field. The lowest wins.
STATED, EXACT, FIRST, USUAL, LAST_RESORT = range(-1, 4)

_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})


@cache
def ranks(entries: str, last_resorts: str = "") -> Mapping[str, int]:
    """Each folded spelling with its rank. A bar parts last resorts from still later ones."""
    ranked = [
        (FIRST if language == "first" else USUAL, spelling)
        for entry in entries.split()
        for language, listed in _glossary()[entry].items()
        for spelling in _spellings(listed)
    ]
    for rank, tier in enumerate(last_resorts.split("|") if last_resorts else (), LAST_RESORT):
        ranked += [(rank, spelling) for spelling in ranks(tier)]
    return {spelling: rank for rank, spelling in sorted(ranked, reverse=True)}


def is_one_of(text: str, entries: str) -> bool:
    return folded(text) in ranks(entries)


def mentions(text: str, entries: str) -> bool:
    """Whether one of its words is listed. Chinese has no spaces, so there any part will do."""
    known = ranks(entries)
    return any(
        word in known or (not word.isascii() and any(k in word for k in known if not k.isascii()))
        for word in words(text)
    )


@cache
def _glossary() -> dict[str, dict[str, str]]:
    entries = tomllib.loads((files(__package__) / "headings.toml").read_text(encoding="utf-8"))
    english = entries.pop("english")
    return entries | {entry: {"first": listed} for entry, listed in english.items()}


def _spellings(listed: str) -> Iterator[str]:
    for pattern in listed.casefold().split(","):
        for parts in product(*(part.split("|") for part in re.split(r"[{}]", pattern))):
            text = "".join(parts)
            yield from {folded(text), folded(text.translate(_UMLAUTS))}
