import assert from "node:assert/strict";
import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import * as library from "typed-lists";
import { describe, test } from "vitest";
import { assertHolds } from "../support/invariants.js";
import { withReplaced } from "../support/replace.js";
import { named, VARIANTS } from "../support/variants.js";

const { CharGapList, Float32GapList, Float64BigList, Int8GapList, Int32BigList, Int32GapList, Uint8GapList, repeat } =
  library;

test("the root exports the classes, a few functions and FormatError, and nothing else", () => {
  const others = [
    "FormatError",
    "isList",
    "listEqualityTester",
    "repeat",
    "transferCopy",
    "transferMove",
    "transferRemove",
    "transferSwap",
  ];
  assert.deepEqual(Object.keys(library).sort(), [...VARIANTS.map(({ name }) => name), ...others].sort());
  assert.equal(VARIANTS.length, 24);
});

describe.each(named(VARIANTS))("%s", (_, variant) => {
  const { List } = variant;
  const values = variant.sample(40);
  const canWrap = !variant.isBig && variant.kind !== "flag";

  test("has just these static members", () => {
    const expected = ["EMPTY", "deserialize", "deserializeFrom", "from", "fromJSON", "immutable", "of"];
    const extras = [
      ...(canWrap ? ["wrap"] : []),
      ...(variant.kind === "flag" ? ["fromBitmap"] : []),
      ...(variant.bits === 8 ? ["fromBase64", "fromHex"] : []),
    ];
    const statics = Object.getOwnPropertyNames(List).filter((name) => !["length", "name", "prototype"].includes(name));
    assert.deepEqual(statics.sort(), [...expected, ...extras].sort());
  });

  test("is made from values in every way", () => {
    const mapped = List.from(
      { length: 40 },
      function (_, index) {
        return this[index];
      },
      values,
    );
    for (const list of [
      new List(values),
      List.of(...values),
      List.from(values.values()),
      mapped,
      List.immutable(values),
    ]) {
      assert.ok(list instanceof List);
      assertHolds(list, values);
    }
    for (const list of [new List(), new List({}), new List(undefined, {}), List.of(), List.EMPTY])
      assertHolds(list, []);
  });

  test("refuses bad values and options", () => {
    for (const make of [
      (v) => new List(v),
      (v) => List.of(...v),
      List.from,
      List.immutable,
      (v) => List.from(v, (x) => x),
    ]) {
      for (const bad of variant.unfit) assert.throws(() => make([values[0], bad]), RangeError);
      for (const bad of variant.mistyped) assert.throws(() => make([values[0], bad]), TypeError);
    }
    for (const bad of [
      5,
      null,
      new ArrayBuffer(8),
      new DataView(new ArrayBuffer(8)),
      Promise.resolve(),
      { size: 1 },
      { length: -1 },
    ]) {
      assert.throws(() => new List(bad), TypeError);
    }
    for (const bad of [5, null, [], { capacity: "1" }]) assert.throws(() => new List([], bad), TypeError);
    for (const bad of [
      { capacity: -1 },
      { capacity: 2 ** 31 },
      { blockSize: 3 },
      { blockSize: 2 ** 20 + 1 },
      { blockSize: 4.5 },
    ]) {
      assert.throws(() => new List(bad), RangeError);
    }
    assert.throws(() => List.from([], 5), TypeError);
  });

  test("crop keeps the options, and copies keep the block size", () => {
    const list = new List(values, { capacity: 100, blockSize: 16 });
    if (!variant.isBig) assert.deepEqual([list.capacity, list.crop().capacity], [100, 100]);
    else
      for (const other of [list.crop(), list.copy(), list.slice(1), list.filter(Boolean)])
        assert.equal(other.blockSize, 16);
  });

  test.skipIf(variant.isBig)("assigning a long array keeps the capacity, all of which can be used", () => {
    const long = Array.from({ length: 140_000 }, (_, index) => values[index % values.length]);
    for (const capacity of [long.length + 50, 3 * long.length]) {
      const list = new List(values, { capacity });
      list.assign(long);
      for (const value of values) list.unshift(value);
      assert.equal(list.capacity, capacity);
      assertHolds(list, [...values.toReversed(), ...long]);
    }
  });

  test("a view follows its list, and a snapshot does not", () => {
    const list = new List(values, { blockSize: 8 });
    const [view, snapshot] = [list.unmodifiableList(), list.immutableList()];
    const viewSnapshot = view.immutableList();
    list.assign(values.toReversed().slice(1));
    assert.deepEqual([[...view], [...snapshot], [...viewSnapshot]], [[...list], values, values]);
    assert.deepEqual([view.capacity, view.blockSize, view.constructor], [list.capacity, list.blockSize, List]);
    assert.deepEqual(
      [list, view, snapshot, List.EMPTY].map((each) => each.isReadOnly()),
      [false, true, true, true],
    );
    assert.ok(view.clone() === view && view.unmodifiableList() === view && list.clone() !== list);
    assert.ok(snapshot.clone() === snapshot && snapshot.immutableList() === snapshot);
  });

  test("a read-only list never hands out its storage, nor its modifiable list", () => {
    const list = new List(values);
    for (const readOnly of [list.unmodifiableList(), list.immutableList()]) {
      for (const chunk of readOnly.chunks()) new Uint8Array(chunk.buffer).fill(1);
      assert.ok(readOnly.every((_value, _index, receiver) => receiver === readOnly));
      assert.deepEqual(readOnly.toArray(), values);
    }
  });

  test("copyTo refuses a target that is too short, and writes nothing to it", () => {
    const target = new variant.Raw(40);
    assert.throws(() => new List(values, { blockSize: 4 }).copyTo(target, 1), {
      name: "RangeError",
      message: /room in the target/,
    });
    assert.deepEqual(target, new variant.Raw(40));
  });

  test("equals is about element type and elements only", () => {
    const other = VARIANTS.find(({ typeName }) => typeName !== variant.typeName);
    const changed = values.with(
      -1,
      variant.pool.find((value) => value !== values.at(-1) && value),
    );
    const list = new List(values);
    assert.ok(list.equals(new variant.Gap(values)) && list.equals(new variant.Big(values, { blockSize: 4 })));
    for (const unequal of [
      values,
      null,
      new List(values.slice(1)),
      new List(values.with(1, variant.zero).with(0, variant.zero)),
    ]) {
      assert.equal(list.equals(unequal), false);
    }
    assert.equal(new List().equals(new other.List()), false);
    if (variant.kind !== "flag") assert.notEqual(list.hashCode(), new List(changed).hashCode());
    assert.notEqual(list.hashCode(), list.toReversed().hashCode());
  });

  if (canWrap)
    test("wrap uses the array until the list grows, and stays within it", () => {
      const whole = variant.toRaw(values);
      const list = List.wrap(whole.subarray(1, 4));
      list.set(0, values[7]);
      list.push(values[8]);
      assert.deepEqual(variant.fromRaw(whole), values.with(1, values[7]));
      assertHolds(list, [values[7], values[2], values[3], values[8]]);
      const buffers = [new SharedArrayBuffer(8), new ArrayBuffer(8, { maxByteLength: 16 })];
      for (const bad of [values, new Uint8ClampedArray(1), ...buffers.map((buffer) => new variant.Raw(buffer))]) {
        assert.throws(() => List.wrap(bad), TypeError);
      }
    });

  if (canWrap)
    test("copies across the seam follow the storage, wherever in a buffer it lies", () => {
      const expected = variant.sample(203);
      const whole = variant.toRaw(expected);
      const list = List.wrap(whole.subarray(3));
      expected.splice(0, 3);
      const turnAndCopy = () => {
        for (let step = 0; step < 90; step++) for (const each of [list, expected]) each.push(each.shift());
        assert.deepEqual(variant.fromRaw(list.toTypedArray()), expected);
      };
      turnAndCopy();
      for (const each of [list, expected]) each.push(...values);
      for (let turn = 0; turn < 4; turn++) turnAndCopy();

      const lost = List.wrap(whole);
      lost.push(lost.shift());
      lost.toTypedArray();
      structuredClone(whole.buffer, { transfer: [whole.buffer] });
      assert.throws(() => lost.toTypedArray(), /transferred away/);
    });
});

