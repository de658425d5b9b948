import assert from "node:assert/strict";
import { Bench } from "tinybench";
import { liveBytes } from "../test/support/memory.js";

const MIN_ROUNDS = 3;
const MAX_ROUNDS = 21;
const MILLISECONDS_PER_ROW = 1500;

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** One turn of a contender: its median milliseconds, and the output of its last run. */
async function takeTurn({ prepare, run }, warmup) {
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
  const bench = new Bench({ time: 40, iterations: 1, warmup, warmupTime: 300, warmupIterations: 1, throws: true });
  const [task] = await bench.add("turn", timed, { async: isAsync, beforeEach }).run();
  return { time: task.result.latency.p50, output };
}

/**
 * Times the contenders of one row. A contender is `{ prepare?, run, result? }`: only `run` is timed, and what `result`
 * makes of its output must be the same for all. They take short turns, so a slow spell of the machine falls on each.
 * Returns the first one's median milliseconds, and the median over the rounds of the last one's time over the first's.
 */
export async function race(contenders) {
  const results = [];
  for (const contender of contenders) {
    const { output } = await takeTurn(contender, true);
    results.push(contender.result ? contender.result(output) : output);
    assert.deepEqual(results.at(-1), results[0], "the contenders disagree");
  }
  const rounds = [];
  const end = performance.now() + MILLISECONDS_PER_ROW;
  while (rounds.length < MIN_ROUNDS || (rounds.length < MAX_ROUNDS && performance.now() < end)) {
    const times = [];
    for (const contender of contenders) times.push((await takeTurn(contender, false)).time);
    rounds.push(times);
  }
  return { ours: median(rounds.map(([ours]) => ours)), figure: median(rounds.map((times) => times.at(-1) / times[0])) };
}

/** The bytes that stay live for each thing that `build` returns, averaged over `copies` of them. */
export async function weigh(build, copies) {
  const held = [build()];
  const before = await liveBytes();
  for (let copy = 0; copy < copies; copy++) held.push(build());
  return ((await liveBytes()) - before) / (held.length - 1);
}
