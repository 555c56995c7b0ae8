# Installs what is missing of packages.txt, programs.txt and requirements.txt, and activates the
# Python environment. It is sourced, with CI_CACHE set.

missing=()
for package in $(grep -v '^#' .ci/packages.txt); do
  [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
done
if [ ${#missing[@]} -gt 0 ]; then
  as_root=()
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
fi

if ! cmp -s .ci/programs.txt "$CI_CACHE/programs/programs.txt"; then
  rm -rf "$CI_CACHE/programs"
  micromamba create --yes --quiet --prefix "$CI_CACHE/programs" \
    --override-channels --channel conda-forge $(grep -v '^#' .ci/programs.txt)
  cp .ci/programs.txt "$CI_CACHE/programs"
fi
PATH="$PATH:$CI_CACHE/programs/bin"

[ -x "$CI_CACHE/venv/bin/python" ] || python3 -m venv "$CI_CACHE/venv"
source "$CI_CACHE/venv/bin/activate"
pip install --quiet --requirement .ci/requirements.txt
pip install --quiet --no-deps --requirement .ci/requirements-bare.txt
