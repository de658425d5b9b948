/** Counts the work and the memory that calls take, where a timed test would be unreliable. */
import assert from "node:assert/strict";
import { BitSet } from "typed-lists/bitset";
import { describe, test, vi } from "vitest";
import { TreeBuilder } from "../../src/bitset/tree/builder.js";
import { ContainerLeaf } from "../../src/bitset/tree/leaf.js";
import { LOOPS } from "../../src/generated/elements/boolean.js";
import { seededIntegers } from "../support/random.js";
import { leavesOf, SPAN, steps } from "../support/sets.js";

const sparseOf = (members) => new BitSet(members, { sparse: true });
const storageOf = (set) =>
  set._dense
    ? [set._dense.list._store.storage]
    : leavesOf(set._members.root).flatMap(({ units, words }) => [units, words]);
const bytesOf = (arrays) => arrays.reduce((total, array) => total + array.byteLength, 0);

/** Counts the containers that a call reads and builds, and the words that its bitmap loops pass. */
function workOf(call) {
  const spies = [
    vi.spyOn(ContainerLeaf.prototype, "load"),
    vi.spyOn(TreeBuilder.prototype, "add"),
    ...["count", "combine", "countCommon"].map((name) => vi.spyOn(LOOPS, name)),
  ];
  try {
    call();
    const [loads, adds, counts, ...others] = spies.map(({ mock }) => mock.calls);
    const lengths = [...counts.map(([, start, end]) => end - start), ...others.flat().map((args) => args.at(-1))];
    return { read: loads.length, built: adds.length, words: lengths.reduce((total, length) => total + length, 0) };
  } finally {
    vi.restoreAllMocks();
  }
}

const pick = seededIntegers(1);
const EXTENT = 2e7;
const randomMembers = (count) => Uint32Array.from({ length: count }, () => pick(EXTENT));

describe.each([
  ["a dense set", new BitSet(randomMembers(5e5))],
  ["a sparse set of arrays", sparseOf(randomMembers(5e5))],
  ["a sparse set of bitmaps", sparseOf(randomMembers(2e6))],
])("a small change to %s", (_, large) => {
  const values = [...steps(7, 20, 999_983), ...large.toArray(1000, 5)];
  const operands = {
    "an array": values,
    "a TypedArray": Float64Array.from(values),
    "a Set": new Set(values),
    "a sparse set": sparseOf(values),
    "a short dense set": new BitSet(steps(3, 9, 11)),
  };
  const changes = [
    ...["addAll", "deleteAll"].flatMap((method) =>
      Object.entries(operands).map(([name, operand]) => [`${method} of ${name}`, (set) => set[method](operand)]),
    ),
    ...["addRange", "deleteRange", "flipRange"].map((method) => [method, (set) => set[method](9 * SPAN - 4, 8)]),
  ];

  test.each(changes)("%s rebuilds nothing, and copies only the leaves that it touches", (_, change) => {
    const set = large.copy();
    const before = new Set(storageOf(set));
    const { read, built, words } = workOf(() => change(set));
    assert.ok(read <= values.length && built === 0 && words < 50, `${read} read, ${built} built, ${words} words`);
    assert.ok(bytesOf(storageOf(set).filter((array) => !before.has(array))) < 9000 * values.length);
    const owned = new Set(storageOf(set));
    change(set);
    assert.ok(storageOf(set).every((array) => owned.has(array)));
  });

  test("retainAll of a few values takes little, and so does the set that is left", () => {
    const set = large.copy();
    const { read, built } = workOf(() => set.retainAll(sparseOf(values)));
    assert.ok(read <= 4 * values.length && built <= 2 * values.length);
    assert.ok(set._dense !== null || bytesOf(storageOf(set)) < 200);
  });
});

test.each([4096, 4097, 40_000])("adding %i values to a wide dense set passes over no words", (count) => {
  const set = new BitSet([1e8]);
  const values = steps(0, count, 2003);
  assert.deepEqual(
    workOf(() => set.addAll(values).deleteAll(values)),
    { read: 0, built: 0, words: 0 },
  );
  assert.deepEqual(set.toArray(), [1e8]);
});

test("adding in ascending order rarely searches a leaf", () => {
  const set = sparseOf();
  const search = vi.spyOn(ContainerLeaf.prototype, "ceilingFrom");
  try {
    for (const member of steps(0, 20_000, 200)) set.add(member);
    assert.ok(search.mock.calls.length > 0 && search.mock.calls.length < 1000, `${search.mock.calls.length} searches`);
  } finally {
    search.mockRestore();
  }
  assert.equal(set.size, 20_000);
});

test("a new dense set's memory depends on its own members", () => {
  const wide = () => new BitSet([1, 1e7]);
  const emptied = wide();
  emptied.delete(1e7);
  const results = [
    wide().intersection(sparseOf([1, 2 ** 39])),
    wide().intersection(new BitSet([1, 2e7])),
    wide().difference(new BitSet([1e7])),
    wide().difference(new Set([1e7])),
    wide().symmetricDifference(new BitSet([1e7])),
    wide().symmetricDifference(new Set([1e7])),
    BitSet.intersectionOf([wide(), new BitSet([1, 5, 2e7]), sparseOf([1, 2, 3])]),
    BitSet.intersectionOf([wide(), new BitSet([1, 5, 1e7]), new BitSet([1, 2, 3, 4])]),
    BitSet.unionOf([emptied]),
    BitSet.fromFlags(emptied.toFlags(1e7)),
    emptied.copy(),
    emptied.union(emptied),
    emptied.shifted(0),
    new BitSet(emptied),
  ];
  for (const [number, set] of results.entries()) {
    assert.deepEqual([set.toArray(), bytesOf(storageOf(set)) <= 128], [[1], true], `result ${number}`);
  }
});

describe("questions about two sparse sets", () => {
  const set = sparseOf(randomMembers(1e6));
  const changed = set.copy().add(EXTENT / 2 + 1);

  test("shared subtrees are skipped", () => {
    assert.equal(workOf(() => assert.ok(set.equals(set.copy()))).read, 0);
    const { read, built } = workOf(() => {
      assert.ok(set.isSubsetOf(changed));
      assert.equal(changed.intersectionSize(set), set.size);
      assert.equal(changed.difference(set).size, changed.size - set.size);
    });
    assert.ok(read < 10 && built < 3);
  });

  test("counting builds nothing, and a yes-or-no question stops at the first answer", () => {
    const twin = sparseOf(set.toTypedArray(1));
    assert.deepEqual(
      workOf(() => assert.equal(set.intersectionSize(twin), twin.size)),
      { read: 2 * 306, built: 0, words: 0 },
    );
    assert.equal(workOf(() => assert.ok(!set.isDisjointFrom(twin))).read, 2);
    twin.add(EXTENT);
    assert.equal(workOf(() => assert.ok(!set.equals(twin))).read, 2);
  });
});

test("unionOf reads each container once, and intersectionOf stops once nothing is left", () => {
  const sets = steps(0, 50).map((first) => sparseOf(steps(first, 20, SPAN)));
  assert.deepEqual(
    workOf(() => BitSet.unionOf(sets)),
    { read: 50 * 20, built: 20, words: 0 },
  );
  const [low, high] = [sparseOf([1]), sparseOf([2])];
  assert.equal(workOf(() => assert.equal(BitSet.intersectionOf([...sets, low, high]).size, 0)).read, 2);
});
