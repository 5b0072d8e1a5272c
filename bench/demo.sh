#!/usr/bin/env bash
# Installs what is missing, builds dualmap, and maps a bundled circuit with and without pairing.
set -euo pipefail
# shellcheck source=.ci/setup.sh
source "$(dirname "$0")/../.ci/setup.sh"
folder=$(realpath -m "${BUILD_DIR:-$root/build}")

# shellcheck disable=SC2119  # The demo needs no package beyond the build's.
install_build_packages
configure "$folder" -DBUILD_TESTING=OFF
echo "Compiling on $(nproc) cores. A first build takes about three minutes, divided among them."
build "$folder" --target dualmap_cli

map_demo() {
  local netlist=$folder/$1
  shift
  printf '\n$ dualmap %s bench/circuits/mac8.blif -o %s\n' "$*" "${netlist#"$root"/}"
  "$folder/bin/dualmap" "$@" "$root/bench/circuits/mac8.blif" -o "$netlist"
}

map_demo mac8-single.blif --method single
map_demo mac8-ultrascale.blif -a ultrascale+
map_demo mac8-versal.blif -a versal
