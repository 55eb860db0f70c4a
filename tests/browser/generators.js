// How each generator's example is built, by its recipe in docs/generators.md, and how a reader uses its site.
import { appendFileSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";

/**
 * - `build({ run, folder })` builds the example in `folder`.
 * - `output` is where the generator writes, and `playground` is where `redgreen build` does.
 * - `published` is the playground's place in the output, if that is not `redgreen`.
 * - `sources` are what `redgreen check` is given.
 * - `copyButton` selects the generator's own button.
 * - `isInstant` is whether a link changes the page without a load.
 */
export const GENERATORS = {
  mdbook: {
    build({ run }) {
      run(process.env.REDGREEN, "build", "-o", this.playground);
      run(process.env.MDBOOK, "build");
    },
    playground: "src/redgreen",
    output: "book",
    sources: ["src"],
    copyButton: ".clip-button",
    async switchTheme(page, theme) {
      await page.locator("#theme-toggle").click();
      await page.locator(theme === "dark" ? "button#navy" : "button#light").click();
      await page.keyboard.press("Escape");
    },
  },
  mkdocs: {
    build({ run }) {
      run(process.env.REDGREEN, "build", "-o", this.playground);
      run("mkdocs", "build", "--strict");
    },
    playground: "docs/redgreen",
    output: "site",
    sources: ["docs"],
    copyButton: "[data-clipboard-target]",
    isInstant: true,
    switchTheme: (page, theme) => page.locator(`label[title="Switch to ${theme} mode"]`).click(),
  },
  sphinx: {
    build({ run }) {
      run(process.env.REDGREEN, "build", "-o", this.playground);
      run("sphinx-build", "--fail-on-warning", ".", this.output);
    },
    playground: "_static/redgreen",
    published: "_static/redgreen",
    output: "_build",
    sources: ["."],
    copyButton: ".copybtn",
    async switchTheme(page, theme) {
      // Furo's button goes round three states, one of which is the system's theme.
      while ((await page.locator("body").getAttribute("data-theme")) !== theme)
        await page.locator(".theme-toggle:visible").click();
    },
  },
  docusaurus: {
    build({ run, folder }) {
      symlinkSync(process.env.DOCUSAURUS_MODULES, join(folder, "node_modules"));
      run(process.env.REDGREEN, "build", "-o", this.playground);
      run("npm", "run", "build");
    },
    playground: "static/redgreen",
    output: "build",
    sources: ["docs"],
    copyButton: "button[title=Copy]",
    isInstant: true,
    switchTheme: (page) => page.getByRole("button", { name: /dark and light mode/ }).click(),
  },
  doxygen: {
    build({ run, folder }) {
      run("doxygen", "-w", "html", "header.html", "footer.html", "style.css");
      appendFileSync(join(folder, "header.html"), readFileSync(join(folder, "script.html")));
      run("doxygen");
      run(process.env.REDGREEN, "build", "-o", this.playground);
    },
    playground: "html/redgreen",
    output: "html",
    sources: ["."],
    copyButton: ".clipboard",
    switchTheme: (page) => page.locator("dark-mode-toggle").click(),
  },
};
