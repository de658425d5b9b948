import assert from "node:assert/strict";
import { describe, test } from "vitest";
import { recordingEngine, withEngine } from "../support/fresh-library.js";
import { seededIntegers } from "../support/random.js";

import { named, TYPES } from "../support/variants.js";

const { Instance, Memory } = WebAssembly;

const LENGTHS = [...Array.from({ length: 65 }, (_, tail) => 330 + tail), 16_384 + 700];

/** Every start within a vector and every tail within a group, with the telling value in varying places. */
function checkScans(List, type) {
  const pick = seededIntegers(1);
  const ordered = type.fromRaw(type.toRaw(type.pool.filter((value) => !Number.isNaN(value))).sort());
  const rare = [ordered[0], ordered.at(-1)];
  const common = ordered.filter((value) => !rare.includes(value));
  const background = Array.from({ length: 17_200 }, () => common[pick(common.length)]);
  for (const length of LENGTHS) {
    for (let start = 0; start < 128 / type.bits; start++) {
      const list = new List(background.slice(0, start + length));
      list.removeRange(0, start);
      const values = background.slice(start, start + length);
      const sought = rare[pick(2)];
      for (let planted = pick(3); planted > 0; planted--) {
        const index = [pick(length), length - 1 - pick(130), pick(130)][pick(3)];
        list.set(index, sought);
        values[index] = sought;
      }
      const sorted = type.fromRaw(type.toRaw(values).sort());
      assert.deepEqual(
        [
          list.indexOf(sought),
          list.lastIndexOf(sought),
          list.includes(sought),
          list.count(common[0]),
          list.min(),
          list.max(),
        ],
        [
          values.indexOf(sought),
          values.lastIndexOf(sought),
          values.includes(sought),
          values.filter((v) => v === common[0]).length,
          sorted[0],
          sorted.at(-1),
        ],
      );
      if (type.isNumeric)
        assert.equal(
          list.sum(),
          values.reduce((total, value) => total + value, type.zero),
        );
    }
  }
  if (type.kind !== "float") return;
  const zeros = new List(new type.Raw(1000).fill(-0, 500, 501));
  assert.deepEqual([zeros.min(), zeros.max(), zeros.count(0)], [-0, 0, 1000]);
  zeros.set(700, Number.NaN);
  assert.deepEqual(
    [zeros.min(), zeros.max(), zeros.count(Number.NaN), zeros.includes(Number.NaN), zeros.indexOf(Number.NaN)],
    [Number.NaN, Number.NaN, 1, true, -1],
  );
}

function checkFlags({ BooleanGapList, BooleanBigList, BitSet }) {
  const pick = seededIntegers(1);
  const flags = Array.from({ length: 141_000 }, () => pick(2) === 0);
  const at = (List, offset, length) => {
    const list = new List(flags.slice(0, offset + length));
    list.removeRange(0, offset);
    return list;
  };
  const operations = Object.entries({
    and: (a, b) => a && b,
    or: (a, b) => a || b,
    xor: (a, b) => a !== b,
    andNot: (a, b) => a && !b,
  });
  const [first, second] = [0, 77].map((offset) => BitSet.fromFlags(at(BooleanGapList, offset, 140_000)));
  assert.equal(first.intersectionSize(second), flags.filter((flag, i) => i < 140_000 && flag && flags[i + 77]).length);
  for (let offset = 0; offset < 40; offset++) {
    const length = offset < 8 ? 140_000 : 8300 + 37 * offset;
    const [method, combine] = operations[offset % 4];
    const otherOffset = offset % 3 === 0 ? offset + 32 : pick(64);
    const list = at(offset % 5 === 4 ? BooleanBigList : BooleanGapList, offset, length);
    const expected = flags
      .slice(offset, offset + length)
      .map((flag, index) => combine(flag, flags[otherOffset + index]));
    list[method](at(offset % 7 === 6 ? BooleanBigList : BooleanGapList, otherOffset, length));
    assert.ok(
      list.every((flag, index) => flag === expected[index]),
      `${method} at offsets ${offset} and ${otherOffset}`,
    );
    const set = expected.filter(Boolean).length;
    assert.deepEqual([list.count(true), list.select(set - 1), list.select(set)], [set, expected.lastIndexOf(true), -1]);
  }
}

const check = (library, type) =>
  type.kind === "flag" ? checkFlags(library) : checkScans(library[`${type.name}GapList`], type);

describe("scans agree with a plain array", () => {
  test("with SIMD, whose every kernel runs for every type", async () => {
    const called = new Set();
    await withEngine(recordingEngine(called), (library) => {
      for (const [name, type] of named(TYPES)) {
        called.clear();
        check(library, type);
        const sum = ["integer", "bigint"].includes(type.kind) ? ["sum"] : [];
        // Bytes are sought by the platform here. The byte tests also run without it.
        const searches = type.bits === 8 ? [] : ["indexOf", "lastIndexOf"];
        const expected =
          type.kind === "flag" ? ["combine", "count", "countCommon"] : ["count", ...searches, "max", "min", ...sum];
        assert.deepEqual([...called].sort(), expected, name);
      }
    });
  });

  test("where compiling is forbidden, which is tried once, on the first long scan", async () => {
    let attempts = 0;
    class Forbidden {
      constructor() {
        attempts++;
        throw new Error("refused by the content security policy");
      }
    }
    await withEngine({ Instance, Memory, Module: Forbidden }, (library) => {
      library.Int32GapList.of(1, 2, 3).max();
      assert.equal(attempts, 0);
      for (const type of TYPES) check(library, type);
    });
    assert.equal(attempts, 1);
  });

  test("where there is no WebAssembly", () => withEngine(undefined, (library) => check(library, TYPES[4])));
});
