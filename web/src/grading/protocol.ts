// What passes between the grading page and web/instructor, which says what each task does.

export interface Identity {
  name: string;
  id: string | null;
  late: boolean | null;
}

export interface Description {
  id: string;
  title: string;
  points: number;
  layout: string;
  strays: string[];
  students: Identity[];
  formats: string[];
}

export interface Result {
  /** Only to be given back. */
  row: string;
  score: number | null;
  status: string;
  summary: string;
  details: string;
}

export type Task =
  | "Describe"
  | { Grade: number }
  | { GiveUp: number }
  | { Open: number }
  | { Render: [string, string[]] };
