import assert from "node:assert/strict";
import {
  BigInt64GapList,
  BigUint64BigList,
  CharGapList,
  Float64BigList,
  Float64GapList,
  Int16BigList,
  Int16GapList,
  Int32GapList,
  repeat,
  Uint8BigList,
  Uint8GapList,
} from "typed-lists";
import { ByteReader } from "typed-lists/bytes";
import { describe, test } from "vitest";
import { portableLibrary } from "../support/fresh-library.js";
import { assertHolds } from "../support/invariants.js";
import { seededIntegers } from "../support/random.js";
import { inEveryState } from "../support/states.js";
import { named, VARIANTS } from "../support/variants.js";

const integerType = (sign, size) => {
  const min = sign === "Int" ? -(2 ** (8 * size - 1)) : 0;
  return {
    type: `${sign.toLowerCase()}${8 * size}`,
    size,
    Raw: size > 4 ? Float64Array : globalThis[`${sign.replace("UI", "Ui")}${size === 3 ? 32 : 8 * size}Array`],
    limits: [min, min + 2 ** (8 * size) - 1],
    read: (buffer, at, order) => buffer[`read${sign}${order}`](at, size),
  };
};
const byDataView = (name, size) => ({
  type: name.toLowerCase(),
  size,
  Raw: globalThis[`${name}Array`],
  read: (buffer, at, order) => new DataView(buffer.buffer, buffer.byteOffset)[`get${name}`](at, order === "LE"),
});
const TYPES = [
  ...["Int", "UInt"].flatMap((sign) => [1, 2, 3, 4, 5, 6].map((size) => integerType(sign, size))),
  ...[
    ["Float32", 4],
    ["Float64", 8],
    ["BigInt64", 8],
    ["BigUint64", 8],
  ].map((row) => byDataView(...row)),
];
const CASES = TYPES.flatMap((row) => ["BE", "LE"].map((order) => [row.type, order, row]));

const pick = seededIntegers(1);

/** Random bytes, and the numbers that Buffer or DataView reads from them. A NaN's bits need not survive, so there is none. */
function sample({ size, Raw, read }, order, count) {
  const bytes = Buffer.alloc(size * count);
  const numbers = new Raw(count);
  for (let at = 0; at < count; at += Number.isNaN(numbers[at]) ? 0 : 1) {
    for (let byte = 0; byte < size; byte++) bytes[size * at + byte] = [0, 0x7f, 0x80, 0xff, pick(256)][pick(5)];
    numbers[at] = read(bytes, size * at, order);
  }
  return { bytes, numbers };
}

describe.each(named(VARIANTS.filter(({ bits }) => bits === 8)))("%s", (_, variant) => {
  const elementsOf = (bytes) => [...new variant.Raw(bytes)];

  test.each(CASES)("%s %s, in every layout and at any offset", (type, order, row) => {
    const { bytes, numbers } = sample(row, order, 25);
    const isLittle = order === "LE";
    const values = [1, 2, 3, ...elementsOf(bytes)];
    inEveryState(variant, values, (list) => {
      const read = list.unmodifiableList().readNumbers(type, 3, 25, isLittle);
      assert.deepEqual(read, numbers);
      assert.equal(read.buffer.byteLength, numbers.byteLength);
      read.fill(read[0]);
      const reader = new ByteReader(list);
      reader.skip(3 + row.size);
      assert.deepEqual([reader.readNumbers(type, 25, isLittle), reader.position], [undefined, 3 + row.size]);
      assert.deepEqual(
        [reader.readNumbers(type, 24, isLittle), reader.readNumbers(type, 0)],
        [numbers.slice(1), new row.Raw()],
      );
      list.addNumbers(type, numbers, isLittle);
      assertHolds(list, [...values, ...elementsOf(bytes)]);
    });
  });

  test.each(CASES)("%s %s, of each short length", (type, order, row) => {
    for (let count = 0; count <= 10; count++) {
      const { bytes, numbers } = sample(row, order, count);
      inEveryState(variant, [1, 2, 3], (list) => {
        list.addNumbers(type, numbers, order === "LE");
        assertHolds(list, [1, 2, 3, ...elementsOf(bytes)]);
        assert.deepEqual(list.readNumbers(type, 3, count, order === "LE"), numbers);
      });
    }
  });

  test.each(CASES)("%s %s, of many numbers from any source", (type, order, row) => {
    const { bytes, numbers } = sample(row, order, 9001);
    const { List } = VARIANTS.find(({ Raw, isBig, isNumeric }) => Raw === row.Raw && isBig && isNumeric);
    const wider = type.startsWith("big") ? [] : [Float64Array.from(numbers), Float64GapList.from(numbers)];
    for (const source of [numbers, [...numbers], numbers.values(), new List(numbers, { blockSize: 999 }), ...wider]) {
      const list = variant.List.of(7);
      list.addNumbers(type, source, order === "LE");
      assert.ok(Buffer.from(list.toTypedArray(1)).equals(bytes));
      assert.deepEqual(list.readNumbers(type, 1, 9001, order === "LE"), numbers);
    }
  });

  test("a list can take itself, or a view of its own bytes", () => {
    const values = Array.from({ length: 40 }, (_, at) => at);
    const doubled = [...values, ...values.flatMap((value) => [0, value])];
    inEveryState(variant, values, (list) => {
      list.addNumbers("int16", list);
      assertHolds(list, doubled);
    });
    inEveryState(variant, values, (list) => {
      const [chunk] = list.chunks();
      list.addNumbers("int16", chunk);
      assertHolds(list, doubled.slice(0, 40 + 2 * chunk.length));
    });
  });

  test.each(["int8", "uint8"])("a view of its own bytes is read as %s before the append moves them", (type) => {
    const list = new variant.List(repeat(0, 120));
    list.transform((_, at) => at);
    list.removeRange(60, 24);
    const tail = [...list.chunks()].at(-1).subarray(0, 10);
    const expected = [...list, ...tail];
    list.addNumbers(type, tail);
    assertHolds(list, expected);
  });

  test.each(TYPES.filter(({ limits }) => limits))(
    "a value that $type cannot hold changes nothing",
    ({ type, limits }) => {
      const list = variant.List.of(7);
      for (const bad of [limits[0] - 1, limits[1] + 1, 0.5, Number.NaN]) {
        const values = [...new Array(2500).fill(limits).flat(), bad];
        for (const source of [values, Float64Array.from(values), Float64BigList.from(values)]) {
          assert.throws(() => list.addNumbers(type, source), {
            name: "RangeError",
            message: /addNumbers: values\[5000\] must be an integer/,
          });
        }
      }
      assertHolds(list, [7]);
    },
  );
});

