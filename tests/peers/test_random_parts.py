"""Seeded random shafts, in random poses and units, against OpenCASCADE's axis and sections."""

import functools
import json
import math
import os
import random
import subprocess

import build123d as cad
import pytest
from OCP.BRepGProp import BRepGProp
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.GProp import GProp_GProps
from OCP.Interface import Interface_Static
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer
from OCP.StlAPI import StlAPI_Writer

SEEDS = range(int(os.environ.get("SAGITTA_RANDOM_PARTS", "22")))
UNITS = ["MM", "INCH", "M", "CM"]
# Of an area or a volume. A second moment goes with the square of the area, and gets twice as much.
STEP_TOLERANCE = 1e-4
# Facets that stray by 0.006 mm take up to 0.2% from the thinnest section, of Ø12.
STL_DEFLECTION, STL_TOLERANCE = 0.006, 2e-3


def keyway(rng, radius, length):
    slot = cad.Plane.YZ.offset(radius * rng.uniform(0.6, 0.8)) * cad.Rot(Z=90)
    key = cad.extrude(slot * cad.SlotOverall(0.7 * length, 0.5 * radius), radius)
    return cad.Cylinder(radius, length) - key


def flat(rng, radius, length):
    cutter = cad.Pos(X=radius * rng.uniform(1.6, 1.9)) * cad.Box(2 * radius, 2 * radius, length / 2)
    return cad.Cylinder(radius, length) - cutter


def cross_hole(rng, radius, length):
    drill = cad.Rot(Y=rng.uniform(70, 110)) * cad.Cylinder(0.3 * radius, 3 * radius)
    return cad.Cylinder(radius, length) - cad.Pos(Y=rng.uniform(0, 0.4) * radius) * drill


def groove(rng, radius, length):
    return cad.Cylinder(radius, length) - cad.Torus(radius, rng.uniform(0.1, 0.3) * radius)


def dimple(rng, radius, length):
    ball = cad.Pos(X=radius * rng.uniform(1.05, 1.2)) * cad.Sphere(0.5 * radius)
    return cad.Cylinder(radius, length) - ball


def taper(rng, radius, length):
    return cad.Cone(radius, radius * rng.uniform(0.7, 0.9), length)


def teeth(rng, radius, length):
    gaps = cad.PolarLocations(radius, rng.randint(5, 9)) * cad.Rectangle(radius / 3, radius / 4)
    return cad.extrude(cad.Circle(radius) - gaps, length / 2, both=True)


def crank(rng, radius, length):
    throw = radius * rng.uniform(0.8, 1.5)
    web = cad.Pos(X=throw / 2) * cad.Box(throw + 2.2 * radius, 2.2 * radius, length / 4)
    pin = cad.Pos(X=throw) * cad.Cylinder(0.8 * radius, length / 2)
    return pin + [cad.Pos(Z=side * 3 * length / 8) * web for side in (-1, 1)]


def barrel(rng, radius, length):
    points = [(radius * rng.uniform(0.8, 1.2), 0, length * (i / 3 - 0.5)) for i in range(4)]
    closing = cad.Polyline(points[-1], (0, 0, length / 2), (0, 0, -length / 2), points[0])
    return cad.revolve(cad.make_face(cad.Spline(points) + closing), cad.Axis.Z)


def twisted_lobe(rng, radius, length):
    lobe, twist = cad.Ellipse(1.2 * radius, 0.85 * radius), rng.uniform(10, 30)
    return cad.loft([cad.Pos(Z=i * length / 2) * cad.Rot(Z=i * twist) * lobe for i in (-1, 0, 1)])


def void(rng, radius, length):
    ball = cad.Pos(X=0.4 * radius) * cad.Sphere(radius * rng.uniform(0.1, 0.15))
    return cad.Cylinder(radius, length) - ball


def journal(rng, radius, length):
    bar = cad.Cylinder(radius, length)
    return rng.choice([cad.fillet, cad.chamfer])(bar.edges().filter_by(cad.GeomType.CIRCLE), 0.8)


FEATURES = [keyway, flat, cross_hole, groove, dimple, taper]
FEATURES += [teeth, crank, barrel, twisted_lobe, void]


