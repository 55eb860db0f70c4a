// A generator's site, built once for all its tests, and a reader who has its first page open.
import { test as base, expect } from "@playwright/test";

import { buildSite } from "../browser/generated-site.js";
import { Reader } from "../browser/reader.js";

export const test = base.extend({
  generatorName: ["", { option: true, scope: "worker" }],
  site: [
    async ({ generatorName }, use) => {
      const site = await buildSite(generatorName);
      await use(site);
      site.close();
    },
    { scope: "worker", timeout: 600_000 },
  ],
  reader: async ({ page, site }, use) => {
    const reader = new Reader(page, site);
    await reader.open();
    await use(reader);
    expect(reader.problems).toEqual([]);
  },
});
