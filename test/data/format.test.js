import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { Readable } from "node:stream";
import { crc32 } from "node:zlib";
import { FormatError, repeat, Uint8BigList } from "typed-lists";
import { describe, test } from "vitest";
import { matchByteOrder } from "../../src/core/format/layout.js";
import { GOLDEN_VALUES } from "../golden/values.js";
import { assertHolds } from "../support/invariants.js";
import { seededIntegers } from "../support/random.js";
import { withReplaced } from "../support/replace.js";
import { randomBytes } from "../support/scratch.js";
import { named, TYPES, VARIANTS } from "../support/variants.js";

/** A writer that follows docs/format.md and shares no code with the library. */
function writeByTheBook(name, length, payload, version = 1) {
  const header = Buffer.alloc(28);
  header.write("TYLS");
  header.writeUInt16LE(version, 4);
  header.write(name, 6);
  header.writeBigUInt64LE(BigInt(length), 16);
  header.writeUInt32LE(crc32(header.subarray(0, 24)), 24);
  const trailer = Buffer.alloc(4);
  trailer.writeUInt32LE(crc32(payload));
  return Buffer.concat([header, payload, trailer]);
}

function payloadOf(type, values) {
  const bytes = Buffer.alloc(Math.ceil((values.length * type.bits) / 8));
  const view = new DataView(bytes.buffer);
  for (const [index, cell] of type.toRaw(values).entries()) {
    if (type.kind === "flag") bytes[index >> 3] |= cell << (index & 7);
    else view[`set${type.storage.replace("Array", "")}`]((index * type.bits) / 8, cell, true);
  }
  return bytes;
}

const refusal = (message) => (error) =>
  error instanceof FormatError && error.name === "FormatError" && message.test(error.message);

