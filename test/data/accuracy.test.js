/** The statistics against exact arithmetic, and against themselves in every layout. */
import assert from "node:assert/strict";
import { Float64GapList, repeat, Uint8GapList } from "typed-lists";
import { groupBy, summarize } from "typed-lists/columns";
import { test } from "vitest";
import { recordingEngine, withEngine } from "../support/fresh-library.js";
import { seededIntegers, seededRandom } from "../support/random.js";
import { seeds } from "../support/seeds.js";

/** Every value in these tests is a whole multiple of 2^-FRACTION_BITS. */
const FRACTION_BITS = 80n;

function exactFigures(values) {
  const integers = values.map((value) => BigInt(value * 2 ** Number(FRACTION_BITS)));
  const count = BigInt(values.length);
  const sum = integers.reduce((total, value) => total + value, 0n);
  const squares = integers.reduce((total, value) => total + value * value, 0n);
  const ratio = (top, bottom) => Number((top << 300n) / bottom) / 2 ** 300;
  return {
    sum: ratio(sum, 1n << FRACTION_BITS),
    mean: ratio(sum, count << FRACTION_BITS),
    variance: ratio(count * squares - sum * sum, (count * (count - 1n)) << (2n * FRACTION_BITS)),
  };
}

/** The figures of `summarize`, and those of one group that has all the rows. */
function bothFigures(values) {
  const column = Float64GapList.from(values);
  const groups = groupBy(new Uint8GapList(repeat(0, values.length)));
  const { sum, mean, variance } = summarize(column);
  const ofGroup = (method) => groups[method](column).get(0);
  return [
    { sum, mean, variance },
    { sum: ofGroup("sum"), mean: ofGroup("mean"), variance: ofGroup("variance") },
  ];
}

const random = seededRandom(1);
const small = () => 0.5 + random();

test.each([
  [
    "large values that cancel around small ones",
    (length) => {
      const large = Array.from({ length }, () => 1e12 * small());
      return [...large.flatMap((value) => [value, small()]), ...large.reverse().map((value) => -value)];
    },
  ],
  ["a large offset", (length) => Array.from({ length }, () => 1e15 + small())],
  ["a large offset that drifts", (length) => Array.from({ length }, (_, row) => 1e13 + row / 1000 + small())],
  ["a first value far from the rest", (length) => [1e9, ...Array.from({ length }, small)]],
  ["two values in turn", (length) => Array.from({ length }, (_, row) => (row % 2 ? 0.1 : 0.3))],
])("sums, means and variances of %s", (_, make) => {
  for (const length of [7, 300, 20_001]) {
    const values = make(length);
    const exact = exactFigures(values);
    for (const figures of bothFigures(values)) {
      for (const [name, tolerance] of Object.entries({ sum: 3e-16, mean: 3e-16, variance: 2e-14 })) {
        const error = Math.abs(figures[name] / exact[name] - 1);
        assert.ok(error <= tolerance, `the ${name} of ${length} is off by ${error}`);
      }
    }
  }
});

test.each([
  [[1e16, 1, -1e16], { sum: 1, mean: 1 / 3, variance: 1e32 }],
  [[0.1, 0.1, 0.1], { sum: 0.30000000000000004, mean: 0.1, variance: 0 }],
  [[1e308, 1e308], { sum: Infinity, mean: 1e308, variance: 0 }],
  [[1e305], { sum: 1e305, mean: 1e305, variance: Number.NaN }],
  [[1e308, 1e308, -1e308, -1e308], { sum: 0, mean: 0, variance: Infinity }],
  [[2 ** 512, 0, 0, -(2 ** 512), 0], { sum: 0, mean: 0, variance: 2 ** 1023 }],
  [[1e308, -1e308, 3 * 2 ** -900], { sum: 3 * 2 ** -900, mean: 2 ** -900, variance: Infinity }],
  [[Infinity, 1], { sum: Infinity, mean: Infinity, variance: Number.NaN }],
])("the figures of %j", (values, expected) => {
  assert.deepEqual(bothFigures(values), [expected, expected]);
});

test("the mean of equal values is that value", () => {
  for (let count = 1; count < 300; count++) {
    const value = small() * 10 ** (2 * count - 300);
    for (const { mean, variance } of bothFigures(new Array(count + 1).fill(value)))
      assert.deepEqual([mean, variance], [value, 0]);
  }
});

/** For each seed, the figures of one list in several layouts. */
function figuresInLayouts(library, seedList) {
  const { Float64BigList, Float64GapList, Uint8GapList, extent, groupBy, quantiles, summarize } = library;
  return seedList.map((seed) => {
    const pick = seededIntegers(seed);
    const draw = [
      () => (pick(2 ** 30) - 2 ** 29) * 1.1 ** pick(200),
      () => [0, -0, 0.1][pick(2 + (pick(999) === 0))],
      () => [-0, -0.1][pick(2)],
      () => 1e9 + pick(999) / 7,
      () => (pick(999) ? 1e306 * pick(99) : -Infinity),
    ][seed % 5];
    const values = Array.from({ length: [3, 33, 257, 2049, 9000, 50_000][seed % 6] }, () =>
      pick(9) ? draw() : Number.NaN,
    );
    const cut = pick(values.length);
    const wrapped = Float64GapList.from(values.slice(cut));
    for (let row = cut - 1; row >= 0; row--) wrapped.unshift(values[row]);
    const gapped = Float64GapList.from(values.toSpliced(cut, 0, 1, 2, 3));
    gapped.removeRange(cut, 3);
    const groups = groupBy(Uint8GapList.from(values, () => pick(3)));
    const lists = [
      Float64GapList.from(values),
      wrapped,
      gapped,
      Float64BigList.from(values),
      new Float64BigList(values, { blockSize: 7 }),
    ];
    return lists.map((list) => [
      summarize(list),
      summarize(list, cut),
      extent(list),
      extent(list, cut),
      quantiles(list, [0.1, 0.5]),
      ["sum", "mean", "variance"].map((method) => groups[method](list).toArray()),
    ]);
  });
}

test("equal lists give identical results in any layout, with and without WebAssembly", async () => {
  for (const seed of seeds(1)) {
    const seedList = Array.from({ length: 30 }, (_, at) => seed + at);
    const called = new Set();
    const fast = await withEngine(recordingEngine(called), (library) => figuresInLayouts(library, seedList));
    const plain = await withEngine(undefined, (library) => figuresInLayouts(library, seedList));
    for (const [at, layouts] of fast.entries()) {
      for (const figures of [...layouts, ...plain[at]])
        assert.deepEqual(figures, layouts[0], `SEED=${seed}, list ${at}`);
    }
    assert.ok(["extremes", "sum", "sumDeviations", "select"].every((kernel) => called.has(kernel)));
  }
});
