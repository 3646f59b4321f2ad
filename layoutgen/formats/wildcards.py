"""AutoCAD's wildcards, in which layers are named."""

import re
import unicodedata
from collections.abc import Callable

_TOKEN = re.compile(r"`.|\[~?[^\]]+\]|\*+|.", re.DOTALL)
_MEANINGS = {"?": ".", "#": r"\d", "@": r"[^\W\d_]", ".": r"[\W_]"}


def key(name: str) -> str:
    """Without its case, and with accents composed, since a Mac stores them apart."""
    return unicodedata.normalize("NFC", name).strip().upper()


def parts(patterns: str) -> list[str]:
    """No layer's name holds a comma, so one may part several."""
    return [part.strip() for part in re.split(r"(?<!`),", patterns) if part.strip()]


def matcher(pattern: str) -> Callable[..., bool]:
    """Whether the pattern fits a name, in any of the spellings that are passed."""
    pattern = key(pattern)
    is_negated = pattern.startswith("~")
    runs = [""]
    for token in _TOKEN.findall(pattern.removeprefix("~")):
        if token.startswith("*"):
            runs.append("")
        else:
            runs[-1] += _expression(token)
    # A run between stars is taken at its first place, so that many stars cost no backtracking.
    middle = "".join(f"(?>.*?{run})" for run in runs[1:-1])
    whole = re.compile(runs[0] + middle + (f".*{runs[-1]}" if runs[1:] else ""))
    return lambda *spellings: any(whole.fullmatch(key(name)) for name in spellings) != is_negated


def _expression(token: str) -> str:
    if len(token) > 2:
        is_negated = token[1] == "~" and len(token) > 3
        members = re.findall(r"(.)(?:-(.))?", token[1 + is_negated : -1], re.DOTALL)
        ranges = ("-".join(map(re.escape, sorted(filter(None, ends)))) for ends in members)
        return f"[{'^' * is_negated}{''.join(ranges)}]"
    return _MEANINGS.get(token) or re.escape(token[-1])
