/** Lists of 2^40 elements in a few distinct blocks. Each call here would run for hours if it went by the length. */
import assert from "node:assert/strict";
import { BooleanBigList, BooleanGapList, repeat } from "typed-lists";
import { test } from "vitest";
import { checkInvariants } from "../support/invariants.js";
import { liveBytes } from "../support/memory.js";
import { seededIntegers } from "../support/random.js";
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

test("a gap list's rank index is dropped by every kind of change", () => {
  const pick = seededIntegers(1);
  const list = BooleanGapList.from({ length: 20_000 }, () => pick(3) === 0);
  const CHANGES = [
    () => list.flip(pick(5000)),
    () => list.setQuick(9, !list.get(9)),
    () => list.push(true),
    () => list.unshift(true),
    () => list.shift(),
    () => list.insert(300, true),
    () => list.not(),
    () => list.reverse(),
    () => list.fill(true, 100, 400),
    () => list.addAll([true, true]),
    () => list.trimToSize(),
    () => list.removeIf((_, index) => index % 50 === 0),
  ];
  for (const change of CHANGES) {
    change();
    const set = list.toArray().flatMap((flag, index) => (flag ? [index] : []));
    for (let round = 0; round < 600; round++) {
      const k = round % 100 === 99 ? set.length - 1 : pick(set.length);
      assert.deepEqual([list.select(k), list.rank(set[k]), list.rank(set[k] + 1)], [set[k], k, k + 1], String(change));
    }
    assert.deepEqual([list.select(set.length), list.rank(list.length)], [-1, set.length]);
  }
});

test.each([BooleanGapList, BooleanBigList])("a bitmap can have the most significant bit first", (List) => {
  const list = List.from("1100000001", (digit) => digit === "1");
  assert.deepEqual([...list.toBitmap({ bitOrder: "msb" }), ...list.toBitmap({ bitOrder: "lsb" })], [0xc0, 0x40, 3, 2]);
  const bitmap = Uint8Array.of(0xc0, 0x7f);
  assert.ok(List.fromBitmap(bitmap, 10, { bitOrder: "msb" }).equals(list));
  assert.deepEqual([...bitmap], [0xc0, 0x7f]);
  assert.throws(() => list.toBitmap({ bitOrder: "big" }), /bitOrder/);
});
