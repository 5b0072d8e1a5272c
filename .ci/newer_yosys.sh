#!/usr/bin/env bash
# Runs the flow's cases on the newest Yosys that it is tested with, from conda-forge. It uses
# the programs that tests/run.sh built. The cases are the classes with YosysCases in their name.
#
#     [BUILD_DIR=build] .ci/newer_yosys.sh
set -euo pipefail
# shellcheck source=.ci/setup.sh
source "$(dirname "$0")/setup.sh"
programs=$(realpath -m "${BUILD_DIR:-$root/build}")/bin
folder=${programs%/bin}/newer-yosys
version=0.69

if ! command -v micromamba >/dev/null; then
  echo "SKIPPED: the cases on a newer release of Yosys need micromamba."
  exit 0
fi
release=$folder/yosys-$version
if [[ ! -x $release/bin/yosys ]]; then
  micromamba create --yes --quiet --prefix "$release" --root-prefix "$folder/cache" \
    --override-channels --channel conda-forge "yosys=$version"
fi
echo "The flow's cases with $("$release/bin/yosys" -V)"
# Only Yosys: the environment's other programs would hide the system's.
mkdir -p "$release/only-yosys"
ln -sf "$release/bin/yosys" "$release/only-yosys"
PATH=$release/only-yosys:$PATH DUALMAP=$programs/dualmap python3 "$root/tests/e2e/main.py" YosysCases
