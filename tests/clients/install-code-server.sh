#!/usr/bin/env bash
# install-code-server.sh FOLDER VERSION: installs VS Code as served to a browser, unless it is there.
set -euo pipefail

home=$1 version=$2
[ -e "$home/installed" ] && exit
rm -rf "$home"
mkdir -p "$home"
cd "$home"

echo '{"private": true}' >package.json
# Its install scripts download binaries, so they are left out, and the one native module is built.
npm install --ignore-scripts --no-audit --no-fund "code-server@$version"
npm_config_nodedir=$(dirname "$(dirname "$(readlink -f "$(command -v node)")")") npm rebuild argon2
cd node_modules/code-server/lib/vscode
npm install --omit=dev --ignore-scripts --no-audit --no-fund
ln -sfn node_modules node_modules.asar
touch "$home/installed"
