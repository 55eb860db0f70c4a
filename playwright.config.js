import { availableParallelism } from "node:os";

import { defineConfig } from "@playwright/test";

import { launchOptions } from "./tests/browser/chromium.js";

export default defineConfig({
  testDir: "tests/browser",
  globalSetup: "./tests/browser/set-up.js",
  timeout: 240_000,
  expect: { timeout: Number(process.env.EXPECT_TIMEOUT ?? 90_000) },
  fullyParallel: true,
  // Each holds a Clang or two, and sets up a browser of its own.
  workers: Math.min(availableParallelism(), 4),
  reporter: "list",
  use: { launchOptions, actionTimeout: 30_000, viewport: { width: 1280, height: 800 } },
});
