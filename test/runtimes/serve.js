import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { BODY } from "./smoke.js";

const POLICIES = { "/": "script-src 'self' 'wasm-unsafe-eval'", "/no-wasm": "script-src 'self'" };

/** Serves the build, the smoke test and its pages on loopback. */
export async function serve() {
  const server = createServer(async ({ url }, response) => {
    if (url in POLICIES) {
      response.writeHead(200, { "content-type": "text/html", "content-security-policy": POLICIES[url] });
      response.end('<!doctype html><script type="module" src="/test/browser/page.js"></script>');
    } else if (/^\/(dist|test)(\/[\w-]+)+\.js$/.test(url)) {
      response
        .writeHead(200, { "content-type": "text/javascript" })
        .end(await readFile(new URL(`../..${url}`, import.meta.url)));
    } else if (url === "/body") response.end(BODY);
    else response.writeHead(404).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => {
    server.closeAllConnections();
    server.close();
  };
  return { origin: `http://127.0.0.1:${server.address().port}`, close };
}
