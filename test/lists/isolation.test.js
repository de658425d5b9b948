import assert from "node:assert/strict";
import lodash from "lodash";
import { BigInt64GapList, Uint8GapList } from "typed-lists";
import { BitSet } from "typed-lists/bitset";
import { KeyCollection } from "typed-lists/keyed";
import { describe, test } from "vitest";
import { createDrawer } from "../contract/arguments.js";
import { callBoth, inContext, operationsOf, showCall } from "../contract/operations.js";
import { deepFreeze } from "../support/deep-freeze.js";
import { assertHolds } from "../support/invariants.js";
import { seededIntegers } from "../support/random.js";
import { statesOf } from "../support/states.js";
import { named, VARIANTS } from "../support/variants.js";

describe.each(named(VARIANTS))("%s", (_, variant) => {
  const values = variant.sample(70);
  const operations = operationsOf(variant);

  /** Makes each call on a list that `prepare` gives in some layout, and then calls `check`. */
  async function tryEachOperation(prepare) {
    const pick = seededIntegers(1);
    const states = statesOf(variant);
    for (const operation of operations) {
      const [state, make] = states[pick(states.length)];
      const { list, check } = prepare(make(variant, values).list);
      const array = [...values];
      const args = operation.args(createDrawer(variant, array, pick));
      await inContext(
        () => `${showCall(operation, args)} from ${state}`,
        async () => {
          await callBoth(variant, operation, args, list, array);
          assertHolds(list, array);
          check?.();
        },
      );
    }
  }

  test("a deep clone is a list of its own", () =>
    tryEachOperation((original) => {
      original.readNumber?.("uint32", 1);
      original.rank?.(9);
      return { list: lodash.cloneDeep(original), check: () => assertHolds(original, values) };
    }));

  test("a deep clone does not follow its original", () =>
    tryEachOperation((list) => {
      const clone = lodash.cloneDeep(list);
      return { list, check: () => assertHolds(clone, values) };
    }));

  test("a clone made during a call on the original is unlocked, and has its own window", () => {
    const [first, second] = variant.pool;
    const list = new variant.List(values);
    const clones = [];
    list.removeIf((_, index) => index === 3 && !clones.push(lodash.cloneDeep(list)));
    for (const round of [0, 1]) {
      list.prepareAddBuffer(1);
      if (round === 1) clones.push(lodash.cloneDeep(list));
      list.releaseAddBuffer(1);
      list.pop();
      clones.push(lodash.cloneDeep(list));
    }
    for (const clone of clones) {
      const windows = [list, clone].map((each) => each.prepareAddBuffer(1));
      windows[0].set(variant.List.of(first).toTypedArray());
      windows[1].set(variant.List.of(second).toTypedArray());
      for (const each of [list, clone]) each.releaseAddBuffer(1);
      assertHolds(clone, [...values, second]);
      assert.equal(list.pop(), first);
    }
  });

  test("a clone of a read-only list is read-only, and a cloned view follows the cloned list", () => {
    const list = new variant.List(values);
    const [view, clone, immutable] = lodash.cloneDeep([list.unmodifiableList(), list, list.immutableList()]);
    clone.shift();
    assert.deepEqual([view.toArray(), view.isReadOnly(), immutable.isReadOnly()], [values.slice(1), true, true]);
    assertHolds(list, values);
  });

  test("a clone does not depend on the order in which its fields are assigned", () => {
    const list = new variant.List(values);
    const clone = Object.create(variant.List.prototype);
    for (const name of Object.keys(list).reverse()) clone[name] = lodash.cloneDeep([list[name]])[0];
    list.fill(variant.zero);
    assertHolds(clone, values);
  });

  test("freezing a list and all that it reaches leaves other lists as they were, its copies too", () =>
    tryEachOperation((original) => {
      const list = original.copy();
      original.filter(() => true);
      deepFreeze(original);
      return { list, check: () => assertHolds(variant.List.from(values), values) };
    }));
});

test("cloning a wrapped list leaves it writing to its array, and a clone made during readFrom is unlocked", async () => {
  const array = BigInt64Array.of(1n, 2n);
  const list = BigInt64GapList.wrap(array);
  for (const clone of [lodash.clone(list), lodash.cloneDeep(list)]) clone.set(1, 9n);
  list.set(0, 7n);
  assert.deepEqual([...array], [7n, 2n]);
  const bytes = Uint8GapList.of(1);
  const reading = bytes.readFrom([Uint8Array.of(2)]);
  const clone = lodash.cloneDeep(bytes);
  await reading;
  assert.deepEqual([clone.push(3), clone.toArray(), bytes.toArray()], [2, [1, 3], [1, 2]]);
});

test.each([false, true])("a deep clone of a set cannot harm it (sparse: %s)", (sparse) => {
  const set = new BitSet([1, 5, 100_000], { sparse });
  for (const change of [(clone) => clone.delete(5), (clone) => clone.add(7), (clone) => clone.clear()]) {
    try {
      change(lodash.cloneDeep(set));
    } catch (error) {
      assert.ok(error instanceof TypeError);
    }
    assert.deepEqual([...set], [1, 5, 100_000]);
  }
});

test("a deep clone of a collection is one of its own", () => {
  const records = [3, 1, 2].map((id) => ({ id, name: `n${id}` }));
  const collection = KeyCollection.builder()
    .key("id", ({ id }) => id, { unique: true, sorted: true })
    .key("name", ({ name }) => name)
    .build(records);
  const clone = lodash.cloneDeep(collection);
  clone.removeByKey("name", "n1");
  clone.put({ id: 3, name: "other" });
  assert.deepEqual(
    Array.from(clone.rangeByKey("id"), ({ name }) => name),
    ["n2", "other"],
  );
  assert.deepEqual([[...collection], collection.getByKey("name", "n1")], [records, records[1]]);
});
