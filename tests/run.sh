#!/usr/bin/env bash
# Installs what is missing, builds, and runs every test.
#
#     [BUILD_DIR=build] tests/run.sh [CMAKE_OPTION...]
set -euo pipefail
# shellcheck source=.ci/setup.sh
source "$(dirname "$0")/../.ci/setup.sh"
folder=$(realpath -m "${BUILD_DIR:-$root/build}")

install_build_packages catch2 berkeley-abc yosys iverilog python3 time git file dpkg-dev \
  parallel python3-matplotlib
configure "$folder" -DBUILD_TESTING=ON "$@"
build "$folder"
ctest --test-dir "$folder" --output-on-failure --no-tests=error
export DUALMAP=$folder/bin/dualmap
python3 "$root/tests/e2e/main.py"
"$root/.ci/newer_yosys.sh" "$folder/newer-yosys"
