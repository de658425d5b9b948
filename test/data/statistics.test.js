import assert from "node:assert/strict";
import { inspect } from "node:util";
import * as d3 from "d3-array";
import {
  BigInt64GapList,
  CharGapList,
  Float64BigList,
  Float64GapList,
  Int32BigList,
  Int32GapList,
  repeat,
} from "typed-lists";
import { ByteReader } from "typed-lists/bytes";
import { extent, gather, groupBy, quantiles, sortedIndexes, summarize, topIndexes, where } from "typed-lists/columns";
import { describe, test } from "vitest";
import { extentOf, same } from "../contract/models.js";
import { assertHolds } from "../support/invariants.js";
import { liveBytes } from "../support/memory.js";
import { seededIntegers, seededRandom } from "../support/random.js";
import { withReplaced } from "../support/replace.js";
import { inEveryState, statesOf } from "../support/states.js";
import { named, VARIANTS } from "../support/variants.js";

function assertClose(actual, expected, tolerance = 1e-12) {
  assert.ok(
    same(actual, expected ?? Number.NaN) || Math.abs(actual - expected) <= tolerance * Math.abs(expected),
    `${actual} is not ${expected}`,
  );
}

/** For each distinct row of the keys, in order of first appearance, its row numbers. */
function groupRows(...keys) {
  const nameOf = (value) => (Object.is(value, -0) ? "0" : String(value));
  return [...d3.group(d3.range(keys[0].length), (row) => JSON.stringify(keys.map((key) => nameOf(key[row])))).values()];
}

const ORDERS = {
  sorted: (row) => row,
  reversed: (row) => -row,
  constant: () => 7,
  "organ-pipe": (row, length) => Math.min(row, length - row),
  "two values": (row) => (row * 7919) % 2,
  scrambled: (row) => (row * 7919) % 100_003,
  "apart only in high bits": (row) => (row % 65_536) << 16,
};

describe.each(named(VARIANTS.filter(({ zero }) => zero === 0)))("%s", (_, variant) => {
  const pick = seededIntegers(1);
  const { List, pool, Raw } = variant;
  // Sums of these are exact or nearly so in any order.
  const modest = pool.filter((value) => !(Math.abs(value) > 2 ** 40));
  const samples = [
    [],
    [pool[0]],
    ...[2, 9, 150].map((length) => Array.from({ length }, () => modest[pick(modest.length)])),
  ];
  const each = (values, check) => (values.length > 1 ? inEveryState(variant, values, check) : check(new List(values)));

  test("summarize, extent and quantiles agree with d3", () => {
    for (const values of samples) {
      each(values, (list) => {
        for (const [index, count] of [[], [values.length >> 2, values.length >> 1], [values.length, 0]]) {
          const part = values.slice(index, count === undefined ? undefined : index + count);
          const summary = summarize(list.unmodifiableList(), index, count);
          assert.deepEqual([summary.count, summary.missing], [d3.count(part), part.length - d3.count(part)]);
          assert.deepEqual([[summary.min, summary.max], extent(list, index, count)], [extentOf(part), extentOf(part)]);
          assert.equal(summary.sum, d3.fsum(part));
          assertClose(summary.mean, d3.mean(part));
          assertClose(summary.variance, d3.variance(part));
        }
        const probabilities = [0.5, 0, 1, 0.25, 0.999, 0.5, 1 / 3];
        for (const [at, result] of quantiles(list, probabilities).entries())
          assertClose(result, d3.quantile(values, probabilities[at]));
        assertHolds(list, values);
      });
    }
  });

  test("each group's figures are those of its rows", () => {
    for (const values of samples) {
      const key = values.map((_, row) => (Number.isNaN(values[row]) && row % 2 ? -1 : pick(7)));
      const groups = groupBy(Int32GapList.from(key));
      const parts = groupRows(key).map((rows) => rows.map((row) => values[row]));
      each(values, (list) => {
        assert.deepEqual(
          groups.sum(list).toArray(),
          parts.map((part) => d3.fsum(part)),
        );
        assert.deepEqual(d3.zip(groups.min(list).toArray(), groups.max(list).toArray()), parts.map(extentOf));
        for (const [group, part] of parts.entries()) {
          assertClose(groups.mean(list).get(group), d3.mean(part));
          assertClose(groups.variance(list).get(group), d3.variance(part));
          assert.equal(groups.counts(list).get(group), d3.count(part));
          assertClose(groups.quantile(list, 0.3).get(group), d3.quantile(part, 0.3));
        }
      });
    }
  });

  test("long columns, which are sampled and come in many runs", () => {
    const values = Array.from(Raw.from({ length: 40_000 }, () => (pick(9) === 0 ? Number.NaN : pick(2 ** 20) / 4)));
    const list = statesOf(variant)[variant.isBig ? 0 : 4][1](variant, values).list;
    for (const probabilities of [[0.5], [0, 1], [0.00001, 0.37, 0.99]]) {
      assert.deepEqual(
        quantiles(list, probabilities),
        probabilities.map((probability) => d3.quantile(values, probability)),
      );
    }
    assertClose(summarize(list).variance, d3.variance(values));
    assert.deepEqual(extent(list, 5, 39_000), d3.extent(values.slice(5, 39_005)));
    const key = values.map((_, row) => row % 300);
    assert.deepEqual(
      groupBy(Int32BigList.from(key)).sum(list).toArray(),
      groupRows(key).map((rows) => d3.sum(rows, (row) => values[row])),
    );
  });
});

