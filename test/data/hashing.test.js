/** Keys that are chosen to collide under one seed must not collide in a real table. */
import assert from "node:assert/strict";
import { BigInt64GapList, Float64GapList, Int32GapList } from "typed-lists";
import { test } from "vitest";
import { HashTable } from "../../src/columns/groups/tables.js";
import { seededHash } from "../../src/core/arithmetic.js";
import { withReplaced } from "../support/replace.js";

const COUNT = 2000;

/** The length of the longest run of used slots, which bounds the work of one look-up. */
function longestCluster(slots) {
  let longest = 0;
  for (let slot = 0, run = 0; slot < slots.length; slot++) {
    run = slots[slot] === 0 ? 0 : run + 1;
    longest = Math.max(longest, run);
  }
  return longest;
}

/** Words whose hashes start with the same 10 bits when the seed is 0. */
const colliding = [];
for (let word = 0; colliding.length < COUNT; word++) if (seededHash(word, 0) >>> 22 === 0) colliding.push(word);

const slotsOfMembers = (list) => list._members("includesAll", list).marks;

function slotsOfGroups(words, keyWords) {
  const table = new HashTable(keyWords);
  table.assignIds(words, COUNT, 0, new Int32Array(COUNT));
  return table.slots;
}

// With a high word of 0, a wide key is hashed as its low word alone when the seed is 0.
const wide = Int32Array.from(colliding.flatMap((word) => [word, 0]));

test.each([
  ["groupBy's table of words", () => slotsOfGroups(Int32Array.from(colliding), 1)],
  ["groupBy's table of pairs", () => slotsOfGroups(wide, 2)],
  ["an Int32 list's table of members", () => slotsOfMembers(Int32GapList.from(colliding))],
  ["a BigInt64 list's table of members", () => slotsOfMembers(BigInt64GapList.from(new BigInt64Array(wide.buffer)))],
  ["a Float64 list's table of members", () => slotsOfMembers(Float64GapList.from(new Float64Array(wide.buffer)))],
])("%s is seeded", async (_, slotsOf) => {
  assert.ok(longestCluster(await withReplaced(Math, "random", () => 0, slotsOf)) >= COUNT);
  assert.ok(longestCluster(slotsOf()) < COUNT / 5);
});

test("multiples of the inverse of a hash's multiplier do not collide", () => {
  const list = Int32GapList.from({ length: 80_000 }, (_, at) => Math.imul(at, 244002641));
  assert.ok(longestCluster(slotsOfMembers(list)) < 400);
});
