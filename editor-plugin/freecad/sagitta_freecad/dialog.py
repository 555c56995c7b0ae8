"""Asks what to add at a picked face."""

from __future__ import annotations

from typing import Any

from .client import Json
from .qt import QtWidgets

SUPPORTS = {"Bearing (free to tilt)": "pin", "Clamp": "clamp"}
LIMITS = {"Deflection": ("deflection", "50 µm"), "Slope": ("slope", "1 mrad")}
LARGEST_FORCE = 1e9


class StationDialog(QtWidgets.QDialog):  # type: ignore[name-defined,misc]
    """The form for one `kind` of station: `support`, `force` or `limit`."""

    def __init__(self, parent: Any, kind: str, load_cases: list[Json]) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Add a {kind} at this face")
        self.kind = kind
        self._form = QtWidgets.QFormLayout(self)
        self._load_cases = load_cases
        self.load_case = self._choice("Load case", [each["name"] for each in load_cases])
        self.replaces = self._choice("In place of", [])
        self.load_case.currentIndexChanged.connect(self._list_rivals)
        self._list_rivals()
        if kind == "support":
            self.choice = self._choice("Type", list(SUPPORTS))
        elif kind == "force":
            self.components = [self._component(axis) for axis in "XYZ"]
        else:
            self.choice = self._choice("Quantity", list(LIMITS))
            self.most = QtWidgets.QLineEdit(LIMITS[self.choice.currentText()][1])
            self.choice.currentTextChanged.connect(lambda name: self.most.setText(LIMITS[name][1]))
            self._form.addRow("At most", self.most)

        box = QtWidgets.QDialogButtonBox
        buttons = box(box.Ok | box.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self._form.addRow(buttons)

    def answers(self) -> Json:
        """They are as `sagitta/addStation` takes them, with a force along the view's axes."""
        return {
            "loadCase": self.load_case.currentText(),
            "replaces": self.replaces.currentText() if self.replaces.currentIndex() else None,
            "station": self._station(),
        }

    def _list_rivals(self, *_: object) -> None:
        self.replaces.clear()
        self.replaces.addItem("nothing: add it")
        self.replaces.addItems(self._load_cases[self.load_case.currentIndex()][self.kind])

    def _station(self) -> Json:
        if self.kind == "support":
            return {"kind": "support", "type": SUPPORTS[self.choice.currentText()]}
        if self.kind == "force":
            return {"kind": "force", "force": [each.value() for each in self.components]}
        quantity = LIMITS[self.choice.currentText()][0]
        return {"kind": "limit", "quantity": quantity, "max": self.most.text()}

    def _choice(self, label: str, names: list[str]) -> Any:
        choice = QtWidgets.QComboBox()
        choice.addItems(names)
        self._form.addRow(label, choice)
        return choice

    def _component(self, axis: str) -> Any:
        component = QtWidgets.QDoubleSpinBox()
        component.setRange(-LARGEST_FORCE, LARGEST_FORCE)
        component.setSuffix(" N")
        self._form.addRow(f"Along the view's {axis}", component)
        return component
