"""Models a gearbox's input shaft with build123d, and exports it as STEP."""

from pathlib import Path

from build123d import Align, Axis, Cylinder, Part, Pos, Rot, SlotOverall, export_step, extrude

# From the coupling to the far bearing: (length, diameter) in mm.
STEPS = [(50, 28), (25, 32), (20, 35), (40, 42), (10, 50), (50, 40), (25, 38), (20, 35)]
# A first draft, too thin between the gear and the far bearing.
DRAFT = [(50, 28), (25, 32), (20, 35), (40, 36), (10, 50), (50, 36), (25, 30), (20, 25)]


def keyway(middle: float, length: float, width: float, floor: float) -> Part:
    """The pocket of a parallel key, open toward +y."""
    return Pos(middle, floor, 0) * Rot(-90, 0, 0) * extrude(SlotOverall(length, width), 20)


def shaft(steps: list[tuple[int, int]]) -> Part:
    """The shaft along x, with chamfered ends and keyways for the coupling and the gear."""
    part, x = Part(), 0
    for length, diameter in steps:
        step = Cylinder(diameter / 2, length, align=(Align.CENTER, Align.CENTER, Align.MIN))
        part += Pos(x, 0, 0) * Rot(0, 90, 0) * step
        x += length
    ends = part.edges().sort_by(Axis.X)
    part = part.chamfer(1, None, [ends[0], ends[-1]])
    part -= keyway(middle=25, length=40, width=8, floor=steps[0][1] / 2 - 4)
    part -= keyway(middle=170, length=40, width=12, floor=steps[5][1] / 2 - 5)
    part.label = "Input shaft"
    return part


if __name__ == "__main__":
    here = Path(__file__).parent
    export_step(shaft(STEPS), here / "input-shaft.step")
    export_step(shaft(DRAFT), here.parent / "tutorial" / "shaft.step")
