"""Messages on standard error, JSON on standard output, and the exit statuses."""

import codecs
import io
import sys
import unicodedata
from collections.abc import Iterable
from enum import IntEnum
from typing import Any

import click

from layoutgen.errors import Advice
from layoutgen.formats import strict_json

_LOOKALIKES = {"×": "x", "–": "-", "−": "-", "’": "'", "°": " deg"}


class Status(IntEnum):
    DONE = 0
    FAILED = 1  # an output or a job failed; the others were written
    BAD_INPUT = 2
    RULES_BROKEN = 3
    INTERRUPTED = 130


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)  # click.echo would write across a progress bar


def say_faults(faults: Iterable[str]) -> None:
    for fault in faults:
        say(f"{'Note' if isinstance(fault, Advice) else 'Error'}: {fault}")


def say_notices(notices: Iterable[str]) -> None:
    for notice in notices:
        say(f"Note: {notice}")


def print_json(document: dict[str, Any]) -> None:
    click.echo(strict_json.dumps(document, indent=2))


def tolerate_narrow_encodings() -> None:
    """Let a console or pipe that cannot encode ² or 仓库 print stand-ins."""
    codecs.register_error("layoutgen.stand-in", _stand_in)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="layoutgen.stand-in")


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    character = error.object[error.start]
    plain = _LOOKALIKES.get(character) or unicodedata.normalize("NFKC", character)
    return plain.encode("ascii", "backslashreplace").decode("ascii"), error.start + 1
