// Adds the fixture `docs` to the browser tests.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { firstVisit as baseFirstVisit, test as baseTest } from "./playground.js";
import { serve } from "./static-server.js";

export { expect } from "./playground.js";

// A documentation site, on another origin than the playground's.
const withDocs = {
  docs: async ({ page, site }, use, info) => {
    const root = info.outputPath("docs");
    mkdirSync(root, { recursive: true });
    const server = await serve(root);
    const show = (body, attributes = "") => {
      writeFileSync(
        join(root, "index.html"),
        `<!doctype html><meta charset="utf-8"><script type="module" src="${site.url}embed.js" ${attributes}></script>${body}`,
      );
      return page.goto(server.origin);
    };
    await use({ ...server, root, show });
    server.close();
  },
};
export const test = baseTest.extend(withDocs);
export const firstVisit = baseFirstVisit.extend(withDocs);
