// Every key of lesson.toml as a form. docs/lesson-format.md says what each means.
import { action, element } from "../browser/dom.js";
import type { KeyPath } from "./draft.js";
import {
  askName,
  choice,
  field,
  flag,
  type Kind,
  LINES,
  LONG_TEXT,
  number,
  PAIRS,
  REQUIRED_TEXT,
  TEXT,
} from "./fields.js";
import type { View, ViewContext } from "./view.js";

/** Its label, its key after that of its table, and its kind. */
type Row = [string, string, Kind];

const POINTS: Row = ["Points", "points", number("an equal share")];
const CREDIT: Row = [
  "Partial credit",
  "partial_credit",
  choice([null, "As usual"], [true, "A part earns its share"], [false, "All or nothing"]),
];
const VISIBILITY: Row = [
  "Students see the result",
  "visibility",
  choice(
    [null, "As usual"],
    ["visible", "At once, in full"],
    ["after_due_date", "After the due date"],
    ["after_published", "Once grades are published"],
    ["hidden", "Never"],
  ),
];

const GOALS: [string, string, string, Row[]][] = [
  [
    "tests",
    "Write the tests",
    "A goal once the lesson has a bug. The learner's tests must pass on the correct code, and fail on each bug.",
    [],
  ],
  [
    "code",
    "Write the code",
    "A goal once a hidden or read-only file has tests. The learner's code must pass them.",
    [],
  ],
  [
    "mutation",
    "Catch the mutants",
    "Give a percentage, and Redgreen plants the bugs itself.",
    [
      ["Mutants to catch, in percent", "score", number()],
      ["Files to mutate, one on each line (by default all)", "files", LINES],
    ],
  ],
  [
    "coverage",
    "Reach coverage",
    "Give a percentage to make this a goal.",
    [
      ["Lines, in percent", "lines", number()],
      ["Branches, in percent", "branches", number()],
    ],
  ],
  [
    "program",
    "Program tests",
    "Each runs the learner's main with some input, and judges what it prints.",
    [],
  ],
];

const PROGRAM_TEST: Row[] = [
  ["Name", "name", REQUIRED_TEXT],
  POINTS,
  ["Arguments, one on each line", "args", LINES],
  ["Input", "stdin", LONG_TEXT],
  ["Expected output", "stdout", LONG_TEXT],
  [
    "White space that does not count",
    "whitespace",
    choice(
      [null, "At the ends of lines"],
      ["exact", "None"],
      ["loose", "Also blank lines and spacing"],
      ["ignore", "All"],
    ),
  ],
  ["Exit code", "exit_code", number("0")],
  ["Hidden from learners", "hidden", flag(false)],
];
const MORE_OF_PROGRAM_TEST: Row[] = [
  ["Output must match (a regular expression)", "pass_regex", TEXT],
  ["Output must not match", "fail_regex", TEXT],
  ["File that has the input", "stdin_file", TEXT],
  ["File that has the expected output", "stdout_file", TEXT],
  ["Files to read, as in.txt = cases/1.txt", "files", PAIRS],
  ["Seconds", "timeout", number()],
  VISIBILITY,
  ["Right lines earn their share", "partial_credit", flag(false)],
  ["It is meant to fail", "will_fail", flag(false)],
];

const SETTINGS: Row[] = [
  [
    "Version of C++ or C",
    "std",
    choice(
      [null, "C++20 and GNU17"],
      ...[
        "c++14",
        "c++17",
        "c++23",
        "c89",
        "c99",
        "c11",
        "c17",
        "c23",
        "gnu89",
        "gnu99",
        "gnu11",
        "gnu23",
      ].map((name): [string, string] => [name, name.toUpperCase()]),
    ),
  ],
  ["Seconds for one test", "timeout", number("5")],
  ["Catch memory mistakes", "checks", flag(true)],
  ["Kinds of mistake to allow, one ID a line", "allow", LINES],
  ["A leak fails its test", "leaks", flag(false)],
  ["Learners may see the solution", "publish_solution", flag(false)],
  ["Learners' Check runs the hidden tests, which reveals them", "publish_hidden", flag(false)],
  ["Publish the bugs and mutants, so that learners' Check tries them", "publish_bugs", flag(true)],
];

