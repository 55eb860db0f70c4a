// The mutants of the correct code, any of which can be kept as a bug.
import { action, element } from "../browser/dom.js";
import type { MutantOffer, MutantOffers } from "../generated/instructor.js";
import type { View, ViewContext } from "./view.js";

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
  const words = `If, in ${file}, ${supposition}`
    .split("`")
    .map((part, index) => (index % 2 ? element("code", "", part) : part));
  return element(
    "li",
    "group",
    element("span", survives ? "tag survives" : "tag", survives ? "survives" : "caught"),
    element("span", "words", ...words),
    keep,
  );
}

export function mutantsView(context: ViewContext): View {
  const summary = element("p", "muted", "Trying small changes to the correct code…");
  const list = element("ul", "offers");
  const show = ({ offers, untried }: MutantOffers): void => {
    const survivors = offers.filter(({ survives }) => survives);
    const advice =
      survivors.length > 0
        ? " If you keep one that survives, add a test for it to the solution."
        : "";
    summary.textContent = `The solution's tests catch ${offers.length - survivors.length} of ${offers.length}.${advice}${untried > 0 ? ` ${untried} more were not tried.` : ""}`;
    list.append(
      ...[...survivors, ...offers.filter(({ survives }) => !survives)].map((offer) =>
        row(context, offer),
      ),
    );
  };
  context
    .ask<MutantOffers>("Mutants")
    .then(show, ({ message }: Error) => (summary.textContent = message));
  return { element: element("div", "form", element("h2", "", "Bugs from mutants"), summary, list) };
}
