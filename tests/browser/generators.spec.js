// One quick path through two generators' sites. `cargo xtask try-generators` tries all five in full.
import { buildSite } from "./generated-site.js";
import { expect, firstVisit } from "./playground.js";
import { Reader, SECOND_PAGE } from "./reader.js";

for (const [name, loads] of [
  ["mdbook", 2],
  ["mkdocs", 1],
]) {
  firstVisit(`the ${name} example is built, and runs with its library`, async ({ page }) => {
    const site = await buildSite(name);
    try {
      const reader = new Reader(page, site);
      await reader.open();
      await reader.goToSecondPage();
      await reader.run(SECOND_PAGE, 1);
      expect([reader.loads, reader.problems]).toEqual([loads, []]);
    } finally {
      site.close();
    }
  });
}
