import assert from "node:assert/strict";
import lodash from "lodash";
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

/** As libraries do it, but for TypedArrays, which cannot be frozen. */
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

  test("freezing a list and all that it reaches leaves other lists as they were, its copies too", () =>
    tryEachOperation((original) => {
      const list = original.copy();
      original.filter(() => true);
      deepFreeze(original);
      return { list, check: () => assertHolds(variant.List.from(values), values) };
    }));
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
