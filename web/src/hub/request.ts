// A job in the hub, and where its updates go.
import type { Update } from "../generated/protocol.js";
import type { HubEnd } from "./line.js";
import type { Lane } from "./messages.js";

export interface Request {
  port: HubEnd;
  id: number;
  lane: Lane;
  job: string;
  move?: string;
  files?: File[];
}

export function tell({ port, id }: Request, update: Update): void {
  port.postMessage({ id, update: JSON.stringify(update) });
}

/** What the hub reads of web/protocol's `Job`. An instructor's job has no task. */
interface JobParts {
  task?: string | object;
}

function partsOf({ job }: Request): JobParts {
  return JSON.parse(job) as JobParts;
}

export function isWarmUp(request: Request): boolean {
  return partsOf(request).task === "WarmUp";
}

/** Whether one is a run and the other an analysis of the same project, so that both need the same objects. */
export function compileTheSame(first: Request, second: Request): boolean {
  const [{ task: firstTask, ...firstProject }, { task: secondTask, ...secondProject }] = [
    partsOf(first),
    partsOf(second),
  ];
  const tasks = [firstTask, secondTask];
  const hasRun = tasks.some((task) => typeof task === "object" && "Run" in task);
  const isStepped = first.move !== undefined || second.move !== undefined;
  if (!hasRun || isStepped || !tasks.includes("Analyse")) return false;
  return JSON.stringify(firstProject) === JSON.stringify(secondProject);
}
