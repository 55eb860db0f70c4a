// Generated from the Rust types by `cargo xtask types`. Do not edit.

export type BugOutline = { name: string; files: Array<string> };

/**
 * A lesson and a class, before any work is graded.
 */
export type ClassDescription = {
  id: string;
  title: string;
  points: number;
  layout: string;
  strays: Array<string>;
  doubts: Array<string>;
  students: Array<Identity>;
  formats: Array<string>;
};

/**
 * The options in `grade.html`.
 */
export type ClassForm = {
  /**
   * A layout's keyword.
   */
  layout: string | null;
  gradebook: ListedChoice | null;
  assignment: string | null;
  out_of: number | null;
  overwrite: boolean;
};

/**
 * A student is given by their index, and a row as the text that `Grade` gave.
 */
export type ClassTask =
  | "Describe"
  | { Grade: number }
  | { GiveUp: number }
  | { Open: number }
  | { Render: [string, Array<string>] }
  | { ImportNotes: Array<string> };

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
   * What may give marks or the solution away. It fails nothing, since the author may mean it.
   */
  warnings: string;
  /**
   * What else the author should know.
   */
  notes: string;
};

/**
 * One student's line of the table.
 */
export type GradedRow = {
  /**
   * Only to be given back.
   */
  row: string;
  score: number | null;
  status: string;
  summary: string;
  details: string;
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

/**
 * The last update of a job that was done. The others are those of any job.
 */
export type InstructorUpdate = { Answer: JsonAnswer };

export type Job =
  | {
      Class: {
        key: number;
        lesson: ListedChoice;
        download: ListedChoice;
        form: ClassForm;
        task: ClassTask;
      };
    }
  | { Lesson: { lesson: ListedChoice; task: LessonTask } };

/**
 * The script knows which it gets from the task that it gave.
 */
export type JsonAnswer =
  | string
  | Findings
  | MutantOffers
  | ClassDescription
  | GradedRow
  | { [key in string]: string }
  | Array<string>;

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
 * What keeps the lesson from being read.
 */
export type MistakeOutline = { text: string; path: string };

/**
 * A mutant that the author may keep as a bug.
 */
export type MutantOffer = {
  name: string;
  file: string;
  text: string;
  hint: string;
  /**
   * Its code is between backticks.
   */
  supposition: string;
  survives: boolean;
};

export type MutantOffers = {
  offers: Array<MutantOffer>;
  untried: number;
  /**
   * Each place that has no mutant, and why. Its code is between backticks.
   */
  gaps: Array<string>;
};

/**
 * All that a draft has, but for the content of its files.
 */
export type Outline = {
  name: string;
  paths: Array<string>;
  starter: Array<string>;
  editable: Array<string>;
  hidden: Array<string>;
  bugs: Array<BugOutline>;
  /**
   * Null if `lesson.toml` is not TOML.
   */
  manifest: JsonValue;
  mistake: MistakeOutline | null;
};

/**
 * A step from the top of the file towards a value.
 */
export type Step = string | number;
