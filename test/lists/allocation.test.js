import assert from "node:assert/strict";
import { transferCopy, transferMove, transferRemove, transferSwap } from "typed-lists";
import { describe, test } from "vitest";
import { createDrawer } from "../contract/arguments.js";
import { inContext, operationsOf, showCall } from "../contract/operations.js";
import { assertHolds } from "../support/invariants.js";
import { seededIntegers } from "../support/random.js";
import { runsOutOfMemory } from "../support/scarce-memory.js";
import { statesOf } from "../support/states.js";
import { named, VARIANTS } from "../support/variants.js";

describe.each(named(VARIANTS.filter(({ typeName }) => ["Uint8", "Float64", "Char", "Boolean"].includes(typeName))))(
  "%s",
  (_, variant) => {
    // Long enough for a copy to share its blocks.
    const values = variant.sample(70);

    test("a change whose first, second or any later allocation fails changes nothing", async () => {
      const pick = seededIntegers(1);
      let failures = 0;
      for (const operation of operationsOf(variant).filter(({ changes }) => changes)) {
        for (const [, make] of [...statesOf(variant), ...statesOf(variant)]) {
          const args = operation.args(createDrawer(variant, values, pick));
          for (let allowed = 0; ; allowed++) {
            const { list } = make(variant, values);
            const real = args.map((arg) => arg.real(list));
            if (!(await runsOutOfMemory(variant, allowed, () => operation.call(list, ...real)))) break;
            failures++;
            await inContext(
              () => `${showCall(operation, args)}, allocation ${allowed}`,
              () => assertHolds(list, values),
            );
          }
        }
      }
      assert.ok(failures > 100);
    });

    test("a transfer whose allocation fails changes neither list", async () => {
      const transfers = [
        ...[transferCopy, transferMove, transferRemove].map((transfer) => (src, dst) => transfer(src, 5, 3, dst, 3, 1)),
        (src, dst) => transferSwap(src, 5, dst, 3, 3),
      ];
      for (const transfer of transfers) {
        for (const Other of [variant.Gap, variant.Big]) {
          for (let allowed = 0; ; allowed++) {
            const [src, dst] = [variant.List, Other].map((List) => new List(values, { blockSize: 4 }).copy());
            if (!(await runsOutOfMemory(variant, allowed, () => transfer(src, dst)))) break;
            for (const list of [src, dst]) assertHolds(list, values);
          }
        }
      }
    });
  },
);

test("edits that fit in a gap list go on when it would rather grow but cannot", async () => {
  const variant = VARIANTS.find(({ name }) => name === "Float64GapList");
  const values = variant.sample(2000);
  const list = new variant.List(values);
  const shuttle = () => {
    for (let round = 0; round < 100; round++) list.push(list.removeAt(1000));
  };
  assert.equal(await runsOutOfMemory(variant, 0, shuttle), false);
  values.push(...values.splice(1000, 100));
  assertHolds(list, values);
});
