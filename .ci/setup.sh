# shellcheck shell=bash
# Installs and builds, for the scripts in bench/, tests/ and .ci/, which source this file.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# install_missing PACKAGE...: touches the system only if one of them is absent.
install_missing() {
  if ! command -v dpkg-query >/dev/null; then
    echo "Not a Debian system: assuming the equivalents of these are installed: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    if [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null) != installed* ]]; then
      missing+=("$package")
    fi
  done
  ((${#missing[@]} > 0)) || return 0
  echo "Installing ${missing[*]}" >&2
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install --yes --no-install-recommends "${missing[@]}"
}

# install_build_packages [PACKAGE...]: what the build needs, and these too.
install_build_packages() {
  install_missing g++ cmake ninja-build libcli11-dev libfmt-dev libpugixml-dev \
    libtomlplusplus-dev libcadical-dev "$@"
}

# install_test_packages [PACKAGE...]: what the tests need, and these too.
install_test_packages() {
  install_build_packages catch2 berkeley-abc yosys iverilog python3 time git file dpkg-dev \
    parallel python3-matplotlib "$@"
}

# tracked PATTERN...: the names of such files in the repository, new ones too, separated by NUL.
tracked() { git ls-files -z --cached --others --exclude-standard -- "$@"; }

# configure FOLDER [CMAKE_OPTION...]
configure() {
  local folder=$1 first_time=()
  shift
  # A folder that the user configured keeps its generator and build type.
  [[ -f $folder/CMakeCache.txt ]] || first_time=(-G Ninja -DCMAKE_BUILD_TYPE=Release)
  cmake -S "$root" -B "$folder" "${first_time[@]}" "$@"
}

# build FOLDER [BUILD_OPTION...]
build() {
  NINJA_STATUS=${NINJA_STATUS-'[%f of %t steps, %e s] '} \
    cmake --build "$1" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" "${@:2}"
}

# run_ctest FOLDER
run_ctest() { ctest --test-dir "$1" --parallel "$(nproc)" --output-on-failure --no-tests=error; }
