/** The smoke test for a server-side runtime: `node test/runtimes/run.js [commonjs]`, or with `bun` or `deno -A`. */
import assert from "node:assert/strict";
import { once } from "node:events";
import { isMainThread, parentPort, Worker } from "node:worker_threads";
import { Float64GapList } from "../../dist/index.js";
import { serve } from "./serve.js";
import { EXPECTED, smoke } from "./smoke.js";

if (isMainThread) {
  const { origin, close } = await serve();
  const sumInWorker = async (column) => {
    const worker = new Worker(new URL(import.meta.url));
    worker.postMessage(column, [column.buffer]);
    const [sum] = await once(worker, "message");
    await worker.terminate();
    return sum;
  };
  const outcome = await smoke(origin, sumInWorker, process.argv[2] === "commonjs" ? "dist/cjs" : "dist");
  close();
  assert.deepEqual(outcome, { results: EXPECTED, usedSimd: true });
  const runtime = ["bun", "deno", "node"].find((name) => name in process.versions);
  console.log(`passed on ${runtime} ${process.versions[runtime]}`);
} else parentPort.on("message", (column) => parentPort.postMessage(Float64GapList.wrap(column).sum()));
