// grade.html: grades a class download on several workers, with the marks and the files of `redgreen grade`.
import "../../styles/base.css";
import "../../styles/grading.css";

import { element } from "../dom.js";
import { fetchSite } from "../site.js";
import { offerChoice } from "./chooser.js";
import { Desk, type Papers } from "./desk.js";
import type { Chosen, Description, Result } from "./protocol.js";
import { Table } from "./table.js";

/** Each holds a Clang. */
const DESK_LIMIT = 4;
/** What each format's button says, and how its file's name ends. Gradescope's is for one student. */
const FILES: Record<string, [string, string]> = {
  canvas: ["Canvas gradebook", "-canvas.csv"],
  moodle: ["Moodle worksheet", "-moodle.csv"],
  csv: ["CSV", ".csv"],
  html: ["Class report", ".html"],
  feedback: ["Feedback files", "-feedback.zip"],
  text: ["Text", ".txt"],
  json: ["JSON", ".json"],
  junit: ["JUnit", ".xml"],
};

function part<E extends HTMLElement>(selector: string): E {
  const found = document.querySelector<E>(selector);
  if (!found) throw new Error(`the page has no ${selector}`);
  return found;
}

const [start, cancel] = [part<HTMLButtonElement>("#start"), part<HTMLButtonElement>("#cancel")];
const [status, alert, progress] = [part("[role=status]"), part("[role=alert]"), part<HTMLProgressElement>("progress")];
const desks: Desk[] = [];
const chosen: { lesson?: Chosen; download?: Chosen } = {};
let sittings = 0;
let isCancelled = false;

function complain(error: Error): void {
  alert.textContent = error.message;
}

async function deskAt(index: number): Promise<Desk> {
  const site = await fetchSite();
  return (desks[index] ??= new Desk(site, (percent) => (status.textContent = percent < 100 ? `Downloading the compiler, once: ${percent}%` : "Grading…")));
}

function downloadButton(papers: Papers, text: string, name: string, format: string, results: (Result | undefined)[]): HTMLElement {
  const save = async (): Promise<void> => {
    const encoded = await (await deskAt(0)).ask<string>(papers, { Render: [format, results.flatMap((result) => result?.row ?? [])] });
    const href = URL.createObjectURL(new Blob([Uint8Array.from(atob(encoded), (c) => c.charCodeAt(0))]));
    Object.assign(element("a", ""), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };
  return Object.assign(element("button", "", text), { onclick: () => void save().catch(complain) });
}

async function openStudent(papers: Papers, name: string, index: number, result?: Result): Promise<void> {
  const work = await (await deskAt(0)).ask<Record<string, string>>(papers, { Open: index });
  const block = (text: string, className = ""): HTMLElement => Object.assign(element("pre", className), { textContent: text, tabIndex: 0 });
  const code = (text: string): HTMLElement => {
    const listing = block("", "listing");
    for (const line of text.trimEnd().split("\n")) listing.append(element("span", "", `${line}\n`));
    return listing;
  };
  const dialog = Object.assign(element("dialog", "app"), { ariaLabel: name, onclose: () => dialog.remove() });
  const close = Object.assign(element("button", "", "Close"), { onclick: () => dialog.close() });
  const buttons = element("div", "group end", downloadButton(papers, "Gradescope results", "results.json", "gradescope", [result]), close);
  dialog.append(element("div", "group", element("h2", "", name), buttons), block(result?.details ?? ""));
  for (const [path, text] of Object.entries(work)) dialog.append(element("h3", "", path), code(text));
  document.body.append(dialog);
  dialog.showModal();
}

async function gradeAll(papers: Papers, table: Table): Promise<void> {
  const waiting = [...table.results.keys()];
  const work = async (desk: Desk): Promise<void> => {
    for (let index = waiting.shift(); index !== undefined && !isCancelled; index = waiting.shift()) {
      const giveUp = (error: Error): Promise<Result> => (isCancelled ? Promise.reject(error) : desk.ask(papers, { GiveUp: index }));
      table.set(index, await desk.ask<Result>(papers, { Grade: index }).catch(giveUp));
      status.textContent = `Graded ${++progress.value} of ${progress.max}…`;
    }
  };
  const count = Math.min(navigator.hardwareConcurrency, DESK_LIMIT, waiting.length);
  await Promise.all(Array.from({ length: count }, (_, index) => deskAt(index).then(work)));
}

async function grade(papers: Papers): Promise<void> {
  status.textContent = "Checking the lesson…";
  const description = await (await deskAt(0)).ask<Description>(papers, "Describe");
  const { id, title, layout, strays, students, formats } = description;
  const table: Table = new Table(description, (index) => void openStudent(papers, students[index]?.name ?? "", index, table.results[index]).catch(complain));
  const notes = strays.map((path) => element("p", "", `${path} belongs to no student, and is left out.`));
  part("#table").replaceChildren(element("h2", "", `${title} (${layout})`), ...notes, table.element);
  Object.assign(progress, { max: students.length, value: 0, hidden: false });
  await gradeAll(papers, table);
  if (isCancelled) throw new Error("cancelled");
  status.textContent = `Graded ${students.length === 1 ? "1 student" : `${students.length} students`}`;
  const namesOf = (wanted: string): string => students.filter((_, index) => table.results[index]?.status === wanted).map(({ name }) => name).join(", ");
  const unmarked = [namesOf("error"), namesOf("unreadable")].filter(Boolean).join(", ");
  if (unmarked) alert.textContent = `These could not be graded, and a gradebook leaves them for you to mark: ${unmarked}.`;
  const offered = Object.entries(FILES).filter(([format]) => format === "feedback" || formats.includes(format));
  part("#downloads").replaceChildren("Download:", ...offered.map(([format, [text, ending]]) => downloadButton(papers, text, id + ending, format, table.results)));
}

function stopAll(): void {
  isCancelled = true;
  for (const desk of desks) desk.stop();
}

function setBusy(isBusy: boolean): void {
  start.disabled = isBusy || !chosen.lesson || !chosen.download;
  cancel.hidden = !isBusy;
  progress.hidden = true;
  part(".choices").inert = isBusy;
}

start.onclick = (): void => {
  const { lesson, download } = chosen;
  if (!lesson || !download) return;
  isCancelled = false;
  for (const selector of ["[role=alert]", "#downloads", "#table"]) part(selector).replaceChildren();
  setBusy(true);
  const fail = (error: Error): void => {
    // The files of half a class could be taken for the whole.
    status.textContent = isCancelled ? "Cancelled. Grade the whole class to download its marks." : "";
    if (!isCancelled) complain(error);
    stopAll();
  };
  void grade({ key: ++sittings, lesson, download }).catch(fail).finally(() => setBusy(false));
};
cancel.onclick = stopAll;
for (const name of ["lesson", "download"] as const) {
  offerChoice(part(`#${name}`), (own) => ((chosen[name] = own), setBusy(false)), complain);
}
// Or the browser would leave this page for a file that misses its place.
for (const kind of ["dragover", "drop"]) addEventListener(kind, (event) => event.preventDefault());
