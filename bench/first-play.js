// How long the first `cargo xtask play` takes, in a fresh clone and with an empty cache.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";

import { run, timed } from "./workloads.js";

/** Waits until `output` names an address, and that serves the page. @param {import("node:stream").Readable} output */
async function untilServed(output) {
  for await (const line of createInterface({ input: output })) {
    const [address] = /http:\/\/(localhost|127\.0\.0\.1):\d+\//.exec(line) ?? [];
    if (!address) continue;
    const { ok, status } = await fetch(address);
    if (!ok) throw new Error(`${address} answers with ${status}`);
    return;
  }
  throw new Error("`cargo xtask play` ended before it served the page");
}

/** @param {string} scratch */
export async function* firstPlay(scratch) {
  const cwd = join(scratch, "clone");
  await run(".", "git", ["clone", "--quiet", ".", cwd]);
  const env = { ...process.env, REDGREEN_CACHE: join(scratch, "first-play-cache") };
  delete env.CARGO_TARGET_DIR;
  // It has a process group of its own, so that the server can be stopped with all that started it.
  const play = spawn("cargo", ["xtask", "play", "--port", "0"], {
    cwd,
    env,
    detached: true,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const ended = once(play, "exit");
  const stop = () => {
    if (play.exitCode === null && play.signalCode === null) process.kill(-play.pid);
  };
  process.once("SIGINT", stop);
  try {
    const seconds = Math.round((await timed(() => untilServed(play.stdout))) / 1000);
    const shown = `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
    yield ["The first `cargo xtask play`, until the page is served", shown, "", ""];
  } finally {
    process.off("SIGINT", stop);
    stop();
    await ended;
  }
}
