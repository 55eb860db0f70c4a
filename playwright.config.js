import { defineConfig } from "@playwright/test";

import { launchOptions } from "./tests/browser/chromium.js";

export default defineConfig({
  testDir: "tests/browser",
  globalSetup: "./tests/browser/set-up.js",
  timeout: 240_000,
  expect: { timeout: Number(process.env.EXPECT_TIMEOUT ?? 90_000) },
  workers: 1,
  reporter: "list",
  use: { launchOptions, actionTimeout: 30_000, viewport: { width: 1280, height: 800 } },
});
