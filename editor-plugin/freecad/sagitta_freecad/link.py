"""A body, with its export and its study. Their names alone tie them, so the model stays as it is."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import FreeCAD
import Part


@dataclass(frozen=True)
class Link:
    """`Body` of `pump.FCStd` has `pump.Body.step` and `pump.Body.sag.xml` beside that file."""

    body: Any

    @staticmethod
    def to_selected(selected: Any) -> Link:
        """A feature stands for the Part Design body that holds it."""
        parent = selected.getParentGeoFeatureGroup()
        return Link(parent if parent and parent.isDerivedFrom("PartDesign::Body") else selected)

    @staticmethod
    def found_in(document: Any) -> Link | None:
        """The first body of a document that has a study."""
        links = map(Link, document.Objects if document.FileName else [])
        return next((link for link in links if link.study.is_file()), None)

    @property
    def export(self) -> Path:
        return self._beside_document("step")

    @property
    def study(self) -> Path:
        return self._beside_document("sag.xml")

    @property
    def placement(self) -> Any:
        return self.body.getGlobalPlacement()

    def brep(self) -> str | None:
        """The solid in its own coordinates, so that moving it in an assembly changes no result.

        A body that failed to recompute gives none, since it still holds its last good shape.
        """
        if not all(each.isValid() for each in [self.body, *self.body.OutListRecursive]):
            return None
        shape = Part.getShape(self.body, transform=False)
        if shape.isNull() or not shape.Solids:
            return None
        return str(shape.copy().exportBrepToString())

    def own_point(self, point: Any) -> list[float]:
        """A point of the 3D view, in the export's coordinates."""
        return list(self.placement.inverse().multVec(point))

    def own_direction(self, direction: list[float]) -> list[float]:
        """A direction of the 3D view, in the export's coordinates."""
        return list(self.placement.Rotation.inverted().multVec(FreeCAD.Vector(*direction)))

    def _beside_document(self, extension: str) -> Path:
        document = Path(self.body.Document.FileName)
        return document.with_name(f"{document.stem}.{self.body.Name}.{extension}")
