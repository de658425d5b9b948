/** Lists of 2^40 elements in a few distinct blocks. Each call here would run for hours if it went by the length. */
import assert from "node:assert/strict";
import { BooleanBigList, repeat } from "typed-lists";
import { test } from "vitest";
import { checkInvariants } from "../support/invariants.js";
import { liveBytes } from "../support/memory.js";
import { named, TYPES } from "../support/variants.js";

const LENGTH = 2 ** 40;
const PLACE = 2 ** 35 + 3;

test.each(named(TYPES))("%s: work follows the distinct blocks", (_, { Big, pool, zero, kind }) => {
  const rare = pool[0];
  const list = new Big(repeat(zero, LENGTH));
  assert.deepEqual([list.includes(rare), list.lastIndexOf(rare), list.includesAny([rare])], [false, -1, false]);
  list.set(PLACE, rare);
  const copy = list.copy();
  assert.deepEqual(
    [list.count(zero), list.indexOf(rare), list.lastIndexOf(rare), list.min(), list.max(), list.maxRange(1, PLACE - 1)],
    [LENGTH - 1, PLACE, PLACE, zero, rare, zero],
  );
  assert.deepEqual(
    [list.equals(copy), list.hashCode(), [...list.getDistinct()]],
    [true, copy.hashCode(), [zero, rare]],
  );
  if (kind === "integer" || kind === "bigint") assert.equal(list.sum(), rare);
  assert.deepEqual(
    [list.reverse().indexOf(rare), list.equals(copy), copy.indexOf(rare)],
    [LENGTH - 1 - PLACE, false, PLACE],
  );
  checkInvariants(list);
  assert.deepEqual([list.removeAll([zero]), ...list], [LENGTH - 1, rare]);
  assert.deepEqual([copy.removeAll(repeat(rare, LENGTH)), copy.length, copy.includes(rare)], [1, LENGTH - 1, false]);
  checkInvariants(copy);
});

test("logic on flags leaves the untouched blocks shared", async () => {
  const before = await liveBytes();
  const [a, b] = [PLACE, 77].map((index) => new BooleanBigList(repeat(false, LENGTH)).with(index, true));
  assert.deepEqual([...a.or(b).indexesOf(true)], [77, PLACE]);
  assert.deepEqual([a.not().count(true), a.rank(PLACE + 1), a.select(77)], [LENGTH - 2, PLACE - 1, 78]);
  assert.deepEqual([...a.xor(b).indexesOf(false)], [PLACE]);
  assert.ok((await liveBytes()) - before < 2 ** 21 && a.length === b.length);
});
