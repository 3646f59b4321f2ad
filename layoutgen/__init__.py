"""Facility layout optimisation. The names in ``__all__`` are the whole public API."""

from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

# In a checkout, `importers` and `exporters` lie beside this package instead of inside it.
if not (Path(__file__).parent / "importers").is_dir():
    __path__.append(str(Path(__file__).parent.parent))

if TYPE_CHECKING:
    from layoutgen.exporters import write
    from layoutgen.importers import read
    from layoutgen.model import (
        Constraint,
        Facility,
        Flow,
        InputError,
        Layout,
        Problem,
        Rect,
        Result,
        Site,
        Violation,
        evaluate,
    )
    from layoutgen.solver import solve

__all__ = [
    "Constraint",
    "Facility",
    "Flow",
    "InputError",
    "Layout",
    "Problem",
    "Rect",
    "Result",
    "Site",
    "Violation",
    "evaluate",
    "read",
    "solve",
    "write",
]

_HOMES = {"read": "importers", "write": "exporters", "solve": "solver"}


def __getattr__(name: str) -> Any:
    """Import on first use, so that ``--help`` does not wait for Numba or ezdxf."""
    if name not in __all__:
        raise AttributeError(f"module 'layoutgen' has no attribute {name!r}")
    return getattr(import_module(f"layoutgen.{_HOMES.get(name, 'model')}"), name)
