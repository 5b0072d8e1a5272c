// Runs a WebAssembly build of Yosys on real files: yosys.mjs FOLDER ARGUMENT...
// The package's own entry point sees only files that are handed to it in memory.
import { readFileSync } from "node:fs";
import { WASI } from "node:wasi";

const [folder, ...words] = process.argv.slice(2);
const preopens = { ".": ".", "/share": `${folder}/share`, "/tmp": "/tmp" };
// "/" would stand for the current folder, so the first folder of each path is opened instead.
for (const word of words) {
  const first = word.match(/^\/[^/]+(?=\/)/)?.[0];
  if (first) preopens[first] ??= first;
}
const wasi = new WASI({ version: "preview1", args: ["yosys", ...words], env: process.env, preopens });
const code = new WebAssembly.Module(readFileSync(`${folder}/yosys.wasm`));
process.exit(wasi.start(new WebAssembly.Instance(code, wasi.getImportObject())));
