/** What keeps V8 from slowing every list down. Each case asks the engine itself, in a process of its own. */
import assert from "node:assert/strict";
import { test } from "vitest";
import { run } from "./support/tools.js";

const ask = (...args) => run(process.execPath, ["--allow-natives-syntax", ...args]).trim();

test("code that makes a list can be optimised", () => {
  const program = `
    import { Int8GapList as List } from "typed-lists";
    for (let list = new List(), copies = 0; copies < 20_000; copies++) list.slice();
    const make = () => new List();
    %PrepareFunctionForOptimization(make); make(); make();
    %OptimizeFunctionOnNextCall(make); make();
    console.log(%ActiveTierIsTurbofan(make))`;
  assert.equal(ask("--input-type=module", "--eval", program), "true");
});

test("no call leaves a boxed integer in a list", () => {
  assert.equal(ask("--import", "tsx", "--no-opt", "test/support/boxed-calls.js"), "none");
});

test("optimised code that has seen a resizable buffer still refuses a detached array", () => {
  const program = `
    import { Int32BigList as List } from "typed-lists";
    const detached = new Int32Array(20);
    structuredClone(detached, { transfer: [detached.buffer] });
    const resizable = new Int32Array(new ArrayBuffer(0, { maxByteLength: 32 }), 0, 0);
    const methods = ["assign", "addAll", "removeAll", "includesAll", "indexOfSequence"];
    const call = (method, values) => { try { List.of(1, 2)[method](values); return method; } catch {} };
    for (let round = 0; round < 30_000; round++)
      for (const method of methods) call(method, round & 1 ? resizable : new Int32Array(round & 2));
    console.log(methods.filter((method) => call(method, detached)).length)`;
  assert.equal(ask("--no-concurrent-recompilation", "--input-type=module", "--eval", program), "0");
});
