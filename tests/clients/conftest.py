"""A folder with a study and its export, for a real editor to open.

The shaft is a plain bar, Ø30 × 300, pinned at its ends under 1 kN at its middle, so it deflects by
PL³/48EI = 67.4 µm. At Ø24 that is 164 µm.
"""

import os
from pathlib import Path

import pytest

PROJECT = Path(__file__).parents[2]
STUDY = """<study version="1">
  <part file="shaft.step">
    <material modulus="210 GPa" poisson="0.3" density="7850 kg/m^3"/>
  </part>
  <loadcase name="run" theory="euler-bernoulli">
    <support at="start"/>
    <support at="end"/>
    <force name="gear" at="150" y="1 kN"/>
    <limit of="gear.deflection" max="100 µm"/>
  </loadcase>
</study>
"""


@pytest.fixture
def plugins():
    return PROJECT / "editor-plugin"


@pytest.fixture
def folder(tmp_path):
    """It holds shaft.sag.xml and shaft.step, and the bar at either diameter as 30.txt and 24.txt."""
    folder = tmp_path / "вал Ø30"
    folder.mkdir()
    bar = (PROJECT / "tests/cases/solid/plain.step").read_text()
    (folder / "shaft.sag.xml").write_text(STUDY, encoding="utf-8")
    (folder / "shaft.step").write_text(bar)
    (folder / "30.txt").write_text(bar)
    (folder / "24.txt").write_text(bar.replace("15.", "12."))
    return folder


@pytest.fixture
def environment(tmp_path):
    """A new user's, with `sagitta` on the PATH. Screenshots go to SCREENSHOTS, if that is set."""
    home = tmp_path / "home"
    (home / "bin").mkdir(parents=True)
    (home / "bin/sagitta").symlink_to(Path(os.environ["SAGITTA"]).resolve())
    ours = ("XDG_", "VIRTUAL_ENV")
    kept = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
    return {
        "SCREENSHOTS": str(tmp_path),
        **kept,
        "HOME": str(home),
        "PATH": f"{home / 'bin'}{os.pathsep}{os.environ['PATH']}",
        "LC_ALL": "C.UTF-8",
    }
