/** Every WebAssembly kernel for sets, and its JavaScript fallback, against plain arrays. */
import assert from "node:assert/strict";
import { test } from "vitest";
import { recordingEngine, withEngine } from "../support/fresh-library.js";
import { seededIntegers } from "../support/random.js";
import { checkSetInvariants, SHAPES, SPAN, steps } from "../support/sets.js";

function check({ BitSet, FormatError }) {
  const pick = seededIntegers(1);
  const sparseOf = (members) => new BitSet(members, { sparse: true });
  const scattered = (count, last) => [...steps(0, count - 1).map((at) => 5 * at + pick(3)), last];
  const pairs = [
    // Every length of the last block, with and without a shared last value.
    ...steps(0, 128).map((at) => [
      scattered(49 + (at % 8), SPAN - 1),
      scattered(300 + ((at >> 3) % 8), SPAN - 1 - (at >> 6)),
    ]),
    ...Object.values(SHAPES).flatMap((left) => Object.values(SHAPES).map((right) => [left(pick), right(pick)])),
  ];
  for (const pair of pairs) {
    const [left, right] = pair.map((lows) => lows.map((low) => 2 ** 32 - SPAN + low));
    const [a, b] = [sparseOf(left), sparseOf(right)];
    const inRight = new Set(right);
    const common = left.filter((member) => inRight.has(member));
    for (const [x, y] of [
      [a, b],
      [b, a],
    ]) {
      assert.deepEqual(
        [x.intersection(y).toArray(), x.intersectionSize(y), x.isDisjointFrom(y)],
        [common, common.length, common.length === 0],
      );
    }
    const union = BitSet.unionOf([a, b, a]);
    checkSetInvariants(union);
    assert.deepEqual(union.toTypedArray(), Uint32Array.from(new Set([...left, ...right])).sort());
    assert.ok(BitSet.fromRoaring(b.toRoaring()).equals(b));
    for (const at of [0, right.length - 1]) {
      const moved = sparseOf(right.with(at, (right[at] ^ 1) >>> 0));
      assert.equal(b.equals(moved), false);
    }
  }
  for (const at of steps(1, 69)) {
    const bytes = sparseOf(steps(0, 70, 2)).toRoaring();
    bytes[16 + 2 * at] -= 2;
    assert.throws(() => BitSet.fromRoaring(bytes), FormatError);
  }
}

test("with WebAssembly, whose every kernel runs", async () => {
  const called = new Set();
  await withEngine(recordingEngine(called), check);
  const kernels = [
    "bitmapToArray",
    "countArrayRuns",
    "countBitmapRuns",
    "countBits",
    "countCommon",
    "haveSameUnits",
    "intersect",
    "widen",
  ];
  assert.deepEqual(
    kernels.filter((name) => !called.has(name)),
    [],
  );
});

test("without WebAssembly", () => withEngine(undefined, check));
