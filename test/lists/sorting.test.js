import assert from "node:assert/strict";
import { describe, test } from "vitest";
import { seededIntegers } from "../support/random.js";
import { randomBytes } from "../support/scratch.js";
import { named, TYPES } from "../support/variants.js";

describe.each(named(TYPES.filter(({ kind }) => kind !== "flag")))("%s", (_, type) => {
  const pick = seededIntegers(1);
  const pool = type.toRaw(type.pool);
  const anyBits = (length) => new type.Raw(Uint8Array.from(randomBytes((length * type.bits) / 8)).buffer);
  const SHAPES = {
    "any bits, so NaNs of both signs": anyBits,
    "few values": (length) => type.Raw.from({ length }, () => pool[pick(pool.length)]),
    sorted: (length) => anyBits(length).sort(),
    reversed: (length) => SHAPES["few values"](length).sort().reverse(),
    "sorted but for the last": (length) => SHAPES.sorted(length).fill(pool[3], -1),
    "nearly all zero": (length) =>
      type.Raw.from({ length }, () => (pick(50) ? type.toRaw([type.zero])[0] : pool[pick(pool.length)])),
    "high bytes that tie"(length) {
      const values = anyBits(length);
      const bytes = new Uint8Array(values.buffer);
      const width = type.bits / 8;
      for (let at = 0; at < bytes.length; at++)
        if (at % width >= width / 2) bytes[at] &= at % width === width - 1 ? 0x81 : 1;
      return values;
    },
  };

  test.each(Object.entries(SHAPES))("sorts as TypedArray does: %s", (_, make) => {
    for (const length of [2, 3, 7, 12, 13, 63, 66, 199, 203, 1500, 4099, 150_001]) {
      const raw = make(length);
      const sorted = [type.Gap, type.Big].slice(0, length > 5000 ? 1 : 2).map((List) => {
        const list = new List();
        list.prepareAddBuffer(length + 1).set(raw, 1);
        list.releaseAddBuffer(length + 1);
        list.shift();
        return list.sort().toTypedArray();
      });
      raw.sort();
      for (const result of sorted)
        assert.equal(
          result.findIndex((cell, index) => !Object.is(cell, raw[index])),
          -1,
          `length ${length}`,
        );
    }
  });
});
