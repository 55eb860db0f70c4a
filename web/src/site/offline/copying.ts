// Makes the host's version the one that new tabs get. Nothing changes for them until that version is whole.
import { SITE_TOP } from "../../browser/site-top.js";
import { type Deployment, fetchDeployment, pageFiles, QUERY } from "../deployment.js";
import {
  forget,
  forgetAll,
  hasFlag,
  keptVersion,
  recordVersion,
  setFlag,
} from "../kept-versions.js";
import { alone, COPY_LOCK } from "../locks.js";
import { Download, type Progress } from "./download.js";
import { allParts, findMissing, type Part, type Scrutiny, toolchainInUse } from "./inventory.js";
import { CopyError, troubleOf } from "./trouble.js";

const FIRST_SERVER_ERROR = 500;
/** How long the host has to say which version it has. */
const ANSWER_MILLISECONDS = 30_000;

/** A site that has moved, or wants a login, must not stay hidden behind its copy for ever. */
async function noteIfHostDiffers(signal: AbortSignal): Promise<void> {
  if (!(await keptVersion("current"))) return;
  const address = `${SITE_TOP}site.json?${QUERY.latest}`;
  const { status } = await fetch(address, { cache: "no-cache", redirect: "manual", signal });
  if (status < FIRST_SERVER_ERROR) await setFlag("host-differs");
}

export async function fetchLatest(stop: AbortSignal): Promise<Deployment> {
  const signal = AbortSignal.any([stop, AbortSignal.timeout(ANSWER_MILLISECONDS)]);
  try {
    const latest = await fetchDeployment(QUERY.latest, signal);
    await forget("host-differs");
    return latest;
  } catch (error) {
    await noteIfHostDiffers(signal).catch(() => undefined);
    throw error;
  }
}

async function partsToKeep(latest: Deployment, current?: Deployment): Promise<Part[]> {
  if (await hasFlag("wants-all")) return allParts(latest);
  if (current?.version === latest.version) return pageFiles(latest);
  return [...pageFiles(latest), ...(await toolchainInUse(latest, current))];
}

export function copy(
  latest: Deployment,
  signal: AbortSignal,
  onProgress: (progress: Progress) => void,
): Promise<void> {
  const complete = async (parts: Part[], scrutiny: Scrutiny): Promise<void> => {
    const missing = await findMissing(parts, scrutiny);
    if (missing.length === 0) return;
    await new Download(latest, missing, signal, onProgress).run();
    if ((await findMissing(parts, "presence")).length > 0) throw new CopyError({ kind: "cleared" });
  };
  const changeTo = async (parts: Part[]): Promise<void> => {
    await recordVersion("next", latest);
    await complete(parts, "content");
    await recordVersion(`version/${latest.version}`, latest);
    await recordVersion("current", latest);
  };
  const work = async (): Promise<void> => {
    const current = await keptVersion("current");
    const parts = await partsToKeep(latest, current);
    if (current?.version === latest.version) {
      await complete(parts, "presence");
    } else {
      await changeTo(parts).catch(async (error: unknown) => {
        if (current && troubleOf(error).kind === "full") await setFlag("no-room");
        throw error;
      });
    }
    await forget("next");
    await forget("no-room");
  };
  return alone(COPY_LOCK, work, signal);
}

/** Keeps the next visit from going on with the download. A copy that is whole stays. */
export async function giveUp(): Promise<void> {
  if (await keptVersion("current")) await forget("wants-all");
  else await forgetAll();
}
