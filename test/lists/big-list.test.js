import assert from "node:assert/strict";
import { BooleanBigList, CharBigList, Int8BigList, Int8GapList, Int32BigList, repeat } from "typed-lists";
import { test } from "vitest";
import { assertHolds, checkInvariants } from "../support/invariants.js";
import { seededIntegers } from "../support/random.js";
import { named, TYPES } from "../support/variants.js";

/** The distinct nodes that lists hold between them. */
function nodesOf(...lists) {
  const nodes = new Set(lists.map((list) => list._store.root));
  for (const node of nodes) for (const child of node.children ?? []) nodes.add(child);
  return [...nodes];
}

const storageBytes = (...lists) =>
  [...new Set(nodesOf(...lists).map((node) => node.storage))].reduce(
    (total, storage) => total + (storage?.byteLength ?? 0),
    0,
  );
const blockLengths = (list) => [...list.chunks()].map((chunk) => chunk.length);
const counting = (length) => Int32Array.from({ length }, (_, index) => index);

test.each(named(TYPES))("%s indexes are right beyond 2^32, in kilobytes", (_, { Big, pool, zero }) => {
  const [value, length] = [pool[0], 2 ** 32 + 5];
  const list = new Big();
  list.resize(length);
  list.set(length - 2, value);
  list.insert(2 ** 32, value);
  list.push(value);
  list.removeAt(2 ** 31);
  list.drag(2 ** 32 - 1, 2 ** 32, 1);
  assert.deepEqual(list.toArray(2 ** 32 - 1), [zero, value, zero, zero, value, zero, value]);
  assert.deepEqual(
    [list.indexOf(value, 2 ** 32 - 9000), list.lastIndexOf(value, -2), list.get(0)],
    [2 ** 32, 2 ** 32 + 3, zero],
  );
  list.rotate(6);
  list.trimToSize();
  assert.deepEqual([list.length, list.get(0), list.get(3), list.at(-1)], [length + 1, value, value, zero]);
  checkInvariants(list);
  assert.ok(storageBytes(list) < 150_000 && nodesOf(list).length < 100);
});

test("what cannot fit is refused at once, with the limit", () => {
  const huge = new Int8BigList(repeat(1, 2 ** 32 + 5));
  const full = new Int8BigList(repeat(1, 2 ** 40));
  const refusals = {
    100000000: [() => huge.toArray(), () => huge.toJSON(), () => huge.map(String), () => huge.sort(() => 0)],
    4294967295: [
      () => huge.toTypedArray(),
      () => huge.serialize(),
      () => huge.sort(),
      () => huge.shuffle(),
      () => huge.decodeText(),
      () => new BooleanBigList(repeat(true, 2 ** 36)).toBitmap(),
    ],
    536870888: [() => huge.join(), () => new CharBigList(repeat("a", 2 ** 30)).toString()],
    2147483647: [
      () => new Int8GapList(huge),
      () => new Int8GapList(repeat(1, 2 ** 31)),
      () => new Int8GapList(new Int32BigList(repeat(1, 2 ** 31))),
    ],
    1099511627776: [
      () => full.push(1),
      () => full.concat(huge),
      () => full.addAll(Int8Array.of(1)),
      () => full.putAll(2 ** 40 - 1, [1, 1]),
    ],
  };
  full.pop();
  full.unshift(1);
  full.set(2 ** 40 - 1, 1);
  for (const [limit, calls] of Object.entries(refusals)) {
    for (const call of calls) assert.throws(call, { name: "RangeError", message: new RegExp(`limit of ${limit} `) });
  }
  assert.equal(full.length, 2 ** 40);
});

