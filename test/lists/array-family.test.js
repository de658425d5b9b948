import assert from "node:assert/strict";
import fc from "fast-check";
import { describe, test } from "vitest";
import { statesOf } from "../support/states.js";
import { named, VARIANTS } from "../support/variants.js";

const odd = [
  undefined,
  null,
  Number.NaN,
  Infinity,
  -Infinity,
  -0,
  0.5,
  -0.5,
  1.9,
  -1.9,
  2 ** 32,
  -(2 ** 32) + 1,
  "2",
  "x",
  true,
  1n,
];
const position = fc.oneof(fc.integer({ min: -14, max: 14 }), fc.constantFrom(...odd));

/** The parameters of each method: p is a position, v is a value. Any tail of them is also left out. */
const SIGNATURES = {
  at: "p",
  slice: "pp",
  splice: "ppvv",
  toSpliced: "ppvv",
  indexOf: "vp",
  lastIndexOf: "vp",
  includes: "vp",
  fill: "vpp",
  copyWithin: "ppp",
  with: "pv",
  join: "p",
  push: "vv",
  unshift: "vv",
  concat: "vv",
};
const REQUIRED = { fill: 1, with: 2 };

function outcome(target, method, args) {
  try {
    const result = target[method](...args);
    return { result: typeof result === "object" ? [...result] : result, isSelf: result === target, after: [...target] };
  } catch (error) {
    return { error: error.name, after: [...target] };
  }
}

describe.each(named(VARIANTS))("%s against Array", (_, variant) => {
  const value = fc.constantFrom(...variant.pool);
  const call = fc.constantFrom(...Object.keys(SIGNATURES)).chain((method) => {
    const args = fc.tuple(...[...SIGNATURES[method]].map((kind) => (kind === "p" ? position : value)));
    return fc.tuple(fc.constant(method), args, fc.integer({ min: REQUIRED[method] ?? 0, max: 5 }));
  });

  test("odd and omitted arguments give the same results and errors", () => {
    const property = fc.property(
      fc.array(value, { maxLength: 12 }),
      fc.constantFrom(...statesOf(variant)),
      call,
      (values, [, make], [method, args, given]) => {
        const used = args.slice(0, given);
        assert.deepEqual(outcome(make(variant, values).list, method, used), outcome([...values], method, used));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 1200 });
  });

  test.each(["find", "findIndex", "findLast", "findLastIndex", "some", "every", "forEach", "filter", "map", "flatMap"])(
    "%s calls back with the same value, index, receiver and this",
    (method) => {
      const thisArg = {};
      const callsOn = (target) => {
        const calls = [];
        target[method](function (element, index, receiver) {
          calls.push([element, index, receiver === target, this === thisArg]);
          return (index === 3) !== (method === "every");
        }, thisArg);
        return calls;
      };
      assert.deepEqual(callsOn(new variant.List(variant.sample(6))), callsOn(variant.sample(6)));
    },
  );

  test("an empty list reduces only with an initial value", () => {
    for (const method of ["reduce", "reduceRight"]) {
      assert.throws(() => new variant.List()[method](() => 0), TypeError);
      assert.equal(
        new variant.List()[method](() => 0, "initial"),
        "initial",
      );
    }
  });
});
