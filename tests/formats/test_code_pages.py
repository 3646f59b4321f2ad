import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from layoutgen import evaluate, read, write
from layoutgen.formats import codepages, dxffile
from layoutgen.importers.dxf.entities.escapes import decoded
from tests.importers.drawings import Plan, by_name, faults, feature, floor, geojson, notices

NAMES = {
    "cp1252": "Größe Entrepôt Ø20 m²",
    "cp850": "Fräsen Büro",
    "cp1250": "Montaż Łódź",
    "cp1251": "Сварка Покраска",
    "cp866": "Сварка Покраска",
    "gbk": "焊接 喷漆",
    "big5": "倉庫 車床 銑床 裝配區",
    "shift_jis": "旋盤 フライス",
}


def drawing(folder, name, encoding, declared="ANSI_1252", version="R2000", fmt="asc"):
    plan = Plan(folder, version=version)
    plan.box("FACILITIES", 0, 0, 4, 2, "@@@")
    content = plan.save(fmt=fmt).read_bytes().replace(b"ANSI_1252", declared.encode())
    plan.path.write_bytes(content.replace(b"@@@", name.encode(encoding)))
    return plan.path


@pytest.mark.parametrize("encoding", NAMES)
def test_a_guess_is_right_and_is_told(encoding):
    text, found, notice = codepages.decode(NAMES[encoding].encode(encoding))
    assert text == NAMES[encoding]
    assert found in notice


@pytest.mark.parametrize(
    ("declared", "encoding"),
    [("dos850", "cp850"), ("DOS866", "cp866"), ("BIG5", "big5"), ("ANSI_936", "gbk")],
)
@pytest.mark.parametrize("fmt", ["asc", "bin"])
def test_a_dxf_is_taken_at_its_word(tmp_path, declared, encoding, fmt):
    problem = read(drawing(tmp_path, NAMES[encoding], encoding, declared, fmt=fmt))
    assert (list(by_name(problem)), notices(problem)) == ([NAMES[encoding]], "")


@pytest.mark.parametrize("version", ["R2000", "R2018"])
def test_a_dxf_that_declares_the_wrong_page_is_doubted(tmp_path, version):
    problem = read(drawing(tmp_path, NAMES["gbk"], "gbk", version=version))
    assert list(by_name(problem)) == [NAMES["gbk"]]
    assert "read as gbk" in notices(problem)


@pytest.mark.parametrize(
    ("name", "encoding"), [("창고", "euc-kr"), ("Příjem", "cp1250"), ("Büro", "cp850")]
)
def test_a_stated_page_reaches_the_output(tmp_path, name, encoding):
    problem = read(drawing(tmp_path, name, encoding), encoding=encoding)
    write(evaluate(problem), output := tmp_path / "out.dxf")
    texts = dxffile.load(output.read_bytes(), "").document.query("MTEXT[layer=='FACILITIES']")
    assert [decoded(text.text) for text in texts] == [name]
    assert list(by_name(read(output, encoding=encoding))) == [name]


def test_a_geojson_may_be_in_a_code_page(tmp_path):
    path = geojson(tmp_path, floor(), feature(role="facility", name="Склад", area=9))
    text = json.dumps(json.loads(path.read_bytes()), ensure_ascii=False)
    for encoding, stated in (("cp866", None), ("koi8-r", "koi8-r"), ("utf-8", "cp1251")):
        path.write_bytes(text.encode(encoding))
        assert list(by_name(read(path, encoding=stated))) == ["Склад"]
    path.write_bytes(text.encode("cp1251"))
    assert "line 1 is not in utf-8" in faults(path, encoding="utf-8")


@settings(max_examples=100, deadline=None, derandomize=True)
@given(st.binary(max_size=12), st.sampled_from([None, "gbk", "cp850"]))
def test_any_bytes_give_text_or_a_cure(content, stated):
    try:
        text = codepages.decode(b"name;" + content, stated).text
    except ValueError as error:
        text = f"name;{error}" if "--encoding" in str(error) else ""
    assert text.startswith("name;")
