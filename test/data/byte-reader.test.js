import assert from "node:assert/strict";
import fc from "fast-check";
import { Int16GapList } from "typed-lists";
import { ByteReader } from "typed-lists/bytes";
import { describe, test, vi } from "vitest";
import { liveBytes } from "../support/memory.js";
import { seededIntegers } from "../support/random.js";
import { named, VARIANTS } from "../support/variants.js";

const hex = (bytes) => bytes && Buffer.from(bytes).toString("hex");
const text = fc.string({ unit: fc.constantFrom("a", "é", "😀", " ", "-") });
const field = (values, write, read) =>
  values.map((value) => ({ value, write: (list) => write(list, value), read: (reader) => read(reader, value) }));

const FIELDS = fc.oneof(
  field(
    fc.maxSafeNat(),
    (list, value) => list.addVarint(value),
    (reader) => reader.readVarint(),
  ),
  field(
    fc.nat(70_000),
    (list, value) => list.addVarint(value),
    (reader) => reader.readVarint(),
  ),
  field(
    fc.bigInt(0n, 2n ** 64n - 1n),
    (list, value) => list.addVarint(value),
    (reader) => reader.readBigVarint(),
  ),
  field(
    fc.double(),
    (list, value) => list.addNumber("float64", value, true),
    (reader) => reader.readNumber("float64", true),
  ),
  field(
    fc.integer(),
    (list, value) => list.addNumber("int40", value),
    (reader) => reader.readNumber("int40"),
  ),
  field(
    text,
    (list, value) => list.addText(`${value}\r\n`),
    (reader) => reader.readLine({ maxLength: 48 }),
  ),
  field(
    text,
    (list, value) => list.addText(`${value}\n`),
    (reader) => reader.readLine(),
  ),
  field(
    text,
    (list, value) => list.addText(value),
    (reader, value) => reader.readText(Buffer.byteLength(value)),
  ),
  field(
    text.map(hex),
    (list, value) => list.addBytes(Buffer.from(`${value}2d2d21`, "hex")),
    (reader) => hex(reader.readUntil("--!")),
  ),
  field(
    fc.uint8Array().map(hex),
    (list, value) => list.addBytes(Buffer.from(value, "hex")),
    (reader, value) => hex(reader.readBytes(value.length / 2)),
  ),
);

/** What `readUntil` should do with these bytes. */
function modelUntil(rest, delimiter, maxLength) {
  const found = rest.indexOf(delimiter);
  if (found >= 0 && found <= maxLength) return [hex(rest.subarray(0, found)), found + delimiter.length];
  const mayStartAt = (start) =>
    start + delimiter.length > rest.length && delimiter.subarray(0, rest.length - start).equals(rest.subarray(start));
  const isOpen = Array.from({ length: Math.min(maxLength, rest.length) + 1 }, (_, start) => start).some(mayStartAt);
  return [isOpen ? undefined : "RangeError", 0];
}

