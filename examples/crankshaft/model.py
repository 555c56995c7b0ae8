"""Models the crankshaft of a three-cylinder compressor with build123d, and exports it as STEP."""

from pathlib import Path

from build123d import Circle, Part, Plane, Pos, Rectangle, Rot, Sketch, export_step, extrude

# All in mm.
THROW = 40
NOSE = (70, 45)
JOURNAL = (44, 60)
PIN = (40, 52)
WEB_THICKNESS = 24
WEB_WIDTH = 76
PIN_ANGLES = (0, 120, 240)


def web() -> Sketch:
    """A slab with round ends, from the journal to a pin at +y."""
    ends = Circle(WEB_WIDTH / 2) + Pos(THROW, 0) * Circle(WEB_WIDTH / 2)
    return ends + Pos(THROW / 2, 0) * Rectangle(THROW, WEB_WIDTH)


def crankshaft() -> Part:
    """Along x: a nose, then four main journals with a throw between each two."""
    journal = (JOURNAL[0], Circle(JOURNAL[1] / 2))
    lengths: list[tuple[int, Sketch]] = [(NOSE[0], Circle(NOSE[1] / 2)), journal]
    for angle in PIN_ANGLES:
        cheek = (WEB_THICKNESS, Rot(0, 0, angle) * web())
        pin = (PIN[0], Rot(0, 0, angle) * Pos(THROW, 0) * Circle(PIN[1] / 2))
        lengths += [cheek, pin, cheek, journal]
    part, x = Part(), 0
    for length, section in lengths:
        part += extrude(Plane.YZ.offset(x) * section, length)
        x += length
    part.label = "Crankshaft"
    return part


if __name__ == "__main__":
    export_step(crankshaft(), Path(__file__).with_name("crankshaft.step"), write_pcurves=False)
