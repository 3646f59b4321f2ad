"""How the output layers look. Fills are translucent, since QGIS picks the layers' order."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFillSymbol,
    QgsGeometryGeneratorSymbolLayer,
    QgsLineSymbol,
    QgsMarkerSymbol,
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
_FRONT = "make_line(point_n($geometry, 1), point_n($geometry, 2))"  # a ring starts along it
_STATION_FILL = """if("station" = 'in', 'white', 'black')"""
_STATION_SIZE = """if("station" = 'in', 2.4, 1.3)"""  # so that both show where they coincide
_TRAFFIC_WIDTH = 'coalesce(0.6 + 3.4 * "traffic" / maximum("traffic"), 0.6)'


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


def _columns(layer: QgsVectorLayer) -> QgsSymbol:
    return QgsFillSymbol.createSimple({"color": "50,50,50", "outline_color": "50,50,50"})


def _machines(layer: QgsVectorLayer) -> QgsSymbol:
    symbol = QgsFillSymbol.createSimple({"color": "40,40,40,45", "outline_color": "40,40,40"})
    front = QgsGeometryGeneratorSymbolLayer.create(
        {"geometryModifier": _FRONT, "SymbolType": "Line"}
    )
    front.setSubSymbol(QgsLineSymbol.createSimple({"color": "40,40,40", "width": "0.9"}))
    symbol.appendSymbolLayer(front)
    return symbol


def _stations(layer: QgsVectorLayer) -> QgsSymbol:
    symbol = QgsMarkerSymbol.createSimple({"name": "circle", "outline_color": "black"})
    return _driven(
        symbol, {_SET.PropertyFillColor: _STATION_FILL, _SET.PropertySize: _STATION_SIZE}
    )


def _traffic(layer: QgsVectorLayer) -> QgsSymbol:
    symbol = QgsLineSymbol.createSimple({"color": "235,130,20,140", "capstyle": "flat"})
    return _driven(symbol, {_SET.PropertyStrokeWidth: _TRAFFIC_WIDTH})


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


_SYMBOLS = {
    "facility": _facilities,
    "bay": _bays,
    "aisle": _aisles,
    "flow": _flows,
    "column": _columns,
    "machine": _machines,
    "station": _stations,
    "traffic": _traffic,
}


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
