"""Runs in_freecad.py in FreeCAD's real window."""

import shutil
import subprocess
from pathlib import Path

SCRIPT = Path(__file__).with_name("in_freecad.py")
# The usual first workbench shows a web page, in a browser that will not run as root.
PREFERENCES = """<?xml version="1.0" encoding="UTF-8"?>
<FCParameters><FCParamGroup Name="Root"><FCParamGroup Name="BaseApp">
  <FCParamGroup Name="Preferences"><FCParamGroup Name="General">
    <FCText Name="AutoloadModule">PartWorkbench</FCText>
  </FCParamGroup></FCParamGroup>
</FCParamGroup></FCParamGroup></FCParameters>
"""


def test_freecad(plugins, folder, environment):
    display = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1400x900x24"]
    add_on = Path(environment["HOME"], ".local/share/FreeCAD/Mod/Sagitta")
    shutil.copytree(plugins / "freecad", add_on)
    preferences = Path(environment["HOME"], ".config/FreeCAD/user.cfg")
    preferences.parent.mkdir(parents=True)
    preferences.write_text(PREFERENCES)
    done = subprocess.run(
        [*display, "timeout", "--kill-after=10", "600", "freecad", SCRIPT],
        cwd=folder,
        env=environment,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        errors="replace",
        check=False,
    )
    # FreeCAD's exit status says nothing of a script's fate.
    outcome = folder / "outcome.txt"
    assert outcome.exists(), done.stdout + done.stderr
    assert outcome.read_text() == "all steps passed", done.stdout + done.stderr
    assert "Traceback" not in done.stdout + done.stderr
