// A worker that unpacks one download and ends. A WebAssembly memory never shrinks, so no lasting worker does this.
import init, { decompress } from "../wasm/redgreen-worker.js";
import type { FromUnpacker, ToUnpacker } from "./messages.js";

postMessage("started" satisfies FromUnpacker);

onmessage = ({ data }: MessageEvent<ToUnpacker>): void => {
  const unpack = (): void => {
    const content = decompress(data.compressed, data.hash);
    postMessage(content, { transfer: content ? [content.buffer] : [] });
    close();
  };
  void init({ module_or_path: data.code }).then(unpack).catch(reportError);
};
