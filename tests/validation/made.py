"""Parts of kinds that the corpus lacks, modelled along x in gmsh's OpenCASCADE kernel."""

import math
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import gmsh

occ = gmsh.model.occ
Solids = list[tuple[int, int]]


def write(model: Callable[[], Solids], path: Path) -> None:
    """Saves a part as STEP or STL, by the ending of `path`."""
    gmsh.initialize()
    try:
        gmsh.option.setNumber("General.Terminal", 0)
        model()
        occ.synchronize()
        if path.suffix == ".stl":
            gmsh.option.setNumber("Mesh.MeshSizeFromCurvature", 64)
            gmsh.option.setNumber("Mesh.Binary", 1)
            gmsh.model.mesh.generate(2)
        with _quiet():
            gmsh.write(str(path))
    finally:
        gmsh.finalize()


@contextmanager
def _quiet() -> Iterator[None]:
    """OpenCASCADE's STEP writer prints to the process's stdout, whatever gmsh is told."""
    stdout = os.dup(1)
    with open(os.devnull, "w") as nowhere:
        os.dup2(nowhere.fileno(), 1)
    try:
        yield
    finally:
        os.dup2(stdout, 1)
        os.close(stdout)


def _round(start: float, end: float, diameter: float, y: float = 0, z: float = 0) -> Solids:
    return [(3, occ.addCylinder(start, y, z, end - start, 0, 0, diameter / 2))]


def _box(x: tuple[float, float], y: tuple[float, float], width: float) -> Solids:
    return [(3, occ.addBox(x[0], y[0], -width / 2, x[1] - x[0], y[1] - y[0], width))]


def _cross_hole(x: float, diameter: float) -> Solids:
    return [(3, occ.addCylinder(x, 0, -100, 0, 0, 200, diameter / 2))]


def _turned(solids: Solids, degrees: float) -> Solids:
    occ.rotate(solids, 0, 0, 0, 1, 0, 0, math.radians(degrees))
    return solids


def _joined(solids: Solids) -> Solids:
    return occ.fuse(solids[:1], solids[1:])[0]


def _cut(solids: Solids, tools: Solids) -> Solids:
    return occ.cut(solids, tools)[0]


def _keyway(start: float, end: float, floor: float, width: float) -> Solids:
    ends = [(3, occ.addCylinder(x, floor, 0, 0, 50, 0, width / 2)) for x in (start, end)]
    return _joined(_box((start, end), (floor, floor + 50), width) + ends)


def tapered_spindle() -> Solids:
    """A cone, an undercut, a flange and a stepped bore."""
    nose = [(3, occ.addCone(0, 0, 0, 70, 0, 0, 12, 19))]
    steps = _round(70, 74, 32) + _round(74, 86, 80) + _round(86, 260, 42)
    return _cut(_joined(nose + steps), _round(0, 130, 14) + _round(130, 260, 28))


def hollow_keyed() -> Solids:
    """Two keyways at right angles, in a tube with shoulders."""
    tube = _joined(_round(0, 50, 34) + _round(50, 230, 40) + _round(230, 280, 34))
    keyways = _keyway(70, 110, 15, 12) + _turned(_keyway(160, 205, 15, 12), 90)
    return _cut(tube, _round(0, 280, 22) + keyways)


def cross_drilled() -> Solids:
    """A hole of half the diameter, a small one square to it, and a flat."""
    holes = _cross_hole(85, 15) + _turned(_cross_hole(120, 6), 90)
    return _cut(_round(0, 220, 30), holes + _box((145, 175), (9, 20), 40))


def slotted() -> Solids:
    """A long slot right through, whose two legs bend on their own."""
    return _cut(_round(0, 220, 30), _keyway(60, 120, -25, 10))


def spline_between_journals() -> Solids:
    """6 x 21 x 25 with teeth 5 wide, as segments describe it too."""
    teeth = [own for i in range(6) for own in _turned(_box((50, 130), (0, 15), 5), 60 * i)]
    teeth = occ.intersect(_joined(teeth), _round(50, 130, 25))[0]
    return _joined(_round(0, 50, 18) + _round(50, 130, 21) + teeth + _round(130, 200, 30))


def pierced_box() -> Solids:
    """A 40 x 30 x 2 tube with two windows through its sides."""
    tube = _cut(_box((0, 400), (-20, 20), 30), _box((0, 400), (-18, 18), 26))
    return _cut(tube, _cross_hole(120, 24) + _cross_hole(290, 24))


def coped_i_beam() -> Solids:
    """An I of 60 x 40 with walls of 4, a hole in its web and a length of narrower flanges."""
    flanges = [
        own
        for x, width in (((0, 280), 40), ((280, 340), 20), ((340, 500), 40))
        for y in ((-30, -26), (26, 30))
        for own in _box(x, y, width)
    ]
    return _cut(_joined(_box((0, 500), (-30, 30), 4) + flanges), _cross_hole(130, 30))


def rope_thread() -> Solids:
    """A helical round thread of pitch 5 and depth 1.6 between two shanks."""
    wires = []
    for step in range(73):
        angle = math.tau * step / 12
        y, z = 0.8 * math.cos(angle), 0.8 * math.sin(angle)
        circle = occ.addCircle(45 + 5 * step / 12, y, z, 8, zAxis=[1, 0, 0], xAxis=[0, 1, 0])
        wires.append(occ.addWire([circle]))
    thread = occ.addThruSections(wires, maxDegree=3)
    occ.remove([curve for curve in occ.getEntities(1) if curve[1] <= len(wires)], recursive=True)
    return _joined(_round(0, 45, 20) + thread + _round(75, 120, 20))


def steel_and_aluminium() -> Solids:
    """A round bar, a square one and a tube, as segments describe them too."""
    tube = _cut(_round(150, 240, 36), _round(150, 240, 16))
    return _joined(_round(0, 70, 22) + _box((70, 150), (-14, 14), 28) + tube)


def three_throw_crank() -> Solids:
    """Throws at 120 degrees, with thin webs and no overlap of pin and journal."""
    solids = _round(0, 40, 40)
    for throw in range(3):
        x = 40 + 94 * throw
        webs = _box((x, x + 14), (-26, 62), 52) + _box((x + 44, x + 58), (-26, 62), 52)
        solids += _turned(webs + _round(x + 14, x + 44, 34, y=40), 120 * throw)
        solids += _round(x + 58, x + 94, 40)
    return _joined(solids)
