// What is saved of a document beside its files. It has no history.
import type { Progress } from "../generated/page.js";

export interface Details {
  title?: string;
  /** The fragment of the address that opens it. */
  address?: string;
  /** Where an embed's example is in its page, as `embeds/embeds-work.ts` writes it. */
  place?: string;
  /** The file that was open. */
  active?: string;
  /** Whether the last change was a Reset. */
  wasReset?: boolean;
  /** Whether its files are as an older Redgreen left them, with no edit since. */
  isFromFirstFormat?: boolean;
  progress?: Partial<Progress>;
}

/** Every number and flag of a learner's progress only ever rises. */
function furtherValue(one: unknown, other: unknown): unknown {
  if (typeof one === "number" && typeof other === "number") return Math.max(one, other);
  if (typeof one === "boolean" && typeof other === "boolean") return one || other;
  if (!one || !other || typeof one !== "object" || typeof other !== "object") return one ?? other;
  const [own, others] = [one, other] as [Record<string, unknown>, Record<string, unknown>];
  const keys = Object.keys({ ...own, ...others });
  return Object.fromEntries(keys.map((key) => [key, furtherValue(own[key], others[key])]));
}

/** `newer`, with what only `older` says, and the further progress of the two. */
export function joined(older: Details, newer: Details): Details {
  const progress = furtherValue(newer.progress, older.progress) as Partial<Progress> | undefined;
  return { ...older, ...newer, ...(progress ? { progress } : {}) };
}
