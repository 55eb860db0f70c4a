// Builds the course's site once, under a sub-path of a temporary folder.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export default function setUp() {
  const root = (process.env.SITE_ROOT = mkdtempSync(join(tmpdir(), "redgreen-")));
  execFileSync(process.env.REDGREEN, ["build", "lessons", "-o", join(root, "sub path/redgreen")], {
    stdio: "inherit",
  });
  return () => rmSync(root, { recursive: true });
}
