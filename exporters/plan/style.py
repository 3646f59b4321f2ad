"""The colours that every output shares."""

from layoutgen.model import Problem

INK = "#1f2933"
MUTED = "#7b8794"
FLOOR = "#f7f8fa"
OBSTACLE = "#9aa5b1"
COLUMN = "#3e4c59"
FIXED = "#cbd2d9"
AISLE = "#fdf6d8"
AISLE_EDGE = "#d4a72c"
ZONE = "#1a936f"
POINT = "#d9730d"
FLOW = "#2f6fbd"
MINOR_FLOW = "#a3bbd9"
REPULSION = "#a347ba"
BROKEN = "#e02424"

# Pale enough for dark labels and blue flows, and without red, which marks broken rules.
_FILLS = (
    "#b9dcf2",
    "#fbd7a8",
    "#bfe5c2",
    "#dccbee",
    "#f7e99e",
    "#aee3de",
    "#f6cfdd",
    "#dde8ac",
    "#c7cff5",
    "#e6d3bd",
)


def fills(problem: Problem) -> dict[str, str]:
    """Each facility's colour, which is the same in every layout of the problem."""
    return {
        facility.name: FIXED if facility.fixed else _FILLS[index % len(_FILLS)]
        for index, facility in enumerate(problem.facilities)
    }
