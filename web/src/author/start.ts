// The first screen: the ways to start a lesson, and the drafts that this browser has.
import { action, element, link } from "../browser/dom.js";
import type { Site } from "../generated/site.js";
import { offerChoice } from "../instructor/chooser.js";
import { type Chosen, oneFile } from "../instructor/chosen.js";
import type { Store } from "../saving/store.js";
import { fetchBlob } from "../site/site.js";
import { playgroundWork } from "../storage/playground-work.js";
import { Draft } from "./draft.js";
import { DraftList } from "./draft-list.js";

async function fetchZip(path: string): Promise<Chosen> {
  return oneFile(new File([await fetchBlob(path)], "lesson.zip"));
}

function card(title: string, explanation: string, ...controls: HTMLElement[]): HTMLElement {
  return Object.assign(
    element("section", "", element("h2", "", title), element("p", "", explanation), ...controls),
    { ariaLabel: title },
  );
}

export async function startScreen(
  site: Site,
  store: Store,
  problem: string,
  open: (draft: Draft) => void,
): Promise<HTMLElement> {
  const alert = Object.assign(element("p", "", problem), { role: "alert" });
  const complain = ({ message }: Error): void => void (alert.textContent = message);
  const begin = (name: string, make: () => Promise<Draft>): void =>
    void make().then(open, ({ message }: Error) =>
      complain(new Error(`${name} cannot be opened: ${message}.`)),
    );
  const beginWithZip = (name: string, url: string): void =>
    begin(name, () => fetchZip(url).then((chosen) => Draft.ofChosen(store, chosen)));
  const row = (...controls: HTMLElement[]): HTMLElement => element("p", "group", ...controls);

  const cards = [
    card(
      "A template",
      "A small, finished lesson about leap years, with two bugs to catch.",
      row(
        action(
          "Start from the template",
          () => beginWithZip("The template", "template.zip"),
          "check",
        ),
      ),
    ),
  ];
  const lessons = site.lessons.filter((lesson) => lesson.has_source);
  if (lessons.length > 0) {
    const menu = Object.assign(
      element("select", "", ...lessons.map(({ id, title }) => new Option(title, id))),
      { ariaLabel: "Lesson" },
    );
    const copy = action("Start from this lesson", () =>
      beginWithZip("The lesson", `lessons/${menu.value}/source.zip`),
    );
    cards.push(
      card(
        "One of this site's lessons",
        "You get a copy, with its solution and its bugs.",
        row(menu, copy),
      ),
    );
  }
  const work = playgroundWork();
  if (work) {
    const take = action("Start from the playground", () =>
      begin("The project", async () => Draft.ofPlayground(store, work)),
    );
    cards.push(
      card(
        "The playground's project",
        "Its code becomes the starter, and its tests the solution.",
        row(take),
      ),
    );
  }
  const drop = card("A folder or a zip", "Drop a lesson here, or any small project with tests.");
  offerChoice(drop, (chosen) => begin(chosen.name, () => Draft.ofChosen(store, chosen)), complain);

  const drafts = new DraftList(store, complain);
  await drafts.draw();
  return element(
    "main",
    "app sheet",
    element(
      "p",
      "",
      link("Redgreen", "./"),
      " · ",
      link("Grade a class", "grade.html"),
      " · ",
      link("Licences", "LICENSES.txt"),
    ),
    element("h1", "", "Write a lesson"),
    element(
      "p",
      "",
      "Write it, check it and publish it here. There is nothing to install, and your drafts stay in this browser.",
    ),
    alert,
    element("div", "choices", ...cards, drop),
    drafts.element,
  );
}
