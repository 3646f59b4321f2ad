"""The one error that users see, and phrases for its messages."""

from collections.abc import Iterable, Sequence
from difflib import get_close_matches


class InputError(ValueError):
    """Bad or ambiguous input. Each fault names the file, the place and the cure."""

    def __init__(self, *faults: str) -> None:
        super().__init__(*faults)
        self.faults = faults

    def __str__(self) -> str:
        return "\n".join(self.faults)


class Advice(str):
    """A message that stands among the faults because it may cure them, but is none itself."""


def suggestion(word: str, known: Iterable[str]) -> str:
    """`` Did you mean 'X'?`` for a near miss, otherwise nothing."""
    by_folded = {name.casefold(): name for name in known}
    close = get_close_matches(word.casefold(), by_folded, n=1)
    return f" Did you mean '{by_folded[close[0]]}'?" if close else ""


def listed(names: Sequence[str], joint: str = ", ", most: int = 8) -> str:
    quoted = [f"'{name}'" for name in names]
    if len(quoted) > most:
        quoted[most - 2 : -1] = [f"{len(quoted) - most + 1} more"]
    return joint.join(quoted)
