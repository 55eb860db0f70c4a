// The stepper's buttons, keys and slider.
import { button, element } from "../browser/dom.js";
import type { Mark, Motion, View } from "../generated/stepper.js";

type Go = (motion: Motion, backwards: boolean) => void;

/** The keys are VS Code's. With Alt, each goes backwards. */
const MOTIONS: { motion: Motion; key: string; text: string; label: string; backLabel: string }[] = [
  { motion: "into", key: "F11", text: "Into", label: "Step into", backLabel: "Step back" },
  { motion: "over", key: "F10", text: "Over", label: "Step over", backLabel: "Step back over" },
  { motion: "out", key: "Shift+F11", text: "Out", label: "Step out", backLabel: "Step back out" },
  {
    motion: "continue",
    key: "F5",
    text: "Continue",
    label: "Continue",
    backLabel: "Continue backwards",
  },
];
const MARKS: Record<Mark["kind"], { sign: string; label: string }> = {
  output: { sign: "▪", label: "Output" },
  assertion: { sign: "●", label: "Assertion" },
  "mock-call": { sign: "◆", label: "Mock call" },
  failure: { sign: "✕", label: "Failure" },
};

/** As in "Shift+F11", with no word of Alt. */
export const keyName = (event: KeyboardEvent): string =>
  `${event.ctrlKey || event.metaKey ? "Ctrl+" : ""}${event.shiftKey ? "Shift+" : ""}${event.key}`;

export const motionOfKey = (key: string): Motion | undefined =>
  MOTIONS.find((own) => own.key === key)?.motion;

export class Controls {
  readonly element: HTMLElement;
  readonly slider = Object.assign(element("input", ""), {
    type: "range",
    min: "0",
    max: "0",
    ariaLabel: "Step",
  });
  private readonly marks = element("div", "marks");
  private hasMarks = false;

  constructor(private readonly go: Go) {
    const back = MOTIONS.map(({ motion, key, text, backLabel }) =>
      button("", `◂ ${motion === "into" ? "Back" : text}`, `${backLabel} (Alt+${key})`, () =>
        go(motion, true),
      ),
    );
    const forward = MOTIONS.map(({ motion, key, text, label }) =>
      button("", `${text} ▸`, `${label} (${key})`, () => go(motion, false)),
    );
    this.slider.oninput = (): void => go({ to: this.slider.valueAsNumber }, false);
    const buttons = element(
      "div",
      "motions",
      element("div", "group", ...back.reverse()),
      element("div", "group", ...forward),
    );
    this.element = element(
      "div",
      "controls",
      buttons,
      element("div", "timeline", this.slider, this.marks),
    );
  }

  /** `isSettled` is false while a later move waits, as when the slider is being dragged. */
  show({ position, count, marks }: View, isSettled: boolean): void {
    this.slider.max = String(count - 1);
    if (isSettled) this.slider.value = String(position);
    if (this.hasMarks) return;
    this.hasMarks = true;
    for (const { position: own, kind, text } of marks) {
      const mark = button(
        kind,
        MARKS[kind].sign,
        `${MARKS[kind].label}: ${text.slice(0, 200)}`,
        () => this.go({ to: own }, false),
      );
      mark.style.left = `${(100 * own) / Math.max(1, count - 1)}%`;
      mark.tabIndex = kind === "failure" ? 0 : -1;
      this.marks.append(mark);
    }
  }
}
