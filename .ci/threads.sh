#!/usr/bin/env bash
# Runs the tests of threads under ThreadSanitizer, which cannot share a build with the others.
#
#     [BUILD_DIR=build-ci] .ci/threads.sh
set -euo pipefail
# shellcheck source=.ci/setup.sh
source "$(dirname "$0")/setup.sh"
folder=$(realpath -m "${BUILD_DIR:-$root/build-ci}")/threads

# shellcheck disable=SC2119  # No further packages.
install_test_packages
mkdir -p "$folder"
echo 'int main() {}' | "${CXX:-c++}" -fsanitize=thread -x c++ - -o "$folder/probe"
# Where the kernel randomizes more address bits than the runtime expects, only some starts fail.
for _ in {1..20}; do
  if ! "$folder/probe"; then
    echo "SKIPPED: this kernel cannot run ThreadSanitizer (see the sysctl vm.mmap_rnd_bits)."
    exit 0
  fi
done

configure "$folder" -DDUALMAP_SANITIZE=thread -DCMAKE_CXX_FLAGS_RELEASE=-O1
build "$folder" --target dualmap_cli dualmap_generate
TSAN_OPTIONS=halt_on_error=1 DUALMAP_SANITIZED=1 DUALMAP=$folder/bin/dualmap \
  python3 "$root/tests/e2e/main.py" test_threads. test_batch.BatchTest.test_e \
  SearchTest.test_a_budget SearchTest.test_ctrl_c
