"""FreeCAD runs this file at its start."""

from sagitta_freecad import workbench

workbench.install()
