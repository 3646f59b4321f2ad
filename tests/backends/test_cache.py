import numba
import pytest

from layoutgen.backends.compilation.cache import cached


def double(value):
    return 2 * value


def compiles():
    """Whether a new process would have to. Either way the kernel must work."""
    kernel = cached(numba.njit(double))
    assert kernel(21) == 42
    return not kernel.stats.cache_hits


@pytest.fixture
def file(tmp_path, monkeypatch):
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path))
    assert compiles()
    (only,) = tmp_path.rglob("*.nb?")
    return only


@pytest.mark.parametrize(
    "damaged",
    [
        lambda content: b"",
        lambda content: content[:40],
        lambda content: content[:-1],
        lambda content: content[:500] + bytes(500) + content[1000:],
    ],
    ids=["empty", "cut", "short", "zeroed"],
)
def test_a_damaged_file_is_rebuilt(file, damaged):
    file.write_bytes(damaged(file.read_bytes()))
    assert compiles()
    assert not compiles()


def test_another_numba_compiles_anew(file, monkeypatch):
    monkeypatch.setattr(numba, "__version__", "0.1")
    assert compiles()


def test_a_file_that_can_be_neither_read_nor_replaced_is_bypassed(file):
    file.unlink()
    file.mkdir()
    assert compiles()
    assert list(file.parent.iterdir()) == [file]


def test_a_kernel_runs_where_no_folder_can_be_written(file, monkeypatch):
    def refuse(*_, **__):
        raise PermissionError(13, "Read-only file system")

    file.unlink()
    monkeypatch.setattr("os.makedirs", refuse)
    assert compiles()
    assert not file.exists()
