"""The parts that are compared, how each is held and loaded, and what is read off it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import made
from direct_fea import Case

Y, Z, TWIST = 1, 2, 3


@dataclass(frozen=True)
class Part:
    """`readings` are (x, freedom), and `size` is that of the coarse elements.

    A part with no `model` is a corpus file that lies along the CAD `axis`. Sagitta gets a made part
    as a file of each of its `forms`, or as `segments`.
    """

    name: str
    title: str
    case: Case
    readings: list[tuple[float, int]]
    size: float
    axis: int = 0
    model: Callable[[], made.Solids] | None = None
    forms: tuple[str, ...] = ("step",)
    segments: str = ""


def pins(*places: float) -> dict[float, str]:
    return dict.fromkeys(places, "pin")


def load(y: float = 0, z: float = 0, torque: float = 0) -> tuple[float, ...]:
    return (0, y, z, torque, 0, 0)


def between_ends(
    model: Callable[[], made.Solids],
    length: float,
    at: float,
    size: float,
    torque: float = 0,
    forms: tuple[str, ...] = ("step",),
    segments: str = "",
    moduli: dict[float, float] | None = None,
) -> Part:
    """1 kN along y and along z at one place, and a torque at the far end."""
    loads = {at: load(1e3, 1e3), **({length: load(torque=torque)} if torque else {})}
    readings = [(at, Y), (at, Z), *([(length, TWIST)] if torque else [])]
    case = Case(pins(0, length), loads, moduli or {})
    name = model.__name__.replace("_", "-")
    return Part(name, "two pins", case, readings, size, 0, model, forms, segments)


CORPUS = [
    Part(
        "solidworks-idler-roller",
        "two pins",
        Case(pins(4, 331), {167: load(1e3), 331: load(torque=1e4)}),
        [(167, Y), (331, TWIST)],
        size=8,
        axis=2,
    ),
    Part(
        "solidworks-milling-cutter",
        "clamp",
        Case({30: "clamp"}, {110: load(1e3)}),
        [(110, Y)],
        size=9,
    ),
    Part(
        "occt-stepped-shaft",
        "overhang",
        Case(pins(4, 45), {66: load(1e3)}),
        [(66, Y)],
        size=6,
        axis=2,
    ),
    Part(
        "solidworks-motor-shaft",
        "overhang",
        Case(pins(14, 30), {1: load(10, torque=100)}),
        [(1, Y), (1, TWIST)],
        size=1.6,
        axis=2,
    ),
    Part(
        "fusion-toolchanger-shaft",
        "three supports",
        Case(pins(10, 45, 83), {68: load(100), 83: load(torque=1e3)}),
        [(68, Y), (83, TWIST)],
        size=2.4,
        axis=2,
    ),
    Part(
        "catia-crankshaft",
        "overhang",
        Case(pins(13, 45), {2: load(100, 100), 45: load(torque=1e3)}),
        [(2, Y), (2, Z), (45, TWIST)],
        size=3,
        axis=1,
    ),
    Part(
        "ashlar-crankshaft",
        "two pins",
        Case(pins(40, 230), {118: load(1e3, 1e3)}),
        [(118, Y), (118, Z)],
        size=40,
        axis=2,
    ),
    Part(
        "solidworks-extruder-screw",
        "clamp",
        Case({20: "clamp"}, {185: load(10)}),
        [(185, Y)],
        size=10,
        axis=2,
    ),
    Part(
        "solidworks-support-tube",
        "two pins",
        Case(pins(3, 97), {50: load(1e3)}),
        [(50, Y)],
        size=4.5,
        axis=1,
    ),
]

SPLINED = """<segment length="50" diameter="18"/>
    <segment length="80"><spline teeth="6" minor="21" major="25" width="5"/></segment>
    <segment length="70" diameter="30"/>"""
MIXED = """<segment length="70" diameter="22"/>
    <segment length="80"><rectangle width="28" height="28"/></segment>
    <segment length="90" diameter="36" bore="16">
      <material modulus="70 GPa" poisson="0.3"/>
    </segment>"""

MADE = [
    between_ends(made.tapered_spindle, 260, 110, size=8, torque=5e4),
    between_ends(made.hollow_keyed, 280, 135, size=9, torque=5e4, forms=("step", "stl")),
    between_ends(made.cross_drilled, 220, 105, size=9, torque=5e4, forms=("step", "stl")),
    between_ends(made.slotted, 220, 145, size=9, torque=5e4),
    between_ends(made.spline_between_journals, 200, 90, size=7, torque=2e4, segments=SPLINED),
    between_ends(made.steel_and_aluminium, 240, 110, 10, 2e4, segments=MIXED, moduli={150: 70e3}),
    between_ends(made.pierced_box, 400, 200, size=6.5, torque=5e4),
    between_ends(made.coped_i_beam, 500, 220, size=12, torque=5e3),
    between_ends(made.three_throw_crank, 322, 116, size=22, torque=5e4),
    between_ends(made.rope_thread, 120, 85, size=3.2, torque=2e4),
]
