// The mutants of the correct code, any of which can be kept as a bug.
import { action, element } from "../browser/dom.js";
import type { MutantOffer, MutantOffers } from "../generated/instructor.js";
import type { View, ViewContext } from "./view.js";

/** Text in which backticks mark code. */
function prose(text: string): (string | HTMLElement)[] {
  return text.split("`").map((part, index) => (index % 2 ? element("code", "", part) : part));
}

function gapRow(gap: string): HTMLElement {
  return element(
    "li",
    "group",
    element("span", "tag", "left out"),
    element("span", "words", ...prose(gap)),
  );
}

function row(
  context: ViewContext,
  { name: stem, file, text, hint, supposition, survives }: MutantOffer,
): HTMLElement {
  const { draft } = context;
  const keep = action("Keep as a bug", () => {
    let name = stem;
    for (let number = 2; draft.outline.bugs.some((bug) => bug.name === name); ++number)
      name = `${stem}-${number}`;
    if (context.edit({ AddBug: { name, file, text, hint } }))
      Object.assign(keep, {
        textContent: `Kept as ${name}`,
        onclick: () => context.show({ view: "bug", name }),
      });
  });
  return element(
    "li",
    "group",
    element("span", survives ? "tag survives" : "tag", survives ? "survives" : "caught"),
    element("span", "words", ...prose(`If, in ${file}, ${supposition}`)),
    keep,
  );
}

export function mutantsView(context: ViewContext): View {
  const summary = element("p", "muted", "Trying small changes to the correct code…");
  const list = element("ul", "offers");
  const show = ({ offers, untried, gaps }: MutantOffers): void => {
    const survivors = offers.filter(({ survives }) => survives);
    const advice =
      survivors.length > 0
        ? " If you keep one that survives, add a test for it to the solution."
        : "";
    const places = gaps.length === 1 ? "1 place" : `${gaps.length} places`;
    const leftOut = gaps.length > 0 ? `, with ${places} left out` : "";
    summary.textContent = `The solution's tests catch ${offers.length - survivors.length} of ${offers.length}${leftOut}.${advice}${untried > 0 ? ` ${untried} more were not tried.` : ""}`;
    list.append(
      ...[...survivors, ...offers.filter(({ survives }) => !survives)].map((offer) =>
        row(context, offer),
      ),
      ...gaps.map(gapRow),
    );
  };
  context
    .ask<MutantOffers>("Mutants")
    .then(show, ({ message }: Error) => (summary.textContent = message));
  return { element: element("div", "form", element("h2", "", "Bugs from mutants"), summary, list) };
}
