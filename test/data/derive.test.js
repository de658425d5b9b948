import assert from "node:assert/strict";
import {
  BigInt64GapList,
  CharGapList,
  Float64BigList,
  Float64GapList,
  Int32BigList,
  Int32GapList,
  repeat,
} from "typed-lists";
import { bucket, calculate } from "typed-lists/columns";
import { describe, test } from "vitest";
import { withEngine } from "../support/fresh-library.js";
import { assertHolds } from "../support/invariants.js";
import { seededIntegers, seededRandom } from "../support/random.js";
import { inEveryState } from "../support/states.js";
import { named, VARIANTS } from "../support/variants.js";

const OPERATORS = { "+": (a, b) => a + b, "-": (a, b) => a - b, "*": (a, b) => a * b, "/": (a, b) => a / b };

/** The largest start that is at most the value, by trying the buckets around it. */
function startByTrial(value, width, origin) {
  if (!Number.isFinite(value)) return value;
  const k = Math.round((value - origin) / width);
  return Math.max(...[-2, -1, 0, 1, 2].map((step) => origin + (k + step) * width).filter((start) => start <= value));
}

describe.each(named(VARIANTS.filter(({ zero }) => zero === 0)))("%s", (_, variant) => {
  const pick = seededIntegers(1);
  const values = Array.from({ length: 70 }, () => variant.pool[pick(variant.pool.length)]);

  test("calculate agrees with the operators", () => {
    const others = values.map(() => [0, -0, 2.5, Number.NaN, -Infinity, 1e300][pick(6)]);
    inEveryState(variant, values, (list) => {
      for (const [operator, apply] of Object.entries(OPERATORS)) {
        const results = [
          calculate(list, operator, Float64BigList.from(others)),
          calculate(-3, operator, list),
          calculate(list.unmodifiableList(), operator, 0),
        ];
        assert.ok(results.every((result) => result instanceof Float64GapList));
        assertHolds(
          results[0],
          values.map((value, row) => apply(value, others[row])),
        );
        assertHolds(
          results[1],
          values.map((value) => apply(-3, value)),
        );
        assertHolds(
          results[2],
          values.map((value) => apply(value, 0)),
        );
      }
    });
    assertHolds(calculate(new variant.List(), "+", 1), []);
  });

  test("bucket finds the largest start", () => {
    const modest = values.map((value) => (Number.isFinite(value) && Math.abs(value) > 2 ** 40 ? 7 : value));
    inEveryState(variant, modest, (list) => {
      for (const [width, origin] of [[10], [0.1, 0.05], [3, -1e6], [2 ** 33, 1]]) {
        assertHolds(
          bucket(list, width, origin),
          modest.map((value) => startByTrial(value, width, origin ?? 0)),
        );
      }
    });
    assertHolds(bucket(new variant.List(), 1), []);
  });
});

test.each([
  ["with", WebAssembly],
  ["without", undefined],
])("calculate on long columns, %s WebAssembly", (_, engine) =>
  withEngine(engine, (library) => {
    const left = Array.from({ length: 5001 }, (_, row) => row / 7);
    const right = left.map((_, row) => (row % 11) - 5);
    const [a, b] = [library.Float64BigList.from(left), library.Int8GapList.from(right)];
    for (const [operator, apply] of Object.entries(OPERATORS)) {
      assert.deepEqual(
        library.calculate(a, operator, b).toArray(),
        left.map((value, row) => apply(value, right[row])),
      );
      assert.deepEqual(
        library.calculate(3, operator, b).toArray(),
        right.map((value) => apply(3, value)),
      );
    }
  }),
);