export function goalsView(context: ViewContext): View {
  const { draft } = context;
  const fields = (table: KeyPath, rows: Row[]): HTMLElement =>
    element(
      "div",
      "fields",
      ...rows.map(([label, key, kind]) => field(context, label, [...table, key], kind)),
    );
  const group = (title: string, ...content: HTMLElement[]): HTMLElement =>
    element("fieldset", "", element("legend", "", title), ...content);
  const note = (text: string): HTMLElement => element("p", "muted", text);
  const remover = (path: KeyPath, name: string): HTMLElement =>
    action(
      "Remove",
      () =>
        context.remove({ SetKey: { path, value: null } }, name, `Removed ${name}.`) &&
        context.show(),
      "quiet",
    );

  /** The instructor's suites or tests that have their own points. */
  const shares = (table: string, noun: string, label: string, rows: Row[]): HTMLElement[] => {
    const add = (name: string): void => {
      draft.edit({ SetKey: { path: [table, name, "points"], value: 1 } });
      context.show();
    };
    const present = Object.keys(draft.value([table]) ?? {}).map((name) =>
      group(name, fields([table, name], rows), remover([table, name], name)),
    );
    return [
      ...present,
      action(`Give a ${noun} its own points`, () =>
        askName({ title: `Points for a ${noun}`, label, answer: add }),
      ),
    ];
  };

  const programTests = (): HTMLElement[] => {
    const stated = draft.value(["program_tests"]);
    const count = Array.isArray(stated) ? stated.length : 0;
    const present = Array.from({ length: count }, (_, index) => {
      const path = ["program_tests", index];
      const more = element(
        "details",
        "",
        element("summary", "", "More"),
        fields(path, MORE_OF_PROGRAM_TEST),
      );
      return group(
        `Program test ${index + 1}`,
        fields(path, PROGRAM_TEST),
        more,
        remover(path, `program test ${index + 1}`),
      );
    });
    const add = (): void => {
      const value = { name: `test ${count + 1}` };
      if (context.edit({ SetKey: { path: ["program_tests", count], value } })) context.show();
    };
    return [...present, action("Add a program test", add)];
  };

  const extras: Record<string, HTMLElement[]> = {
    code: [
      ...shares("suites", "suite", "The suite's name", [POINTS, CREDIT, VISIBILITY]),
      ...shares("tests", "test", "Its full name, as Suite.Test", [POINTS, VISIBILITY]),
    ],
    program: programTests(),
  };
  const goal = ([key, title, explanation, rows]: (typeof GOALS)[number]): HTMLElement =>
    group(
      title,
      note(explanation),
      fields([key], rows),
      fields(["goals", key], [POINTS, CREDIT, VISIBILITY]),
      ...(extras[key] ?? []),
    );

  const rename = (name: string): void => {
    draft.edit({ SetName: { name } });
    context.show();
  };
  const folder = action("Rename the folder", () =>
    askName({
      title: "Rename the folder",
      label: "Name",
      value: draft.outline.name,
      answer: rename,
    }),
  );
  return {
    element: element(
      "div",
      "form",
      element("h2", "", "Goals and points"),
      fields(
        [],
        [
          ["Points for the whole lesson", "points", number("10")],
          ["Hints, one on each line. Learners ask for them one at a time.", "hints", LINES],
        ],
      ),
      ...GOALS.map(goal),
      group(
        "Penalties",
        fields(
          ["forbidden"],
          [
            ["Forbidden headers, one on each line", "headers", LINES],
            ["Forbidden names, such as goto or std::list", "names", LINES],
          ],
        ),
        fields(
          ["penalties"],
          [
            ["Points off for using one", "forbidden", number("all")],
            ["Points off for a leak", "leaks", number("none")],
          ],
        ),
      ),
      group("Settings", fields(["settings"], SETTINGS)),
      group(
        "The lesson's folder",
        note(
          `It is called ${draft.outline.name}. In a site, learners' work is saved under that name.`,
        ),
        folder,
        fields(
          [],
          [
            ["What it teaches, for a course's overview", "summary", TEXT],
            ["About how many minutes it takes", "minutes", number()],
            ["Files that learners edit, one on each line; * and ** match", "editable", LINES],
            ["Revision: raise it when there is more to do", "revision", number("1")],
            ["Check fails if the solution misses a mutant", "check_mutants", flag(false)],
          ],
        ),
      ),
    ),
  };
}
