import assert from "node:assert/strict";
import { BooleanGapList, Int32GapList, repeat } from "typed-lists";
import { describe, test } from "vitest";
import { assertHolds, checkInvariants } from "../support/invariants.js";
import { seededIntegers } from "../support/random.js";

const LENGTH = 100_000;
const EDITS = 20_000;

/** How many elements `edit` makes the list move or copy in all. Costs are counted, not timed. */
function elementsMoved(list, edit) {
  let moved = 0;
  const ring = list._store;
  const { slide, reallocate } = ring;
  ring.slide = (first, count, distance) => {
    moved += count;
    slide.call(ring, first, count, distance);
  };
  ring.reallocate = (length, ...rest) => {
    moved += length;
    reallocate.call(ring, length, ...rest);
  };
  edit();
  checkInvariants(list);
  return moved;
}

function withGapAt(index, spare = 10) {
  const list = new Int32GapList(repeat(1, LENGTH + spare));
  list.removeRange(index, spare);
  return list;
}

const MIDDLE = LENGTH / 2;

/** Each is one round of edits on a list that has a gap in the middle and no other room. */
const PATTERNS = {
  "inserts at 5, 6, 7": (list, step) => list.insert(5 + step, 0),
  "inserts at 5, 5, 5": (list) => list.insert(5, 0),
  "inserts at 5000, 5000, 5000": (list) => list.insert(5000, 0),
  backspacing: (list, step) => list.removeAt(MIDDLE - step),
  "push between edits in the middle": (list) => [list.push(0), list.insert(MIDDLE, 0)],
  "unshift between edits in the middle": (list, step) => [list.unshift(0), list.insert(MIDDLE + step + 1, 0)],
  "a queue around the gap": (list) => [list.push(0), list.shift()],
  "edits near an end between edits in the middle": (list) => [
    list.insert(2, 0),
    list.removeAt(2),
    list.insert(MIDDLE, 0),
  ],
  "room that keeps moving from the gap to the end": (list) => [list.removeAt(MIDDLE), list.push(0)],
  "room that keeps moving from the end to the gap": (list) => [list.pop(), list.insert(MIDDLE, 0)],
  "windows on a nearly full queue": (list) => [
    list.prepareAddBuffer(7),
    list.releaseAddBuffer(5),
    list.removeRange(0, 5),
  ],
  "rotating by one": (list) => list.rotate(1),
  "reserving one more each time": (list) => [list.ensureCapacity(list.length + 1), list.push(0)],
};

describe("amortised cost", () => {
  test.each(Object.entries(PATTERNS))("%s", (_, round) => {
    for (const spare of [10, 50_000]) {
      const list = withGapAt(MIDDLE, spare);
      const rounds = () => {
        for (let step = 0; step < EDITS; step++) round(list, step);
      };
      // Moving the list once in each round would be 10^9.
      assert.ok(elementsMoved(list, rounds) < 40 * LENGTH, `with ${spare} spare slots`);
    }
  });

  test("the gap goes the shorter way, through the ends", () => {
    const list = withGapAt(LENGTH - 300);
    const edits = () => {
      for (let step = 0; step < 5; step++) list.insert(200, 0);
    };
    assert.ok(elementsMoved(list, edits) < 2000);
  });
});

test("a reserve is filled to the last slot without growing, wherever the inserts go", () => {
  const pick = seededIntegers(1);
  const list = new Int32GapList({ capacity: 5000 });
  const model = [];
  while (model.length < 5000) {
    const index = [0, model.length, pick(model.length + 1)][pick(3)];
    list.insert(index, model.length);
    model.splice(index, 0, model.length);
  }
  assertHolds(list, model);
  assert.equal(list.capacity, 5000);
});

test("clear keeps the capacity, ensureCapacity never lowers it, and trimToSize gives it up", () => {
  const list = new Int32GapList([1, 2, 3]);
  list.ensureCapacity(100);
  list.ensureCapacity(5);
  list.clear();
  list.push(4);
  assert.equal(list.capacity, 100);
  list.trimToSize();
  assert.deepEqual([list.capacity, list.view().buffer.byteLength], [1, 4]);
});

test("the longest gap list works around its ring, and refuses one more", () => {
  const most = 2 ** 31 - 1;
  const list = new BooleanGapList(repeat(false, most));
  list.removeRange(0, most - 100);
  list.addAll(repeat(true, most - 101));
  list.insert(most - 50, false);
  assert.deepEqual([list.length, list.get(99), list.get(100), list.lastIndexOf(false)], [most, false, true, most - 50]);
  const additions = [
    () => list.push(true),
    () => list.unshift(true),
    () => list.insert(5, true),
    () => list.addAll([true]),
    () => list.resize(most + 1),
  ];
  for (const add of additions) assert.throws(add, { name: "RangeError", message: /2147483647/ });
  assert.equal(list.length, most);
});

test("clearing and refilling a list does not reach the pieces that are being serialized", () => {
  const list = Int32GapList.of(1, 2, 3);
  const chunks = list.serializeChunks();
  list.clear();
  list.push(9);
  assertHolds(Int32GapList.deserialize(Buffer.concat([...chunks])), [1, 2, 3]);
});
