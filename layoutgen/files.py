"""Writing a file whole or not at all."""

import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from layoutgen.errors import InputError


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a draft beside ``path``, which takes its place once the block has ended well."""
    draft = path.with_name(f".{path.stem[:64]}.{secrets.token_hex(4)}.draft{path.suffix}")
    try:
        yield draft
        draft.replace(path)
    except OSError as error:
        raise InputError(
            f"{path}: cannot be written ({error.strerror or error}). "
            "Close it in other programs, or choose another place."
        ) from error
    finally:
        draft.unlink(missing_ok=True)
