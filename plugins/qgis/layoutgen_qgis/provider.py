"""The provider, and its one setting."""

from processing.core.ProcessingConfig import ProcessingConfig, Setting
from qgis.core import QgsProcessingProvider

from .algorithms import Evaluate, Solve
from .command import SETTING


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "layoutgen"

    def name(self) -> str:
        return "layoutgen"

    def load(self) -> bool:
        caption = "Path of the layoutgen command (empty: look on the PATH)"
        ProcessingConfig.settingIcons[self.name()] = self.icon()
        ProcessingConfig.addSetting(Setting(self.name(), SETTING, caption, "", Setting.FILE))
        ProcessingConfig.readSettings()
        self.refreshAlgorithms()
        return True

    def unload(self) -> None:
        ProcessingConfig.removeSetting(SETTING)

    def loadAlgorithms(self) -> None:
        self.addAlgorithm(Solve())
        self.addAlgorithm(Evaluate())
