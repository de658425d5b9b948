/** Sets in the hands of test runners, cloning, freezing and the garbage collector. */
import assert from "node:assert/strict";
import { listEqualityTester } from "typed-lists";
import { BitSet } from "typed-lists/bitset";
import { describe, expect, test } from "vitest";
import { deepFreeze } from "../support/deep-freeze.js";
import { liveBytes } from "../support/memory.js";
import { SPAN, steps } from "../support/sets.js";

expect.addEqualityTesters([listEqualityTester]);

describe.each([false, true])("with sparse: %s", (sparse) => {
  const members = [...steps(1, 3000, 3), ...steps(SPAN, 9000, 5), ...steps(2 * SPAN, 40, 7)];
  const grownSet = () => members.reduce((set, member) => set.add(member), new BitSet({ sparse }));

  test("the equality tester compares members", () => {
    const set = grownSet();
    expect({ set: set.copy() }).toEqual({ set });
    expect(new BitSet(members, { sparse: !sparse })).toEqual(set);
    expect(set.copy().add(0)).not.toEqual(set);
    assert.equal(listEqualityTester(set, members), undefined);
  });

  test("structuredClone throws instead of losing the members", () => {
    for (const set of [new BitSet({ sparse }), grownSet()])
      assert.throws(() => structuredClone(set), { name: "DataCloneError" });
  });

  test("a deep-frozen set can be copied and combined, and a change throws before it does anything", () => {
    const set = grownSet();
    const other = new BitSet([2, 4], { sparse });
    deepFreeze(set);
    const copies = [
      set.copy(),
      set.union(other),
      other.union(set),
      BitSet.unionOf([set]),
      BitSet.deserialize(set.serialize()),
    ];
    for (const copy of copies)
      assert.ok(
        copy
          .add(2 * SPAN + 999)
          .add(2)
          .isSupersetOf(set),
      );
    const changes = [
      ...[2, SPAN + 1, 2 * SPAN + 280, 9 * SPAN].map((value) => () => set.add(value)),
      () => set.delete(1),
      () => set.clear(),
      ...["addRange", "deleteRange", "flipRange"].map((method) => () => set[method](0, 9)),
      ...["addAll", "deleteAll", "retainAll"].flatMap((method) => [
        () => set[method]([2, 4]),
        () => set[method](other),
      ]),
    ];
    for (const change of changes) {
      assert.throws(change, TypeError);
      assert.deepEqual([set.size, [...set.toTypedArray()]], [members.length, members], String(change));
    }
  });

  test("a finished iterator does not keep its set alive", async () => {
    const finishedIterators = () => {
      const set = new BitSet(
        Uint32Array.from({ length: 40_000 }, (_, at) => 13 * at),
        { sparse },
      );
      const iterators = [set.values(), set.entries(), set.ranges()];
      for (const iterator of iterators) Array.from(iterator);
      const storage = sparse ? [set._members.root, set._members.root.right] : [set._dense.list._store.storage];
      return { iterators, references: [set._members, ...storage].map((object) => new WeakRef(object)) };
    };
    const { iterators, references } = finishedIterators();
    await liveBytes();
    assert.ok(references.every((reference) => reference.deref() === undefined));
    assert.ok(iterators.every((iterator) => iterator.next().done));
  });
});
