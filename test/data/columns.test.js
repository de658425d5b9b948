import assert from "node:assert/strict";
import * as lists from "typed-lists";
import * as columns from "typed-lists/columns";
import { describe, test } from "vitest";
import { naturally, same } from "../contract/models.js";
import { withEngine } from "../support/fresh-library.js";
import { seededIntegers } from "../support/random.js";
import { inEveryState } from "../support/states.js";
import { named, VARIANTS } from "../support/variants.js";

const OPERATORS = Object.entries({
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "=": same,
  "!=": (a, b) => !same(a, b),
});

/** Of the element's JavaScript type, but mostly not storable. */
const OPERANDS = {
  number: [-0, 2.5, -0.5, 0.1, 1.5 + 2 ** -40, 1e-60, 1e40, -1e40, 2 ** 32, -Infinity, Infinity, Number.NaN],
  bigint: [-1n, 2n ** 70n, -(2n ** 70n)],
  string: ["", "ab", "a\0", "\uffffa"],
  boolean: [],
};

function draw(variant, length, pick) {
  const random = {
    integer: () => variant.Raw.of(pick(2 ** 32))[0],
    float: () => variant.Raw.of((pick(2 ** 40) - 2 ** 39) / 2 ** pick(60))[0],
    bigint: () => variant.Raw.of(BigInt(pick(2 ** 50)) << BigInt(pick(20)))[0],
    char: () => String.fromCharCode(pick(65_536)),
    flag: () => pick(2) === 0,
  }[variant.kind];
  return Array.from({ length }, () => (pick(2) ? random() : variant.pool[pick(variant.pool.length)]));
}

function compareRows(values, descending) {
  const order = (a, b) => (a < b ? -1 : a > b ? 1 : Object.is(b, -0) - Object.is(a, -0));
  return (i, j) =>
    Number.isNaN(values[i]) - Number.isNaN(values[j]) || (descending ? -1 : 1) * order(values[i], values[j]);
}

function checkWhere(library, original) {
  const variant = { ...original, List: library[original.name] };
  const pick = seededIntegers(1);
  const type = typeof variant.zero;
  const partners = VARIANTS.filter(({ zero }) => typeof zero === type);
  for (const length of [0, 45, 700]) {
    const values = draw(variant, length, pick);
    inEveryState(variant, values, (list) => {
      for (const [operator, compare] of OPERATORS) {
        for (const operand of [...variant.pool, ...variant.unfit, ...OPERANDS[type]]) {
          const mask = library.where(list, operator, operand);
          assert.equal(mask.constructor, variant.isBig ? library.BooleanBigList : library.BooleanGapList);
          assert.ok(
            mask.length === length && values.every((value, row) => mask.get(row) === compare(value, operand)),
            `${variant.name} ${operator} ${operand}`,
          );
        }
        for (const partner of [variant, partners[pick(partners.length)]]) {
          const others = draw(partner, length, pick);
          const mask = library.where(
            list.unmodifiableList(),
            operator,
            new library[partner.name](others, { blockSize: 333 }),
          );
          assert.deepEqual(
            mask.toArray(),
            values.map((value, row) => compare(value, others[row])),
          );
        }
      }
    });
  }
  const long = draw(variant, 40_001, pick);
  const mask = library.where(new variant.List(long), ">=", variant.pool[0]);
  assert.deepEqual(
    mask.toArray(),
    long.map((value) => value >= variant.pool[0]),
  );
}

describe.each(named(VARIANTS))("%s", (_, variant) => {
  const pick = seededIntegers(2);

  test("where agrees with JavaScript's operators", () => checkWhere({ ...lists, ...columns }, variant));

  test("sortedIndexes is a stable sort, in either direction and by later keys", () => {
    for (const length of [0, 1, 2, 9, 40, 300, 5000, 70_000]) {
      const random = draw(variant, length, pick);
      const sorted = naturally(variant, random);
      const shapes =
        length > 5000
          ? [random]
          : [random, sorted, sorted.toReversed(), random.map((value, row) => (row % 97 ? random[0] : value))];
      for (const values of shapes) {
        const ties = values.map(() => pick(3));
        const [descending, rows] = [pick(2) === 0, [...values.keys()]];
        const [first, second] = [compareRows(values, descending), compareRows(ties, true)];
        const check = (by) => {
          const tieKey = { by: new lists.Int8BigList(ties), descending: true };
          const order = columns.sortedIndexes(descending ? { by, descending } : by);
          assert.equal(order.constructor, lists.Uint32GapList);
          assert.deepEqual(order.toArray(), rows.toSorted(first));
          assert.deepEqual(
            columns.sortedIndexes({ by, descending }, tieKey).toArray(),
            rows.toSorted((i, j) => first(i, j) || second(i, j)),
          );
          assert.deepEqual(
            columns.sortedIndexes(tieKey, { by, descending }).toArray(),
            rows.toSorted((i, j) => second(i, j) || first(i, j)),
          );
        };
        if (length === 40) inEveryState(variant, values, check);
        else check(variant.List.immutable(values));
      }
    }
  });

  test("gather and filterBy pick the right rows", () => {
    const values = draw(variant, 500, pick);
    inEveryState(variant, values, (list) => {
      for (const count of [0, 3, 900, 4501]) {
        const rows = Array.from({ length: count }, () => pick(500));
        for (const indexes of [
          rows,
          rows.values(),
          Float64Array.from(rows),
          Int32Array.from(rows),
          new lists.Uint32GapList(rows),
          new lists.Uint32BigList(rows, { blockSize: 7 }),
        ]) {
          const gathered = columns.gather(list.unmodifiableList(), indexes);
          assert.ok(gathered.constructor === variant.List && !gathered.isReadOnly());
          assert.deepEqual(
            gathered.toArray(),
            rows.map((row) => values[row]),
          );
        }
      }
      const flags = values.map((_, row) => (row < 200 ? row > 70 : pick(2) === 0));
      assert.deepEqual(
        list.filterBy(new lists.BooleanBigList(flags, { blockSize: 100 })).toArray(),
        values.filter((_, row) => flags[row]),
      );
    });
  });
});