describe.each(named(VARIANTS))("%s", (_, variant) => {
  const pick = seededIntegers(2);
  const { List, pool } = variant;
  const draw = (length, choices = pool) => Array.from({ length }, () => choices[pick(choices.length)]);

  test("groupBy finds the rows that are equal by SameValueZero", () => {
    const values = draw(90);
    const other = draw(90, [0.5, -0, 0, Number.NaN]);
    inEveryState(variant, values, (list) => {
      for (const [groups, expected] of [
        [groupBy(list), groupRows(values)],
        [groupBy(Float64BigList.from(other), list.unmodifiableList()), groupRows(other, values)],
      ]) {
        assert.deepEqual(
          d3.range(groups.size).map((group) => groups.rows(group).toArray()),
          expected,
        );
        assert.deepEqual(
          groups.firstRows().toArray(),
          expected.map(([first]) => first),
        );
        assert.deepEqual(
          groups.counts().toArray(),
          expected.map(({ length }) => length),
        );
      }
    });
    assert.deepEqual([groupBy(new List()).size, groupBy(new List()).counts().length], [0, 0]);
  });

  test("ids, minRows, maxRows and sortedBy agree with sorting the rows", () => {
    const values = draw(90);
    const key = values.map((value) => (Number.isNaN(value) && pick(2) ? -1 : pick(12)));
    const groups = groupBy(Int32GapList.from(key));
    const rowsOf = groupRows(key);
    const groupOf = key.map((_, row) => rowsOf.findIndex((rows) => rows.includes(row)));
    assert.deepEqual(groups.ids().toArray(), groupOf);
    inEveryState(variant, values, (by) => {
      for (const descending of [false, true]) {
        const order = sortedIndexes({ by, descending }).toArray();
        assert.deepEqual(
          groups[descending ? "maxRows" : "minRows"](by).toArray(),
          rowsOf.map((rows) => order.find((row) => rows.includes(row))),
        );
        const expected = order.map((row) => rowsOf.find(([first]) => first === row)).filter(Boolean);
        const sorted = groups.sortedBy({ by, descending });
        assert.deepEqual(
          d3.range(sorted.size).map((group) => sorted.rows(group).toArray()),
          expected,
        );
        assert.deepEqual(
          sorted.firstRows().toArray(),
          expected.map(([first]) => first),
        );
      }
    });
    const none = groupBy(new List()).sortedBy(new List());
    assert.deepEqual([none.size, none.ids().length, none.maxRows(new List()).length], [0, 0, 0]);
  });

  test("long keys, scattered or in runs, alone or with another", () => {
    const others = [d3.range(5000).map((row) => row >> 9), d3.range(5000).map(() => pick(4000) * 99_991)];
    for (const values of [draw(5000), draw(50).flatMap((value) => new Array(100).fill(value))]) {
      for (const keys of [[values], [values, others[0]], [others[1], values, others[0]]]) {
        const groups = groupBy(...keys.map((key) => (key === values ? new List(key) : Int32BigList.from(key))));
        const expected = new Array(5000);
        for (const [group, rows] of groupRows(...keys).entries()) for (const row of rows) expected[row] = group;
        assert.deepEqual(groups.ids().toArray(), expected);
      }
    }
  });

  test("topIndexes is the start of sortedIndexes", () => {
    const second = Int32GapList.from(draw(6000, d3.range(500)));
    for (const choices of [
      pool,
      pool.slice(0, 1),
      [variant.zero, pool[1], pool[1]],
      pool.slice(3, 4).concat(pool[0]),
    ]) {
      const values = draw(6000, choices);
      values[pick(6000)] = pool.at(-1);
      const by = new List(values, { blockSize: 1000 });
      for (const descending of [false, true]) {
        for (const more of [[], [second], [by, { by: second, descending: true }]]) {
          const sorted = sortedIndexes({ by, descending }, ...more);
          for (const count of [0, 1, 25, 7000])
            assert.ok(topIndexes(count, { by, descending }, ...more).equals(sorted.slice(0, count)));
        }
      }
    }
    inEveryState(variant, draw(50), (list) => assert.ok(topIndexes(5, list).equals(sortedIndexes(list).slice(0, 5))));
    assert.equal(topIndexes(3, new List()).length, 0);
  });

  test('where "in" goes by SameValueZero', () => {
    const values = draw(300);
    const strangers = [...variant.unfit, ...variant.mistyped, 0.1];
    inEveryState(variant, values, (list) => {
      for (const sought of [
        [],
        pool.slice(0, 1),
        pool.slice(1, 4),
        [...pool.slice(1, 7), ...strangers],
        strangers.slice(0, 4),
        pool,
      ]) {
        const expected = values.map((value) => sought.includes(value));
        for (const given of [sought, new Set(sought), sought.values()]) assertHolds(where(list, "in", given), expected);
      }
      assert.equal(where(list, "in", list).count(true), 300);
    });
    const long = new List(variant.sample(20_000));
    assert.ok(where(long, "in", new Set([pool[1]])).equals(where(long, "=", pool[1])));
  });
});

