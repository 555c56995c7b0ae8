"""Enters the add-on into FreeCAD."""

from __future__ import annotations

from functools import cache
from pathlib import Path
from typing import Any

import FreeCADGui

from . import commands
from .follower import Follower
from .panel import Panel
from .qt import QtCore, QtGui, QtWidgets

# Qt 6 moved this class.
QAction = getattr(QtGui, "QAction", None) or QtWidgets.QAction


class Command:
    """One of `commands.ALL`, in the form that FreeCAD takes."""

    def __init__(self, name: str) -> None:
        self._label, self._tip, self._run = commands.ALL[name]

    def GetResources(self) -> dict[str, str]:
        return {"MenuText": self._label, "ToolTip": self._tip}

    def Activated(self) -> None:
        self._run(follower())

    def action(self) -> Any:
        action = QAction(self._label, FreeCADGui.getMainWindow())
        action.setToolTip(self._tip)
        action.triggered.connect(lambda: self.Activated())
        return action


class SagittaWorkbench(FreeCADGui.Workbench):  # type: ignore[misc]
    MenuText = "Sagitta"
    ToolTip = "Shaft stiffness and machining accuracy"
    Icon = str(Path(__file__).with_name("icon.svg"))

    def Initialize(self) -> None:
        self.appendMenu("Sagitta", list(commands.ALL))

    def Activated(self) -> None:
        follower().panel.show()

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


@cache
def follower() -> Follower:
    """The one follower. Its panel stays in every workbench, since the shaft is modelled there."""
    panel = Panel([Command(name).action() for name in commands.IN_PANEL])
    FreeCADGui.getMainWindow().addDockWidget(QtCore.Qt.RightDockWidgetArea, panel)
    panel.hide()
    return Follower(panel)


def install() -> None:
    for name in commands.ALL:
        FreeCADGui.addCommand(name, Command(name))
    FreeCADGui.addWorkbench(SagittaWorkbench())
    follower()
