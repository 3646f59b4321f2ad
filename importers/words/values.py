"""Names, numbers, units and yes or no, as people type them.

Each reader raises ValueError with the words that follow the value in a message.
"""

import math
import re
import unicodedata
from collections.abc import Mapping

from layoutgen.errors import suggestion

_METRES = {
    "m meter meters metre metres": 1.0,
    "mm millimeter millimeters millimetre millimetres": 0.001,
    "cm centimeter centimeters centimetre centimetres": 0.01,
    "km": 1000.0,
    "ft foot feet": 0.3048,
    "in inch inches": 0.0254,
    "yd yard yards": 0.9144,
}
LENGTH_UNITS = {unit: size for names, size in _METRES.items() for unit in names.split()}
AREA_UNITS = {
    form.format(unit): size**2
    for unit, size in LENGTH_UNITS.items()
    for form in ("{}2", "sq{}", "square{}")
} | {"ha": 1e4, "acre": 4046.8564224, "acres": 4046.8564224, "sf": 0.3048**2, "qm": 1.0}
LARGEST = 1e15  # beyond it, sums of products lose all meaning

_YES = "yes y true t 1 1.0 x on ✓ ja wahr oui vrai si sí"
_NO = "no n false f 0 0.0 - off nein falsch non faux falso"
_FLAGS = dict.fromkeys(_YES.split(), True) | dict.fromkeys(_NO.split(), False)
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"))
_NUMBER = re.compile(r"([+-]?[\d.,]*\d[.,]?)(e[+-]?\d+)?\s*(.*)", re.IGNORECASE | re.DOTALL)
_GROUP_SPACE = re.compile(r"(?<=\d)[ '’](?=\d{3}(?!\d))")
_EITHER_MARK = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")


def words(text: str) -> list[str]:
    """The words of a heading or keyword, whatever their case and punctuation."""
    return re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", text).casefold())


def folded(text: str) -> str:
    return "".join(words(text))


def as_text(value: object) -> str:
    """A name. A whole number that a spreadsheet keeps as 10.0 is '10'."""
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, list | dict):
        raise ValueError("is not a text. Give one name.")
    text = str(value).translate(_INVISIBLE).replace("\xa0", " ")
    return unicodedata.normalize("NFC", text).strip()


def as_flag(value: object) -> bool:
    word = str(value).strip().casefold()
    if word not in _FLAGS:
        raise ValueError("is neither yes nor no. Write one of the two.")
    return _FLAGS[word]


def as_choice(value: object, choices: Mapping[str, str]) -> str:
    """``choices`` gives each choice's synonyms, parted by spaces."""
    for choice, synonyms in choices.items():
        if folded(str(value)) in (folded(choice), *synonyms.split()):
            return choice
    raise ValueError(f"is not known. Use {', '.join(choices)}.{suggestion(str(value), choices)}")


def decimal_mark(text: str) -> str | None:
    """The decimal mark that a number proves, if it proves one: '1,5' does, '1,500' does not."""
    parts = _NUMBER.fullmatch(_plain(text))
    digits = parts[1] if parts else ""
    marks = re.findall(r"[.,]", digits)
    if not parts or not marks or (_EITHER_MARK.fullmatch(digits) and not parts[2]):
        return None
    if marks.count(marks[-1]) > 1:
        return "," if marks[-1] == "." else "."
    return marks[-1]


def as_number(
    value: object, units: Mapping[str, float], scale: float = 1.0, decimal: str | None = None
) -> float:
    """A finite number times ``scale``, or times the size of a unit that is typed after it.

    ``decimal`` is the file's decimal mark: ".", ",", "?" where it may be either, or None where
    a point is taken at its word.
    """
    if isinstance(value, int | float) and not isinstance(value, bool):
        number = value
    elif parts := _NUMBER.fullmatch(_plain(str(value))):
        digits, exponent, unit = parts.groups("")
        if unit and folded(unit) not in units:
            raise ValueError("is not a number that can be read here. Write the number alone.")
        number = float(_with_point(digits, decimal_mark(str(value)) or decimal) + exponent)
        scale = units[folded(unit)] if unit else scale
    else:
        raise ValueError("is not a finite number. Write one, such as 12.5.")
    if abs(number) > LARGEST or not math.isfinite(number):
        raise ValueError(f"is not a finite number below {LARGEST:g}. Write one, such as 12.5.")
    return number * scale


def _plain(text: str) -> str:
    text = unicodedata.normalize("NFKC", text).translate(_INVISIBLE).replace("−", "-")
    return _GROUP_SPACE.sub("", text).strip().strip("$€£¥ ")


def _with_point(digits: str, decimal: str | None) -> str:
    if _EITHER_MARK.fullmatch(digits) and (decimal == "?" or (not decimal and "," in digits)):
        whole, part = re.split(r"[.,]", digits)
        raise ValueError(
            f"may have a thousands mark or a decimal mark. "
            f"Write {whole}{part} for the first, or {digits}0 for the second."
        )
    mark, group = (",", ".") if decimal == "," else (".", ",")
    if not re.fullmatch(
        rf"[+-]?(\d*|\d{{1,3}}([{group}]\d{{2,3}})*[{group}]\d{{3}})([{mark}]\d*)?", digits
    ):
        raise ValueError("is not a number. Write one, such as 12.5.")
    return digits.replace(group, "").replace(mark, ".")