test("a bucket's start is never above its value, however the doubles round", () => {
  const random = seededRandom(1);
  const borders = Array.from({ length: 5000 }, (_, k) => (k - 2500) / 10);
  const values = [...borders, ...borders.map((value) => value * (1 + (random() - 0.5) * 2 ** -50))];
  const starts = bucket(Float64GapList.from(values), 0.1, 0.3);
  assertHolds(
    starts,
    values.map((value) => startByTrial(value, 0.1, 0.3)),
  );
  assert.ok(bucket(starts, 0.1, 0.3).equals(starts));
  const startOf = (value, ...rest) => bucket(Float64GapList.of(value), ...rest).get(0);
  assert.deepEqual(
    [
      startOf(1.5, 0.1, 1e16),
      startOf(1e308, 1e-10),
      startOf(-Number.MIN_VALUE, 10),
      startOf(2 ** 60, 0.25),
      startOf(-0, 1, -0),
    ],
    [0, 1e308, -10, 2 ** 60, 0],
  );
});

test.each(named(VARIANTS.filter(({ zero }) => zero === 0n)))("bucket is exact on %s", (_, variant) => {
  const least = new variant.List(variant.pool).min();
  const inOrder = Array.from({ length: 30 }, (_, row) => 1_700_000_000_000_000_001n + 3n * BigInt(row));
  for (const [width, origin] of [[1n], [10n], [7n, -(2n ** 70n)], [2n ** 62n, 5n], [2n ** 64n, least]]) {
    const startOf = (value) => value - ((((value - (origin ?? 0n)) % width) + width) % width);
    const values = [...inOrder, ...variant.pool, ...inOrder.toReversed()].filter((value) => startOf(value) >= least);
    inEveryState(variant, values, (list) => {
      const starts = bucket(list, width, origin);
      assert.ok(starts instanceof variant.Gap);
      assertHolds(starts, values.map(startOf));
    });
  }
  assert.throws(() => bucket(new variant.List([least + 5n, least]), 10n, least + 1n), {
    name: "RangeError",
    message: /column\[1\]/,
  });
  assertHolds(bucket(new variant.List(), 1n), []);
});

test("bad input gets an error that names the argument", () => {
  const [numbers, longs] = [Int32GapList.of(1, 2), BigInt64GapList.of(1n, 2n)];
  const huge = new Int32BigList(repeat(0, 2 ** 31));
  for (const [call, Refusal, message] of [
    [() => calculate(numbers, "+", numbers.slice(1)), RangeError, /calculate: the length of right/],
    [() => calculate(numbers, "%", 2), RangeError, /calculate: operator must be one of "\+", "-", "\*", "\/"/],
    [() => calculate(numbers, "toString", 2), RangeError, /calculate: operator/],
    [() => calculate(numbers, undefined, 2), TypeError, /calculate: operator/],
    [() => calculate(1, "+", 2), TypeError, /calculate: left or right must be a list/],
    [() => calculate([1], "+", 2), TypeError, /calculate: left/],
    [() => calculate(numbers, "+", 2n), TypeError, /calculate: right/],
    [() => calculate(numbers, "+", longs), TypeError, /calculate: right must be a list of numbers/],
    [() => calculate(huge, "+", 1), RangeError, /calculate: length/],
    ...[0, -1, Number.NaN, Infinity].map((width) => [() => bucket(numbers, width), RangeError, /bucket: width/]),
    [() => bucket(numbers, 1n), TypeError, /bucket: width/],
    [() => bucket(numbers, 1, Infinity), RangeError, /bucket: origin/],
    [() => bucket(numbers, 1, null), TypeError, /bucket: origin/],
    [() => bucket(longs, 10), TypeError, /bucket: width must be a positive bigint/],
    [() => bucket(longs, 0n), RangeError, /bucket: width/],
    [() => bucket(longs, 1n, 0), TypeError, /bucket: origin must be a bigint/],
    [() => bucket(CharGapList.of("a"), 1), TypeError, /bucket: column/],
    [() => bucket(huge, 1), RangeError, /bucket: length/],
  ]) {
    assert.throws(call, { name: Refusal.name, message });
  }
});
