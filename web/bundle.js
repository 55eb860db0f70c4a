// Bundles the TypeScript and CSS into the folder that has the page's Rust parts, and shrinks its wasm.
import { execFileSync } from "node:child_process";
import { join } from "node:path";

import { build } from "esbuild";

const outdir = process.argv[2];
const shared = { bundle: true, minify: true, target: "es2022", outdir, legalComments: "none", logLevel: "warning" };

/** Monaco's entry brings its editors for diffs along, which are 50 kB that nothing here opens. */
const withoutDiffEditors = {
  name: "without-diff-editors",
  setup(bundler) {
    bundler.onLoad({ filter: /[dD]iffEditorWidget\.js$/ }, () => ({ contents: "export class DiffEditorWidget {}\nexport class MultiDiffEditorWidget {}" }));
  },
};

await build({
  ...shared,
  plugins: [withoutDiffEditors],
  format: "esm",
  entryPoints: {
    ...Object.fromEntries(["page", "worker", "unpacker", "embed", "hub-frame"].map((name) => [name, `web/src/${name}.ts`])),
    grade: "web/src/grading/main.ts",
    stepping: "web/src/stepping/viewer.ts",
  },
  external: ["./redgreen-page.js", "./redgreen-worker.js", "./redgreen-stepper.js", "./redgreen-decoder.js", "./redgreen-instructor.js", "./stepping.js"],
  loader: { ".ttf": "file" },
  assetNames: "[name]",
});
await build({
  ...shared,
  entryPoints: { "service-worker": "web/src/service-worker.ts", "editor-worker": "monaco-editor/editor/editor.worker" },
});
await build({ ...shared, target: "es2015", supported: { arrow: false, "template-literal": false }, entryPoints: ["web/src/old-browser.ts"] });

const features = ["bulk-memory", "bulk-memory-opt", "sign-ext", "nontrapping-float-to-int", "reference-types", "multivalue", "mutable-globals"];
for (const name of ["page", "worker", "stepper", "decoder", "instructor"]) {
  const file = join(outdir, `redgreen-${name}_bg.wasm`);
  const flags = ["-O1", "--strip-debug", ...features.map((feature) => `--enable-${feature}`)];
  execFileSync(process.execPath, ["node_modules/binaryen/bin/wasm-opt", ...flags, file, "-o", file], { stdio: "inherit" });
}
