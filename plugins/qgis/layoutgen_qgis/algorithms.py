"""layoutgen:solve and layoutgen:evaluate: write the layers, run the command, load its layout."""

from __future__ import annotations

import json
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingAlgorithm,
    QgsProcessingException,
    QgsProcessingOutputBoolean,
    QgsProcessingOutputNumber,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterEnum,
    QgsProcessingParameterNumber,
)

from . import command, protection
from . import parameters as dialog
from .answer import LAYOUT, Answer
from .inputs import Inputs
from .outputs import OF_A_SEARCH, OUTPUTS, Output
from .styles import Styler

Values = dict[str, Any]

_HELP = (
    "<p>Lengths in tables and attributes are metres, whatever the CRS. Layers and tables are "
    "matched by name. The outputs are in the outline's CRS. A facility that breaks a rule is "
    "red, and its field <i>broken</i> says why.</p>"
)


class _Algorithm(QgsProcessingAlgorithm):
    figures: tuple[str, ...] = ("COST", "TRAVEL")
    layers: tuple[Output, ...] = OUTPUTS

    def createInstance(self) -> _Algorithm:
        return type(self)()

    def questions(self) -> list[Any]:
        return []

    def initAlgorithm(self, configuration: Any = None) -> None:
        asked = (*dialog.sources(), *self.questions(), *dialog.measures(), *dialog.reading())
        for parameter in (*asked, *dialog.destinations(self.layers)):
            self.addParameter(parameter)
        self.addOutput(QgsProcessingOutputBoolean("FEASIBLE", "Meets every rule"))
        for figure in self.figures:
            self.addOutput(QgsProcessingOutputNumber(figure, figure.replace("_", " ").capitalize()))

    def processAlgorithm(self, parameters: Values, context: Any, feedback: Any) -> Values:
        program = command.find()
        files = {name: self.parameterAsFile(parameters, name, context) for name in dialog.FILES}
        crs = self._outline_crs(parameters, context, files["DRAWING"])
        documents = {
            name: self.parameterAsFileOutput(parameters, name, context) for name in dialog.DOCUMENTS
        }
        self._protect_inputs(parameters, context, files, documents["OUTPUT_DXF"])
        with tempfile.TemporaryDirectory(prefix="layoutgen-") as scratch:
            folder = Path(scratch)
            inputs = Inputs(folder, crs, context.transformContext())
            words = [program, *self.verb, *_absolute(files)]
            words += self._input_words(inputs, parameters, context)
            words += [*self._option_words(parameters, context), "-o", LAYOUT]
            words += [f"--output={path}" for path in _absolute(documents)]
            facts = command.run(words, folder, feedback, inputs.in_qgis_terms)
            if facts is None:
                return {}
            answer = Answer(facts, folder)
        figures = {**facts, "moves": len(facts.get("moves", ()))}
        results = {name: figures.get(name.lower()) for name in ("FEASIBLE", *self.figures)}
        results |= {name: path or None for name, path in documents.items()}
        crs = answer.crs if files["DRAWING"] else crs
        try:
            return results | dict(self._fill_layers(answer, crs, parameters, context))
        except QgsProcessingException as error:
            kept = Path(tempfile.mkdtemp(prefix="layoutgen-"), LAYOUT)
            kept.write_text(json.dumps(answer.layouts[0]), encoding="utf-8")
            raise QgsProcessingException(f"{error}\nThe layout was saved as {kept}.") from error

    def _outline_crs(
        self, parameters: Values, context: Any, drawing: str
    ) -> QgsCoordinateReferenceSystem:
        if drawing:
            if any(parameters.get(name) for name in dialog.LAYERS):
                raise QgsProcessingException("Give the plant as layers or as a drawing, not both.")
            return QgsCoordinateReferenceSystem()
        if not parameters.get("OUTLINE"):
            raise QgsProcessingException("Choose an outline, or give a drawing under Advanced.")
        if (outline := self.parameterAsSource(parameters, "OUTLINE", context)) is None:
            raise QgsProcessingException(self.invalidSourceError(parameters, "OUTLINE"))
        return outline.sourceCrs()

    def _fill_layers(
        self, answer: Answer, crs: QgsCoordinateReferenceSystem, parameters: Values, context: Any
    ) -> Iterator[tuple[str, str]]:
        for output in self.layers:
            sink, layer = self.parameterAsSink(
                parameters, output.parameter, context, output.fields(), output.shape, crs
            )
            if sink is None:
                continue
            if not sink.addFeatures(list(output.features(answer.rows(output.role)))):
                raise QgsProcessingException(f"{layer}: cannot be written. {sink.lastError()}")
            if context.willLoadLayerOnCompletion(layer):
                details = context.layerToLoadOnCompletionDetails(layer)
                details.setPostProcessor(Styler(output.role, crs))
            yield output.parameter, layer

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
        """Each number, choice and tick in the dialog is the command's option of the same name."""
        for definition in self.parameterDefinitions():
            name = definition.name()
            option = "--" + name.removeprefix("DRAWING_").lower().replace("_", "-")
            is_number = isinstance(definition, QgsProcessingParameterNumber)
            if name in dialog.TEXTS:
                lines = self.parameterAsString(parameters, name, context).splitlines()
                for line in filter(None, map(str.strip, lines)):
                    yield f"--{dialog.TEXTS[name][0]}={line}"
            elif isinstance(definition, QgsProcessingParameterEnum) and name != "UNITS":
                choice = dialog.CHOICES[name][self.parameterAsEnum(parameters, name, context)]
                if choice != "automatic":
                    yield f"{option}={choice}"
            elif isinstance(definition, QgsProcessingParameterBoolean):
                yield from [option] * self.parameterAsBoolean(parameters, name, context)
            elif is_number and self.parameterAsString(parameters, name, context):
                yield f"{option}={self.parameterAsDouble(parameters, name, context):.15g}"

    def _protect_inputs(
        self, parameters: Values, context: Any, files: dict[str, str], drawing: str
    ) -> None:
        names = (*dialog.LAYERS, *dialog.TABLES)
        inputs = [protection.file_behind(parameters.get(name), context) for name in names]
        targets = [parameters.get(one.name()) for one in self.destinationParameterDefinitions()]
        layouts = self.parameterAsInt(parameters, "ALTERNATIVES", context)
        targets += protection.numbered(drawing, layouts)
        protection.refuse_inputs(targets, [*inputs, *files.values()])


def _absolute(files: dict[str, str]) -> list[str]:
    """The command runs in another folder."""
    return [str(Path(path).absolute()) for path in files.values() if path]


class Solve(_Algorithm):
    verb = ("solve", "--progress=json")
    figures = ("COST", "TRAVEL", "SAVING", "TRAVEL_BEFORE", "SEED", "MOVES", "MOVING")
    layers = (*OUTPUTS, *OF_A_SEARCH)

    def name(self) -> str:
        return "solve"

    def displayName(self) -> str:
        return "Solve a layout"

    def shortHelpString(self) -> str:
        return (
            f"<p>Arranges facilities in an outline so that their flows cost the least.</p>{_HELP}"
        )

    def questions(self) -> list[Any]:
        return list(dialog.search())


class Evaluate(_Algorithm):
    verb = ("evaluate",)

    def name(self) -> str:
        return "evaluate"

    def displayName(self) -> str:
        return "Evaluate a layout"

    def shortHelpString(self) -> str:
        return f"<p>Costs the existing facilities as they stand, and checks every rule.</p>{_HELP}"