test("where agrees with them without WebAssembly too", () =>
  withEngine(undefined, (library) => {
    for (const variant of VARIANTS) checkWhere(library, variant);
  }));

test.each([
  ["Float64", (pick) => pick(1000) + pick(2 ** 30) / 2 ** 30],
  ["Float64", (pick) => -1 - pick(2 ** 30) / 2 ** 50],
  ["Float64", (pick) => (pick(50) === 0 ? Number.NaN : 2 ** 1000 * (1 + pick(2 ** 25) / 2 ** 26))],
  ["BigInt64", (pick) => BigInt(pick(2 ** 20) - 2 ** 19) * 2n ** 25n + BigInt(pick(3))],
  ["BigUint64", (pick) => 2n ** 63n + BigInt(pick(2 ** 18)) * 2n ** 16n],
  ["Int32", (pick) => pick(2 ** 19) - 2 ** 31],
  ["Uint32", (pick) => 4 * pick(2 ** 30)],
])("sortedIndexes orders close values, whichever of their bits differ: %s %#", (type, draw) => {
  const pick = seededIntegers(3);
  for (const [kind, length] of [
    ["Gap", 70_001],
    ["Big", 2049],
    ["Gap", 301],
  ]) {
    const values = Array.from({ length }, () => draw(pick));
    const by = new lists[`${type}${kind}List`](values);
    // Into the storage's middle, around its seam, with a gap open.
    by.unshift(...by.extract(0, 99).toArray(), ...values.slice(0, 40));
    by.removeRange(99, 40);
    const isMissing = (row) => Number.isNaN(values[row]);
    for (const sign of [1, -1]) {
      const compare = (i, j) =>
        isMissing(i) - isMissing(j) || sign * ((values[i] > values[j]) - (values[i] < values[j]));
      assert.deepEqual(columns.sortedIndexes({ by, descending: sign < 0 }).toArray(), [...values.keys()].sort(compare));
    }
  }
});

test("gather takes indexes beyond 2^32, and notices a column that its iterator shortens", () => {
  const long = new lists.Int8BigList(lists.repeat(1, 2 ** 33));
  long.set(2 ** 32 + 1, 7);
  for (const indexes of [[1, 2 ** 32 + 1], Float64Array.of(1, 2 ** 32 + 1)])
    assert.equal(columns.gather(long, indexes).join(), "1,7");
  const short = lists.Int8GapList.of(1, 2, 3);
  function* shortening() {
    yield 2;
    short.pop();
  }
  assert.throws(() => columns.gather(short, shortening()), {
    name: "RangeError",
    message: /indexes\[0\].* to 1, got 2/,
  });
  const many = new Int32Array(3000).fill(-5, 2500);
  assert.throws(() => columns.gather(new lists.Int8BigList(short), many), /indexes\[2500\].*got -5/);
  assert.throws(() => columns.gather(short, many), { name: "RangeError", message: /indexes\[2500\].*got -5/ });
});

test("a NaN of any bits comes last", () => {
  const bits = BigUint64Array.of(
    0xfff0000000000001n,
    0x7ff0000000000001n,
    0xfff8000000000000n,
    0x7ff0000000000000n,
    0n,
  );
  const by = lists.Float64GapList.wrap(new Float64Array(bits.buffer));
  assert.equal(columns.sortedIndexes(by).join(), "4,3,0,1,2");
  assert.equal(columns.sortedIndexes({ by, descending: true }).join(), "3,4,0,1,2");
});

test("bad input is refused, with the name of the argument", () => {
  const { where, sortedIndexes, gather } = columns;
  const [three, two, bigints] = [
    lists.Int32GapList.of(1, 2, 3),
    lists.Int32BigList.of(1, 2),
    lists.BigInt64GapList.of(1n, 2n, 3n),
  ];
  for (const [call, name, message] of [
    [() => where([1], "<", 1), "TypeError", /where: column/],
    [() => where(three, "==", 1), "RangeError", /where: operator/],
    [() => where(three, "toString", 1), "RangeError", /where: operator/],
    [() => where(bigints, "<", 1), "TypeError", /where: operand/],
    [() => where(three, "<", bigints), "TypeError", /where: operand/],
    [() => where(three, "<", two), "RangeError", /where: .*operand/],
    [() => sortedIndexes(), "TypeError", /sortedIndexes: .*key/],
    [() => sortedIndexes(three, two), "RangeError", /sortedIndexes: .*[kK]ey/],
    [() => sortedIndexes({ by: three, desc: true }), "TypeError", /desc/],
    [() => gather(three, 1), "TypeError", /gather: indexes/],
    ...[[0, 3], [0, -1], [0, 0.5], lists.Uint32GapList.of(0, 3), Int32Array.of(0, -1)].map((indexes) => [
      () => gather(three, indexes),
      "RangeError",
      /gather: indexes\[1\]/,
    ]),
  ])
    assert.throws(call, { name, message }, String(call));
});
