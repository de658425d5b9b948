/** Faults that list libraries are known for, each on every class. */
import assert from "node:assert/strict";
import { effect, reactive } from "@vue/reactivity";
import { repeat } from "typed-lists";
import { describe, test } from "vitest";
import { assertHolds } from "../support/invariants.js";
import { inEveryState } from "../support/states.js";
import { named, VARIANTS } from "../support/variants.js";

describe.each(named(VARIANTS))("%s", (_, variant) => {
  const { List, zero } = variant;
  const from =
    { bigint: BigInt, char: String.fromCharCode, flag: (number) => number % 2 === 1 }[variant.kind] ?? Number;
  const of = (...numbers) => numbers.map((number) => from(number));

  test("the last element is the newest while the head visits every slot", () => {
    inEveryState(variant, of(1, 2, 3), (list) => {
      for (let step = 4; step < 100; step++) {
        list.push(from(step));
        assert.deepEqual([list.shift(), list.at(-1), list.get(2)], of(step - 3, step, step));
      }
    });
  });

  test("growing again does not bring old elements back", () => {
    inEveryState(variant, of(1, 2, 3, 4, 5), (list) => {
      list.resize(2);
      list.resize(5);
      assertHolds(list, [...of(1, 2), zero, zero, zero]);
    });
  });

  test("sort is numeric, and leaves out spare slots and the gap", () => {
    inEveryState(variant, of(10, 9, 2), (list) =>
      assertHolds(list.sort(), variant.kind === "flag" ? of(2, 10, 9) : of(2, 9, 10)),
    );
  });

  test("a list can be inserted into itself", () => {
    inEveryState(variant, of(1, 2, 3), (list) => {
      list.insertAll(1, list);
      assertHolds(list, of(1, 1, 2, 3, 2, 3));
    });
  });

  test("merging blocks and overwriting never reaches a copy, in either direction", () => {
    for (const changed of [0, 1]) {
      const values = variant.sample(200);
      const original = new List(values, { blockSize: 8 });
      const pair = [original, original.copy()];
      for (let step = 0; step < 150; step++) pair[changed].removeAt((step * 7) % pair[changed].length);
      for (let index = 0; index < 50; index++) pair[changed].set(index, from(1));
      assertHolds(pair[1 - changed], values);
    }
  });

  if (variant.kind === "flag")
    test("flag 31 counts once, and a popped flag does not come back", () => {
      const list = new List(repeat(false, 32));
      list.set(31, true);
      assert.equal(list.count(true), 1);
      list.pop();
      list.length = 32;
      assert.equal(list.get(31), false);
    });

  if (variant.kind === "char")
    test("half a million chars go in and out at once, marks and lone surrogates too", () => {
      const text = `\ufeff${"a\ud83d😀".repeat(125_000)}`;
      const list = new List("[]");
      list.insertAll(1, text);
      assert.ok(list.toString() === `[${text}]` && list.substring(1, text.length + 1) === text);
      assert.ok(List.fromJSON(JSON.parse(JSON.stringify(list))).equals(list));
      assert.equal(list.indexOfSequence("😀]"), text.length - 1);
    });

  test("it works through Vue's reactive(), which sees the length change", () => {
    const values = variant.sample(40);
    const raw = new List({ blockSize: 4 });
    const list = reactive(raw);
    const lengths = [];
    effect(() => lengths.push(list.length));
    for (const value of values) list.push(value);
    const copy = list.copy();
    list.insertAll(1, raw);
    assert.deepEqual([[...list], [...copy]], [values.toSpliced(1, 0, ...values), values]);
    assert.deepEqual([list !== raw, list.equals(raw), lengths.at(-1)], [true, true, 80]);
    let runs = 0;
    for (const index of [0, 79]) effect(() => [list.get(index), runs++]);
    assert.equal(runs, 2, "one reader does not wake another");
  });
});
