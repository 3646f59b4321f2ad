"""The planner's own drawing of a machine, which goes wherever the machine goes."""

from dataclasses import dataclass, field

from shapely.geometry.base import BaseGeometry


@dataclass(frozen=True)
class Symbol:
    # In metres and the machine's own axes, from its centre; mirrored already, if the machine is.
    shape: BaseGeometry = field(repr=False)
    block: str | None = None  # its name, in a DXF
