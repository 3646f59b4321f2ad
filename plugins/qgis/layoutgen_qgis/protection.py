"""Keeping outputs off the files behind the inputs, which QGIS would write over."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProviderRegistry,
)


def file_behind(layer: Any, context: Any) -> str | None:
    if isinstance(layer, QgsProcessingFeatureSourceDefinition):
        layer = layer.source.staticValue()
    if isinstance(layer, str):
        layer = QgsProcessingUtils.mapLayerFromString(layer, context)
    if not hasattr(layer, "providerType"):
        return None
    return (
        QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()).get("path")
    )


def numbered(drawing: str, layouts: int) -> list[str]:
    """The files that the command writes beside a drawing for its alternatives."""
    path = Path(drawing)
    return [str(path.with_stem(f"{path.stem}-{k}")) for k in range(2, layouts + 1) if drawing]


def refuse_inputs(targets: Iterable[Any], inputs: Iterable[str | None]) -> None:
    files = [file for file in inputs if _is_file(file)]
    for target in targets:
        if isinstance(target, QgsProcessingOutputLayerDefinition):
            target = target.sink.staticValue()
        if _is_file(target) and any(map(Path(target).samefile, files)):
            raise QgsProcessingException(f"{target}: is an input. Choose a new name.")


def _is_file(path: Any) -> bool:
    try:
        return isinstance(path, str) and Path(path).is_file()
    except OSError:  # a database's address, say
        return False
