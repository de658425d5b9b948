/** The smoke test for a server-side runtime: `node test/runtimes/run.js`, or the same with `bun`. */
import assert from "node:assert/strict";
import { once } from "node:events";
import { isMainThread, parentPort, Worker } from "node:worker_threads";
import { Float64GapList } from "../../dist/index.js";
import { serve } from "./serve.js";
import { EXPECTED, smoke } from "./smoke.js";

if (isMainThread) {
  const { origin, close } = await serve();
  const outcome = await smoke(origin, async (column) => {
    const worker = new Worker(new URL(import.meta.url));
    worker.postMessage(column, [column.buffer]);
    const [sum] = await once(worker, "message");
    await worker.terminate();
    return sum;
  });
  close();
  assert.deepEqual(outcome, { results: EXPECTED, usedSimd: true });
  console.log(`passed on ${process.versions.bun ? `Bun ${process.versions.bun}` : `Node ${process.versions.node}`}`);
} else parentPort.on("message", (column) => parentPort.postMessage(Float64GapList.wrap(column).sum()));
