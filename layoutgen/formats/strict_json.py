"""JSON that any parser takes, from whatever numbers a calculation gave."""

import json
import math
from collections.abc import Mapping
from typing import Any


def dumps(document: Any, **style: Any) -> str:
    """A number that is not finite is null. By default in ASCII, which suits any code page."""
    return json.dumps(_plain(document), allow_nan=False, default=str, **style)


def _plain(value: Any) -> Any:
    if hasattr(value, "tolist"):  # NumPy's numbers and arrays
        value = value.tolist()
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value
