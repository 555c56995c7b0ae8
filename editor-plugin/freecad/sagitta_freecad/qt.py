"""The Qt that this FreeCAD was built with: 5 or 6."""

from importlib import import_module

import PySide

_BINDING = "PySide6" if PySide.__version_info__[0] >= 6 else "PySide2"

QtCore = import_module(f"{_BINDING}.QtCore")
QtGui = import_module(f"{_BINDING}.QtGui")
QtSvg = import_module(f"{_BINDING}.QtSvg")
QtWidgets = import_module(f"{_BINDING}.QtWidgets")
