"""Compares Sagitta's solid theory with direct solid FEA on real shafts, and prints a table.

Usage: solid.py SAGITTA CORPUS [--keep FILE]

The reference takes about a quarter of an hour. --keep stores it in FILE, and reuses it from there.
"""

import argparse
import json
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from xml.sax.saxutils import quoteattr

import numpy as np
from direct_fea import MODULUS, POISSON, Case, mesh, solve

# The fine mesh over the coarse one, and the edges over the rest of a mesh.
REFINEMENT, AT_EDGES = 1.6, 4.0
# The energy's error at a square inside corner falls with this power of the element size.
ORDER = 1.09


@dataclass(frozen=True)
class Check:
    """One quantity at the only load of a case."""

    title: str
    supports: dict[float, str]
    at: float
    quantity: str

    def freedom(self) -> int:
        return {"deflection-y": 1, "deflection-z": 2, "twist": 3}[self.quantity]

    def case(self) -> Case:
        return Case(self.supports, {self.at: tuple(1000.0 * np.eye(6)[self.freedom()])})


@dataclass(frozen=True)
class Part:
    """`axis` is the CAD axis that it lies along, and `size` that of the coarse elements."""

    name: str
    axis: int
    size: float
    checks: list[Check]


def pins(*places: float) -> dict[float, str]:
    return dict.fromkeys(places, "pin")


PARTS = [
    Part("solidworks-idler-roller", 2, 8, [
        Check("two pins", pins(4, 331), 167, "deflection-y"),
        Check("torsion", pins(4, 331), 331, "twist"),
    ]),
    Part("solidworks-milling-cutter", 0, 6, [
        Check("clamp", {30: "clamp"}, 110, "deflection-y"),
    ]),
    Part("occt-stepped-shaft", 2, 4, [
        Check("overhang", pins(4, 45), 66, "deflection-y"),
    ]),
    Part("solidworks-motor-shaft", 2, 1.0, [
        Check("overhang", pins(14, 30), 1, "deflection-y"),
        Check("torsion", pins(14, 30), 1, "twist"),
    ]),
    Part("fusion-toolchanger-shaft", 2, 1.6, [
        Check("three supports", pins(10, 45, 83), 68, "deflection-y"),
        Check("torsion", pins(10, 45), 83, "twist"),
    ]),
    Part("catia-crankshaft", 1, 2.0, [
        Check("overhang, y", pins(13, 45), 2, "deflection-y"),
        Check("overhang, z", pins(13, 45), 2, "deflection-z"),
        Check("torsion", pins(13, 45), 45, "twist"),
    ]),
    Part("ashlar-crankshaft", 2, 30, [
        Check("two pins, y", pins(40, 230), 118, "deflection-y"),
        Check("two pins, z", pins(40, 230), 118, "deflection-z"),
    ]),
    Part("solidworks-extruder-screw", 2, 7, [
        Check("clamp", {20: "clamp"}, 185, "deflection-y"),
    ]),
    Part("solidworks-support-tube", 1, 4.5, [
        Check("two pins", pins(3, 97), 50, "deflection-y"),
    ]),
]


def reference(step: Path, part: Part) -> list[list[float]]:
    """For each check, CalculiX's value on the coarse and on the fine mesh."""
    stations = sorted({x for check in part.checks for x in check.case().stations()})
    sizes = (part.size, part.size / REFINEMENT)
    meshes = [mesh(step, part.axis, stations, size, AT_EDGES) for size in sizes]
    return [[solve(m, check.case())[check.at][check.freedom()] for m in meshes] for check in part.checks]


def study(step: Path, check: Check, theory: str) -> str:
    supports = "".join(f'<support at="{x}" type="{kind}"/>' for x, kind in check.supports.items())
    loads = {1: 'force y="1 kN"', 2: 'force z="1 kN"', 3: 'torque value="1 N*m"'}
    return (
        f'<study version="1"><part file={quoteattr(str(step.resolve()))}>'
        f'<material modulus="{MODULUS} MPa" poisson="{POISSON}"/></part>'
        f'<loadcase name="run" theory="{theory}">{supports}'
        f'<{loads[check.freedom()]} name="load" at="{check.at}"/></loadcase></study>'
    )


def answer(binary: Path, step: Path, check: Check, theory: str) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "part.sag.xml")
        path.write_text(study(step, check, theory))
        command = [str(binary), "check", str(path), "--no-cache", "--format", "json"]
        report = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    value: dict[str, float] = report["files"][0]["values"][f"run.load.{check.quantity}"]
    return value


def row(binary: Path, step: Path, check: Check, coarse: float, fine: float) -> str:
    expected = fine + (fine - coarse) / (REFINEMENT**ORDER - 1)
    solid, beam = (answer(binary, step, check, theory) for theory in ("solid", "timoshenko"))
    errors = [f"{value / expected - 1:+.1%}" for value in (fine, beam["value"], solid["value"])]
    estimate = f"±{solid['uncertainty'] / abs(solid['value']):.1%}"
    cells = [step.stem, check.title, f"{expected:.4g} {solid['unit']}", *errors, estimate]
    return f"| {' | '.join(cells)} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", type=Path)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--keep", type=Path)
    options = parser.parse_args()
    kept = json.loads(options.keep.read_text()) if options.keep and options.keep.exists() else {}
    print("| Part | Case | CalculiX, extrapolated | Its fine mesh | Timoshenko | Solid | Stated error |")
    print("|---|---|--:|--:|--:|--:|--:|")
    for part in PARTS:
        step = options.corpus / f"{part.name}.step"
        if repr(part) not in kept:
            kept[repr(part)] = reference(step, part)
            if options.keep:
                options.keep.write_text(json.dumps(kept, indent=1))
        for check, (coarse, fine) in zip(part.checks, kept[repr(part)], strict=True):
            print(row(options.binary, step, check, coarse, fine), flush=True)


if __name__ == "__main__":
    main()
