#!/usr/bin/env bash
# Installs the releases of Yosys that package.json names, each as FOLDER/yosys-VERSION/bin/yosys.
#
#     .ci/yowasp/install.sh FOLDER
set -euo pipefail
# shellcheck source=.ci/setup.sh
source "$(dirname "$0")/../setup.sh"
here=$root/.ci/yowasp
folder=$(realpath -m "$1")

command -v npm >/dev/null || install_missing npm
mkdir -p "$folder"
if ! cmp -s "$here/package.json" "$folder/installed.json"; then
  rm -rf "$folder"/yosys-*
  cp "$here/package.json" "$folder"
  npm install --prefix "$folder" --no-package-lock --no-audit --no-fund
fi
node=$folder/node_modules/.bin/node
for package in "$folder"/node_modules/yosys-*; do
  release=$folder/$(basename "$package")
  "$node" "$here/unpack.mjs" "$package/gen" "$release/share"
  ln -sf "$package/gen/yosys.core.wasm" "$release/yosys.wasm"
  mkdir -p "$release/bin"
  # Runs are short, so optimising the WebAssembly would cost more time than it saves.
  printf '#!/usr/bin/env bash\nexec %q --no-warnings --liftoff-only %q %q "$@"\n' \
    "$node" "$here/yosys.mjs" "$release" >"$release/bin/yosys"
  chmod +x "$release/bin/yosys"
done
cp "$here/package.json" "$folder/installed.json"
