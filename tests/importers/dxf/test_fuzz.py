"""Whatever a text or extended data holds, reading gives values or an InputError."""

from contextlib import suppress

import ezdxf
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from layoutgen import InputError, evaluate, read, write
from layoutgen.formats import xdata
from layoutgen.formats.equipment import KEYS, AsWritten
from layoutgen.importers.dxf.entities.items import Item
from layoutgen.importers.dxf.entities.model_space import ModelSpace
from layoutgen.importers.dxf.labels.labelled import Figure
from layoutgen.importers.dxf.labels.texts import labels_of
from layoutgen.importers.records import Findings
from layoutgen.importers.words.vocabulary import VOCABULARY
from tests.importers.shops import Shop, equipment

PIECES = [
    *(r"\P", r"\S", r"\H", r"\f", r"\A", r"\p", r"\U+", r"\M+", "%%", "%%178", "00B2", "D800"),
    *"\\{};^/#=:,.-x×'\"()é仓01",
    *("m", "m²", "mm", "ft", "nan", "inf", "1e999", "1e300", "12", "+="),
    *("area", "name", "length", "fixed"),
]
texts = st.lists(st.sampled_from([*PIECES, " "]) | st.text(max_size=2), max_size=12).map("".join)
numbers = st.lists(st.sampled_from(["0", "-3", "2.5", "1e300", "nan"]), max_size=3).map(" ".join)
keys = st.sampled_from([*VOCABULARY["facility"], *KEYS, "role", "block"])
seeded = settings(derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
SPACE = ezdxf.new().modelspace()


@settings(seeded, max_examples=300)
@given(texts, st.sampled_from(["facility", "flow", "settings"]))
def test_any_text_gives_fields_or_a_fault(text, role):
    entities = [SPACE.add_mtext(text), SPACE.add_text(text)]
    space = ModelSpace("plant.dxf", [Item(e, e.dxftype(), "0") for e in entities], Findings())
    for label in labels_of(space, space.items, role):
        fields = Figure(label.text.item, None, [label]).fields(role, space)
        assert set(fields) <= set(VOCABULARY[role])


@settings(seeded, max_examples=200)
@given(st.lists(st.builds("{}={}".format, keys, texts | numbers) | texts, max_size=6))
def test_any_strings_decode_to_what_can_be_stored_again(strings):
    fields = xdata.decode(strings)
    AsWritten.read(fields)
    plain = {key: value for key, value in fields.items() if key.isidentifier() and key.isascii()}
    assert xdata.decode(xdata.encode(plain)) == plain


@pytest.fixture(scope="module")
def output(tmp_path_factory):
    shop = Shop(tmp_path_factory.mktemp("fuzz"))
    shop.insert((5, 5))
    write(evaluate(shop.read()), path := shop.path.with_name("layout.dxf"))
    return path


@settings(seeded, max_examples=25)
@given(st.dictionaries(keys, texts | numbers, min_size=1, max_size=2), st.booleans())
def test_a_block_with_damaged_data_is_read_or_refused(output, damage, alone):
    document = ezdxf.readfile(output)
    block = equipment(document)["Lathe"]
    fields = xdata.decode(tag.value for tag in block.get_xdata(xdata.APPID)) | damage
    block.set_xdata(xdata.APPID, [(1000, string) for string in xdata.encode(fields)])
    if alone:
        document.modelspace().query("*[layer=='LAYOUT-FACILITIES']")[0].destroy()
    document.saveas(damaged := output.with_name("damaged.dxf"))
    with suppress(InputError):
        assert read(damaged).facilities
