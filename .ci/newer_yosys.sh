#!/usr/bin/env bash
# Runs the flow's cases on releases of Yosys that are newer than Debian's, from conda-forge.
#
#     DUALMAP=PROGRAM .ci/newer_yosys.sh FOLDER
set -euo pipefail
# shellcheck source=.ci/setup.sh
source "$(dirname "$0")/setup.sh"
folder=$(realpath -m "$1")

if ! command -v micromamba >/dev/null; then
  echo "SKIPPED: the cases on newer releases of Yosys need micromamba."
  exit 0
fi
for version in 0.62 0.69; do
  release=$folder/yosys-$version
  if [[ ! -x $release/bin/yosys ]]; then
    micromamba create --yes --quiet --prefix "$release" --root-prefix "$folder/cache" \
      --override-channels --channel conda-forge "yosys=$version"
  fi
  echo "The flow's cases with $("$release/bin/yosys" -V)"
  # Only Yosys: the environment's other programs would hide the system's.
  mkdir -p "$release/only-yosys"
  ln -sf "$release/bin/yosys" "$release/only-yosys"
  PATH=$release/only-yosys:$PATH python3 "$root/tests/e2e/main.py" YosysCases
done
