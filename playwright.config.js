import { defineConfig } from "@playwright/test";

import { launchOptions } from "./tests/browser/chromium.js";

export default defineConfig({
  testDir: "tests/browser",
  globalSetup: "./tests/browser/set-up.js",
  timeout: 240_000,
  expect: { timeout: 90_000 },
  workers: 1,
  reporter: "list",
  use: { launchOptions, viewport: { width: 1280, height: 800 } },
});
