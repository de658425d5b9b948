import assert from "node:assert/strict";
import { inspect } from "node:util";
import { effect, reactive } from "@vue/reactivity";
import { bisectLeft, mean } from "d3-array";
import lodash from "lodash";
import { isList, listEqualityTester } from "typed-lists";
import { describe, expect, test } from "vitest";
import { createDrawer } from "../contract/arguments.js";
import { callBoth, inContext, operationsOf } from "../contract/operations.js";
import { assertHolds } from "../support/invariants.js";
import { seededIntegers } from "../support/random.js";
import { inEveryState, statesOf } from "../support/states.js";
import { named, VARIANTS } from "../support/variants.js";

describe.each(named(VARIANTS))("%s", (_, variant) => {
  const { List, pool } = variant;
  const values = variant.sample(20);

  test("array-like code sees the elements, also of a read-only list", () => {
    inEveryState(variant, values, (source) => {
      for (const list of [source, source.unmodifiableList(), source.immutableList()]) {
        assert.deepEqual(
          [list[0], list[19], list[20], list[-1], list["01"]],
          [values[0], values[19], undefined, undefined, undefined],
        );
        for (const seen of [
          lodash.map(list),
          Array.prototype.slice.call(list),
          Array.prototype.map.call(list, (value) => value),
        ])
          assert.deepEqual(seen, values);
        if (!variant.isNumeric) continue;
        const target = new variant.Raw(20);
        target.set(list);
        assert.deepEqual([...target], values);
        if (variant.kind !== "bigint") assert.deepEqual(Buffer.from(list), Buffer.from(values));
      }
    });
    if (typeof variant.zero !== "number") return;
    for (const list of [List.of(1, 3, 8), List.of(1, 3, 8).unmodifiableList()])
      assert.deepEqual([bisectLeft(list, 4), mean(list)], [2, 4]);
  });

  test("writing by index is put", () => {
    const list = List.of(pool[0]);
    list[0] = pool[1];
    list[1] = pool[0];
    for (const index of [3, -1, 0.5]) assert.throws(() => (list[index] = pool[0]), RangeError);
    assert.throws(() => (list[0] = null), TypeError);
    assert.throws(() => (list.unmodifiableList()[0] = pool[0]), TypeError);
    list.label = "other names are still properties";
    assertHolds(list, [pool[1], pool[0]]);
    assert.ok(Object.hasOwn(list, "label") && !Object.hasOwn(list, 0));
  });

  test("it is recognised, compared, and never cloned as its internals", () => {
    const list = new List(values);
    assert.deepEqual([list, list.unmodifiableList(), values, null, List].map(isList), [
      true,
      true,
      false,
      false,
      false,
    ]);
    assert.deepEqual(
      [new variant.Big(values, { blockSize: 4 }), list.slice(1), values].map((other) =>
        listEqualityTester(list, other),
      ),
      [true, false, undefined],
    );
    for (const each of [list, new List()]) assert.throws(() => structuredClone(each), { name: "DataCloneError" });
  });

  test("a Vue effect that reads the list sees each new length with its elements", () => {
    const list = reactive(new List(values, { blockSize: 4 }));
    const model = [...values];
    let seen;
    effect(() => (seen = list.toArray()));
    for (const [method, ...args] of [
      ["push", pool[0]],
      ["unshift", pool[1]],
      ["shift"],
      ["pop"],
      ["splice", 3, 5, pool[0]],
      ["push", ...values],
    ]) {
      list[method](...args);
      model[method](...args);
      assert.deepEqual(seen, model, method);
    }
  });

  test("on a frozen list every reading works, and a change is whole or does not happen", async () => {
    const pick = seededIntegers(1);
    for (const operation of operationsOf(variant)) {
      for (const [state, make] of statesOf(variant)) {
        const list = Object.freeze(make(variant, values).list);
        const array = [...values];
        const args = operation.args(createDrawer(variant, array, pick));
        await inContext(
          () => `${operation.name} from ${state}`,
          async () => {
            await callBoth(variant, operation, args, list, array).catch((error) => {
              if (!operation.changes || error.name !== "TypeError") throw error;
            });
            assertHolds(list, array);
          },
        );
      }
    }
  });

  test("an iterator goes on after an early exit", () => {
    const list = new List(values);
    for (const open of [
      () => list.values(),
      () => list.keys(),
      () => list.entries(),
      () => list.valuesReversed(),
      () => list.indexesOf?.(true) ?? list.keys(),
    ]) {
      const iterator = open();
      const [first] = iterator;
      assert.deepEqual([first, ...iterator], [...open()]);
    }
  });

  if (variant.isNumeric)
    test("storage that was transferred away is an error, never an empty list", () => {
      const raw = variant.toRaw(values);
      structuredClone(raw, { transfer: [raw.buffer] });
      const list = new List(values, { capacity: 100 });
      for (const take of [
        () => list.assign(raw),
        () => list.addAll(raw),
        () => List.from(raw),
        () => list.removeAll(raw),
      ])
        assert.throws(take, TypeError, String(take));
      assertHolds(list, values);
      const [chunk] = list.chunks();
      structuredClone(chunk, { transfer: [chunk.buffer] });
      for (const use of [() => list.push(pool[0]), () => list.unshift(pool[0]), () => list.get(0), () => list.sum()])
        assert.throws(use, /detached/);
      assert.match(inspect(list), /detached/);
    });

  if (variant.isNumeric)
    test("an array whose buffer has shrunk away is an error, never an empty source", () => {
      const buffer = new ArrayBuffer(32, { maxByteLength: 32 });
      const raw = new variant.Raw(buffer, 0, 4);
      buffer.resize(0);
      const list = new List(values);
      for (const take of [() => list.assign(raw), () => List.from(raw)])
        assert.throws(take, { name: "TypeError", message: /has shrunk/ });
      assertHolds(list, values);
    });
});

test("with the equality tester, test runners compare the elements", () => {
  const { Gap, Big } = VARIANTS[0];
  expect.addEqualityTesters([listEqualityTester]);
  expect({ list: Gap.of(1, 2) }).toEqual({ list: Big.of(1, 2) });
  expect(Gap.of(1, 2)).not.toEqual(Gap.of(1, 3));
});
