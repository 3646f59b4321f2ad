"""Writing a file whole or not at all, and reading a file of settings."""

import codecs
import os
import secrets
import tomllib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from layoutgen.errors import InputError


def check_writable(path: Path, inputs: Iterable[Path] = ()) -> None:
    """Raise InputError unless ``path`` can be written and is none of the inputs."""
    with _explained(path):
        if not path.parent.is_dir():
            raise InputError(
                f"{path}: the folder '{path.parent}' does not exist. Create it, or choose another."
            )
        if path.exists():
            if any(Path(source).exists() and path.samefile(source) for source in inputs):
                raise InputError(f"{path}: is an input, and is never replaced. Choose a new name.")
            if not path.is_file():
                raise InputError(f"{path}: is a folder or a device. Name a file.")
            if not os.access(path, os.W_OK):
                raise InputError(f"{path}: is read-only. Choose a new name.")
        # Permissions do not tell the truth on network drives: try it.
        probe = _draft_of(path)
        probe.touch()
        probe.unlink()


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a draft beside ``path``, which takes its place once the block has ended well."""
    draft = _draft_of(path)
    try:
        with _explained(path):
            yield draft
            draft.replace(path)
    finally:
        with suppress(OSError):
            draft.unlink()


def _draft_of(path: Path) -> Path:
    return path.with_name(f".{path.stem[:48]}.{secrets.token_hex(4)}.draft{path.suffix}")


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(
            f"{path}: cannot be written ({error.strerror or error}). "
            "Close it in other programs, or choose another place."
        ) from error


def read_toml(path: Path) -> dict[str, Any]:
    try:
        content = path.read_bytes()
        wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        return tomllib.loads(content.decode("utf-16" if wide else "utf-8-sig"))
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}). Check the path.") from error
    except UnicodeDecodeError as error:
        raise InputError(f"{path}: is not UTF-8 text. Save it as UTF-8.") from error
    except tomllib.TOMLDecodeError as error:
        raise InputError(
            f"{path}: is not valid TOML: {error}. Put text in quotes, and write paths with /."
        ) from error