test("infinities, and values that are all missing", () => {
  const of = (...values) => Float64GapList.from(values);
  const nothing = {
    count: 0,
    missing: 2,
    min: Number.NaN,
    max: Number.NaN,
    sum: 0,
    mean: Number.NaN,
    variance: Number.NaN,
  };
  assert.deepEqual(summarize(of(Number.NaN, Number.NaN)), nothing);
  assert.deepEqual(summarize(of(1, Infinity)), {
    ...nothing,
    count: 2,
    missing: 0,
    min: 1,
    max: Infinity,
    sum: Infinity,
    mean: Infinity,
  });
  assert.deepEqual(
    [summarize(of(Infinity, -Infinity)).mean, summarize(of(-1e200, 1e200)).variance],
    [Number.NaN, Infinity],
  );
  assert.deepEqual(
    [extent(of(Infinity)), extent(of(0, -0))],
    [
      [Infinity, Infinity],
      [-0, 0],
    ],
  );
  assert.deepEqual(quantiles(of(-Infinity, 1, 2, Infinity, Infinity), [0, 0.1, 0.25, 0.5, 0.6, 0.9]), [
    -Infinity,
    -Infinity,
    1,
    2,
    Infinity,
    Infinity,
  ]);
  assert.deepEqual([quantiles(of(-1.5e308, 1.5e308), [0.5]), quantiles(of(Number.NaN), [0.5])], [[0], [Number.NaN]]);
  assert.deepEqual(quantiles(new Float64GapList(repeat(Number.NaN, 40_000)), [0.5]), [Number.NaN]);
  assert.deepEqual(groupBy(of(1, 1)).sum(of(Infinity, 1)).toArray(), [Infinity]);
});

test("every NaN is one key", () => {
  const bits = BigUint64Array.of(0x7ff8000000000000n, 0xfff8000000000001n, 0x7ff0000000000000n, 0x7ff0000000000001n);
  assert.deepEqual(
    groupBy(Float64GapList.wrap(new Float64Array(bits.buffer)))
      .counts()
      .toArray(),
    [3, 1],
  );
});

