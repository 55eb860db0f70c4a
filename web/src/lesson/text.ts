// Brings a lesson's text to life: its code is coloured, and an example becomes an embed when it is run.
import { monaco } from "../editor/monaco.js";
import type { RedgreenPlayground } from "../embed/types.js";
import { checkedAddress, checkPicture } from "../site/site.js";

/** Gives a new line to this page's hub. A page in an embed has none of its own. */
export type Connect = (() => MessagePort) | undefined;

const isDark = matchMedia("(prefers-color-scheme: dark)");

async function runInPlace(
  block: HTMLElement,
  code: string,
  attributes: Record<string, string>,
  connect: Connect,
): Promise<void> {
  // By its address, so that it is not bundled.
  const embed = (await import(await checkedAddress("embed.js"))) as {
    useHub(connect: Connect): void;
  };
  embed.useHub(connect);
  const playground = document.createElement("redgreen-playground") as RedgreenPlayground;
  for (const [name, value] of Object.entries(attributes)) playground.setAttribute(name, value);
  playground.append(Object.assign(document.createElement("pre"), { textContent: code }));
  block.replaceWith(playground);
  // The button that had the focus is gone, and the next control may be far below.
  playground.tabIndex = -1;
  playground.focus({ preventScroll: true });
  // It shows its own failures, and leaving the lesson is none.
  await playground.run().catch(() => undefined);
}

/** Each of Monaco's themes numbers its colours differently, so this is done again when the theme changes. */
function colour(element: HTMLElement, code: string): void {
  if (!element.isConnected) return;
  // Monaco escapes the text. Its spaces would not be spaces when copied.
  void monaco.editor
    .colorize(code, "cpp", { tabSize: 2 })
    .then((html) => (element.innerHTML = html.replace(/&#160;|\u00a0/g, " ")));
  isDark.addEventListener("change", () => setTimeout(() => colour(element, code)), { once: true });
}

export function enliven(std: string, connect: Connect): void {
  for (const picture of document.querySelectorAll<HTMLImageElement>(".lesson .text img"))
    void checkPicture(picture);
  // Following one must not close the lesson.
  for (const link of document.querySelectorAll<HTMLAnchorElement>(
    '.lesson .text a[href^="reference/"]',
  ))
    link.target = "_blank";
  document
    .querySelectorAll<HTMLElement>(".lesson .text pre > code.cpp:not([data-lively])")
    .forEach((element, index) => {
      const code = element.textContent;
      element.dataset["lively"] = "";
      colour(element, code.trimEnd());
      if (!element.classList.contains("runnable") || !element.parentElement) return;
      const block = Object.assign(document.createElement("div"), { className: "example" });
      const button = Object.assign(document.createElement("button"), {
        textContent: "Run and edit this example",
      });
      const attributes = {
        id: `example-${index}`,
        std,
        library: "none",
        theme: document.documentElement.dataset["theme"] ?? "",
      };
      button.onclick = (): void =>
        void runInPlace(block, code, attributes, connect).catch(
          () => (button.textContent = "It could not be loaded. Try again"),
        );
      element.parentElement.before(block);
      block.append(element.parentElement, button);
    });
}
