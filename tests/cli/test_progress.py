import io
import sys
from types import SimpleNamespace

from layoutgen.cli.output.progress import search_progress


class Terminal(io.StringIO):
    def isatty(self):
        return True


def follow(style):
    counts = {"seconds": 1, "generations": 2, "evaluations": 3, "feasible": False}
    with search_progress(style) as report:
        for stage, cost in (("compiling", None), ("compiling", None), ("searching", 1234.5)):
            report(SimpleNamespace(stage=stage, cost=cost, fraction=0.5, **counts))


def test_a_pipe_hears_only_of_compilation_and_only_once(capsys):
    follow("auto")
    (line,) = capsys.readouterr().err.splitlines()
    assert line.startswith("Compiling")


def test_none_is_silent(capsys):
    follow("none")
    assert capsys.readouterr().err == ""


def test_a_terminal_gets_a_bar_with_the_cost(monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    follow("auto")
    assert "50%" in terminal.getvalue()
    assert "cost 1,234.50, rules not yet met" in terminal.getvalue()
