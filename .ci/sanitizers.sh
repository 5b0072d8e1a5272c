#!/usr/bin/env bash
# Runs tests under the address and undefined-behaviour sanitizers, with assertions on and warnings
# as errors.
#
#     [BUILD_DIR=build-ci] .ci/sanitizers.sh
set -euo pipefail
# shellcheck source=.ci/setup.sh
source "$(dirname "$0")/setup.sh"
folder=$(realpath -m "${BUILD_DIR:-$root/build-ci}")/sanitizers

# shellcheck disable=SC2119  # No further packages.
install_test_packages
# Under the sanitizers g++ takes initialized variables for uninitialized ones.
configure "$folder" -DDUALMAP_WERROR=ON -DDUALMAP_SANITIZE=address,undefined \
  -DCMAKE_CXX_FLAGS_RELEASE='-O1 -Wno-error=maybe-uninitialized'
build "$folder"
run_ctest "$folder"
# Of the end-to-end tests, those that feed the readers, or reach code that no unit test does.
DUALMAP_SANITIZED=1 DUALMAP=$folder/bin/dualmap python3 "$root/tests/e2e/main.py" \
  test_cases. test_foreign. test_command_line. test_output_safety. test_batch. test_yosys_verify.
