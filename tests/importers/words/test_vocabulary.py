import pytest
from hypothesis import given
from hypothesis import strategies as st

from layoutgen.importers.records import Findings
from layoutgen.importers.words.vocabulary import VOCABULARY, parse_fields
from layoutgen.model.constraint import KINDS


def parse(role, raw, **options):
    findings = Findings()
    return parse_fields(role, raw, "here", findings, **options), findings


@pytest.mark.parametrize(
    ("raw", "expected"),
    [
        ({"Department": " Paint\xa0shop "}, {"name": "Paint shop"}),
        ({"NAME": 10.0}, {"name": "10"}),
        ({"Area (ft2)": 100}, {"area": 9.290304}),
        ({"area [sq. ft.]": "100"}, {"area": 9.290304}),
        ({"Area m²": "1.234,5"}, {"area": 1234.5}),
        ({"area": "1,234.5"}, {"area": 1234.5}),
        ({"area": "1 200 m²"}, {"area": 1200}),
        ({"Length in mm": 2500, "width_in": 10}, {"length": 2.5, "width": 0.254}),
        ({"Min. side": "1,5", "clearance": "50 cm"}, {"min_side": 1.5, "clearance": 0.5}),
        ({"Fixed?": "X", "rotatable": False}, {"fixed": True, "rotatable": False}),
        ({"zone": "", "area": None, "role": "facility"}, {}),
    ],
)
def test_facility_fields_as_people_write_them(raw, expected):
    fields, findings = parse("facility", raw)
    assert fields == pytest.approx(expected)
    assert findings == Findings()


@pytest.mark.parametrize(
    ("raw", "cause"),
    [
        ({"area": -1}, "is negative"),
        ({"area": 0}, "is zero"),
        ({"area": float("nan")}, "not a finite number"),
        ({"area": "1e999"}, "not a finite number"),
        ({"area": 10**400}, "not a finite number"),
        ({"area": True}, "not a finite number"),
        ({"area": "1,200"}, "thousands mark or a decimal mark"),
        ({"area": "1.2.3"}, "not a number"),
        ({"area": "12 kg"}, "not a number"),
        ({"Area (ft)": 12}, "unit in 'Area (ft)'"),
        ({"max_aspect": 0.5}, "1 or more"),
        ({"fixed": "perhaps"}, "neither yes nor no"),
        ({"name": ["A"]}, "not a text"),
    ],
)
def test_a_bad_value_is_a_fault_and_is_left_out(raw, cause):
    fields, findings = parse("facility", raw)
    assert fields == {}
    [fault] = findings.faults
    assert fault.startswith("here: ")
    assert cause in fault


def test_unknown_keys_are_reported_unless_silenced():
    assert parse("facility", {"clearence": 1})[1].notices == [
        "here: 'clearence' is not used. Did you mean 'clearance'?"
    ]
    assert parse("facility", {"osm_id": 1}, report_unknown=False)[1] == Findings()


def test_the_key_itself_wins_over_a_synonym():
    fields, findings = parse("facility", {"department": "Metal", "name": "Saw"})
    assert fields == {"name": "Saw"}
    assert not findings.faults


def test_only_stored_drawings_may_have_negative_weights():
    assert parse("flow", {"weight": -2})[1].faults
    assert parse("flow", {"weight": -2}, allow_negative=True)[0] == {"weight": -2}


@pytest.mark.parametrize("kind", KINDS)
def test_every_constraint_kind_is_known_in_plain_words(kind):
    assert parse("constraint", {"Type": kind.replace("_", " ").title()})[0] == {"kind": kind}


@given(st.floats(-1e15, 1e15))
def test_a_stored_number_reads_back_exactly(number):
    assert parse("flow", {"weight": repr(number)}, allow_negative=True)[0] == {"weight": number}


@given(st.sampled_from(sorted(VOCABULARY)), st.text(min_size=1) | st.floats() | st.integers())
def test_any_value_is_read_or_reported(role, value):
    for key in VOCABULARY[role]:
        fields, findings = parse(role, {key: value})
        assert len(fields) + len(findings.faults) <= 1
        is_half_a_size = key == "depth" and findings.notices == ["here: 'depth' is not used."]
        assert (
            fields
            or findings.faults
            or is_half_a_size
            or not str(value).strip("\ufeff\u200b").strip()
        )