@functools.cache
def reference(seed):
    """A posed shaft, and what OpenCASCADE says of it in Sagitta's terms."""
    rng = random.Random(seed)
    steps, stations, length = [], [], 0.0
    for feature in [journal, FEATURES[seed % len(FEATURES)], *rng.sample(FEATURES, 2), journal]:
        radius, long = rng.uniform(9, 14), rng.uniform(25, 45)
        steps.append(cad.Pos(Z=length + long / 2) * cad.Rot(Z=rng.uniform(0, 360)))
        steps[-1] *= feature(rng, radius, long)
        stations += [
            length + long * rng.uniform(0.02, 0.98),
            length + long / 2 + rng.uniform(-1, 1),
        ]
        length += long
    part = steps[0] + steps[1:]
    if rng.random() < 0.4:
        part -= cad.Cylinder(1.5, 3 * length)
    (solid,) = part.solids()
    sections = [section(solid, z) for z in stations]

    shift, turn = ([rng.uniform(-most, most) for _ in range(3)] for most in (300, 180))
    pose = cad.Location(shift, turn)
    axis, origin = tuple(pose.z_axis.direction), shift
    if max(axis, key=abs) < 0:
        origin = [start + length * part for start, part in zip(shift, axis)]
        axis, stations = [-part for part in axis], [length - z for z in stations]
    posed = solid.transform_shape(cad.Matrix(pose.wrapped.Transformation()))
    cuts = dict(zip(stations, sections))
    return posed, {"axis": axis, "origin": origin, "length": length, "sections": cuts}


def section(solid, z):
    cut, properties = solid & (cad.Pos(Z=z) * cad.Rectangle(200, 200)), GProp_GProps()
    BRepGProp.SurfaceProperties_s(cad.Compound(cut.faces()).wrapped, properties, 1e-8)
    i_min, i_max, _polar = sorted(properties.PrincipalProperties().Moments())
    return {"area": properties.Mass(), "i_max": i_max, "i_min": i_min}


def write_step(solid, path, unit):
    writer = STEPControl_Writer()
    Interface_Static.SetCVal_s("write.step.unit", unit)
    writer.Transfer(solid.wrapped, STEPControl_AsIs)
    writer.Write(str(path))
    Interface_Static.SetCVal_s("write.step.unit", "MM")


def write_stl(solid, path, as_text):
    BRepMesh_IncrementalMesh(solid.wrapped, STL_DEFLECTION, False, 0.3)
    writer = StlAPI_Writer()
    writer.ASCIIMode = as_text
    writer.Write(solid.wrapped, str(path))


def compare(sagitta, path, seed, tolerance):
    solid, expected = reference(seed)
    at = ",".join(f"{x:.9f}" for x in expected["sections"])
    command = [sagitta, "sections", path, "--at", at, "--format", "json"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    (body,) = json.loads(done.stdout)["bodies"]
    whole = GProp_GProps()
    BRepGProp.VolumeProperties_s(solid.wrapped, whole, 1e-8)
    assert math.dist(body["axis"], expected["axis"]) < 1e-5
    assert math.dist(body["origin"], expected["origin"]) < 2e-3
    assert body["length"] == pytest.approx(expected["length"], rel=1e-5)
    assert body["volume"] == pytest.approx(whole.Mass(), rel=tolerance)
    for got, wanted in zip(body["sections"], expected["sections"].values(), strict=True):
        assert got["area"] == pytest.approx(wanted["area"], rel=tolerance)
        assert got["i_max"] == pytest.approx(wanted["i_max"], rel=2 * tolerance)
        assert got["i_min"] == pytest.approx(wanted["i_min"], rel=2 * tolerance)


@pytest.mark.parametrize("seed", SEEDS)
def test_step(sagitta, tmp_path, seed):
    path = tmp_path / "part.step"
    write_step(reference(seed)[0], path, UNITS[seed % len(UNITS)])
    compare(sagitta, path, seed, STEP_TOLERANCE)


@pytest.mark.parametrize("seed", SEEDS)
def test_stl(sagitta, tmp_path, seed):
    path = tmp_path / "part.stl"
    write_stl(reference(seed)[0], path, as_text=seed % 2 == 0)
    compare(sagitta, path, seed, STL_TOLERANCE)
