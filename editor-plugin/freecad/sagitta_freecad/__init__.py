"""Sagitta in FreeCAD: a thin client of `sagitta lsp`."""
