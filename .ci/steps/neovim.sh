#!/usr/bin/env bash
# Drives the plugin in Debian's Neovim, and in a recent one.
set -euo pipefail

RECENT_NEOVIM=$CI_CACHE/programs/bin/nvim pytest -q -p no:cacheprovider tests/clients/test_neovim.py