describe.each(named(VARIANTS))("%s", (_, variant) => {
  const { List, typeName } = variant;
  const values = GOLDEN_VALUES[typeName];
  const golden = readFileSync(new URL(`../golden/v1/${typeName}.tyls`, import.meta.url));

  test("opens its golden file, and writes the same bytes", () => {
    assertHolds(List.deserialize(golden), values);
    assert.deepEqual(Buffer.from(new List(values).serialize()), golden);
  });

  test("writes what the specification says, with zlib's checksums", () => {
    for (let length = 0; length < 42; length++) {
      const sample = variant.sample(length);
      assert.deepEqual(
        Buffer.from(new List(sample).serialize()),
        writeByTheBook(typeName, length, payloadOf(variant, sample)),
      );
    }
  });

  test("every flipped bit, every truncation and any extra byte is a FormatError", async () => {
    for (let bit = 0; bit < golden.length * 8; bit++) {
      const flipped = Buffer.from(golden);
      flipped[bit >> 3] ^= 1 << (bit & 7);
      assert.throws(() => List.deserialize(flipped), refusal(/damaged|newer/));
    }
    for (let length = 0; length < golden.length; length++) {
      assert.throws(() => List.deserialize(golden.subarray(0, length)), refusal(/cut short/));
      await assert.rejects(List.deserializeFrom([golden.subarray(0, length)]), refusal(/cut short/));
    }
    assert.throws(() => List.deserialize(Buffer.concat([golden, Buffer.of(0)])), refusal(/overlong/));
    await assert.rejects(List.deserializeFrom([golden, Buffer.of(0)]), refusal(/overlong/));
  });

  test("says when the type or the version is another", () => {
    for (const other of TYPES.filter(({ name }) => name !== typeName)) {
      assert.throws(
        () => List.deserialize(new other.Gap().serialize()),
        refusal(new RegExp(`is ${other.name}, not ${typeName}`)),
      );
    }
    const longer = writeByTheBook(`${typeName}x`, 0, Buffer.of());
    assert.throws(() => List.deserialize(longer), refusal(new RegExp(`is ${typeName}x, not`)));
    assert.throws(() => List.deserialize(writeByTheBook(typeName, 0, Buffer.of(), 2)), refusal(/version 2 is newer/));
    assert.throws(() => List.deserialize(writeByTheBook(typeName, 0, Buffer.of(), 0)), refusal(/damaged/));
    assert.throws(() => List.deserialize([...golden]), TypeError);
  });

  test("reads from a pooled Buffer at an odd offset, and from single bytes", async () => {
    const pooled = Buffer.concat([Buffer.of(1, 2, 3), golden, Buffer.of(4)]).subarray(3, -1);
    const list = List.deserialize(pooled);
    pooled.fill(0);
    assertHolds(list, values);
    assertHolds(await List.deserializeFrom(Readable.from([...golden].map((byte) => Buffer.of(byte)))), values);
  });

  test("does not allocate on the word of a length field", async () => {
    let allocated = 0;
    const counted = new Proxy(globalThis[variant.storage], {
      construct(Storage, args) {
        if (typeof args[0] === "number") allocated = Math.max(allocated, args[0]);
        return new Storage(...args);
      },
    });
    await withReplaced(globalThis, variant.storage, counted, async () => {
      for (const length of [2 ** 30, 2 ** 33, 2 ** 40, 2n ** 64n - 1n]) {
        const lie = writeByTheBook(typeName, length, Buffer.alloc(100));
        assert.throws(() => List.deserialize(lie), FormatError);
        await assert.rejects(List.deserializeFrom([lie]), FormatError);
      }
    });
    assert.ok(allocated > 0 && allocated <= 65_536);
  });

  test("fuzzed input is either untouched or a FormatError", () => {
    const pick = seededIntegers(variant.bits);
    for (let round = 0; round < 1000; round++) {
      const noise = () => Array.from({ length: pick(6) }, () => [0, 255, pick(256)][pick(3)]);
      const bytes = [...golden];
      for (let edits = 1 + pick(3); edits > 0; edits--) bytes.splice(pick(bytes.length), pick(6), ...noise());
      if (golden.equals(Buffer.from(bytes))) assertHolds(List.deserialize(Buffer.from(bytes)), values);
      else assert.throws(() => List.deserialize(Buffer.from(bytes)), FormatError);
    }
  });

  if (variant.kind === "float")
    test("every NaN is written alike", () => {
      const oddNaNs = new variant.Raw(new Uint8Array((2 * variant.bits) / 8).fill(255).buffer);
      assert.deepEqual(new List(oddNaNs).serialize(), List.of(Number.NaN, Number.NaN).serialize());
    });

  test("JSON that the list could not have written is refused", () => {
    const bad = variant.kind === "char" ? [["a"], 5] : ["[]", null, [null], [""], ["0x10"], ["1.5"], [[]]];
    for (const json of bad) assert.throws(() => List.fromJSON(json), TypeError);
  });

  if (variant.kind === "flag")
    test("a bitmap's spare bits are ignored, and a long one comes back", () => {
      assert.deepEqual([...List.fromBitmap(Buffer.of(0, 0b1111_0101, 255).subarray(1), 3).toBitmap()], [0b101]);
      const bytes = randomBytes(20_000);
      assert.ok(bytes.equals(List.fromBitmap(bytes, 160_000).toBitmap()));
      assert.throws(() => List.fromBitmap(Buffer.of(1), 9), RangeError);
      assert.throws(() => List.fromBitmap([1], 1), TypeError);
    });
});

test("JSON spells out what a JSON number cannot hold", () => {
  const json = (name) => JSON.stringify(new (TYPES.find((type) => type.name === name).Gap)(GOLDEN_VALUES[name]));
  assert.equal(json("Float64"), '[0,"-0",0.1,"NaN","Infinity","-Infinity",5e-324]');
  assert.equal(json("BigUint64"), '["0","1","9007199254740993","18446744073709551615"]');
});

test("the header holds a length past 2^32, and pieces come one at a time", () => {
  const chunks = new Uint8BigList(repeat(7, 2 ** 33 + 1)).serializeChunks();
  assert.equal(Buffer.from(chunks.next().value).readBigUInt64LE(16), 2n ** 33n + 1n);
  assert.deepEqual(chunks.next().value, new Uint8Array(65_536).fill(7));
});

test("deserializeFrom cancels a source that goes wrong", async () => {
  const source = new Readable({ read: () => source.push(Buffer.alloc(100)) });
  await assert.rejects(Uint8BigList.deserializeFrom(source), refusal(/magic number/));
  assert.ok(source.destroyed);
});

test("on a big-endian machine the bytes of each element are swapped", () => {
  const storage = new Uint32Array(Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8).buffer);
  matchByteOrder(storage, false);
  assert.deepEqual([...new Uint8Array(storage.buffer)], [4, 3, 2, 1, 8, 7, 6, 5]);
});
