#!/usr/bin/env bash
# Drives the add-on in FreeCAD's window, on a virtual display.
set -euo pipefail

pytest -q -p no:cacheprovider tests/clients/test_freecad.py
