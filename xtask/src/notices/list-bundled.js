// Prints the path of each file that has some of its content in the page's bundles, by esbuild's own account.
import { build } from "esbuild";

import { BUNDLES } from "../../../web/bundles.js";

for (const options of BUNDLES) {
  const { metafile } = await build({ ...options, outdir: "unused", write: false, metafile: true });
  for (const { inputs } of Object.values(metafile.outputs))
    for (const [path, { bytesInOutput }] of Object.entries(inputs))
      if (bytesInOutput > 0) console.log(path);
}
