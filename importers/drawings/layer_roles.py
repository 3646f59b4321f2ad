"""What a layer seems to hold, by its name and by its shapes."""

import re
from collections import Counter

import numpy as np
import shapely

from layoutgen.importers.shapes.linework import Lines
from layoutgen.importers.shapes.walls import seem_paired

# Words in layers' names. A dash marks where a word must begin or end.
_WORDS = {
    "labels": "text -txt anno -iden label -tag- -tags- -name beschrift etiquet rotul 文字 标注",
    "other": "-dim dims- grid -axis -axes -achse -eje hatch -patt title frame defpoints 轴 "
    "-elev(?!ator|ador) rahmen schriftfeld cartouche cajet 图框",
    "points": "door -tür -tuer -tor- -tore- puerta -porte -porta- -portas- -dock 门 門",
    "columns": "column -col- -cols- pillar stütze stuetze stutze säule -pilar poteau colonn coluna "
    "колонн 柱",
    "walls": "wall wand- wände waende mauer -mur- -murs- -muro -pared cloison partition tabique "
    "стен 墙 牆 壁",
    "obstacles": "obstac obstác hindernis -pit- -pits- keepout sperrfl interdit prohibid exclusion",
    "aisles": "aisle gangway fahrweg verkehrsweg pasillo -allée -allee- corredor проезд 通道",
    "facilities": "equip -eqpm -eqp machin maschin -mach- maquin máquin anlage betriebsmittel "
    "workstation department оборуд станк 设备 設備 机床",
}
# These come last, since "Stair walls" are walls and "Elevator equipment" is equipment.
_STAIRS_AND_LIFTS = (
    r"-stair -strs- (?<!fork\s)-lifts?\W*$ elevator -evtr- escalator treppe aufzug aufzüge "
    "escalier ascenseur escalera ascensor -escada elevador лестниц -лифт 楼梯 樓梯 电梯 電梯 階段"
)
_NAMES = [
    (role, re.compile("|".join(words.replace("-", r"\b").split())))
    for role, words in (*_WORDS.items(), ("obstacles", _STAIRS_AND_LIFTS))
]
AREA_ROLES = ("walls", "columns", "obstacles", "aisles", "facilities")
_COLUMN_SIDES = (0.15, 1.3)  # metres
_COLUMN_SPACING = 3.5  # metres, at least


def role_by_name(layer: str) -> str | None:
    """'other' for what is surely none of our business, such as a grid."""
    words = re.sub(r"[_\d]|(?<=[a-z])(?=[A-Z])", " ", layer).casefold()
    return next((role for role, name in _NAMES if name.search(words)), None)


def role_by_lines(lines: Lines) -> str | None:
    if _seem_columns(lines):
        return "columns"
    return "walls" if seem_paired(lines) else None


def _seem_columns(lines: Lines) -> bool:
    """Small, closed, alike, far apart and in rows."""
    if len(lines) < 4 or not shapely.is_closed(lines).all():
        return False
    bounds = np.unique(shapely.bounds(lines).round(2), axis=0)
    sides, centres = bounds[:, 2:] - bounds[:, :2], (bounds[:, 2:] + bounds[:, :2]) / 2
    if len(bounds) < 4 or not _COLUMN_SIDES[0] <= sides.min() <= sides.max() <= _COLUMN_SIDES[1]:
        return False
    points = shapely.points(centres)
    spacings = shapely.STRtree(points).query_nearest(
        points, return_distance=True, exclusive=True, all_matches=False
    )[1]
    usual = Counter(spacings.round(1)).most_common(1)
    return any(gap >= _COLUMN_SPACING and count > len(points) / 2 for gap, count in usual)