test("a long column with a large offset loses no accuracy", () => {
  const random = seededRandom(1);
  const small = Float64Array.from({ length: 1e6 }, () => Math.floor(random() * 2 ** 12) / 2 ** 12);
  const column = Float64BigList.from(small, (value) => 1e12 + value);
  const smallMean = d3.fsum(small) / 1e6;
  const { mean, variance, sum } = summarize(column);
  assertClose(variance, d3.fsum(small, (value) => (value - smallMean) ** 2) / (1e6 - 1), 1e-14);
  assertClose(sum, 1e18 + d3.fsum(small), 3e-16);
  assertClose(mean, 1e12 + d3.mean(small), 3e-16);
  assertClose(
    groupBy(new Int32GapList(repeat(0, 1e6)))
      .mean(column)
      .get(0),
    mean,
    3e-16,
  );
  const tenths = summarize(new Float64GapList(repeat(0.1, 100_001)));
  assert.deepEqual([tenths.mean, tenths.variance], [0.1, 0]);
});

test.each(Object.entries(ORDERS))("rows that are %s take no more than a few passes", async (_, valueAt) => {
  const length = 200_000;
  const values = Int32Array.from({ length }, (_, row) => valueAt(row, length));
  const column = Int32GapList.wrap(values);
  const sorted = values.toSorted();
  const probabilities = [0, 0.1, 0.25, 0.5, 0.75, 1];
  const expected = probabilities.map((probability) => d3.quantileSorted(sorted, probability));
  // A quadratic one would take minutes.
  assert.deepEqual([quantiles(column, probabilities), quantiles(column, [0.5])], [expected, [expected[3]]]);
  assert.deepEqual(
    gather(column, topIndexes(10, { by: column, descending: true })).toTypedArray(),
    sorted.slice(-10).reverse(),
  );
  const wide = BigInt64GapList.from(values, (value) => BigInt(value) << 32n);
  const distinct = new Set(values).size;
  assert.deepEqual(
    [groupBy(column).size, groupBy(wide).size, groupBy(column, column).counts().sum()],
    [distinct, distinct, length],
  );
  assert.equal(where(column, "in", values).count(true), length);
  assert.deepEqual(groupBy(column).max(column).toArray(), [...new Set(values)]);
  // With the worst luck, samples mislead and every pivot is the first.
  await withReplaced(
    Math,
    "random",
    () => 0,
    () => {
      assert.deepEqual([quantiles(column, probabilities), quantiles(column, [0.5])], [expected, [expected[3]]]);
      assert.ok(topIndexes(10, column).equals(sortedIndexes(column).slice(0, 10)));
    },
  );
});

test("a sample that misleads is noticed", async () => {
  const length = 64_000;
  const count = Math.floor(length ** (2 / 3));
  for (const decoy of [-1, 1e9]) {
    const values = Float64Array.from({ length }, (_, row) => row);
    for (let at = 0; at < count; at++) values[Math.floor((at * length) / count)] = decoy + at / count;
    const median = await withReplaced(
      Math,
      "random",
      () => 0,
      () => quantiles(Float64GapList.from(values), [0.5]),
    );
    assert.deepEqual(median, [d3.median(values)]);
  }
});

test('a number among the values for "in" matches no row of a 64-bit column', () => {
  assertHolds(where(BigInt64GapList.of(1n), "in", [1]), [false]);
  assertHolds(where(BigInt64GapList.of(1n), "in", [1n]), [true]);
});

test("groups print as one line", () => {
  assert.equal(inspect(groupBy(CharGapList.from("aba"))), "Groups(2) of 3 rows");
});

test("groups do not follow their keys, nor their results", () => {
  const key = CharGapList.from("abab");
  const groups = groupBy(key);
  key.fill("z");
  for (const result of [groups.firstRows(), groups.counts(), groups.rows(1)]) result.fill(9);
  assert.deepEqual([groups.firstRows(), groups.counts(), groups.rows(1)].map(String), ["0,1", "2,2", "1,3"]);
});

test("working memory is given back", async () => {
  const column = Float64GapList.from(Float64Array.from({ length: 1e6 }, (_, row) => (row * 7919) % 1e6));
  const work = (list) =>
    [quantiles(list, d3.range(0, 1, 0.1)), topIndexes(9, list), groupBy(list).quantile(list, 0.5)].length;
  work(column.slice(0, 5000));
  const before = await liveBytes();
  assert.equal(work(column), 3);
  assert.ok((await liveBytes()) - before < 1e6);
});

