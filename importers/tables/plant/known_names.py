"""The names of facilities and points in all the files, and the numbers that stand for them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache

from layoutgen.importers.records import Findings
from layoutgen.importers.words.names import Names, listed, number_and_name


class KnownNames:
    def __init__(self, names: Iterable[str]) -> None:
        distinct = list(dict.fromkeys(names))
        self._names = Names(distinct)
        self._aliases: dict[str, dict[str, None]] = defaultdict(dict)
        self._resolved: dict[str, str] = {}
        self._meant = cache(self._find)  # routings repeat a few names many thousand times
        for name in distinct:
            for part in number_and_name(name) or ():
                self.add_alias(part, name)

    def __contains__(self, text: object) -> bool:
        return isinstance(text, str) and bool(self._meant(text))

    def add_alias(self, alias: str, name: str) -> None:
        """Either of the two may be the name that is drawn or listed."""
        if self._names.find(alias) and not self._names.find(name):
            alias, name = name, alias
        self._aliases[_key(alias)][self._names.find(name) or name] = None
        self._meant.cache_clear()

    def number_in_order(
        self, used: Iterable[str], names: Sequence[str], place: str, findings: Findings
    ) -> None:
        """Where flows name just 1 to n, and a list has n facilities but no numbers."""
        numbers = {_key(text) for text in set(used) if text.isdigit()}
        in_order = {str(number): name for number, name in enumerate(names, 1)}
        is_free = not any(number in self for number in in_order)
        if is_free and str(len(names)) in numbers and numbers <= in_order.keys():
            for number, name in in_order.items():
                self.add_alias(number, name)
            example = f"1 is '{names[0]}' and {len(names)} is '{names[-1]}'"
            cure = "If not, add a column 'No'."
            findings.notice(place, f"the flows' numbers are taken as its rows: {example}. {cure}")

    def resolve(self, text: str, place: str, findings: Findings) -> str:
        """A name that is not known stays as it is, and is reported with those of the drawing."""
        if text not in self._resolved:
            meant = self._meant(text)
            if len(meant) > 1:
                findings.fault(place, f"'{text}' stands for {listed(meant)}. Write the name.")
            self._resolved[text] = meant[0] if meant else text
        return self._resolved[text]

    def _find(self, text: str) -> list[str]:
        if name := self._names.find(text):
            return [name]
        if aliased := self._aliases.get(_key(text)):
            return list(aliased)
        parts = number_and_name(text) or ()
        return [name for name in map(self._names.find, reversed(parts)) if name][:1]


def _key(alias: str) -> str:
    """A spreadsheet drops the zeros of '010' in one place and keeps them in the next."""
    bare = " ".join(alias.casefold().split()).removesuffix(".")
    return bare.lstrip("0") or "0" if bare.isdigit() else bare
