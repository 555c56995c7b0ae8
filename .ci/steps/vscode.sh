#!/usr/bin/env bash
# Lints and packs the extension, and drives it in code-server under Chromium.
set -euo pipefail

version=4.100.3
tests/clients/install-code-server.sh "$CI_CACHE/code-server-$version" "$version"
(
  cd editor-plugin/vscode
  npm ci --ignore-scripts --no-audit --no-fund
  npm run lint
  npm run package
)
CODE_SERVER=$CI_CACHE/code-server-$version/node_modules/.bin/code-server \
  pytest -q -p no:cacheprovider tests/clients/test_vscode.py
