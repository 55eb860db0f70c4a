// Generated from the Rust types by `cargo xtask types`. Do not edit.

/**
 * A student is given by their index, and a row as the text that `Grade` gave.
 */
export type ClassTask =
  | "Describe"
  | { Grade: number }
  | { GiveUp: number }
  | { Open: number }
  | { Render: [string, Array<string>] };

/**
 * A `path` is within the lesson's folder, and a `file` within its starter.
 */
export type Edit =
  | { Write: { path: string; text: string } }
  | { Create: { path: string } }
  | { Rename: { from: string; to: string } }
  | { Remove: { path: string } }
  | { SetEditable: { file: string; editable: boolean } }
  | { SetKey: { path: Array<Step>; value: JsonValue } }
  | { AddBug: { name: string; file: string; text: string | null; hint: string | null } }
  | { RenameBug: { from: string; to: string } }
  | { RemoveBug: { name: string } }
  | { SetName: { name: string } };

/**
 * What a check found. Each is some indented lines, or nothing.
 */
export type Findings = {
  /**
   * What fails the check.
   */
  problems: string;
  /**
   * What the author should know, though it fails nothing.
   */
  notes: string;
};

/**
 * Whose a submission is, as far as the download tells.
 */
export type Identity = {
  /**
   * The student's name, or the submission's path.
   */
  name: string;
  /**
   * What the course system knows them by.
   */
  id: string | null;
  /**
   * Whether the course system marks the submission as late.
   */
  late: boolean | null;
};

export type Job =
  | { Class: { key: number; lesson: ListedChoice; download: ListedChoice; task: ClassTask } }
  | { Lesson: { lesson: ListedChoice; task: LessonTask } };

export type JsonValue =
  number | string | boolean | Array<JsonValue> | { [key in string]: JsonValue } | null;

export type LessonTask = "Check" | "Mutants" | "Trial" | "Handout" | { Site: ListedChoice };

/**
 * A folder with its files, or one file.
 */
export type ListedChoice = { name: string; is_folder: boolean; files: Array<ListedFile> };

export type ListedFile = {
  /**
   * Among the job's files.
   */
  index: number;
  path: string;
  size: number;
};

/**
 * A step from the top of the file towards a value.
 */
export type Step = string | number;
