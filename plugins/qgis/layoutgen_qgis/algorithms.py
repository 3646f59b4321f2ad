"""layoutgen:solve and layoutgen:evaluate: write the layers, run the command, load its layout."""

from __future__ import annotations

import json
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputBoolean,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingOutputNumber,
    QgsProcessingParameterEnum,
    QgsProcessingParameterNumber,
    QgsProcessingUtils,
    QgsProviderRegistry,
)

from . import command
from . import parameters as dialog
from .inputs import Inputs
from .outputs import OUTPUTS
from .styles import Styler

Values = dict[str, Any]

_LAYOUT = "layout.geojson"
_HELP = (
    "<p>Lengths in tables and attributes are metres, whatever the CRS. Layers and tables are "
    "matched by name. The outputs are in the outline's CRS. A facility that breaks a rule is "
    "red, and its field <i>broken</i> says why.</p>"
)


class _Algorithm(QgsProcessingAlgorithm):
    figures: tuple[str, ...] = ("COST", "TRAVEL")

    def createInstance(self) -> _Algorithm:
        return type(self)()

    def initAlgorithm(self, configuration: Any = None) -> None:
        for parameter in (*self.questions(), *dialog.measures(), *dialog.destinations()):
            self.addParameter(parameter)
        self.addOutput(QgsProcessingOutputBoolean("FEASIBLE", "Meets every rule"))
        for figure in self.figures:
            self.addOutput(QgsProcessingOutputNumber(figure, figure.replace("_", " ").capitalize()))

    def processAlgorithm(self, parameters: Values, context: Any, feedback: Any) -> Values:
        program = command.find()
        outline = self.parameterAsSource(parameters, "OUTLINE", context)
        if outline is None:
            raise QgsProcessingException(self.invalidSourceError(parameters, "OUTLINE"))
        self._protect_inputs(parameters, context)
        drawing = self.parameterAsFileOutput(parameters, "OUTPUT_DXF", context)
        crs = outline.sourceCrs()
        with tempfile.TemporaryDirectory(prefix="layoutgen-") as scratch:
            folder = Path(scratch)
            inputs = Inputs(folder, crs, context.transformContext())
            words = [program, *self.verb, *self._input_words(inputs, parameters, context)]
            words += [*self._option_words(parameters, context), "-o", _LAYOUT]
            words += ["-o", str(Path(drawing).absolute())] if drawing else []
            answer = command.run(words, folder, feedback, inputs.in_qgis_terms)
            if answer is None:
                return {}
            layout = json.loads((folder / _LAYOUT).read_bytes())
        results = {name: answer.get(name.lower()) for name in ("FEASIBLE", *self.figures)}
        results["OUTPUT_DXF"] = drawing or None
        for output in OUTPUTS:
            sink, layer = self.parameterAsSink(
                parameters, output.parameter, context, output.fields(), output.shape, crs
            )
            if sink is None:
                continue
            if not sink.addFeatures(list(output.features(layout))):
                raise QgsProcessingException(f"{layer}: cannot be written. {sink.lastError()}")
            if context.willLoadLayerOnCompletion(layer):
                details = context.layerToLoadOnCompletionDetails(layer)
                details.setPostProcessor(Styler(output.role, crs))
            results[output.parameter] = layer
        return results

    def _input_words(self, inputs: Inputs, parameters: Values, context: Any) -> list[str]:
        for name in (*dialog.LAYERS, *dialog.TABLES):
            source = self.parameterAsSource(parameters, name, context)
            if source is None:
                if parameters.get(name):
                    raise QgsProcessingException(self.invalidSourceError(parameters, name))
            elif name in dialog.LAYERS:
                inputs.add_layer(dialog.LAYERS[name][0], source)
            else:
                inputs.add_table(name.lower(), source)
        units = dialog.CHOICES["UNITS"][self.parameterAsEnum(parameters, "UNITS", context)]
        return inputs.write(units)

    def _option_words(self, parameters: Values, context: Any) -> Iterator[str]:
        """Each number and choice in the dialog is the command's option of the same name."""
        for definition in self.parameterDefinitions():
            name = definition.name()
            option = "--" + name.lower().replace("_", "-")
            is_number = isinstance(definition, QgsProcessingParameterNumber)
            if isinstance(definition, QgsProcessingParameterEnum) and name != "UNITS":
                choice = dialog.CHOICES[name][self.parameterAsEnum(parameters, name, context)]
                if choice != "automatic":
                    yield f"{option}={choice}"
            elif is_number and self.parameterAsString(parameters, name, context):
                yield f"{option}={self.parameterAsDouble(parameters, name, context):.15g}"

    def _protect_inputs(self, parameters: Values, context: Any) -> None:
        """QGIS would write over the file behind an input layer, and its other layers with it."""
        names = (*dialog.LAYERS, *dialog.TABLES)
        files = [_file_behind(parameters.get(name), context) for name in names]
        for definition in self.destinationParameterDefinitions():
            target = parameters.get(definition.name())
            if isinstance(target, QgsProcessingOutputLayerDefinition):
                target = target.sink.staticValue()
            if _is_file(target) and any(_is_file(f) and Path(target).samefile(f) for f in files):
                raise QgsProcessingException(f"{target}: is an input. Choose a new name.")


def _file_behind(layer: Any, context: Any) -> str | None:
    if isinstance(layer, QgsProcessingFeatureSourceDefinition):
        layer = layer.source.staticValue()
    if isinstance(layer, str):
        layer = QgsProcessingUtils.mapLayerFromString(layer, context)
    if not hasattr(layer, "providerType"):
        return None
    return (
        QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()).get("path")
    )


def _is_file(path: Any) -> bool:
    try:
        return isinstance(path, str) and Path(path).is_file()
    except OSError:  # a database's address, say
        return False


class Solve(_Algorithm):
    verb = ("solve", "--progress=json")
    figures = ("COST", "TRAVEL", "SAVING", "TRAVEL_BEFORE", "SEED")

    def name(self) -> str:
        return "solve"

    def displayName(self) -> str:
        return "Solve a layout"

    def shortHelpString(self) -> str:
        return (
            f"<p>Arranges facilities in an outline so that their flows cost the least.</p>{_HELP}"
        )

    def questions(self) -> list[Any]:
        return [*dialog.sources(required=("OUTLINE",)), *dialog.search()]


class Evaluate(_Algorithm):
    verb = ("evaluate",)

    def name(self) -> str:
        return "evaluate"

    def displayName(self) -> str:
        return "Evaluate a layout"

    def shortHelpString(self) -> str:
        return f"<p>Costs the existing facilities as they stand, and checks every rule.</p>{_HELP}"

    def questions(self) -> list[Any]:
        return list(dialog.sources(required=("OUTLINE", "EXISTING")))
