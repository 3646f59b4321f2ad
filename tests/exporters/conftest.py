import ezdxf
import pytest

import layoutgen


@pytest.fixture
def written(tmp_path):
    def write(result):
        layoutgen.write(result, tmp_path / "layout.dxf")
        document = ezdxf.readfile(tmp_path / "layout.dxf")
        audit = document.audit()
        assert not audit.errors + audit.fixes
        return document

    return write
