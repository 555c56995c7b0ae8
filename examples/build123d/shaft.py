"""A pump shaft. Run this, and the verdict on shaft.sag.xml follows in the editor.

    python shaft.py [DIAMETER]

With CadQuery, the last line is `cq.exporters.export(shaft, "shaft.step")`.
"""

import sys
from pathlib import Path

from build123d import Align, Cylinder, Part, Pos, export_step

BODY_DIAMETER = float(sys.argv[1]) if len(sys.argv) > 1 else 40.0

# Diameter and length in mm, from the coupling to the impeller.
STEPS = [(24, 45), (30, 25), (BODY_DIAMETER, 150), (35, 25), (32, 55), (26, 35)]

shaft = Part()
start = 0.0
for diameter, length in STEPS:
    step = Cylinder(diameter / 2, length, align=(Align.CENTER, Align.CENTER, Align.MIN))
    shaft += Pos(Z=start) * step
    start += length

shaft.label = "Pump shaft"
export_step(shaft, Path(__file__).with_name("shaft.step"))
