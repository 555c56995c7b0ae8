"""Comparisons of the built binary with other programs."""

import os
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def sagitta():
    """The binary under test."""
    return Path(os.environ.get("SAGITTA", ROOT / "target/release/sagitta")).resolve()


@pytest.fixture(scope="session")
def shared():
    """The conformance suite's folder, with its real files."""
    return Path(os.environ.get("SHARED", ROOT.parent / "shared")).resolve()
