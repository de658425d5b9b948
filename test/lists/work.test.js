/** A short call does little work in a long list. It is counted as the slots that are moved, filled, made or located. */
import assert from "node:assert/strict";
import { BooleanGapList, Int32BigList, Uint8GapList } from "typed-lists";
import { ByteReader } from "typed-lists/bytes";
import { describe, test } from "vitest";
import { liveBytes } from "../support/memory.js";
import { statesOf } from "../support/states.js";
import { named, VARIANTS } from "../support/variants.js";

/** How many slots each function of an element type works on. */
const SLOTS = {
  move: (...args) => args[4],
  copyOf: (_, start, end) => end - start,
  fill: (_, start, end) => end - start,
  reverse: (_, start, end) => end - start,
  allocate: (slots) => slots,
};

function workOf(list, action) {
  const store = list._store;
  const { type, locate, locateForWriting } = store;
  let work = 0;
  const counting = (original, cost) =>
    function (...args) {
      work += cost(...args);
      return original.apply(this, args);
    };
  const counted = Object.entries(SLOTS).map(([name, cost]) => [name, counting(type[name], cost)]);
  Object.assign(store, {
    type: { ...type, ...Object.fromEntries(counted) },
    locate: counting(locate, () => 1),
    locateForWriting: counting(locateForWriting, () => 1),
  });
  action();
  Object.assign(store, { type, locate, locateForWriting });
  return work;
}

/** Each is given a list, a value and the last index. They reach across the seam and the gap where they can. */
const SHORT_CALLS = {
  "a queue": (list, value) => [list.shift(), list.push(value)],
  "a queue backwards": (list, value) => [list.pop(), list.unshift(value)],
  copyWithin: (list, _, last) => [list.copyWithin(0, last), list.copyWithin(last - 2, 0, 3)],
  move: (list, _, last) => [list.move(last, 0, 1), list.move(0, last - 2, 3)],
  swap: (list, _, last) => [list.swap(0, last), list.swap(0, last - 2, 3)],
  drag: (list, _, last) => [list.drag(0, last, 1), list.drag(last >> 1, (last >> 1) + 3, 2)],
  rotate: (list, _, last) => [list.rotate(1), list.rotate(-2), list.rotate(1, (last >> 1) - 3, 6)],
  reverseRange: (list, _, last) => list.reverseRange((last >> 1) - 5, 10),
  sortRange: (list, _, last) => list.sortRange((last >> 1) - 5, 10),
  fill: (list, value, last) => list.fill(value, (last >> 1) - 5, (last >> 1) + 5),
  setAll: (list, value, last) => list.setAll((last >> 1) - 1, [value, value, value]),
  slice: (list, _, last) => [list.slice(last - 3), list.toTypedArray((last >> 1) - 5, 10), list.toArray(0, 3)],
  "edits near both ends": (list, value, last) => [list.insert(2, value), list.removeAt(last - 2)],
  "edits in one place": (list, value, last) => [list.insert(last >> 2, value), list.splice((last >> 2) - 1, 1)],
  resize: (list, _, last) => [list.resize(last - 3), list.resize(last + 1)],
  "a window": (list) => [list.removeRange(0, 8), list.prepareAddBuffer(8), list.releaseAddBuffer(8)],
};

describe.each(named(VARIANTS.filter(({ typeName }) => ["Int32", "Boolean"].includes(typeName))))("%s", (_, variant) => {
  const length = variant.isBig ? 6000 : 30_000;
  const values = variant.sample(length);

  // A ring may fetch its gap, leave a snapshot, or be squeezed some times before it grows. A tree may copy a few blocks.
  const [rounds, allowed] = variant.isBig ? [30, 30 * 500] : [1000, 50 * length];

  test.each(statesOf(variant).filter(([state]) => state !== "one block"))("%s", (_, make) => {
    const works = [];
    for (const [name, call] of Object.entries(SHORT_CALLS)) {
      for (const isQueue of [false, true]) {
        const { list } = make(variant, values);
        const round = () => {
          if (isQueue) list.push(list.shift());
          call(list, variant.pool[0], length - 1);
        };
        works.push(workOf(list, () => Array.from({ length: rounds }, round)));
        assert.ok(works.at(-1) <= allowed, `${name}${isQueue ? " in a queue" : ""}: ${works.at(-1)} slots`);
      }
    }
    assert.ok(Math.max(...works) > rounds, "work is counted");
  });
});

test("reversing a range of a big list looks at no nodes outside it", () => {
  const list = new Int32BigList(new Int32Array(2_000_000));
  list.resize(2_010_000);
  const { add } = Set.prototype;
  let visits = 0;
  Set.prototype.add = function (node) {
    visits++;
    return add.call(this, node);
  };
  try {
    list.reverseRange(0, 3000);
  } finally {
    Set.prototype.add = add;
  }
  assert.ok(visits < 20, `${visits} nodes`);
});

test("rank goes by a gap list's length, not its capacity", () => {
  const flags = new BooleanGapList(new Array(1000).fill(true), { capacity: 1e8 });
  flags.flip(0);
  const before = process.memoryUsage().arrayBuffers;
  for (let round = 0; round < 40; round++) assert.equal(flags.rank(900), 899);
  assert.notEqual(flags._store.edition.ranks.index, null);
  assert.ok(process.memoryUsage().arrayBuffers - before < 100_000);
});

test("neither a reader's view nor decoded text keeps memory alive", async () => {
  const before = await liveBytes();
  const list = new Uint8GapList(new Uint8Array(48_000_000));
  const reader = new ByteReader(list);
  const useAll = () => {
    assert.equal(reader.readBytes(100).length, 100);
    list.clear();
    list.trimToSize();
    assert.equal(Uint8GapList.fromBase64(`${"A".repeat(16_000_000)}\n`).length, 12_000_000);
    assert.throws(() => Uint8GapList.fromBase64(`${"A".repeat(16_000_000)}!`), SyntaxError);
  };
  useAll();
  assert.ok((await liveBytes()) - before < 4_000_000);
  assert.equal(reader.remaining, 0);
});
