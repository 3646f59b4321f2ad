"""Names, numbers, units and yes or no, as people type them.

Each reader raises ValueError with the words that follow the value in a message.
"""

import math
import re
import unicodedata
from collections.abc import Mapping
from datetime import date, time
from functools import lru_cache

from layoutgen.errors import suggestion

_METRES = {
    "m meter meters metre metres metro metros 米": 1.0,
    "mm millimeter millimeters millimetre millimetres milimetros 毫米": 0.001,
    "cm centimeter centimeters centimetre centimetres zentimeter centimetros 厘米": 0.01,
    "km": 1000.0,
    "ft foot feet pies pieds 英尺": 0.3048,
    "in inch inches zoll pulgadas pouces polegadas 英寸": 0.0254,
    "yd yard yards": 0.9144,
}
LENGTH_UNITS = {unit: size for names, size in _METRES.items() for unit in names.split()}
_SQUARES = "{}2 sq{} square{} {}sq quadrat{} {}cuadrados {}carres {}quadrados 平方{}"
AREA_UNITS = {
    form.format(unit): size**2 for unit, size in LENGTH_UNITS.items() for form in _SQUARES.split()
} | {"ha": 1e4, "acre": 4046.8564224, "acres": 4046.8564224, "sf": 0.3048**2, "qm": 1.0}
LARGEST = 1e15  # beyond it, sums of products lose all meaning

_YES = "yes y true t 1 1.0 x on ✓ ja wahr oui vrai si sí sim 是"
_NO = "no n false f 0 0.0 - off nein falsch non faux falso não nao 否"
_FLAGS = dict.fromkeys(_YES.split(), True) | dict.fromkeys(_NO.split(), False)
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"))
_NUMBER = re.compile(r"([+-]?[\d.,]*\d[.,]?)(e[+-]?\d+)?\s*(.*)", re.IGNORECASE | re.DOTALL)
_GROUP_SPACE = re.compile(r"(?<=\d)[ '’](?=\d{3}(?!\d))")
_EITHER_MARK = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_WORD = re.compile(r"[\u3400-\u9fff]+|[^\W_\u3400-\u9fff]+")  # Chinese joins its units unspaced
_POWER = re.compile(r"(?<=\d)(?=[⁰¹²³⁴-⁹])")
_FRACTION = re.compile(r"(?<=\d)(?=[¼-¾⅐-⅞])")
_PRIMES = str.maketrans("′’‘”“\u2044", "'''\"\"/")  # noqa: RUF001
_FEET_AND_INCHES = re.compile(
    r"""(?P<sign>-)?
    (?:(?P<feet>\d{1,9}(?:\.\d+)?)\ ?(?:'|ft\.?|feet|foot)[ -]{0,3})?
    (?P<inches>\d{1,9}(?:\.\d+)?)??
    (?:(?:(?<!\d)|[ -])(?P<above>\d{1,2})/(?P<below>[1-9]\d?))?
    \ ?(?P<mark>"|in\.?|inch|inches)?""",
    re.IGNORECASE | re.VERBOSE,
)
_TIMES = re.compile(r"[x×*]|\bby\b", re.IGNORECASE)
_NUMERIC = re.compile(r"[\s$€£¥+−-]*[.,]?\d")


class Formatted(float):
    """A spreadsheet's number, with the unit that its cell's format shows."""

    unit: str
    divisor: int  # the format shows the number divided by this

    def __new__(cls, number: float, unit: str, divisor: int = 1) -> "Formatted":
        formatted = super().__new__(cls, number)
        formatted.unit, formatted.divisor = unit, divisor
        return formatted


@lru_cache(maxsize=4096)
def words(text: str) -> tuple[str, ...]:
    """The words of a heading or keyword, whatever their case, accents and punctuation."""
    letters = unicodedata.normalize("NFKD", text).casefold()
    return tuple(_WORD.findall("".join(c for c in letters if not unicodedata.combining(c))))


def folded(text: str) -> str:
    return "".join(words(text))


def as_text(value: object) -> str:
    """A name. A whole number that a spreadsheet keeps as 10.0 is '10'."""
    if isinstance(value, str) and value.isascii():
        return value.strip()
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, list | dict):
        raise ValueError("is not a text. Give one name.")
    text = str(value).translate(_INVISIBLE).replace("\xa0", " ")
    return unicodedata.normalize("NFC", text).strip()


def is_numeric(value: object) -> bool:
    """Whether it was meant as a number, readable or not."""
    return bool(_NUMERIC.match(value)) if isinstance(value, str) else not isinstance(value, bool)


def is_flag(value: object) -> bool:
    return str(value).strip().casefold() in _FLAGS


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
        if isinstance(value, Formatted) and value.unit in units:
            scale = units[value.unit] / value.divisor
    elif isinstance(value, str) and value.isdecimal():
        number = float(value)
    elif isinstance(value, date | time):
        raise ValueError("is a date or a time. Format the cell as a number, and type it again.")
    elif "ft" in units and (feet := _feet(str(value))) is not None:
        number, scale = feet, units["ft"]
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


def is_size(value: object) -> bool:
    sides = _TIMES.split(value) if isinstance(value, str) else []
    return len(sides) in (2, 3) and all(map(is_numeric, sides))


def as_size(value: object, scale: float = 1.0, decimal: str | None = None) -> tuple[float, float]:
    """Length and width from '3 x 1.5', with or without a height. A last unit holds for all."""
    if not is_size(value):
        raise ValueError("is not a size. Write a length and a width, such as 3 x 1.5.")
    sides = _TIMES.split(str(value))
    if last := _NUMBER.fullmatch(_plain(sides[-1])):
        scale = LENGTH_UNITS.get(folded(last[3]), scale)
    decimal = next(filter(None, map(decimal_mark, sides)), decimal)
    length, width, *_ = (as_number(side, LENGTH_UNITS, scale, decimal) for side in sides)
    return length, width


def _feet(text: str) -> float | None:
    """From 12'-6", 12 ft 6 in or 6 1/2". A plain '6 in' is read as any other unit is."""
    text = _plain(text).translate(_PRIMES).replace("''", '"')
    parts = _FEET_AND_INCHES.fullmatch(text) if len(text) < 40 else None
    if parts is None:
        return None
    has_inches = parts["inches"] or parts["above"]
    is_marked = "'" in text or '"' in text
    if parts["mark"] and not has_inches:
        return None
    if not (is_marked or (parts["feet"] and has_inches) or (parts["above"] and parts["mark"])):
        return None
    inches = float(parts["inches"] or 0) + int(parts["above"] or 0) / int(parts["below"] or 1)
    if parts["feet"] and inches >= 12:
        raise ValueError("has 12 inches or more after its feet. Write it as in 12'-6\".")
    return (float(parts["feet"] or 0) + inches / 12) * (-1 if parts["sign"] else 1)


def _plain(text: str) -> str:
    text = _FRACTION.sub(" ", _POWER.sub("^", text))  # or 10² would become 102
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
