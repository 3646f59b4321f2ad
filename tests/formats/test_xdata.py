from hypothesis import given
from hypothesis import strategies as st

from layoutgen.formats import xdata

TRICKY = st.lists(st.sampled_from(["\\U+0041", "\n", "^J", "+=", "=", "仓" * 40, "𠮷", "a" * 240]))


@given(st.text() | TRICKY.map("".join), st.booleans())
def test_any_text_comes_back_from_strings_that_autocad_takes(name, ascii_only):
    strings = xdata.encode({"name": name, "fixed": True, "zone": None}, ascii_only=ascii_only)
    assert xdata.decode(strings) == {"name": name, "fixed": "yes"}
    assert all(len(string.encode()) <= 255 and "\n" not in string for string in strings)
    assert not ascii_only or "".join(strings).isascii()
