// Bundles the TypeScript and CSS into the folder that has the page's Rust parts, and shrinks its wasm.
import { execFile } from "node:child_process";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";

import { build } from "esbuild";

import { BUNDLES } from "./bundles.js";

const outdir = process.argv[2];
for (const options of BUNDLES) await build({ ...options, outdir });

// One character past Latin-1 doubles each copy that a browser keeps of a script. esbuild escapes all but those in a pattern.
const [wide] = /[\u0100-\uffff].{0,40}/.exec(await readFile(join(outdir, "page.js"), "utf8")) ?? [];
if (wide) throw new Error(`write the first character of this as an escape: ${wide}`);

const features = [
  "bulk-memory",
  "bulk-memory-opt",
  "sign-ext",
  "nontrapping-float-to-int",
  "reference-types",
  "multivalue",
  "mutable-globals",
];

/** @param {string} name */
function shrink(name) {
  const file = join(outdir, `redgreen-${name}_bg.wasm`);
  const flags = ["-O1", "--strip-debug", ...features.map((feature) => `--enable-${feature}`)];
  const wasmOpt = "node_modules/binaryen/bin/wasm-opt";
  return promisify(execFile)(process.execPath, [wasmOpt, ...flags, file, "-o", file]);
}

await Promise.all(["page", "worker", "stepper", "decoder", "instructor"].map(shrink));