test("values of another element type are checked one by one", () => {
  assert.deepEqual([...new Int8GapList(Float64BigList.of(1, -2))], [1, -2]);
  for (const values of [Uint8Array.of(200), Uint8GapList.of(200), Float64Array.of(0.5)]) {
    assert.throws(() => new Int8GapList(values), RangeError);
  }
  assert.throws(() => new CharGapList(Uint16Array.of(97)), TypeError);
  assert.throws(() => new library.BooleanGapList(Uint8Array.of(1)), TypeError);
});

test("arrays from another realm, and Buffers, are taken like any other", () => {
  assert.deepEqual([...Int32GapList.wrap(runInNewContext("Int32Array.of(1, 2)"))], [1, 2]);
  assert.equal(Uint8GapList.wrap(Buffer.from("ab")).view().constructor, Uint8Array);
});

test("only Char lists take a string, by code units, unless it is mapped", () => {
  assert.deepEqual([...CharGapList.from("a😀", (char) => char)], ["a", "\ud83d", "\ude00"]);
  assert.equal(new CharGapList("a").concat("bc", ["d"]).toString(), "abcd");
  assert.deepEqual([...Int32GapList.from("12", Number)], [1, 2]);
  assert.throws(() => new Int32GapList(""), TypeError);
});

test("Float32 rounds what it stores, and finds only what it holds", () => {
  const list = new Float32GapList(repeat(0.1, 1000));
  assert.equal(list.get(0), Math.fround(0.1));
  assert.deepEqual(
    [list.indexOf(0.1), list.lastIndexOf(0.1), list.count(0.1), list.indexOfSequence([0.1])],
    [-1, -1, 0, -1],
  );
  assert.equal(list.addIfAbsent(0.1), false);
});

