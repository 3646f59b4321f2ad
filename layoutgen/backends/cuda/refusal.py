"""Why a search does not run on the device."""

from collections.abc import Iterator
from contextlib import contextmanager

from layoutgen.errors import InputError


class Refusal(Exception):
    """Its text is a clause: a fault under ``--backend cuda``, and a notice under ``auto``."""

    def as_fault(self) -> InputError:
        return InputError(f"--backend cuda: {self}. To run without it, use --backend cpu.")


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