describe.each(named(VARIANTS.filter(({ bits }) => bits === 8)))("%s", (_, { List, Raw }) => {
  const readerOf = (digits) => new ByteReader(List.fromHex(digits));

  test("a message parses the same wherever it is cut", () => {
    const property = fc.property(fc.array(FIELDS), fc.array(fc.nat(20), { minLength: 1 }), (fields, cuts) => {
      const whole = new List();
      for (const { write } of fields) write(whole);
      const list = new List({ blockSize: 8 });
      const reader = new ByteReader(list);
      let chunk = 0;
      for (const { value, read } of fields) {
        let result = read(reader);
        while (result === undefined) {
          assert.ok(!whole.isEmpty());
          const cut = cuts[chunk++ % cuts.length];
          if (cut % 3 === 0) reader.consume();
          list.addAll(whole.splice(0, cut + 1));
          result = read(reader);
        }
        assert.equal(result, value);
      }
      assert.equal(reader.remaining + whole.length, 0);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test("polling for delimiters in noise is right, whatever else happens to the list", () => {
    const pick = seededIntegers(1);
    const noise = (count) => Buffer.from(Array.from({ length: count }, () => [97, 97, 97, 98, 200][pick(5)]));
    const list = new List({ blockSize: 16 });
    const reader = new ByteReader(list);
    const EDITS = [
      () => reader.consume(),
      () => list.isEmpty() || list.set(pick(list.length), Raw.of(200)[0]),
      () => list.insert(pick(list.length + 1), 98),
      () => [list.pop(), list.push(Raw.of(200)[0])],
      () => list.reverse(),
      () => (reader.position = pick(list.length + 1)),
    ];
    let delimiter = noise(2);
    for (let step = 0; step < 20_000; step++) {
      if (pick(20) === 0) delimiter = noise(1 + pick(5));
      if (pick(4) === 0) EDITS[pick(EDITS.length)]();
      else list.addBytes(noise(pick(4)));
      const { position } = reader;
      const maxLength = pick(3) === 0 ? pick(12) : Infinity;
      let result;
      try {
        result = hex(reader.readUntil(delimiter, { maxLength }));
      } catch (error) {
        result = error.name;
      }
      const rest = Buffer.from(list.toTypedArray(position).buffer);
      assert.deepEqual([result, reader.position - position], modelUntil(rest, delimiter, maxLength), `step ${step}`);
    }
  });

  test("bad input gets an error, and neither moves the reader nor changes the list", () => {
    for (const [digits, read, expected] of [
      ["80".repeat(10), (reader) => reader.readVarint(), /longer than ten bytes/],
      [`${"ff".repeat(9)}02`, (reader) => reader.readBigVarint(), /past 2\^64/],
      ["6161610a", (reader) => reader.readLine({ maxLength: 2 }), /limit of 2 bytes/],
      ["61610d61", (reader) => reader.readLine({ maxLength: 2 }), RangeError],
      ["ff0a", (reader) => reader.readLine(), TypeError],
      ["ff", (reader) => reader.readText(1), TypeError],
      ["00", (reader) => reader.readUntil(""), RangeError],
      ["00", (reader) => reader.readUntil(256), RangeError],
      ["00", (reader) => reader.readUntil(null), TypeError],
      ["00", (reader) => reader.readLine({ maxlength: 1 }), TypeError],
      ["00", (reader) => reader.readBytes(-1), RangeError],
      ["00", (reader) => reader.skip("1"), TypeError],
      ["00", (reader) => reader.readNumber("byte"), RangeError],
      ["00", (reader) => (reader.position = 2), RangeError],
    ]) {
      const reader = readerOf(digits);
      assert.throws(() => read(reader), expected, digits);
      assert.equal(hex(reader.readBytes(reader.remaining)), digits);
    }
  });

  test("polling for a long line looks at each byte about once", () => {
    const list = new List();
    const reader = new ByteReader(list);
    const search = vi.spyOn(list, "_findSequence");
    for (let piece = 0; piece < 200; piece++) {
      list.addText("x".repeat(100));
      assert.equal(reader.readUntil("\r\n"), undefined);
      reader.consume();
    }
    const scanned = search.mock.calls.reduce((total, [, , start, end]) => total + end - start, 0);
    assert.ok(scanned >= 20_000 && scanned < 21_000, `${scanned} bytes`);
  });

  test("bytes that were read can be put back into the same list", () => {
    const list = new List({ capacity: 200 });
    for (let byte = 0; byte < 100; byte++) list.push(byte);
    const model = list.toArray();
    const reader = new ByteReader(list);
    reader.skip(70);
    const bytes = reader.readBytes(20);
    list.insertAll(60, new Raw(bytes.buffer, bytes.byteOffset, 20));
    assert.deepEqual(list.toArray(), model.toSpliced(60, 0, ...model.slice(70, 90)));
  });

  test("a line of just maxLength may still get its ending", () => {
    assert.equal(readerOf("61610d").readLine({ maxLength: 2 }), undefined);
    assert.equal(readerOf("61610d0a").readLine({ maxLength: 2 }), "aa");
  });

  test("skip says whether the bytes were there, and bytes are a view unless the list is read-only", () => {
    const list = List.of(1, 2, 3, 4);
    const reader = new ByteReader(list);
    assert.deepEqual([reader.skip(5), reader.skip(1), reader.position, reader.remaining], [false, true, 1, 3]);
    assert.equal(reader.readBytes(2).buffer, [...list.chunks()][0].buffer);
    const onView = new ByteReader(list.unmodifiableList());
    onView.readBytes(4).fill(0);
    assert.throws(() => onView.consume(), TypeError);
    list.push(5);
    assert.deepEqual([onView.readNumber("uint8"), ...list], [5, 1, 2, 3, 4, 5]);
  });

  if (Raw === Uint8Array)
    test("1 GiB passes through a parsing loop in steady memory", async () => {
      const frames = new List();
      while (frames.length < 2 ** 20) {
        frames.addVarint(1000);
        frames.resize(frames.length + 1000, 7);
      }
      const source = frames.toTypedArray();
      const list = new List();
      const reader = new ByteReader(list);
      const before = await liveBytes();
      let [count, size] = [0, undefined];
      for (let pass = 0; pass < 1024; pass++) {
        for (let at = 0; at < source.length; at += 65_536) {
          const chunk = source.subarray(at, at + 65_536);
          list.prepareAddBufferQuick(65_536).set(chunk);
          list.releaseAddBuffer(chunk.length);
          for (size ??= reader.readVarint(); size !== undefined && reader.skip(size); size = reader.readVarint())
            count++;
          reader.consume();
        }
      }
      assert.ok((await liveBytes()) - before < 2 ** 21);
      assert.deepEqual([count, list.length], [(1024 * source.length) / 1002, 0]);
    });
});

test("only a byte list can be read", () => {
  for (const other of [new Uint8Array(1), Int16GapList.of(1), undefined])
    assert.throws(() => new ByteReader(other), TypeError);
});
