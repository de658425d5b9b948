import assert from "node:assert/strict";
import protobuf from "protobufjs/minimal.js";
import { ByteReader } from "typed-lists/bytes";
import { describe, test } from "vitest";
import { named, VARIANTS } from "../support/variants.js";

/** Each side of each power of two, so the edges of every size, and of 32, 53 and 64 bits. */
const EDGES = Array.from({ length: 65 }, (_, power) => 2n ** BigInt(power)).flatMap((edge) => [
  edge - 1n,
  edge,
  edge + 1n,
  -edge + 1n,
  -edge,
  -edge - 1n,
]);

const isSafe = (value) => Number.isSafeInteger(Number(value));

function byProtobuf(type, value) {
  const words = { low: Number(BigInt.asIntN(32, value)), high: Number(BigInt.asIntN(32, value >> 32n)) };
  return Buffer.from(protobuf.Writer.create()[type](words).finish()).toString("hex");
}

describe.each(named(VARIANTS.filter(({ bits }) => bits === 8)))("%s", (_, { List }) => {
  test.each([
    ["sint64", "SignedVarint", undefined],
    ["sint64", "SignedVarint", "zigzag"],
    ["int64", "SignedVarint", "twos-complement"],
    ["uint64", "Varint", undefined],
  ])("%s by %s (%s) agrees with protobufjs", (type, name, form) => {
    for (const value of EDGES.filter(
      (edge) => (type === "uint64" ? BigInt.asUintN : BigInt.asIntN)(64, edge) === edge,
    )) {
      const digits = byProtobuf(type, value);
      for (const options of [{ blockSize: 4 }, { capacity: 50, blockSize: 100 }]) {
        const list = new List(options);
        const forms = isSafe(value) ? [value, Number(value)] : [value];
        for (const each of forms) list[`add${name}`](each, form);
        assert.equal(list.toHex(), digits.repeat(forms.length), `${value}`);
        const reader = new ByteReader(list);
        if (isSafe(value)) assert.equal(reader[`read${name}`](form), Number(value));
        else
          assert.throws(() => reader[`read${name}`](form), {
            name: "RangeError",
            message: new RegExp(`readBig${name}`),
          });
        assert.deepEqual([reader[`readBig${name}`](form), reader.remaining], [value, 0]);
      }
      const cut = new ByteReader(List.fromHex(digits.slice(0, -2)));
      assert.deepEqual(
        [cut[`read${name}`](form), cut[`readBig${name}`](form), cut.position],
        [undefined, undefined, 0],
      );
    }
  });

  test("what does not fit is refused, and the reader stays", () => {
    for (const digits of ["80".repeat(10), `${"80".repeat(9)}02`, `${"ff".repeat(9)}7f`]) {
      const reader = new ByteReader(List.fromHex(digits));
      for (const method of ["readSignedVarint", "readBigSignedVarint", "readVarint"]) {
        for (const form of ["zigzag", "twos-complement"]) assert.throws(() => reader[method](form), RangeError);
      }
      assert.throws(() => reader.readSignedVarint("sint64"), {
        name: "TypeError",
        message: /form must be "zigzag" or/,
      });
      assert.equal(reader.position, 0);
    }
  });
});
