"""How the output layers look. Fills are translucent, since QGIS picks the layers' order."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsCoordinateReferenceSystem,
    QgsFillSymbol,
    QgsGeometryGeneratorSymbolLayer,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsProcessingLayerPostProcessorInterface,
    QgsProperty,
    QgsRendererCategory,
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
_FEW_MOVES = 12  # more would hide the plan
_MOVE = "194,24,122"
_FACILITY_EDGE = f"""
    CASE WHEN "change" = 'moved' THEN '{_MOVE}' WHEN "change" = 'new' THEN '43,138,62'
    ELSE '40,40,40' END"""
_FACILITY_EDGE_WIDTH = 'if("change" IS NULL, 0.26, 0.8)'
_FLOW_WIDTH = '0.15 + 1.6 * abs("weight") / maximum(abs("weight"))'
_FLOW_STROKE = """if("weight" < 0, 'dash', 'solid')"""
_FRONT = "make_line(point_n($geometry, 1), point_n($geometry, 2))"  # a ring starts along it
_STATION_FILL = """if("station" = 'in', 'white', 'black')"""
_STATION_SIZE = """if("station" = 'in', 2.4, 1.3)"""  # so that both show where they coincide
_TRAFFIC_WIDTH = 'coalesce(0.6 + 3.4 * "traffic" / maximum("traffic"), 0.6)'


def _facilities(layer: QgsVectorLayer) -> QgsSymbol:
    _label(layer, '"name"', size=9)
    symbol = QgsFillSymbol.createSimple({"color": "140,190,220,150", "outline_color": "40,40,40"})
    looks = {
        _SET.PropertyFillColor: _FACILITY_FILL,
        _SET.PropertyStrokeColor: _FACILITY_EDGE,
        _SET.PropertyStrokeWidth: _FACILITY_EDGE_WIDTH,
    }
    return _driven(symbol, looks)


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


def _equipment(layer: QgsVectorLayer) -> QgsSymbol:
    return QgsLineSymbol.createSimple({"color": "60,70,80", "width": "0.2"})


def _ghosts(layer: QgsVectorLayer) -> QgsSymbol:
    look = {"color": f"{_MOVE},20", "outline_color": _MOVE, "outline_style": "dash"}
    return QgsFillSymbol.createSimple(look)


def _moves(layer: QgsVectorLayer) -> QgsSymbol:
    _label(layer, '"step"', size=8)
    return QgsLineSymbol.createSimple({"color": _MOVE, "width": "0.45"})


def _one_at_a_time(layer: QgsVectorLayer, symbol: QgsSymbol) -> QgsCategorizedSymbolRenderer:
    """Alternatives lie on each other, so the legend ticks only the runner-up."""
    costs = {feature["alternative"]: feature["cost"] for feature in layer.getFeatures()}
    shown = min(2, len(costs))
    categories = [
        QgsRendererCategory(number, symbol.clone(), f"{number}: cost {cost:,.2f}", number == shown)
        for number, cost in sorted(costs.items())
    ]
    return QgsCategorizedSymbolRenderer("alternative", categories)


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
    "equipment": _equipment,
    "ghost": _ghosts,
    "move": _moves,
    "alternative": _facilities,
}


class Styler(QgsProcessingLayerPostProcessorInterface):
    _alive: list[Styler] = []  # noqa: RUF012 (QGIS holds no Python reference to a post-processor)

    def __init__(self, role: str, crs: QgsCoordinateReferenceSystem) -> None:
        super().__init__()
        self._role, self._crs = role, crs
        self._alive.append(self)

    def postProcessLayer(self, layer: QgsVectorLayer, context: Any, feedback: Any) -> None:
        if not layer.isSpatial():
            return
        if not self._crs.isValid():  # QGIS would take plain coordinates for degrees
            layer.setCrs(self._crs)
        symbol, stacked = _SYMBOLS[self._role](layer), self._role == "alternative"
        layer.setRenderer(
            _one_at_a_time(layer, symbol) if stacked else QgsSingleSymbolRenderer(symbol)
        )
        if self._role in ("ghost", "move") and layer.featureCount() > _FEW_MOVES:
            layer.setOpacity(0.3)
        layer.triggerRepaint()
