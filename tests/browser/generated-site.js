// A generator's example: copied, built, and served under a sub-path.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

import { GENERATORS } from "./generators.js";
import { serve } from "./static-server.js";

const EXAMPLES = join(import.meta.dirname, "../../examples");
const SUB_PATH = "/projects/fractions/";

export async function buildSite(name) {
  const generator = GENERATORS[name];
  const root = mkdtempSync(join(tmpdir(), `redgreen-${name}-`));
  for (const part of ["redgreen.toml", "library", name])
    cpSync(join(EXAMPLES, part), join(root, part), { recursive: true });
  const [folder, served] = [join(root, name), join(root, "served")];
  const server = await serve(served);
  const url = server.origin + SUB_PATH;
  const env = {
    ...process.env,
    SITE_URL: url,
    BASE_URL: SUB_PATH,
    // Its cache is in node_modules, which every build shares, and holds the paths of an earlier one.
    DOCUSAURUS_NO_PERSISTENT_CACHE: "true",
  };

  /** Gives what the program printed, or throws that if it fails. */
  function run(program, ...parameters) {
    const options = { cwd: folder, env, encoding: "utf8" };
    const { status, error, stdout, stderr } = spawnSync(program, parameters, options);
    if (status === 0) return stdout;
    throw new Error(`${program} ${parameters.join(" ")} failed: ${error ?? stdout + stderr}`);
  }

  function close() {
    server.close();
    rmSync(root, { recursive: true });
  }

  try {
    generator.build({ run, folder });
  } catch (error) {
    close();
    throw error;
  }
  const link = join(served, SUB_PATH.slice(0, -1));
  mkdirSync(dirname(link), { recursive: true });
  symlinkSync(join(folder, generator.output), link);
  return { name, generator, folder, url, run, close };
}
