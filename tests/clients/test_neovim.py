"""Runs in_neovim.lua in Debian's Neovim, and in the one that RECENT_NEOVIM names."""

import os
import subprocess
from pathlib import Path

import pytest

SCRIPT = Path(__file__).with_name("in_neovim.lua")


@pytest.mark.parametrize("which", ["debian", "recent"])
def test_neovim(which, plugins, folder, environment):
    neovim = os.environ["RECENT_NEOVIM"] if which == "recent" else "nvim"
    plugin = f"set runtimepath^={plugins / 'neovim'}"
    done = subprocess.run(
        [neovim, "--headless", "--clean", "-n", "--cmd", plugin, "-c", f"luafile {SCRIPT}"],
        cwd=folder,
        env=environment,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        timeout=600,
        check=False,
    )
    assert done.returncode == 0, done.stderr
    assert "all steps passed" in done.stderr
