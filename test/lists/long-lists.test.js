/** Operations that go piece by piece, on lists that are longer than a piece. */
import assert from "node:assert/strict";
import { BooleanBigList, Int32BigList, repeat, Uint32GapList } from "typed-lists";
import { describe, test } from "vitest";
import { seededIntegers } from "../support/random.js";
import { named, VARIANTS } from "../support/variants.js";

const assertSame = (list, values) =>
  assert.ok(list.length === values.length && list.every((value, index) => Object.is(value, values[index])));

describe.each(named(VARIANTS))("%s", (_, variant) => {
  test("reverse, filterBy, join, hashCode and the stored format cross the borders of pieces", () => {
    const pick = seededIntegers(1);
    const values = Array.from({ length: 140_003 }, () => variant.pool[pick(variant.pool.length)]);
    const list = new variant.List(values.slice(77));
    list.insertAll(0, values.slice(0, 77));
    const mask = values.map(() => pick(3) > 0);
    assertSame(
      list.filterBy(new BooleanBigList(mask)),
      values.filter((_, index) => mask[index]),
    );
    assert.ok(list.join(";") === values.join(";"));
    assert.equal(list.hashCode(), new variant.Gap(values).hashCode());
    assertSame(variant.List.deserialize(list.serialize()), values);
    assertSame(list.reverse(), values.reverse());
  });

  test("indexOfSequence finds a run that starts inside a false start, across blocks", () => {
    const [a, b] = variant.pool;
    const list = new variant.List([a, a, b, a, a, a, b, a, a, b, a, a, b, b], { blockSize: 4 });
    assert.deepEqual(
      [
        [a, a, b, a, a, b, b],
        [a, a, a, b],
        [b, b, b],
      ].map((run) => list.indexOfSequence(run)),
      [7, 3, -1],
    );
  });
});

test("indexOfSequence takes linear time on input that makes a plain search quadratic", () => {
  const list = new Int32BigList(repeat(0, 2_000_000));
  list.push(1);
  assert.equal(list.indexOfSequence(list.slice(-500_000)), 1_500_001);
});

test("an integer sum past 2^53 is rounded once, at the end", () => {
  const length = 2 ** 22 + 3;
  assert.equal(new Uint32GapList(repeat(2 ** 32 - 1, length)).sum(), Number(BigInt(length) * (2n ** 32n - 1n)));
});