test("bad input gets an error that names the argument", () => {
  const numbers = Int32GapList.of(1, 2);
  const groups = groupBy(numbers);
  for (const [call, Refusal, message] of [
    [() => summarize(CharGapList.of("a")), TypeError, /summarize: column must be a list of numbers, got a CharGapList/],
    [() => extent(BigInt64GapList.of(1n)), TypeError, /extent: column must be a list of numbers/],
    [
      () => summarize(BigInt64GapList.of(1n)),
      TypeError,
      /rounds values past 2\^53.* min\(\) and max\(\), and Groups.maxRows/,
    ],
    [() => groups.variance(numbers.slice(1)), RangeError, /Groups.variance: the length of column/],
    [() => groups.counts(null), TypeError, /Groups.counts: column/],
    [() => groups.maxRows([1, 2]), TypeError, /Groups.maxRows: column/],
    [() => groups.minRows(numbers.slice(1)), RangeError, /Groups.minRows: the length of column/],
    [() => groups.sortedBy(numbers.slice(1)), RangeError, /Groups.sortedBy: the length of key/],
    [() => groups.sortedBy(numbers, { by: 1 }), TypeError, /Groups.sortedBy: moreKeys\[0\].by/],
    [() => summarize([1, 2]), TypeError, /summarize: column must be a list/],
    [() => summarize(numbers, 3), RangeError, /summarize: index/],
    [() => extent(numbers, 1, 2), RangeError, /extent: count/],
    [() => quantiles(numbers, 0.5), TypeError, /quantiles: probabilities must be an iterable/],
    [() => quantiles(numbers, [0.5, 50]), RangeError, /probabilities\[1\] must be a number from 0 to 1/],
    [() => quantiles(numbers, [Number.NaN]), RangeError, /probabilities\[0\]/],
    [() => quantiles(numbers, ["0.5"]), TypeError, /probabilities\[0\]/],
    [() => topIndexes(-1, numbers), RangeError, /topIndexes: count/],
    [() => topIndexes(numbers), TypeError, /topIndexes: count/],
    [() => topIndexes(1, numbers, numbers.slice(1)), RangeError, /topIndexes: the length of moreKeys\[0\]/],
    [() => groupBy(), TypeError, /groupBy: key must be a list/],
    [() => groupBy(numbers, numbers, numbers.slice(1)), RangeError, /groupBy: the length of moreKeys\[1\]/],
    [() => groupBy(new Int32BigList(repeat(0, 2 ** 31))), RangeError, /groupBy: length/],
    [() => groups.rows(2), RangeError, /Groups.rows: group/],
    [() => groups.mean(numbers.slice(1)), RangeError, /Groups.mean: the length of column/],
    [() => groups.min(CharGapList.from("ab")), TypeError, /Groups.min: column/],
    [() => groups.quantile(numbers, 2), RangeError, /Groups.quantile: probability/],
    [() => where(numbers, "in", 1), TypeError, /where: values must be an iterable/],
    [() => where(new Float64Array(3), "<", 1), TypeError, /wrap\(\)/],
    [() => new ByteReader(Buffer.alloc(3)), TypeError, /wrap\(\)/],
  ]) {
    assert.throws(call, { name: Refusal.name, message });
  }
});

test("a quantile between the last value of a sample's bracket and the next", async () => {
  const length = 64_000;
  const count = Math.floor(length ** (2 / 3));
  const sampled = new Set(d3.range(count).map((at) => Math.floor((at * length) / count)));
  const ones = d3
    .range(length)
    .filter((row) => !sampled.has(row))
    .slice(0, length / 2);
  const values = new Float64Array(length);
  for (const row of ones) values[row] = 1;
  assert.deepEqual(
    await withReplaced(
      Math,
      "random",
      () => 0,
      () => quantiles(Float64GapList.from(values), [0.5]),
    ),
    [0.5],
  );
});

test.each([256, 257, 65_536, 65_537])("%i groups, of one key and of two, whose rows come round again", (size) => {
  const key = Int32GapList.from({ length: 2 * size }, (_, row) => row % size);
  const halves = [Int32GapList.from(key, (value) => value >> 4), Int32GapList.from(key, (value) => value & 15)];
  for (const groups of [groupBy(key), groupBy(...halves)]) {
    assert.deepEqual(
      [groups.size, groups.counts().max(), groups.rows(size - 1).join()],
      [size, 2, `${size - 1},${2 * size - 1}`],
    );
  }
});
