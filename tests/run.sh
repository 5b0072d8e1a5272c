#!/usr/bin/env bash
# Installs what is missing, builds, and runs every test.
#
#     [BUILD_DIR=build] tests/run.sh [CMAKE_OPTION...]
set -euo pipefail
# shellcheck source=.ci/setup.sh
source "$(dirname "$0")/../.ci/setup.sh"
folder=$(realpath -m "${BUILD_DIR:-$root/build}")

# shellcheck disable=SC2119  # No further packages.
install_test_packages
configure "$folder" -DBUILD_TESTING=ON "$@"
build "$folder"
run_ctest "$folder"
DUALMAP=$folder/bin/dualmap python3 "$root/tests/e2e/main.py"
