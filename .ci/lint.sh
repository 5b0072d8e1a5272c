#!/usr/bin/env bash
# The slow checks of the C++ sources: clang-tidy on every unit, the wide one too, and that each file
# compiles alone.
#
#     [BUILD_DIR=build-ci] .ci/lint.sh
set -euo pipefail
# shellcheck source=.ci/setup.sh
source "$(dirname "$0")/setup.sh"
folder=$(realpath -m "${BUILD_DIR:-$root/build-ci}")/lint
cd "$root"

install_build_packages catch2 clang clang-tidy git python3
# clang cannot read a header that g++ precompiled. Without the flags of a release, assertions count.
configure "$folder" -DCMAKE_CXX_FLAGS_RELEASE= -DCMAKE_DISABLE_PRECOMPILE_HEADERS=ON >/dev/null

# The files that this build does not compile borrow a command.
units() {
  sed -n 's/^ *"file": "\(.*\)",\?$/\1/p' "$folder/compile_commands.json" | tr '\n' '\0'
  tracked 'tests/fuzz/*.cpp' 'tests/package/*.cpp'
}
status=0
units | xargs -0 -n 1 -P "$(nproc)" clang-tidy -p "$folder" --quiet --config-file=.clang-tidy \
  --extra-arg=-Wno-unknown-warning-option --extra-arg="-I$root/lib" 2>&1 |
  sed '/ generated\.$/d' || status=1
tracked '*.cpp' '*.hpp' | xargs -0 .ci/check_alone.py "$folder" || status=1
exit "$status"
