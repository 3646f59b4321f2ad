"""The machines, parts and demand that cells are formed for."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

Label = int | float | str  # of a period or a step, as the planner wrote it


@dataclass(frozen=True)
class Machine:
    """A type of machine, of which any number may be bought."""

    capacity_hours: float  # of one unit in one period
    price: float = 0.0
    overhead: float = 0.0  # a period
    hourly_cost: float = 0.0
    install_cost: float = 0.0
    removal_cost: float = 0.0
    area: float | None = None


@dataclass(frozen=True)
class Route:
    """What one piece takes when a step is done on a certain machine."""

    minutes: float
    tool_cost: float = 0.0
    setup_cost: float = 0.0  # a batch


@dataclass(frozen=True)
class Part:
    steps: Mapping[Label, Mapping[str, Route]]  # in order; each one's routes by machine
    batch_size: float = 1.0
    move_cost: float = 0.0  # a piece, from one cell to another
    subcontract_cost: float | None = None  # a piece; None where it must be made here


@dataclass(frozen=True)
class Cell:
    min_machines: int
    max_machines: int


@dataclass(frozen=True)
class Shop:
    machines: Mapping[str, Machine]
    parts: Mapping[str, Part]
    cells: Mapping[str, Cell]
    demand: Mapping[Label, Mapping[str, float]]  # periods in order; quantities above 0 by part
    apart: Sequence[tuple[str, str]] = ()  # machines that may not share a cell
    balance: float = 0.0  # each cell works at least this share of the cells' mean hours
    paths: tuple[Path, ...] = field(default=(), compare=False)
    notices: tuple[str, ...] = field(default=(), compare=False)

    def piece_cost(self, part: str, machine: str, route: Route) -> float:
        """Running, tool and set-up cost of one piece in one step."""
        running = route.minutes / 60 * self.machines[machine].hourly_cost
        return running + route.tool_cost + route.setup_cost / self.parts[part].batch_size
