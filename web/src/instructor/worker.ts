// One worker that does an instructor's jobs. web/instructor/src/jobs.rs says what they are.
import type { InstructorUpdate, Job, ListedChoice } from "../generated/instructor.js";
import type { Update } from "../generated/protocol.js";
import type { Site } from "../generated/site.js";
import { Hub } from "../hub/hub.js";
import type { FromHub, ToHub } from "../hub/messages.js";
import { type Chosen, listed } from "./chosen.js";

export interface ProgressListener {
  /** How many percent of the compiler have come. */
  downloading(percent: number): void;
  doing?(activity: string): void;
}

export class InstructorWorker {
  private readonly port: MessagePort;
  private jobs = 0;
  private readonly waiting = new Map<
    number,
    { resolve(answer: never): void; reject(error: Error): void }
  >();

  constructor(site: Site, events: ProgressListener) {
    const { port1, port2 } = new MessageChannel();
    new Hub(site).connect(port1);
    this.port = port2;
    port2.onmessage = ({ data }: MessageEvent<FromHub>): void => {
      if (!("update" in data)) return;
      const update = JSON.parse(data.update) as Update | InstructorUpdate;
      const job = this.waiting.get(data.id);
      if (typeof update === "string") job?.reject(new Error("The worker had to be stopped."));
      else if ("Failed" in update) job?.reject(new Error(update.Failed));
      else if ("Answer" in update) job?.resolve(update.Answer as never);
      else if ("Activity" in update) return events.doing?.(update.Activity);
      else
        return "Download" in update
          ? events.downloading(Math.floor((100 * update.Download[0]) / update.Download[1]))
          : undefined;
      this.waiting.delete(data.id);
    };
  }

  /** `describe` makes the job, and puts each chosen folder or zip into it through `list`. */
  ask<Answer>(describe: (list: (chosen: Chosen) => ListedChoice) => Job): Promise<Answer> {
    const files: File[] = [];
    const job = JSON.stringify(describe((chosen) => listed(chosen, files)));
    this.port.postMessage({ id: ++this.jobs, lane: "run", job, files } satisfies ToHub);
    return new Promise((resolve, reject) => this.waiting.set(this.jobs, { resolve, reject }));
  }

  stop(): void {
    for (const id of [...this.waiting.keys()].reverse())
      this.port.postMessage({ id, stop: true } satisfies ToHub);
  }
}
