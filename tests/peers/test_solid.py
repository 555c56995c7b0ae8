"""The solid theory on real parts, beside CalculiX, and in a terminal."""

import json
import os
import pty
import subprocess
import sys
import termios
from pathlib import Path

import pytest

VALIDATION = Path(__file__).parents[1] / "validation/solid.py"


def test_every_real_part_with_stations_is_solved_within_the_budget(sagitta, shared):
    corpus = shared / "corpus"
    listed = map(json.loads, (corpus / "expected.jsonl").read_text().splitlines())
    files = [corpus / part["file"] for part in listed if part.get("stations")]
    command = [sagitta, "check", "--no-cache", "--format", "json", *files]
    results = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["files"]
    assert len(results) == len(files) > 20
    theories = {file["path"]: [own["theory"] for own in file["analyses"]] for file in results}
    assert {path: used for path, used in theories.items() if used != ["solid"]} == {}


@pytest.mark.parametrize("part", ["cross-drilled", "toolchanger", "steel-and-aluminium"])
def test_the_estimate_covers_the_difference_from_calculix(sagitta, shared, part):
    command = [sys.executable, VALIDATION, sagitta, shared / "corpus", "--only", part]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stdout + run.stderr
    assert part in run.stdout


def test_a_long_solve_shows_a_bar_on_a_terminal_only(sagitta, shared):
    part = shared / "corpus/solidworks-extruder-screw.step"
    command = [sagitta, "check", "--no-cache", "--jobs", "1", part]
    screen, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 250))
    environment = {**os.environ, "TERM": "xterm"}
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=terminal, env=environment) as run:
        os.close(terminal)
        drawn = b""
        # Linux answers with an error, once the terminal's last user has gone.
        with pytest.raises(OSError):
            while True:
                drawn += os.read(screen, 4096)
        printed = run.stdout.read()
    os.close(screen)
    assert b"solving the solid" in drawn
    piped = subprocess.run(command, capture_output=True, check=True)
    assert (piped.stdout, piped.stderr) == (printed, b"")
