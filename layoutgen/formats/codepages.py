"""Text from bytes, in a code page that the user states, the file declares, or neither."""

import codecs
import re
import unicodedata
from itertools import islice, pairwise
from typing import NamedTuple

WESTERN = "cp1252"
_MARKS = {  # the UTF-32 marks begin like the UTF-16 ones, so they come first
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
# Programs write the wider page under the narrower one's name.
_WIDER = {"gb2312": "gbk", "big5": "cp950", "shift_jis": "cp932", "euc_kr": "cp949"} | {
    "iso8859-1": WESTERN
}
# Of each double-byte page, the codes that everyday words are written in.
_EVERYDAY = {
    "gbk": rb"[\xa1\xa3\xb0-\xd7][\xa1-\xfe]",
    "cp950": rb"[\xa1\xa2\xa4-\xc6].",
    "cp932": rb"[\x81-\x83\x88-\x98].",
    "cp949": rb"[\xa1\xa3\xb0-\xc8][\xa1-\xfe]",
}
_GUESSES = (  # the likelier first
    *(WESTERN, "cp1250", "cp850", "gbk", "cp1251", "cp866", "cp932", "cp950", "cp949"),
    *("cp852", "cp1253", "cp1254", "cp1257", "cp1255", "cp1256", "cp874"),
)
_SIGNS = "°²³µ×±§€£¥©®™·–—…‘’‚“”„«»¿¡ºª½¼¾№\xa0"  # noqa: RUF001
_SIGNS_IN_WORDS = "’–—·×\xa0"
_RARE_LETTERS = "ƒÐðÞþÿŸЂђЃѓЅѕЉљЊњЋћЌќЎўЏџ"
_WORDS = re.compile(rb"[A-Za-z]{0,20}[\x80-\xff][\x40-\x7e\x80-\xff]*")
_MOST_WORDS = 300
_WIDE = ("utf-16", "utf-32")
_CURE = "Name the file's true code page with --encoding."
_LOST = "\ufffd"


class Decoded(NamedTuple):
    text: str
    encoding: str
    notice: str | None = None  # what was guessed or lost, to follow the file's name


def codec(name: str) -> str:
    """Python's name for a code page, also for a DXF's ANSI_936 or DOS850. Raises ValueError."""
    plain = re.sub(r"(?i)^(ansi|dos|oem|windows|win)[-_ ]?(?=\d+$)", "cp", name.strip())
    try:
        found = codecs.lookup({"cp1361": "johab", "ansi": WESTERN}.get(plain.lower(), plain)).name
        b"text".decode(found, "replace")  # not every codec gives text
    except (LookupError, ValueError):
        raise ValueError(
            f"the code page '{name}' is not known. Use a name such as cp1252, cp850, cp1251, "
            "cp866, gbk, big5, shift_jis or utf-8."
        ) from None
    return _WIDER.get(found, found)


def marked(content: bytes) -> str | None:
    """The encoding that a byte-order mark announces."""
    return next((name for mark, name in _MARKS.items() if content.startswith(mark)), None)


def decode(content: bytes, stated: str | None = None, declared: str | None = None) -> Decoded:
    """``stated`` is the user's word, and ``declared`` the file's own.

    A byte-order mark or valid UTF-8 comes first, since one option serves all the files of a run.
    Raises ValueError, with the cure, where the stated code page cannot be the file's.
    """
    if by_mark := marked(content):
        return _read_as(content, by_mark)
    stated = codec(stated) if stated else None
    if _is_utf8(content, stated):
        return Decoded(content.decode("utf-8"), "utf-8")
    if stated and stated.startswith(_WIDE) and b"\0" not in content:
        raise ValueError(f"is not in {stated}. {_CURE}")
    if stated:
        return _read_as(content, stated)
    words = _words(content)
    # Many programs declare the Western page whatever they write.
    if declared and declared != WESTERN and _lost_share(b" ".join(words), declared) < 0.25:
        return _read_as(content, declared)
    encoding = _guess(words)
    if encoding == declared:
        return _read_as(content, encoding)
    text, example = content.decode(encoding, "replace"), words[0].decode(encoding, "replace")
    doubt = f"does not seem to be in {declared}, as it says" if declared else "is not UTF-8"
    guess = f"{doubt}, and was read as {encoding}, which gives '{example[:40]}'."
    return Decoded(text, encoding, f"{guess} If that is wrong, name its code page with --encoding.")


def _read_as(content: bytes, encoding: str) -> Decoded:
    text = content.decode(encoding, "replace")
    if _LOST not in text:
        return Decoded(text, encoding)
    line = text.count("\n", 0, text.index(_LOST)) + 1
    message = f"line {line} is not in {encoding}. {_CURE}"
    if _lost_share(content, encoding) >= 0.25 and encoding != WESTERN:
        raise ValueError(message)
    return Decoded(text, encoding, message)


def _lost_share(content: bytes, encoding: str) -> float:
    """Of the characters beyond ASCII."""
    text = content.decode(encoding, "replace")
    return text.count(_LOST) / max(len(text) - len(text.encode("ascii", "ignore")), 1)


def _is_utf8(content: bytes, stated: str | None) -> bool:
    if stated and stated.startswith(_WIDE):
        return b"\0" not in content and _is_utf8(content, None)
    try:
        text = content.decode("utf-8")
    except UnicodeDecodeError:
        return False
    if stated not in _EVERYDAY or text.isascii():
        return True
    # A few Chinese words happen to be valid UTF-8, as stray letters of other alphabets.
    return bool(re.search(r"[\u0800-\U0010ffff×]|[!-~][^\0-~](?<![\u0250-\u07ff])", text))


def _words(content: bytes) -> list[bytes]:
    """Only these tell code pages apart: a drawing is nearly all numbers."""
    lines = dict.fromkeys(line for line in content.splitlines() if not line.isascii())
    found = (word[0] for line in lines for word in _WORDS.finditer(line))
    return list(dict.fromkeys(islice(found, 10 * _MOST_WORDS)))[:_MOST_WORDS] or [b""]


def _guess(words: list[bytes]) -> str:
    """Spelling rules out most pages even for a few names. Of the rest, statistics pick one."""
    oddities = {
        page: sum(_is_odd(word.decode(page, "replace"), page) for word in words)
        for page in _GUESSES
    }
    least = min(oddities.values())
    if oddities[WESTERN] <= 2 * least + len(words) // 10:
        return WESTERN
    pages = [page for page in _GUESSES if oddities[page] == least]
    if len(pages) == 1:
        return pages[0]
    from charset_normalizer import from_bytes

    matches = from_bytes(b" ".join(words), cp_isolation=pages, preemptive_behaviour=False)
    ranks = {
        codec(name): match.coherence - match.chaos
        for match in matches
        for name in match.could_be_from_charset
    }
    best = max(ranks.values(), default=0.0)
    return next((page for page in pages if ranks.get(page, -1) >= best - 0.1), pages[0])


def _is_odd(word: str, page: str) -> bool:
    """Whether no one would have typed this."""
    foreign = [character for character in word if not character.isascii()]
    if _LOST in word:
        return True
    if page in _EVERYDAY:
        codes = (character.encode(page, "replace") for character in foreign)
        is_accent = re.search(r"[a-z][^\0-~]+[a-z]|[a-z]{2}[^\0-~]$|^[^\0-~][a-z]{2}", word)
        return bool(is_accent) or not all(re.fullmatch(_EVERYDAY[page], code) for code in codes)
    if any(c in _RARE_LETTERS or not (_script(c) or c in _SIGNS) for c in foreign):
        return True
    if re.search(rf"[^\W\d_²³¹½¼¾](?![{_SIGNS_IN_WORDS}])[{_SIGNS}]+[^\W\d_²³]", word):
        return True
    if re.search(r"[£¥§©½¼¾][^\W\d_]|[^\W\d_][£¥§„‚¿¡½¼¾]|[²³][^\0-~]", word):  # noqa: RUF001
        return True
    if sum(_script(c) == "LATIN" for c in foreign) > 2 and re.search(
        r"[^\0-~]{4}|^[^\0-~]+$", word
    ):
        return True
    return any(
        _script(a) != _script(b) or (a.islower() and b.isupper() and b != "Ø")
        for a, b in pairwise(word)
        if _script(a) and _script(b) and not (a + b).isascii()
    )


def _script(character: str) -> str:
    """The alphabet of a letter, or of a vowel sign."""
    is_letter = unicodedata.category(character) in ("Lu", "Ll", "Lo", "Mn")
    return unicodedata.name(character).split()[0] if is_letter and character not in _SIGNS else ""
