/** The arguments and edge cases of the calls on many sets, pages, ranges and shifts. The model tests check their results. */
import assert from "node:assert/strict";
import { BitSet } from "typed-lists/bitset";
import { describe, test } from "vitest";
import { SPAN, steps } from "../support/sets.js";

const isSparse = (set) => set._dense === null;

test("the constructor takes options alone", () => {
  assert.deepEqual([new BitSet({ sparse: true }), new BitSet({ sparse: false }), new BitSet({})].map(isSparse), [
    true,
    false,
    false,
  ]);
  assert.throws(() => new BitSet({ spares: true }), { name: "TypeError", message: /spares/ });
  assert.throws(() => new BitSet({ sparse: 1 }), { name: "TypeError", message: /sparse must be a boolean/ });
  for (const bad of [5, { length: 1, 0: 1 }])
    assert.throws(() => new BitSet(bad), { name: "TypeError", message: /iterable/ });
});

test("unionOf and intersectionOf take any iterable of sets, and nothing else", () => {
  assert.deepEqual([BitSet.unionOf([]).size, isSparse(BitSet.unionOf([]))], [0, false]);
  assert.throws(() => BitSet.intersectionOf([]), { name: "RangeError", message: /intersectionOf: sets/ });
  for (const method of ["unionOf", "intersectionOf"]) {
    for (const bad of [undefined, [new Set([1])], new BitSet([1])]) {
      assert.throws(() => BitSet[method](bad), { name: "TypeError", message: new RegExp(`${method}: .*sets must be`) });
    }
  }
});

test("unionOf handles many sets with scattered keys and overlapping stretches", () => {
  const sets = steps(0, 500).map((at) =>
    new BitSet([SPAN * ((at * 7919) % 100_003) + at], { sparse: true }).addRange(2 ** 35 + SPAN * at + 5, 3 * SPAN),
  );
  const expected = sets.reduce((union, set) => union.union(set));
  assert.deepEqual([...BitSet.unionOf(sets).ranges()], [...expected.ranges()]);
  assert.equal(expected.size, 500 + 502 * SPAN);
});

describe.each([false, true])("with sparse: %s", (sparse) => {
  const setOf = (members) => new BitSet(members, { sparse });

  test.each(["unionOf", "intersectionOf"])("the result of %s is independent of its input", (method) => {
    const input = setOf([]);
    for (const member of steps(1, 2000, 3)) input.add(member);
    const result = BitSet[method]([input]);
    input.add(7000);
    result.add(8000);
    assert.deepEqual([input.toArray(2000), result.toArray(2000)], [[7000], [8000]]);
  });

  test.each(["toArray", "toTypedArray"])("%s checks its page strictly", (method) => {
    const set = setOf([3, 5, 70_000]);
    const pages = [[], [1], [3], [0, 0], [2, 1], [undefined, 2]].map((page) => [...set[method](...page)]);
    assert.deepEqual(pages, [[3, 5, 70_000], [5, 70_000], [], [], [70_000], [3, 5]]);
    for (const page of [[-1], [4], [0.5], [1, 3], [0, -1]]) {
      assert.throws(() => set[method](...page), {
        name: "RangeError",
        message: new RegExp(`${method}: (index|count)`),
      });
    }
    for (const page of [["1"], [0, null]]) assert.throws(() => set[method](...page), TypeError);
  });

  test("an empty set has no minimum, maximum or ranges", () => {
    const set = setOf([9]);
    set.delete(9);
    assert.deepEqual([set.min(), set.max(), [...set.ranges()], set.shifted(-5).size], [undefined, undefined, [], 0]);
  });

  test("ranges sees changes, and stays done", () => {
    const set = setOf([1, 2, 10]);
    const ranges = set.ranges();
    assert.deepEqual(ranges.next().value, [1, 2]);
    set.addRange(8, 2).addRange(SPAN - 1, SPAN + 2);
    assert.deepEqual(
      [...ranges],
      [
        [8, 3],
        [SPAN - 1, SPAN + 2],
      ],
    );
    assert.ok(set.add(999_999) && ranges.next().done);
  });

  test("shifted keeps every member within the limits", () => {
    const set = setOf([5, 9]);
    const max = sparse ? 2 ** 40 - 1 : 2 ** 31 - 2;
    assert.deepEqual(
      [set.shifted(-5).toArray(), set.shifted(max - 9).toArray()],
      [
        [0, 4],
        [max - 4, max],
      ],
    );
    for (const bad of [-6, max - 8, 0.5, Number.NaN]) {
      assert.throws(() => set.shifted(bad), { name: "RangeError", message: /shifted: offset/ });
    }
    assert.throws(() => set.shifted("1"), TypeError);
  });

  test("long iterables are added and removed whole, or not at all", () => {
    for (const step of [3, 9973]) {
      const values = steps(0, 70_000).map((at) => ((at * 7919) % 70_000) * step);
      const set = setOf([1]);
      assert.throws(() => set.addAll([...values, -1]), RangeError);
      assert.deepEqual(set.toArray(), [1]);
      assert.deepEqual(set.addAll(values).toArray(), [0, 1, ...steps(step, 69_999, step)]);
      assert.deepEqual(set.deleteAll(Float64Array.from([...values, 2 ** 39])).toArray(), [1]);
    }
  });

  test("negative zero is the member 0", () => {
    const values = [...steps(1, 300, 5).reverse(), -0];
    for (const given of [values, Float64Array.from(values)]) assert.deepEqual(setOf(given).toArray(0, 2), [0, 1]);
  });
});

test("a page of a huge set is found without visiting the members before it", () => {
  const set = new BitSet({ sparse: true }).addRange(0, 2 ** 40);
  assert.deepEqual([set.toArray(2 ** 39, 2), [...set.ranges()]], [[2 ** 39, 2 ** 39 + 1], [[0, 2 ** 40]]]);
  assert.deepEqual(set.toTypedArray(2 ** 32 - 2, 2), Uint32Array.of(2 ** 32 - 2, 2 ** 32 - 1));
  assert.throws(() => set.toTypedArray(2 ** 32 - 2, 3), { name: "RangeError", message: /4294967296 .* toArray/ });
  assert.throws(() => set.toArray(), { name: "RangeError", message: /limit of 100000000/ });
});
