import assert from "node:assert/strict";
import { Bench } from "tinybench";

const ROUNDS = 3;

/**
 * Times the contenders of one row and returns the median milliseconds of each. A contender is
 * `{ prepare?, run, result? }`: only `run` is timed, and what `result` makes of its output must be the same for all.
 * They take turns, so that a slow moment of the machine falls on each.
 */
export async function timeContenders(contenders) {
  const samples = contenders.map(() => []);
  const results = [];
  for (let round = 0; round < ROUNDS; round++) {
    for (const [position, { prepare, run, result = (output) => output }] of contenders.entries()) {
      let input;
      let output;
      const isAsync = run.constructor.name === "AsyncFunction";
      const timed = isAsync
        ? async () => {
            output = await run(input);
          }
        : () => {
            output = run(input);
          };
      const beforeEach = () => {
        output = undefined;
        input = prepare?.();
      };
      const warmup = round === 0;
      const bench = new Bench({
        time: 150,
        iterations: 2,
        warmup,
        warmupTime: 150,
        warmupIterations: 2,
        retainSamples: true,
        throws: true,
      });
      const [task] = await bench.add("row", timed, { async: isAsync, beforeEach }).run();
      samples[position] = samples[position].concat(task.result.latency.samples);
      if (round === 0) results.push(result(output));
      globalThis.gc();
    }
  }
  for (const result of results) assert.deepEqual(result, results[0], "the contenders disagree");
  return samples.map((times) => times.sort((a, b) => a - b)[times.length >> 1]);
}

async function liveBytes() {
  // Buffers are freed in the background, a little after a collection.
  for (let pass = 0; pass < 4; pass++) {
    globalThis.gc();
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** The bytes that stay live for each thing that `build` returns, averaged over `copies` of them. */
export async function weigh(build, copies) {
  const held = [build()];
  const before = await liveBytes();
  for (let copy = 0; copy < copies; copy++) held.push(build());
  return ((await liveBytes()) - before) / (held.length - 1);
}
