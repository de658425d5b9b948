import assert from "node:assert/strict";
import { Float64GapList, Uint8GapList } from "typed-lists";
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

  test.each([
    ["clear", (list, kept) => [list.clear(), list.addAll(kept)]],
    ["resize", (list, kept) => list.resize(kept.length)],
    ["removeRange", (list, kept) => list.removeRange(0, list.length - kept.length)],
    [
      "an unreleased part of a window",
      (list, kept) => {
        list.resize(kept.length);
        list.prepareAddBufferQuick(9).fill(list.toTypedArray()[0]);
        list.releaseAddBuffer(0);
      },
    ],
  ])("after %s, the taken buffer has no removed element and little spare room", (_, shrink) => {
    const filler = variant.pool.find((value) => value && value !== variant.zero);
    for (const length of [1, 499, 500, 990]) {
      const list = new variant.List(new Array(1000).fill(filler));
      shrink(list, new Array(length).fill(filler));
      const { buffer, byteOffset, byteLength } = list.takeTypedArray();
      assert.ok(byteOffset === 0 && buffer.byteLength <= 2 * byteLength);
      assert.ok(new Uint8Array(buffer, byteLength).every((byte) => byte === 0));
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

test("a list that wraps part of a buffer gives a copy, and one that wraps all of it gives that buffer", () => {
  const whole = Uint8Array.of(1, 2, 3, 4);
  for (const part of [Buffer.from([1, 2, 3]), whole.subarray(0, 3), whole.subarray(1)]) {
    assert.deepEqual(new Uint8Array(Uint8GapList.wrap(part).takeTypedArray().buffer), Uint8Array.from(part));
  }
  assert.equal(Uint8GapList.wrap(whole).takeTypedArray().buffer, whole.buffer);
});
