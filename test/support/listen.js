import { once } from "node:events";
import { onTestFinished } from "vitest";

/** Starts a server on the loopback address until the test ends, and returns its port. */
export async function listen(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.closeAllConnections?.();
    server.close();
  });
  return server.address().port;
}
