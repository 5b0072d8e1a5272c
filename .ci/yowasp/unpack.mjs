// Writes the data files of Yosys that a package holds into a folder: unpack.mjs GEN_FOLDER FOLDER
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

function writeTree(tree, folder) {
  mkdirSync(folder, { recursive: true });
  for (const [name, entry] of Object.entries(tree)) {
    if (typeof entry === "string") writeFileSync(`${folder}/${name}`, entry);
    else if (entry instanceof URL) writeFileSync(`${folder}/${name}`, readFileSync(entry));
    else writeTree(entry, `${folder}/${name}`);
  }
}

const [generated, folder] = process.argv.slice(2);
const archive = `${generated}/yosys-resources.0.tar`;
if (existsSync(archive)) {
  mkdirSync(folder, { recursive: true });
  execFileSync("tar", ["-xf", archive, "-C", folder]);
} else {
  const { filesystem } = await import(pathToFileURL(`${generated}/resources-yosys.js`));
  writeTree(filesystem.share, folder);
}
