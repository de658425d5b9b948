import assert from "node:assert/strict";
import { Float64GapList } from "typed-lists";
import { describe, test } from "vitest";
import { assertHolds } from "../support/invariants.js";
import { statesOf } from "../support/states.js";
import { named, VARIANTS } from "../support/variants.js";

describe.each(named(VARIANTS))("%s", (_, variant) => {
  test.each([0, 5, 100])("what takeTypedArray gives of %i elements can be transferred, and harms nothing", (length) => {
    const values = variant.sample(length);
    for (const [, make] of length > 0 ? statesOf(variant) : [[0, () => ({ list: new variant.List() })]]) {
      const { list, witness } = make(variant, values);
      const taken = list.takeTypedArray();
      assert.deepEqual(variant.fromRaw(structuredClone(taken, { transfer: [taken.buffer] })), values);
      assert.equal(list.capacity ?? 0, 0);
      if (witness) assert.deepEqual(witness(), values);
      assertHolds(list, []);
      list.addAll(values);
      assertHolds(list, values);
      assertHolds(variant.List.from(values), values);
    }
  });
});

test("a gap list that was only appended to gives its own storage", () => {
  const list = new Float64GapList();
  for (let value = 0; value < 1000; value++) list.push(value);
  const { buffer } = list.view();
  const taken = list.takeTypedArray();
  assert.deepEqual([taken.buffer === buffer, taken.length, buffer.byteLength], [true, 1000, 8192]);
  list.push(-1);
  assert.equal(taken[0], 0);
});
