#!/usr/bin/env bash
# Opens the report and the index in Chromium, on screen and in print.
set -euo pipefail

pytest -q -p no:cacheprovider tests/pages
