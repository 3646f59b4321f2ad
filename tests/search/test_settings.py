import pytest

from layoutgen.errors import InputError
from layoutgen.search.settings import Settings
from tests.backends.problems import specimen


def gathered(folder, text, encoding="utf-8", **arguments):
    (folder / "run.toml").write_text(text, encoding=encoding)
    return Settings.gather(folder / "run.toml", **arguments)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_arguments_overrule_the_file(tmp_path, encoding):
    text = "seed = 4\nislands = 3\n[tuning]\ncrossover = 1"
    settings = gathered(tmp_path, text, encoding, seed=9, islands=None)
    assert (settings.seed, settings.islands) == (9, 3)
    assert settings.tuned(specimen("memetic", "grid")[1].tuning).crossover == 1.0


def test_every_fault_is_named_at_once(tmp_path):
    with pytest.raises(InputError) as error:
        gathered(tmp_path, "ilands = 3\n[migration]\ndensity = 2", time=float("nan"))
    assert len(error.value.faults) == 3
    assert "run.toml: ilands is not a setting. Did you mean 'islands'?" in str(error.value)


@pytest.mark.parametrize("text", ["seed = ", "seed = true", "tuning = 3", "population = 1"])
def test_a_bad_file_is_named(tmp_path, text):
    with pytest.raises(InputError, match=r"run\.toml"):
        gathered(tmp_path, text)


def test_the_file_cannot_ask_for_outputs_that_nothing_has_checked(tmp_path):
    with pytest.raises(InputError, match=r"run\.toml: alternatives .* --alternatives") as error:
        gathered(tmp_path, "alternatives = 3")
    assert len(error.value.faults) == 1
    assert gathered(tmp_path, "seed = 1", alternatives=3).alternatives == 3


def test_a_scheduler_means_dask():
    assert Settings.gather(scheduler="tcp://127.0.0.1:1").backend == "dask"
    with pytest.raises(InputError, match="--scheduler"):
        Settings.gather(scheduler="tcp://127.0.0.1:1", backend="cpu")
