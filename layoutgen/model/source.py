"""Where a problem came from, so that a layout can be drawn back into it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from shapely.geometry.base import BaseGeometry


@dataclass(frozen=True)
class Frame:
    """How the model's coordinates map to the source's.

    Turn anticlockwise by ``angle`` and add ``origin``: that gives planar metres. Without a
    ``crs``, divide by ``metres_per_unit``. With one, transform from ``projection`` to ``crs``.
    """

    origin: tuple[float, float] = (0.0, 0.0)  # metres
    angle: float = 0.0  # degrees
    units: str = "m"
    metres_per_unit: float = 1.0
    crs: str | None = None
    projection: str | None = None  # the true local projection, as a PROJ string


@dataclass(frozen=True)
class Source:
    paths: tuple[Path, ...] = ()  # every input, which no output may replace
    drawing: Path | None = None
    kind: str | None = None  # "dxf" or "geojson"
    content: bytes = field(default=b"", repr=False)  # the drawing as it was read
    frame: Frame = Frame()
    options: tuple[str, ...] = ()  # the reading options, as command-line words
    notices: tuple[str, ...] = ()  # repairs and assumptions that the user should hear of
    # The drawing's walls and other linework in the model's frame, traced only if a picture asks.
    backdrop: Callable[[], Sequence[BaseGeometry]] = field(default=tuple, repr=False, compare=False)
