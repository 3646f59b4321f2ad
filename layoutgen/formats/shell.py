"""Commands and options for the user to paste."""

import os
import re
import shlex
from collections.abc import Iterable
from pathlib import Path


def command(verb: str, inputs: Iterable[Path], options: Iterable[str]) -> str:
    files = [f"./{path}" if str(path).startswith("-") else str(path) for path in inputs]
    return " ".join(map(quoted, ["layoutgen", verb, *files, *options]))


def quoted(word: str) -> str:
    """Double quotes where they are safe, since every shell takes those."""
    if re.fullmatch(r"[\w./-][\w./:=-]*", word):
        return word
    if os.name == "nt" and not re.search(r"[$`]", word):
        return '"{}"'.format(word.replace('"', '""'))
    return shlex.quote(word) if re.search(r'[$`"\\!\n]', word) else f'"{word}"'
