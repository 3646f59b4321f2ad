"""Compiled kernels on disk, where any file may be damaged and any folder may refuse a write.

Numba's own files have no checksum, so a damaged one raises or runs as it is, and their shared
index can mix up the kernels of two processes that save at once.
"""

import hashlib
import pickle
import sys
import uuid
from contextlib import suppress
from importlib import metadata
from pathlib import Path
from typing import Any

import numba
from numba.core.serialize import dumps

_CHECKSUM_BYTES = 32


class ChecksummedFiles:
    """A file for each signature and machine, which opens with a hash of all that made it."""

    def __init__(self, folder: str, name: str, origin: str) -> None:
        self._folder, self._name, self._origin = Path(folder), name, origin

    def load(self, key: tuple[Any, ...]) -> Any:
        """None, if it is missing, damaged or out of date."""
        with suppress(OSError):
            content = self._path(key).read_bytes()
            checksum, payload = content[:_CHECKSUM_BYTES], content[_CHECKSUM_BYTES:]
            if checksum == self._checksum(key, payload):
                return pickle.loads(payload)
        return None

    def save(self, key: tuple[Any, ...], kernel: Any) -> None:
        path, payload = self._path(key), dumps(kernel)
        draft = path.with_suffix(f".{uuid.uuid4().hex[:8]}")
        with suppress(OSError):
            try:
                draft.write_bytes(self._checksum(key, payload) + payload)
                draft.replace(path)
            finally:
                draft.unlink(missing_ok=True)

    def _path(self, key: tuple[Any, ...]) -> Path:
        variant = hashlib.sha256(repr((key[:2], sys.version)).encode()).hexdigest()[:10]
        return self._folder / f"{self._name}-{variant}.nbc"

    def _checksum(self, key: tuple[Any, ...], payload: bytes) -> bytes:
        return hashlib.sha256(repr((key, self._origin)).encode() + payload).digest()


def cached(dispatcher: Any, *compilers: str) -> Any:
    """Keep what it compiles in the folder that Numba chooses, if there is one.

    ``compilers`` are the packages, beside Numba, of which another version must compile anew.
    """
    try:
        dispatcher.enable_caching()
    except (RuntimeError, OSError):  # no folder can be written
        return dispatcher
    function, cache = dispatcher.py_func, getattr(dispatcher, "_cache", None)
    if cache is not None and hasattr(cache, "_cache_file"):  # or else Numba's own files must do
        versions = numba.__version__, *map(metadata.version, compilers)
        origin = repr((versions, _own_sources()))
        cache._cache_file = ChecksummedFiles(cache.cache_path, function.__qualname__, origin)
        cache._guard_against_spurious_io_errors = lambda: suppress(OSError)
    return dispatcher


def _own_sources() -> bytes:
    """A hash of how kernels are put together. Their operators' sources are a part of the key."""
    backends = Path(__file__).parents[1]
    paths = [backends.parent / "jit.py", *sorted(backends.rglob("*.py"))]
    return hashlib.sha256(b"".join(path.read_bytes() for path in paths)).digest()
