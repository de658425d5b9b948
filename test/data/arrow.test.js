import assert from "node:assert/strict";
import {
  Bool,
  Float64,
  makeData,
  makeVector,
  Table,
  TimestampNanosecond,
  tableFromIPC,
  tableToIPC,
  vectorFromArray,
} from "apache-arrow";
import { BigInt64GapList, BooleanGapList, Float64GapList, Int32BigList } from "typed-lists";
import { where } from "typed-lists/columns";
import { describe, test } from "vitest";
import { assertHolds } from "../support/invariants.js";
import { inEveryState } from "../support/states.js";
import { named, VARIANTS } from "../support/variants.js";

const throughIpc = (vector) => tableFromIPC(tableToIPC(new Table({ column: vector }))).getChild("column");
const isSameMemory = (a, b) => a.buffer === b.buffer && a.byteOffset === b.byteOffset;

describe.each(named(VARIANTS.filter(({ isNumeric }) => isNumeric)))("%s", (_, variant) => {
  const values = variant.sample(30);

  test("chunks() make a vector without a copy, and its column comes back", () => {
    inEveryState(variant, values, (list) => {
      const chunks = [...list.chunks()];
      const vector = makeVector(chunks);
      assert.deepEqual([...vector], values);
      assert.ok(chunks.every((chunk, position) => isSameMemory(chunk, vector.data[position].values)));
      const column = throughIpc(vector).slice(3, 25);
      assertHolds(new variant.List(column.toArray()), values.slice(3, 25));
      assertHolds(new variant.List(column), values.slice(3, 25));
    });
  });

  test("an empty list makes an empty vector of its type, and comes back", () => {
    const list = new variant.List();
    const vector = makeVector(list.isEmpty() ? list.toTypedArray() : [...list.chunks()]);
    assert.equal(vector.ArrayType, variant.Raw);
    assertHolds(new variant.List(throughIpc(vector).toArray()), []);
  });

  if (!variant.isBig)
    test("view() makes a vector without a copy", () => {
      inEveryState(variant, values, (list) => {
        const vector = makeVector(list.view());
        list.view()[0] = values[1];
        assert.deepEqual([...vector], values.with(0, values[1]));
      });
    });
});

test.each(named(VARIANTS.filter(({ kind }) => kind === "flag")))("%s bitmaps are Arrow's", (_, variant) => {
  const values = variant.sample(45);
  inEveryState(variant, values, (list) => {
    assert.deepEqual(
      [...makeVector(makeData({ type: new Bool(), length: list.length, data: list.toBitmap() }))],
      values,
    );
  });
  const chunked = throughIpc(vectorFromArray(values).concat(vectorFromArray(values)));
  assert.equal(chunked.data.length, 2);
  for (const [start, end] of [
    [11, 80],
    [0, 0],
  ]) {
    const flags = new variant.List();
    for (const { values: bitmap, offset, length } of chunked.slice(start, end).data) {
      flags.addAll(variant.List.fromBitmap(bitmap, offset + length).slice(offset));
    }
    assertHolds(flags, [...values, ...values].slice(start, end));
  }
});

test("a null in a column is refused, not read as 0", () => {
  const { Gap } = VARIANTS.find(({ typeName }) => typeName === "Float64");
  assert.throws(() => new Gap(vectorFromArray([1, null])), /values\[1\] must be a number, got null/);
});

describe("the manual's recipes, on sliced and chunked vectors", () => {
  const values = Array.from({ length: 21 }, (_, row) => (row % 3 === 1 ? null : row + 0.5));
  const slicedChunks = (vector) => throughIpc(vector.concat(vector)).slice(3, 39);

  test("nulls become NaN, and NaN becomes null", () => {
    const column = Float64GapList.from(slicedChunks(vectorFromArray(values)), (value) => value ?? Number.NaN);
    const nullBitmap = where(column, "!=", Number.NaN).toBitmap();
    const vector = makeVector(makeData({ type: new Float64(), data: column.view(), nullBitmap }));
    assert.deepEqual([...throughIpc(vector)], [...values, ...values].slice(3, 39));
  });

  test("nanosecond timestamps stay exact, with a mask for their nulls", () => {
    const times = BigInt64GapList.from(values, (_, row) => 1_700_000_000_000_000_001n + BigInt(row));
    const isValid = BooleanGapList.from(values, (value) => value !== null);
    const data = makeData({ type: new TimestampNanosecond(), data: times.view(), nullBitmap: isValid.toBitmap() });
    const vector = slicedChunks(makeVector(data));
    assert.ok(BigInt64GapList.from(vector.toArray()).equals(times.concat(times).slice(3, 39)));
    assert.ok(
      BooleanGapList.from({ length: vector.length }, (_, row) => vector.isValid(row)).equals(
        isValid.concat(isValid).slice(3, 39),
      ),
    );
  });
});

test("a copy of a long big list makes a table of one batch", () => {
  const list = Int32BigList.from({ length: 100_000 }, (_, row) => row);
  const table = new Table({ column: makeVector(list.toTypedArray()) });
  assert.deepEqual([table.batches.length, table.getChild("column").get(99_999)], [1, 99_999]);
});
