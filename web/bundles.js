// What esbuild makes of the TypeScript and CSS. The licence notices are made from the same list.
import { basename } from "node:path";

import { withoutUnusedMonaco } from "./unused-monaco.js";

/** @type {import("esbuild").BuildOptions} */
const shared = {
  bundle: true,
  minify: true,
  target: "es2022",
  legalComments: "none",
  logLevel: "warning",
};

/**
 * These are made or bundled apart, and lie beside every bundle, wherever its sources are.
 * @type {import("esbuild").Plugin}
 */
const besideTheBundle = {
  name: "beside-the-bundle",
  setup(bundler) {
    bundler.onResolve({ filter: /\/wasm\/redgreen-\w+\.js$/ }, ({ path }) => ({
      path: `./${basename(path)}`,
      external: true,
    }));
    bundler.onResolve({ filter: /\/stepping\/viewer\.js$/ }, () => ({
      path: "./stepping.js",
      external: true,
    }));
    bundler.onResolve({ filter: /\/history\/dialogs\.js$/ }, () => ({
      path: "./history.js",
      external: true,
    }));
    bundler.onResolve({ filter: /\/embeds\/embeds-work\.js$/ }, () => ({
      path: "./embeds-work.js",
      external: true,
    }));
  },
};

/** @type {import("esbuild").BuildOptions[]} */
export const BUNDLES = [
  {
    ...shared,
    plugins: [withoutUnusedMonaco, besideTheBundle],
    format: "esm",
    entryPoints: {
      page: "web/src/page/main.ts",
      worker: "web/src/worker/main.ts",
      unpacker: "web/src/worker/unpacker.ts",
      verifier: "web/src/hub/verifier.ts",
      embed: "web/src/embed/main.ts",
      "hub-frame": "web/src/hub/frame.ts",
      author: "web/src/author/main.ts",
      grade: "web/src/grading/main.ts",
      offline: "web/src/site/offline/main.ts",
      stepping: "web/src/stepping/viewer.ts",
      history: "web/src/history/dialogs.ts",
      "embeds-work": "web/src/saving/embeds/embeds-work.ts",
    },
    loader: { ".ttf": "file" },
    assetNames: "[name]",
  },
  {
    ...shared,
    entryPoints: {
      "service-worker": "web/src/site/service-worker.ts",
      loading: "web/src/page/loading.ts",
      "editor-worker": "monaco-editor/editor/editor.worker",
    },
  },
  {
    ...shared,
    target: "es2015",
    supported: { arrow: false, "template-literal": false },
    entryPoints: { "old-browser": "web/src/browser/old-browser.ts" },
  },
];
