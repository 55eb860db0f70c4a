// The answers of web/instructor/src/class_tasks.rs.
import type { Identity } from "../generated/instructor.js";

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
