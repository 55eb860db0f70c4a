// One worker that grades, with the lesson and the class that it is given.
import { Hub } from "../hub.js";
import type { FromHub, Site, ToHub } from "../messages.js";
import type { Chosen, Task } from "./protocol.js";

export interface Papers {
  key: number;
  lesson: Chosen;
  download: Chosen;
}

type Update = string | { Answer: unknown } | { Failed: string } | { Download: [number, number] };

export class Desk {
  private readonly port: MessagePort;
  private jobs = 0;
  private readonly waiting = new Map<number, { resolve(answer: never): void; reject(error: Error): void }>();

  /** `downloading` is told how many percent of the compiler have come. */
  constructor(site: Site, downloading: (percent: number) => void) {
    const { port1, port2 } = new MessageChannel();
    new Hub(site).connect(port1);
    this.port = port2;
    port2.onmessage = ({ data }: MessageEvent<FromHub>): void => {
      const update = JSON.parse(data.update) as Update;
      const job = this.waiting.get(data.id);
      if (typeof update === "string") job?.reject(new Error("The worker had to be stopped."));
      else if ("Failed" in update) job?.reject(new Error(update.Failed));
      else if ("Answer" in update) job?.resolve(update.Answer as never);
      else return "Download" in update ? downloading(Math.floor((100 * update.Download[0]) / update.Download[1])) : undefined;
      this.waiting.delete(data.id);
    };
  }

  ask<Answer>({ key, lesson, download }: Papers, task: Task): Promise<Answer> {
    const files: File[] = [];
    const listed = ({ name, isFolder, files: own }: Chosen): object => ({
      name,
      is_folder: isFolder,
      files: own.map(({ path, file }) => ({ index: files.push(file) - 1, path, size: file.size })),
    });
    const job = JSON.stringify({ key, lesson: listed(lesson), download: listed(download), task });
    this.port.postMessage({ id: ++this.jobs, lane: "run", job, files } satisfies ToHub);
    return new Promise((resolve, reject) => this.waiting.set(this.jobs, { resolve, reject }));
  }

  stop(): void {
    for (const id of [...this.waiting.keys()].reverse()) this.port.postMessage({ id, stop: true } satisfies ToHub);
  }
}
