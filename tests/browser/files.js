// Folders and zips for the tests.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

export function writeAll(root, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  return root;
}

/** Each byte is one character. */
export function readAll(root) {
  const names = readdirSync(root, { recursive: true }).filter((name) =>
    statSync(join(root, name)).isFile(),
  );
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(root, name), "latin1")]));
}

export function zipped(folder) {
  execFileSync("cmake", ["-E", "tar", "cf", `${folder}.zip`, "--format=zip", "."], { cwd: folder });
  return `${folder}.zip`;
}

export function unzipped(zip, folder) {
  mkdirSync(folder, { recursive: true });
  execFileSync("cmake", ["-E", "tar", "xf", zip], { cwd: folder });
  return folder;
}
