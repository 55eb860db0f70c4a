// `cargo xtask try-generators` installs the generators, and runs these tests with each.
import { defineConfig } from "@playwright/test";

import { launchOptions } from "../browser/chromium.js";
import { GENERATORS } from "../browser/generators.js";

export default defineConfig({
  outputDir: "../../test-results/generators",
  timeout: 240_000,
  expect: { timeout: Number(process.env.EXPECT_TIMEOUT ?? 90_000) },
  // A generator's build would take the cores of another's compilation, whose limit goes by the clock.
  workers: 1,
  reporter: "list",
  use: {
    launchOptions,
    actionTimeout: 30_000,
    viewport: { width: 1280, height: 800 },
    permissions: ["clipboard-read", "clipboard-write"],
  },
  projects: Object.keys(GENERATORS).map((name) => ({
    name,
    testMatch: ["sites.spec.js", `${name}.spec.js`],
    use: { generatorName: name },
  })),
});