test("blocks are full when filled from either end, singly or in batches", () => {
  for (const batch of [1, 7, 40]) {
    const [pushed, unshifted] = [0, 1].map(() => new Int32BigList({ blockSize: 32 }));
    for (let length = 0; length < 3000; length += batch) {
      pushed.push(...repeat(1, batch));
      unshifted.unshift(...repeat(1, batch));
    }
    assert.deepEqual(
      [new Set(blockLengths(pushed).slice(0, -1)), new Set(blockLengths(unshifted).slice(1, -1))],
      [new Set([32]), new Set([32])],
    );
  }
});

test("removals merge blocks, and trimToSize packs them", () => {
  const pick = seededIntegers(1);
  const model = [...counting(20_000)];
  const list = new Int32BigList(model, { blockSize: 64 });
  while (model.length > 5000) {
    const index = pick(model.length);
    assert.equal(list.removeAt(index), model.splice(index, 1)[0]);
  }
  assert.ok(storageBytes(list) < 2.7 * 20_000);
  list.trimToSize();
  assertHolds(list, model);
  assert.equal(storageBytes(list), 20_000);
});

test("a short list has a short block", () => {
  assert.ok(storageBytes(Int32BigList.of(1, 2, 3)) <= 64);
});

test("range operations share all but a few blocks", () => {
  const original = new Int32BigList(counting(1_000_000));
  const operations = [
    (list) => list.slice(1000, -1000),
    (list) => list.concat(list.slice(5)),
    (list) => list.extract(1000, 900_000),
    (list) => list.removeRange(1000, 500_000) ?? list,
    (list) => list.drag(1000, 300_000, 400_000) ?? list,
    (list) => list.rotate(333_333) ?? list,
    (list) => list.insertAll(123_456, original) ?? list,
    (list) => list.resize(9e9, 7) ?? list,
    (list) => list.trimToSize() ?? list,
    (list) => list.with(5, 5),
  ];
  for (const operation of operations) {
    const result = operation(original.copy());
    checkInvariants(result);
    assert.ok(storageBytes(original, result) - storageBytes(original) <= 10 * 8192, String(operation));
  }
  assert.equal(original.copy()._store.root, original._store.root);
});

test("getQuick and setQuick outside the list leave it whole", () => {
  const list = new Int32BigList(counting(100), { blockSize: 4 });
  for (const index of [-1, 100, 1e9]) assert.throws(() => list.setQuick(index, 1), RangeError);
  assertHolds(list, [...counting(100)]);
});

test("appending goes to the end, also when the cursor is on an earlier block with room", () => {
  for (const append of [(list) => list.push(-1), (list) => list.addAll(Int32Array.of(-1))]) {
    const list = new Int32BigList(counting(17), { blockSize: 16 });
    list.removeRange(12, 4);
    append(list);
    assertHolds(list, [...counting(12), 16, -1]);
  }
});

test("the longest list refuses more, also when its last block has room", () => {
  const list = new Int8BigList(repeat(1, 2 ** 40 - 1));
  list.unshift(1);
  list.set(2 ** 40 - 1, 2);
  for (const append of [() => list.push(1), () => list.addAll(Int8Array.of(1))]) assert.throws(append, RangeError);
});

test("swaps by way of the table of leaves spare a copy, and keep the summaries true", () => {
  const pick = seededIntegers(1);
  const model = [...counting(400)];
  const list = new Int32BigList(model, { blockSize: 8 });
  for (let round = 0; round < 20; round++) {
    const [copy, copied] = [round % 2 === 0 ? list.copy() : new Int32BigList(model), [...model]];
    assert.equal(
      list.sumRange(0, 200),
      model.slice(0, 200).reduce((sum, value) => sum + value),
    );
    // Copying the first leaf later would drop the table.
    list.set(0, model[0]);
    for (let reads = 0; reads < 200; reads++) list.get(pick(400));
    for (let step = 0; step < 100; step++) {
      const [first, second] = [step % 8, pick(400)];
      list.swap(first, second);
      [model[first], model[second]] = [model[second], model[first]];
    }
    assertHolds(list, model);
    assertHolds(copy, copied);
  }
});
