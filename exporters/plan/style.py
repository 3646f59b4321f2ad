"""The colours that every output shares."""

from layoutgen.model import Problem

INK = "#1f2933"
MUTED = "#7b8794"
FLOOR = "#f7f8fa"
OBSTACLE = "#9aa5b1"
COLUMN = "#3e4c59"
FIXED = "#cbd2d9"
WORKING_ROOM = "#e8ecf1"
AISLE = "#fdf6d8"
AISLE_EDGE = "#d4a72c"
ZONE = "#1a936f"
POINT = "#d9730d"
FLOW = "#2f6fbd"
MINOR_FLOW = "#a3bbd9"
STRAIGHT_FLOW = "#0c8599"  # a crane's or a pipe's, among flows that follow the aisles
STATION = "#17406f"
PAPER = "#ffffff"
REPULSION = "#a347ba"
BROKEN = "#e02424"
MOVE = "#c2187a"
NEW = "#2b8a3e"
BACKDROP = "#c3cad2"
LINEWORK = "#52606d"
TRAFFIC = ("#fbe7a9", "#fbd88c", "#fac673", "#f8b15e", "#f59a4e")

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


def traffic(share: float) -> str:
    """Darker for more, in few enough steps to tell apart."""
    return TRAFFIC[min(int(share * len(TRAFFIC)), len(TRAFFIC) - 1)]


def fills(problem: Problem) -> dict[str, str]:
    """Each facility's colour, which is the same in every layout of the problem.

    Machines of a kind, such as Lathe 1 and Lathe 2, share theirs. So do rooms of a kind and one
    size, such as twelve classrooms, but not departments that merely go by numbers.
    """
    kinds: dict[object, int] = {}
    found = {}
    for facility in problem.facilities:
        stem = facility.name.rstrip("0123456789 -_.#")
        kind: object = facility.name
        if facility.shows_turn and facility.is_machine:
            kind = (stem,)
        elif stem and facility.name.startswith(f"{stem} "):
            kind = (stem, facility.area, facility.length, facility.width)
        index = kinds.setdefault(kind, len(kinds))
        found[facility.name] = FIXED if facility.fixed else _FILLS[index % len(_FILLS)]
    return found


def footprint_fills(problem: Problem) -> dict[str, str]:
    """Where the machine itself is drawn, the rest is its working room."""
    return fills(problem) | {f.name: WORKING_ROOM for f in problem.facilities if f.is_sided}
