"""Why a search does not run on the device."""

from collections.abc import Iterator
from contextlib import contextmanager

from layoutgen.errors import InputError


class Refusal(Exception):
    """Its text is a clause: a fault before the search, and a notice once it has begun."""


@contextmanager
def as_faults() -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        cure = "To run without it, use --backend cpu."
        raise InputError(f"--backend cuda: {refusal}. {cure}") from refusal


@contextmanager
def refusing(what: str) -> Iterator[None]:
    """The driver, its bindings and the compiler have errors of their own, with no common base."""
    try:
        yield
    except (Refusal, InputError):
        raise
    except Exception as error:
        detail = str(error).strip().partition("\n")[0].rstrip(".") or type(error).__name__
        raise Refusal(f"{what} ({detail})") from error