test("lists that are equal by SameValueZero hash alike", () => {
  const [a, b] = [
    Float64BigList.of(0, Number.NaN),
    new Float64BigList(new Float64Array(BigInt64Array.of(-(2n ** 63n), -1n).buffer)),
  ];
  assert.ok(a.equals(b));
  assert.equal(a.hashCode(), b.hashCode());
});

test("repeat checks its count", () => {
  for (const count of [-1, 0.5, Infinity, 2 ** 40 + 1]) assert.throws(() => repeat(0, count), RangeError);
  assert.deepEqual([...repeat("a", 2)], ["a", "a"]);
  assert.deepEqual(
    [Int32GapList.of(1).includesAny(repeat(1, 2 ** 40)), Int32GapList.of(1).includesAny(repeat(1, 0))],
    [true, false],
  );
});

test("a list prints its class, length and first elements", () => {
  assert.equal(inspect(Int32GapList.of(1, 2)), "Int32GapList(2) [ 1, 2 ]");
  assert.equal(inspect(new CharGapList("ab").unmodifiableList()), "CharGapList(2) [ 'a', 'b' ]");
  assert.equal(
    inspect(new Int32BigList(repeat(7, 2 ** 33)), { maxArrayLength: 2 }),
    "Int32BigList(8589934592) [ 7, 7 ] ... 8589934590 more",
  );
});

test("deepStrictEqual tells lists apart", () => {
  for (const List of [Int32GapList, Int32BigList]) {
    assert.deepEqual(List.of(1, 2), List.of(1, 2));
    assert.notDeepEqual(List.of(1, 2), List.of(1, 3));
  }
});

test("a list prints for a test runner that passes no inspect function", () => {
  assert.equal(Int32GapList.of(1, 2)[inspect.custom](), "Int32GapList(2) [ 1, 2 ]");
});

test("wrap refuses an array past the length limit", () => {
  assert.throws(() => Uint8GapList.wrap(new Uint8Array(2 ** 31)), { name: "RangeError", message: /2147483647/ });
});

test("searches take another list, and values that cannot be stored", () => {
  const list = Int8GapList.of(1, 2, 3);
  assert.deepEqual(
    [list.includesAll(Float64BigList.of(3, 1)), list.includesAll(Float64BigList.of(1.5))],
    [true, false],
  );
  assert.deepEqual(
    [1.5, 300, "2", 2n].map((value) => list.binarySearch(value)),
    [-2, -4, -1, -1],
  );
});

test("binarySearch places any string among chars", () => {
  const found = ["", "b", "ba", "c", "cz", "d", "e"].map((text) => new CharGapList("bbd").binarySearch(text));
  assert.deepEqual(found, [-1, 0, -3, -3, -3, 2, -4]);
});

test("a few values are sought as many are", () => {
  const list = Float32GapList.of(0.5, Number.NaN, -0, 0.1);
  const sought = [[0.5, 0, Number.NaN], [0.1], [Math.fround(0.1), 7], ["0.5"], new Array(1), []];
  const answers = (wrap) => sought.map((few) => [list.includesAll(wrap(few)), list.includesAny(wrap(few))]);
  const [yes, no] = [true, false];
  const expected = [
    [yes, yes],
    [no, no],
    [no, yes],
    [no, no],
    [no, no],
    [yes, no],
  ];
  assert.deepEqual(
    answers((few) => few),
    expected,
  );
  assert.deepEqual(
    answers((few) => new Set(few)),
    expected,
  );
});

test("from another list with a map reads it by index, and follows its changes as an iterator does", async () => {
  const source = Int32BigList.from({ length: 5000 }, (_, at) => at);
  const map = (value, at) => {
    if (at === 2500) source.splice(2501, 1, -7, -8);
    return value / 2;
  };
  const copy = await withReplaced(Int32BigList.prototype, Symbol.iterator, assert.fail, () =>
    library.Float64GapList.from(source, map),
  );
  assert.deepEqual(
    copy.toArray(),
    source.map((value) => value / 2),
  );
  assert.equal(copy.length, 5001);
});
