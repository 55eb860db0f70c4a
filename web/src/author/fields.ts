// Form fields, each of which sets one key of lesson.toml as it is typed in.
import { action, element, showDialog } from "../browser/dom.js";
import type { JsonValue } from "../generated/instructor.js";
import type { KeyPath } from "./draft.js";
import type { ViewContext } from "./view.js";

type Control = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

/** How a value is shown in a control, and read back. An empty control removes its key. */
export interface Kind {
  control(value: JsonValue | undefined): Control;
  read(control: Control): JsonValue;
}

const input = (properties: Record<string, string | boolean>): HTMLInputElement =>
  Object.assign(element("input", ""), properties);
const area = (value: string): HTMLTextAreaElement =>
  Object.assign(element("textarea", ""), { value, rows: 3 });
const linesOf = ({ value }: Control): string[] => value.split("\n").filter((line) => line.trim());

/** It stays when it is empty. */
export const REQUIRED_TEXT: Kind = {
  control: (value) => input({ value: String(value ?? "") }),
  read: ({ value }) => value,
};
export const TEXT: Kind = { ...REQUIRED_TEXT, read: ({ value }) => value || null };
export const LONG_TEXT: Kind = { ...TEXT, control: (value) => area(String(value ?? "")) };

export const number = (placeholder = ""): Kind => ({
  control: (value) =>
    input({ type: "number", step: "any", min: "0", placeholder, value: String(value ?? "") }),
  read: ({ value }) => (value === "" ? null : Number(value)),
});

/** One item on each line. In a control, a line break inside an item shows as ⏎. */
export const LINES: Kind = {
  control: (value) =>
    area(
      Array.isArray(value)
        ? value.map((item) => String(item).replaceAll("\n", "⏎")).join("\n")
        : "",
    ),
  read: (control) =>
    linesOf(control).length > 0 ? linesOf(control).map((line) => line.replaceAll("⏎", "\n")) : null,
};

/** `NAME = VALUE` on each line. */
export const PAIRS: Kind = {
  control: (value) =>
    area(
      Object.entries(value ?? {})
        .map((pair) => pair.join(" = "))
        .join("\n"),
    ),
  read(control) {
    const pairs = linesOf(control).map((line) => line.split("=").map((half) => half.trim()));
    return pairs.length > 0
      ? Object.fromEntries(pairs.map(([name, value = ""]) => [name, value]))
      : null;
  },
};

export const flag = (usual: boolean): Kind => ({
  control: (value) =>
    input({ type: "checkbox", checked: typeof value === "boolean" ? value : usual }),
  read: (control) => (control as HTMLInputElement).checked,
});

/** The first is what a missing key means. */
export const choice = (...options: [JsonValue, string][]): Kind => ({
  control(value) {
    const isChosen = (own: JsonValue): boolean =>
      String(own).replaceAll("-", "_") === String(value).replaceAll("-", "_");
    return element(
      "select",
      "",
      ...options.map(([own, text]) => new Option(text, JSON.stringify(own), false, isChosen(own))),
    );
  },
  read: ({ value }) => JSON.parse(value) as JsonValue,
});

export function labelled(label: string, control: Control): HTMLElement {
  return control.type === "checkbox"
    ? element("label", "field flag", control, label)
    : element("label", `field ${control.type}`, element("span", "", label), control);
}

export function field(context: ViewContext, label: string, path: KeyPath, kind: Kind): HTMLElement {
  const control = kind.control(context.draft.value(path));
  control.oninput = (): void => void context.edit({ SetKey: { path, value: kind.read(control) } });
  control.disabled = context.draft.outline.manifest === null;
  return labelled(label, control);
}

export interface Question {
  title: string;
  label: string;
  value?: string;
  /** Further fields. */
  more?: HTMLElement[];
  /** What it throws is shown, and the question stays. */
  answer(name: string): void;
}

export function askName({ title, label, value = "", more = [], answer }: Question): void {
  const name = input({ value, required: true, spellcheck: false });
  const alert = Object.assign(element("p", ""), { role: "alert" });
  const form = element(
    "form",
    "fields",
    labelled(label, name),
    ...more,
    alert,
    element(
      "div",
      "group",
      Object.assign(
        action("OK", () => undefined, "check"),
        { type: "submit" },
      ),
    ),
  );
  const dialog = showDialog(title, "small", [], form);
  name.focus();
  name.select();
  form.onsubmit = (event): void => {
    event.preventDefault();
    try {
      if (name.value.trim() !== value || more.length > 0) answer(name.value.trim());
      dialog.close();
    } catch (error) {
      alert.textContent = `Choose another name: ${(error as Error).message}.`;
    }
  };
}
