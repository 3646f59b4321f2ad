"""Running the layoutgen command as a child process."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import threading
from collections.abc import Callable
from pathlib import Path
from typing import IO, Any

from processing.core.ProcessingConfig import ProcessingConfig
from qgis.core import QgsProcessingException, QgsProcessingFeedback

from .answer import LAYOUT

SETTING = "LAYOUTGEN_COMMAND"

# These point at QGIS's own Python and libraries, which would break the command's.
_QGIS_VARIABLES = ("PYTHON", "PROJ_", "GDAL_", "QT_", "__PYVENV")
_HAS_A_LAYOUT = (0, 3)  # exit statuses
_AN_OUTPUT_FAILED = 1
_HOW_TO_INSTALL = (
    "Install layoutgen with pip into a Python outside QGIS. Then give the path of its command "
    "(bin/layoutgen, or Scripts\\layoutgen.exe on Windows) under "
    "Settings > Options > Processing > Providers > layoutgen."
)


def find() -> str:
    wanted = (ProcessingConfig.getSetting(SETTING) or "").strip().strip('"') or "layoutgen"
    if found := shutil.which(wanted):
        return str(Path(found).absolute())
    raise QgsProcessingException(f"The command '{wanted}' was not found. {_HOW_TO_INSTALL}")


def run(
    words: list[str], folder: Path, feedback: QgsProcessingFeedback, reword: Callable[[str], str]
) -> dict[str, Any] | None:
    """The command's JSON, or None if cancelled. Its messages pass through ``reword``."""
    environment = {k: v for k, v in os.environ.items() if not k.startswith(_QGIS_VARIABLES)}
    environment["PYTHONIOENCODING"] = "utf-8"
    answer = folder / "answer.json"
    try:
        with answer.open("wb") as output:
            child = subprocess.Popen(
                [*words, "--json"],
                cwd=folder,
                env=environment,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=subprocess.PIPE,
                encoding="utf-8",
                errors="replace",
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
    except OSError as error:
        message = f"'{words[0]}' does not start ({error.strerror}). {_HOW_TO_INSTALL}"
        raise QgsProcessingException(message) from error
    with child:
        threading.Thread(target=_end_on_cancel, args=(child, feedback), daemon=True).start()
        messages = _follow(child.stderr, feedback, reword)
    if feedback.isCanceled():
        return None
    faults = [line for line in messages if line.startswith("Error: ")]
    if (
        child.returncode == _AN_OUTPUT_FAILED
        and answer.stat().st_size
        and (folder / LAYOUT).exists()
    ):
        for fault in faults:  # such as a drawing that is open in CAD; the layers are still good
            feedback.reportError(fault)
    elif child.returncode not in _HAS_A_LAYOUT:
        faults = faults or messages[-10:]
        raise QgsProcessingException("\n".join(faults) or f"Exit status {child.returncode}.")
    try:
        return json.loads(answer.read_bytes())
    except ValueError as error:
        message = f"'{words[0]}' does not answer as layoutgen does. {_HOW_TO_INSTALL}"
        raise QgsProcessingException(message) from error


def _end_on_cancel(child: subprocess.Popen, feedback: QgsProcessingFeedback) -> None:
    while True:
        try:
            child.wait(timeout=0.1)
            return
        except subprocess.TimeoutExpired:
            if feedback.isCanceled():
                child.kill()


def _follow(
    lines: IO[str], feedback: QgsProcessingFeedback, reword: Callable[[str], str]
) -> list[str]:
    """Show progress and messages until the command ends, and return the messages."""
    messages, stage = [], None
    for line in lines:
        if line.startswith('{"stage"') and line.endswith("}\n"):
            progress = json.loads(line)
            feedback.setProgress(100 * progress["fraction"])
            if progress["stage"] != stage:
                stage = progress["stage"]
                first_run = stage == "compiling"
                feedback.setProgressText("Compiling, this once" if first_run else "Searching")
            continue
        message = reword(line.rstrip())
        messages.append(message)
        if message.startswith(("Note: ", "Broken rule: ")):
            feedback.pushWarning(message)
        elif not message.startswith(f"Wrote {Path(LAYOUT).stem}"):  # those are our scratch files
            feedback.pushInfo(message)
    return messages
