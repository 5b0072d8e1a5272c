#!/usr/bin/env bash
# Builds the fuzz targets with libFuzzer and the sanitizers, and runs them side by side.
# Corpora, logs and failing inputs stay in the build folder.
#
#     [BUILD_DIR=build-fuzz] tests/fuzz/run.sh [SECONDS [aiger|blif|architecture]...]
set -euo pipefail
# shellcheck source=.ci/setup.sh
source "$(dirname "$0")/../../.ci/setup.sh"
folder=$(realpath -m "${BUILD_DIR:-$root/build-fuzz}")
seconds=${1:-600}
targets=("${@:2}")
((${#targets[@]} > 0)) || targets=(aiger blif architecture)

# seed TARGET FOLDER
seed() {
  case $1 in
    aiger) find "$root/tests/cases" -name '*.*a[ai]g' -size -8 -exec cp -t "$2" {} + ;;
    blif) find "$root/tests/cases" -name '*.blif' -size -8 -exec cp -t "$2" {} + ;;
    architecture) cp "$root"/arch/*.toml "$2" && printf 6,5,5,0,5 >"$2/tuple" ;;
  esac
}

# fuzz TARGET
fuzz() {
  local corpus=$folder/corpus/$1 log=$folder/$1.log
  mkdir -p "$corpus"
  seed "$1" "$corpus"
  if "$folder/bin/fuzz_$1" "$corpus" -dict="$root/tests/fuzz/$1.dict" -max_len=4096 -timeout=60 \
    -max_total_time="$seconds" -artifact_prefix="$folder/$1-" >"$log" 2>&1; then
    echo "$1: $(tail -n 1 "$log")"
  else
    tail -n 40 "$log"
    return 1
  fi
}

install_build_packages clang libclang-rt-dev
configure "$folder" -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_CXX_FLAGS_RELEASE='-O1 -gline-tables-only' \
  -DBUILD_TESTING=OFF -DDUALMAP_FUZZ=ON -DDUALMAP_SANITIZE=address,undefined
build "$folder" --target "${targets[@]/#/fuzz_}"

runs=()
for target in "${targets[@]}"; do
  fuzz "$target" &
  runs+=($!)
done
status=0
for run in "${runs[@]}"; do wait "$run" || status=1; done
exit "$status"
