// A plain file server on this machine: no compression, and no headers but the type and, for scripts, CORS.
import { createReadStream, statSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";

const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".txt": "text/plain",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
};

/** `intercept(path, response)` may answer in the server's place, by returning true. A new `root` is a deployment. */
export async function serve(root) {
  const site = { root, requests: [], intercept: () => false };
  const server = createServer((request, response) => {
    const path = decodeURIComponent(new URL(request.url, "http://localhost").pathname);
    const file = join(site.root, join("/", path.endsWith("/") ? `${path}index.html` : path));
    site.requests.push(path);
    if (site.intercept(path, response)) return;
    if (!statSync(file, { throwIfNoEntry: false })?.isFile()) return response.writeHead(404).end();
    const cors = path.endsWith("embed.js") ? { "Access-Control-Allow-Origin": "*" } : {};
    createReadStream(file).pipe(
      response.writeHead(200, {
        "Content-Type": TYPES[extname(file)] ?? "application/octet-stream",
        ...cors,
      }),
    );
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  site.origin = `http://127.0.0.1:${server.address().port}`;
  site.close = () => (server.close(), server.closeAllConnections());
  return site;
}
