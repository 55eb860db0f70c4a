// Bundles the TypeScript and CSS into the folder that Trunk has built, and shrinks its wasm.
import { execFileSync } from "node:child_process";
import { join } from "node:path";

import { build } from "esbuild";

const outdir = process.argv[2];
const shared = { bundle: true, minify: true, target: "es2022", outdir, legalComments: "none", logLevel: "warning" };

await build({
  ...shared,
  format: "esm",
  entryPoints: ["page", "worker", "embed", "hub-frame"].map((name) => `web/src/${name}.ts`),
  external: ["./redgreen-page.js", "./redgreen-worker.js"],
  loader: { ".ttf": "file" },
  assetNames: "[name]",
});
await build({
  ...shared,
  entryPoints: { "service-worker": "web/src/service-worker.ts", "editor-worker": "monaco-editor/editor/editor.worker" },
});

const features = ["bulk-memory", "bulk-memory-opt", "sign-ext", "nontrapping-float-to-int", "reference-types", "multivalue", "mutable-globals"];
for (const name of ["page", "worker"]) {
  const file = join(outdir, `redgreen-${name}_bg.wasm`);
  const flags = ["-O1", "--strip-debug", ...features.map((feature) => `--enable-${feature}`)];
  execFileSync("npx", ["wasm-opt", ...flags, file, "-o", file], { stdio: "inherit" });
}
