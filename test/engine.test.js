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