test("each TypedArray is checked unless all its values fit", () => {
  const integers = TYPES.filter(({ limits }) => limits);
  for (const source of integers.filter(({ size, Raw }) => size === Raw.BYTES_PER_ELEMENT)) {
    for (const { type, limits } of integers) {
      for (const value of source.limits) {
        for (const count of [1, 20]) {
          const list = new Uint8GapList();
          const add = () => list.addNumbers(type, new source.Raw(count).fill(value));
          if (value < limits[0] || value > limits[1]) assert.throws(add, RangeError);
          else assert.deepEqual([add(), list.readNumber(type, 0)], [undefined, value]);
        }
      }
    }
  }
});

test.each([2, 40])("%i numbers whose storage was transferred away cannot be read or appended", (count) => {
  const list = new Uint8GapList(repeat(1, count));
  const view = list.view();
  structuredClone(view, { transfer: [view.buffer] });
  const target = Uint8GapList.of(7);
  assert.throws(() => list.readNumbers("uint8", 0, count), TypeError);
  for (const source of [list, view]) assert.throws(() => target.addNumbers("uint8", source), TypeError);
  assertHolds(target, [7]);
});

test("byte order is converted without Buffer too", async () => {
  const library = await portableLibrary();
  for (const [type, order, row] of CASES) {
    const { bytes, numbers } = sample(row, order, 101);
    const list = new library.Uint8GapList();
    list.addNumbers(type, numbers, order === "LE");
    assert.deepEqual([list.toHex(), list.readNumbers(type, 0, 101, order === "LE")], [bytes.toString("hex"), numbers]);
  }
});

test("bad input gets an error that names the argument, before anything is allocated", () => {
  const list = Uint8GapList.of(1, 2, 3);
  const huge = new Uint8BigList(repeat(0, 2 ** 36));
  function* meddling() {
    yield list.pop();
  }
  for (const [call, Refusal, message] of [
    [() => list.readNumbers("int12", 0, 1), RangeError, /readNumbers: type must be one of/],
    [() => list.readNumbers("int16", 0, 2), RangeError, /readNumbers: count must be an integer from 0 to 1/],
    [() => list.readNumbers("int16", 4, 0), RangeError, /readNumbers: index/],
    [() => list.readNumbers("int16", 0), TypeError, /readNumbers: count/],
    [
      () => huge.readNumbers("int40", 0, 2 ** 30),
      RangeError,
      /readNumbers: length 1073741824 is past the limit .* Float64Array/,
    ],
    [() => new ByteReader(list).readNumbers("int8", 2 ** 32), RangeError, /ByteReader.readNumbers: length/],
    [() => new ByteReader(list).readNumbers("toString", 9), RangeError, /ByteReader.readNumbers: type/],
    [() => new ByteReader(list).readNumbers("int8", -1), RangeError, /ByteReader.readNumbers: count/],
    [() => list.addNumbers("short", []), RangeError, /addNumbers: type/],
    [() => list.addNumbers("int8", 5), TypeError, /addNumbers: values must be an iterable/],
    [() => list.addNumbers("int8", CharGapList.of("1")), TypeError, /values\[0\]/],
    [() => list.addNumbers("float64", BigInt64GapList.of(1n)), TypeError, /values\[0\] must be a number/],
    [() => list.addNumbers("bigint64", Int32GapList.of(1)), TypeError, /values\[0\] must be a bigint/],
    [() => list.addNumbers("int8", CharGapList.from("0123456789")), TypeError, /values\[0\]/],
    [() => list.addNumbers("float64", new BigInt64Array(20)), TypeError, /values\[0\] must be a number/],
    [() => list.addNumbers("bigint64", new Int32Array(20)), TypeError, /values\[0\] must be a bigint/],
    [() => list.addNumbers("bigint64", new BigUint64Array(20).fill(2n ** 63n)), RangeError, /values\[0\]/],
    [() => list.addNumbers("bigint64", BigUint64BigList.of(1n, 2n ** 63n)), RangeError, /values\[1\]/],
    [() => list.addNumbers("int16", new Int16BigList(repeat(0, 2 ** 30))), RangeError, /addNumbers: length/],
    [() => list.addNumbers("int16", repeat(0, 2 ** 30)), RangeError, /addNumbers: length/],
    [() => list.addNumbers("int8", meddling()), TypeError, /cannot be changed/],
    [() => list.addBytes(Uint8GapList.of(1)), TypeError, /got a Uint8GapList; addAll\(\)/],
  ]) {
    assert.throws(call, { name: Refusal.name, message });
  }
  const detached = Int16GapList.from(repeat(1, 99));
  structuredClone(null, { transfer: [detached.view().buffer] });
  assert.throws(() => list.addNumbers("int16", detached), /detached/);
  assertHolds(list, [1, 2, 3]);
});
