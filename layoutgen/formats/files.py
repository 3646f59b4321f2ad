"""Writing a file whole or not at all, and reading a file of settings."""

import codecs
import os
import secrets
import time
import tomllib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import Any

from layoutgen.errors import InputError


class SavedBeside(InputError):
    """A file could not be replaced. The message says where its new content is."""


def check_writable(path: Path, inputs: Iterable[Path] = ()) -> None:
    """Raise InputError unless ``path`` can be written and is none of the inputs."""
    with _explained(path):
        _check_place(path, inputs)
        if path.exists():
            if not os.access(path, os.W_OK):
                raise InputError(f"{path}: is read-only. Choose a new name.")
            # Neither changes the file, and Windows refuses them while CAD or Excel holds it.
            path.open("r+b").close()
            path.rename(path)
        # Permissions do not tell the truth on network drives: try it.
        probe = _draft_of(path)
        probe.touch()
        probe.unlink()


def save(path: Path, inputs: Iterable[Path], write: Callable[[Path], None]) -> None:
    """Write a result whole. If the old file will not give way, keep both and raise SavedBeside."""
    with _explained(path):
        _check_place(path, inputs)
    with _draft_for(path) as draft:
        write(draft)
        try:
            if path.exists() and not os.access(path, os.W_OK):
                raise PermissionError("it is read-only")
            draft.replace(path)
        except OSError as error:
            beside = draft.rename(_free_name_beside(path))
            raise SavedBeside(
                f"{path}: cannot be replaced ({error.strerror or error}), so the result was saved "
                f"as {beside}. Close the old file in other programs, and rename the new one."
            ) from error


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a draft beside ``path``, which takes its place once the block has ended well."""
    with _draft_for(path) as draft:
        yield draft
        draft.replace(path)


def _check_place(path: Path, inputs: Iterable[Path]) -> None:
    if not path.parent.is_dir():
        raise InputError(
            f"{path}: the folder '{path.parent}' does not exist. Create it, or choose another."
        )
    if path.exists():
        if any(Path(source).exists() and path.samefile(source) for source in inputs):
            raise InputError(f"{path}: is an input, and is never replaced. Choose a new name.")
        if not path.is_file():
            raise InputError(f"{path}: is a folder or a device. Name a file.")


def _free_name_beside(path: Path) -> Path:
    stem = f"{path.stem[:48]}-saved-{time.strftime('%Y%m%d-%H%M%S')}"
    names = (path.with_stem(stem + f"-{number}" * (number > 1)) for number in count(1))
    return next(name for name in names if not os.path.lexists(name))


@contextmanager
def _draft_for(path: Path) -> Iterator[Path]:
    draft = _draft_of(path)
    try:
        with _explained(path):
            yield draft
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
