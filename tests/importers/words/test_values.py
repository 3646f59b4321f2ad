"""The parsers of numbers, units and texts: each gives a value, or an error that says why not."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from layoutgen.importers.tables import cell_forms, forms
from layoutgen.importers.tables.parsing.titles import chart_kind, units_in
from layoutgen.importers.words import glossary
from layoutgen.importers.words.fields import headings
from layoutgen.importers.words.units import frame_in
from layoutgen.importers.words.values import AREA_UNITS, LENGTH_UNITS, as_number, as_size
from tests.importers.words.test_vocabulary import parse

INCH = 0.0254
FORMS = (*forms.FORMS, *cell_forms.FORMS)
KINDS = list({repr(kind): kind for form in FORMS for kind in form.fields.values()}.values())
PIECES = [*"0123456789.,-+/'\"x×½²٣() e", "ft", "in", "mm", "m2", "1e9", "area", "per", "米", "n/a"]
TEXTS = st.text() | st.lists(st.sampled_from(PIECES), max_size=8).map("".join)


@pytest.mark.parametrize(
    ("text", "inches"),
    [
        *((text, 150) for text in ("12'-6\"", "12' 6\"", "12 ft 6 in", "12’6”", "12'6", "12'6''")),
        *((text, 6.5) for text in ('6 1/2"', '6½"', "0'-6 1/2\"", '6.5"', "6-1/2 in")),
        *(("12'", 144), ("1.5'", 18), ('3/4"', 0.75), ('13/16"', 0.8125), ("-1'-6\"", -18)),
    ],
)
def test_feet_and_inches(text, inches):
    assert as_number(text, LENGTH_UNITS, scale=0.001) == pytest.approx(inches * INCH)


@pytest.mark.parametrize("text", ["24 m²", "24m^2", "24 ㎡", "24 平方米", "24 sq. m"])
def test_square_metres(text):
    assert as_number(text, AREA_UNITS, scale=9) == 24


@pytest.mark.parametrize("text", ["10²", "1½", "5'-14\"", '1/0"', "'", "3 x 2", "6\" 2'"])
def test_what_only_looks_like_a_length(text):
    with pytest.raises(ValueError, match="Write"):
        as_number(text, LENGTH_UNITS)


@pytest.mark.parametrize("text", ["3 x 1.5", "3x1,5m", "3000 X 1500 x 900 mm", "3 m × 150 cm"])
def test_sizes(text):
    assert as_size(text) == pytest.approx((3, 1.5))
    assert parse("facility", {"SIZE": text})[0] == pytest.approx({"length": 3, "width": 1.5})


def test_a_drawing_takes_the_same_words_but_not_their_other_senses():
    assert parse("facility", {"Ancho": 3, "Fondo": 2})[0] == {"length": 3, "width": 2}
    fields, findings = parse("facility", {"surface": "asphalt", "Machine": "M1", "Nom": "Tour"})
    assert (fields, findings.faults) == ({"name": "M1"}, [])


def test_every_field_has_its_entry_in_the_glossary():
    for kind in KINDS:
        assert "" not in glossary.ranks(kind.synonyms, kind.last_resorts)


@given(st.integers(0, 999), st.integers(0, 11), st.integers(1, 15))
def test_any_feet_inches_and_sixteenths(feet, inches, part):
    metres = as_number(f"{feet}'-{inches} {part}/16\"", LENGTH_UNITS)
    assert metres == pytest.approx((12 * feet + inches + part / 16) * INCH)


@settings(max_examples=150)
@given(TEXTS | st.floats() | st.integers() | st.dates(), st.sampled_from([None, ".", ",", "?"]))
def test_any_value_is_finite_or_refused_with_a_cure(value, decimal):
    for kind in KINDS:
        try:
            found = kind.read(value, 1.0, decimal)
        except ValueError as error:
            assert str(error).startswith(("is ", "has ", "may "))
            assert ". " in str(error)
        else:
            numbers = found.values() if isinstance(found, dict) else [found]
            assert all(math.isfinite(each) for each in numbers if isinstance(each, float))


@settings(max_examples=150)
@given(TEXTS)
def test_any_heading_title_or_unit(text):
    assert all(each.key in form.fields for form in FORMS for each in headings(text, form.fields))
    assert set(units_in(text)) <= {*LENGTH_UNITS, *AREA_UNITS}
    assert chart_kind([text]) in (None, "flows", "cost", "distance", "closeness", "result")
    try:
        assert frame_in(text).metres_per_unit > 0
    except ValueError as error:
        assert "is not known. Use" in str(error)
