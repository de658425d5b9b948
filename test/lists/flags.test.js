import assert from "node:assert/strict";
import { BooleanBigList, BooleanGapList } from "typed-lists";
import { test } from "vitest";
import { seededIntegers } from "../support/random.js";
import { inEveryState } from "../support/states.js";
import { VARIANTS } from "../support/variants.js";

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

test("a gap list's rank index is right in every layout", () => {
  const variant = VARIANTS.find(({ List }) => List === BooleanGapList);
  const flags = variant.sample(3000);
  const set = [...flags.keys()].filter((index) => flags[index]);
  inEveryState(variant, flags, (list) => {
    for (const [k, index] of set.entries()) assert.deepEqual([list.rank(index), list.select(k)], [k, index]);
  });
});

test.each([BooleanGapList, BooleanBigList])("a bitmap can have the most significant bit first", (List) => {
  const list = List.from("1100000001", (digit) => digit === "1");
  assert.deepEqual([...list.toBitmap({ bitOrder: "msb" }), ...list.toBitmap({ bitOrder: "lsb" })], [0xc0, 0x40, 3, 2]);
  const bitmap = Uint8Array.of(0xc0, 0x7f);
  assert.ok(List.fromBitmap(bitmap, 10, { bitOrder: "msb" }).equals(list));
  assert.deepEqual([...bitmap], [0xc0, 0x7f]);
  assert.throws(() => list.toBitmap({ bitOrder: "big" }), /bitOrder/);
});

test.each(VARIANTS.filter(({ bits }) => bits === 1))(
  "$name: equals finds one flag at any two alignments",
  (variant) => {
    const shifted = (flags, offset) => {
      const list = new variant.List([...variant.sample(offset), ...flags]);
      list.removeRange(0, offset);
      return list;
    };
    for (const length of [1, 31, 32, 33, 64, 130]) {
      const flags = variant.sample(length);
      for (const offsets of [0, 1, 31, 32].flatMap((first) => [0, 1, 17].map((second) => [first, second]))) {
        const [list, other] = offsets.map((offset) => shifted(flags, offset));
        assert.ok(list.equals(other));
        for (let index = 0; index < length; index++) {
          other.flip(index);
          assert.ok(!list.equals(other), `${length} flags at ${offsets}, flag ${index}`);
          other.flip(index);
        }
      }
    }
  },
);

test.each(VARIANTS.filter(({ bits }) => bits === 1))("$name: searches about the length of one word", (variant) => {
  for (const length of [31, 32, 33]) {
    for (const flags of [variant.sample(length), new Array(length).fill(true), new Array(length).fill(false)]) {
      for (const value of [true, false]) {
        for (let from = 0; from <= length; from++) {
          inEveryState(variant, flags, (list) => {
            assert.equal(list.countRange(value, from), flags.slice(from).filter((flag) => flag === value).length);
            assert.equal(list.indexOf(value, from), flags.indexOf(value, from));
          });
        }
      }
    }
  }
});

test.each([BooleanGapList, BooleanBigList])("setQuick stores the truth of any value", (List) => {
  const values = [1, 0, "a", "", {}, null, 2, undefined];
  const list = new List(values.map((value) => !value));
  for (const [index, value] of values.entries()) list.setQuick(index, value);
  assert.deepEqual([list.toArray(), list.count(true)], [values.map(Boolean), 4]);
});
