// Doxygen also makes pages of the library's header.
import { expect } from "@playwright/test";

import { test } from "./fixtures.js";

const CLASS_PAGE = [{ code: "half(2, 4)", status: "passed", output: "1/2" }];

test("an example in a header is checked and runs, and the header's listing is none", async ({
  page,
  site,
  reader,
}) => {
  expect(site.run(process.env.REDGREEN, "check", "--strict", "../library/include")).toContain(
    "1 check: 1 ok, 0 failed.",
  );
  await reader
    .block("const Fraction sum")
    .getByRole("link", { name: "Fraction", exact: true })
    .first()
    .click();
  await reader.sees(CLASS_PAGE);
  await reader.runAll(CLASS_PAGE);

  await page.getByRole("link", { name: "fraction.h" }).first().click();
  await expect(reader.block("#pragma once")).toBeVisible();
  // The script looks for blocks as soon as it has defined the element.
  await page.waitForFunction(() => customElements.get("redgreen-playground"));
  await reader.sees([]);
});
