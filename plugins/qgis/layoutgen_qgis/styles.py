"""How the output layers look. Fills are translucent, since QGIS picks the layers' order."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFillSymbol,
    QgsLineSymbol,
    QgsPalLayerSettings,
    QgsProcessingLayerPostProcessorInterface,
    QgsProperty,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsSymbolLayer,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)

_SET = QgsSymbolLayer.Property
_FACILITY_FILL = """
    CASE WHEN "broken" IS NOT NULL THEN color_rgba(230, 40, 40, 150)
    WHEN "fixed" THEN color_rgba(130, 130, 130, 150)
    ELSE color_hsla(40 + ($id * 107) % 270, 60, 68, 150) END"""
_FLOW_WIDTH = '0.15 + 1.6 * abs("weight") / maximum(abs("weight"))'
_FLOW_STROKE = """if("weight" < 0, 'dash', 'solid')"""


def _facilities(layer: QgsVectorLayer) -> QgsSymbol:
    _label(layer, '"name"', size=9)
    symbol = QgsFillSymbol.createSimple({"color": "140,190,220,150", "outline_color": "40,40,40"})
    return _driven(symbol, {_SET.PropertyFillColor: _FACILITY_FILL})


def _bays(layer: QgsVectorLayer) -> QgsSymbol:
    look = {"style": "no", "outline_color": "30,80,160", "outline_style": "dash"}
    return QgsFillSymbol.createSimple({**look, "outline_width": "0.5"})


def _aisles(layer: QgsVectorLayer) -> QgsSymbol:
    return QgsFillSymbol.createSimple({"color": "250,225,120", "outline_style": "no"})


def _flows(layer: QgsVectorLayer) -> QgsSymbol:
    _label(layer, """format_number("weight", if("weight" = round("weight"), 0, 2))""", size=7)
    symbol = QgsLineSymbol.createSimple({"color": "170,50,30,190", "capstyle": "round"})
    looks = {_SET.PropertyStrokeWidth: _FLOW_WIDTH, _SET.PropertyStrokeStyle: _FLOW_STROKE}
    return _driven(symbol, looks)


def _driven(symbol: QgsSymbol, expressions: dict[Any, str]) -> QgsSymbol:
    for key, expression in expressions.items():
        symbol.symbolLayer(0).setDataDefinedProperty(key, QgsProperty.fromExpression(expression))
    return symbol


def _label(layer: QgsVectorLayer, expression: str, size: int) -> None:
    text = QgsTextFormat()
    text.setSize(size)
    text.buffer().setEnabled(True)
    text.buffer().setSize(0.7)
    labels = QgsPalLayerSettings()
    labels.fieldName, labels.isExpression = expression, True
    labels.placement = QgsPalLayerSettings.Placement.Horizontal
    labels.priority = size  # names before weights
    labels.obstacleSettings().setIsObstacle(False)
    labels.setFormat(text)
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))
    layer.setLabelsEnabled(True)


_SYMBOLS = {"facility": _facilities, "bay": _bays, "aisle": _aisles, "flow": _flows}


class Styler(QgsProcessingLayerPostProcessorInterface):
    _alive: list[Styler] = []  # noqa: RUF012 (QGIS holds no Python reference to a post-processor)

    def __init__(self, role: str, crs: QgsCoordinateReferenceSystem) -> None:
        super().__init__()
        self._symbol, self._crs = _SYMBOLS[role], crs
        self._alive.append(self)

    def postProcessLayer(self, layer: QgsVectorLayer, context: Any, feedback: Any) -> None:
        if not self._crs.isValid():  # QGIS would take plain coordinates for degrees
            layer.setCrs(self._crs)
        layer.setRenderer(QgsSingleSymbolRenderer(self._symbol(layer)))
        layer.triggerRepaint()
