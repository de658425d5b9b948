import assert from "node:assert/strict";
import { isUtf8 } from "node:buffer";
import { inspect } from "node:util";
import fc from "fast-check";
import { ByteReader } from "typed-lists/bytes";
import { describe, test, vi } from "vitest";
import { withReplaced } from "../support/replace.js";
import { named, VARIANTS } from "../support/variants.js";

const ENCODERS = {
  "utf-8": (text) => Buffer.from(text),
  "utf-16le": (text) => Buffer.from(text, "utf16le"),
  "utf-16be": (text) => Buffer.from(text, "utf16le").swap16(),
  latin1: (text) => Buffer.from(text, "latin1"),
  // Of the characters below, it has only the second to differ from ASCII.
  shift_jis: (text) => Buffer.from(text.replaceAll("é", "\x83\x5c"), "latin1"),
};

/** The last four have the bytes of LF or CR in UTF-16, also across two code units. */
const UNITS = ["a", "é", "\n", "\r", "\r\n", "😀", "\ufeff", "\ufffd", "\0", "\u0a00", "\u0d0a", "\u010a", "\u0100"];

function modelLines(text, cr) {
  const lines = text.split(cr ? /\r\n|\r|\n/ : /\r?\n/);
  return lines.at(-1) === "" ? lines.slice(0, -1) : lines;
}

const WAYS = {
  readLine(reader, options, lines) {
    for (let line = reader.readLine(options); line !== undefined; line = reader.readLine(options)) lines.push(line);
  },
  readLines(reader, options, lines) {
    for (let some = reader.readLines(options); some.length > 0; some = reader.readLines(options)) lines.push(...some);
  },
};

describe.each(named(VARIANTS.filter(({ bits }) => bits === 8)))("%s", (_, { List }) => {
  const readerOf = (bytes) => {
    const list = new List({ blockSize: 7 });
    list.addBytes(Buffer.from(bytes));
    return new ByteReader(list);
  };

  /** The lines, and then the name of the error if one stops them. */
  function linesInChunks(way, bytes, cuts, options) {
    const list = new List({ blockSize: bytes.length > 1000 ? 1000 : 7 });
    const reader = new ByteReader(list);
    const lines = [];
    try {
      for (let at = 0, chunk = 0; at < bytes.length; at += cuts[chunk++ % cuts.length]) {
        list.addBytes(bytes.subarray(at, at + cuts[chunk % cuts.length]));
        WAYS[way](reader, options, lines);
        if (chunk % 2 === 0) reader.consume();
      }
      WAYS[way](reader, { ...options, final: true }, lines);
      assert.equal(reader.remaining, 0);
    } catch (error) {
      lines.push(error.name);
    }
    return lines;
  }

  const anyCuts = fc.array(fc.oneof(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 200 })), {
    minLength: 1,
  });

  test.each(Object.keys(ENCODERS))("any text in %s gives the same lines wherever it is cut", (encoding) => {
    const unit = fc.constantFrom(...UNITS.slice(0, encoding.startsWith("utf") ? undefined : 5));
    const limit = fc.option(fc.nat(24), { nil: undefined, freq: 2 });
    const property = fc.property(
      fc.string({ unit, maxLength: 60, size: "max" }),
      anyCuts,
      fc.boolean(),
      limit,
      (text, cuts, cr, maxLength) => {
        const lines = modelLines(text, cr);
        const tooLong = lines.findIndex((line) => ENCODERS[encoding](line).length > maxLength);
        const read = tooLong < 0 ? lines : [...lines.slice(0, tooLong), "RangeError"];
        const expected = encoding === "shift_jis" ? read.map((line) => line.replaceAll("é", "ソ")) : read;
        for (const way of Object.keys(WAYS)) {
          for (const sizes of [cuts, [1000]]) {
            assert.deepEqual(
              linesInChunks(way, ENCODERS[encoding](text), sizes, { encoding, cr, maxLength }),
              expected,
              way,
            );
          }
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 250 });
  });

  test("malformed bytes give the same in bulk as line by line", () => {
    const bytes = fc
      .array(fc.constantFrom(97, 97, 0, 0, 10, 10, 13, 0xe9, 0xd8, 0xf0, 0x9f), { maxLength: 40, size: "max" })
      .map(Buffer.from);
    const options = fc.record({
      encoding: fc.constantFrom(...Object.keys(ENCODERS)),
      cr: fc.boolean(),
      fatal: fc.boolean(),
    });
    const property = fc.property(bytes, anyCuts, options, (bytes, cuts, options) => {
      const expected = linesInChunks("readLine", bytes, [1000], options);
      assert.ok(!expected.includes("AssertionError"));
      for (const sizes of [cuts, [1000]]) assert.deepEqual(linesInChunks("readLines", bytes, sizes, options), expected);
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });

  /** Reads all lines, and skips each one that throws. */
  function linesWithRecovery(way, bytes, cuts, options) {
    const list = new List({ blockSize: 7 });
    const reader = new ByteReader(list);
    const lines = [];
    const readAll = (final) => {
      for (;;) {
        try {
          return WAYS[way](reader, { ...options, final }, lines);
        } catch {
          lines.push("skipped");
          reader.skipLine({ ...options, final });
        }
      }
    };
    for (let at = 0, chunk = 0; at < bytes.length; at += cuts[chunk++ % cuts.length]) {
      list.addBytes(bytes.subarray(at, at + cuts[chunk % cuts.length]));
      readAll(false);
      reader.consume();
      assert.ok(!(list.length > options.maxLength + 4), "memory stays bounded");
    }
    readAll(true);
    return lines;
  }

  test("overlong and malformed lines are skipped or fall back in the same way wherever the input is cut", () => {
    const parts = [
      "61",
      "6161",
      "0a",
      "0d",
      "0d0a",
      "e9",
      "c3a9",
      "efbfbd",
      "f09f9880",
      "eda080",
      "e08080",
      "f4908080",
      "c080",
      "f09f",
    ];
    const anyBytes = fc.array(fc.constantFrom(...parts, "0a"), { maxLength: 50, size: "max" });
    const anyOptions = fc.record({
      cr: fc.boolean(),
      maxLength: fc.option(fc.nat(12), { nil: undefined, freq: 2 }),
      fallback: fc.constantFrom(undefined, "iso-8859-2", "latin1"),
    });
    const property = fc.property(anyBytes, anyCuts, anyOptions, (hex, cuts, options) => {
      const bytes = Buffer.from(hex.join(""), "hex");
      const expected = modelLines(bytes.toString("latin1"), options.cr).map((text) => {
        const line = Buffer.from(text, "latin1");
        if (line.length > options.maxLength) return "skipped";
        if (isUtf8(line)) return line.toString();
        return options.fallback ? new TextDecoder(options.fallback).decode(line, { stream: true }) : "skipped";
      });
      for (const way of Object.keys(WAYS)) {
        for (const sizes of [cuts, [1000]]) assert.deepEqual(linesWithRecovery(way, bytes, sizes, options), expected);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });

  test.each(["utf-16le", "utf-16be"])("overlong lines in %s are skipped wherever the input is cut", (encoding) => {
    const anyText = fc.string({ unit: fc.constantFrom(...UNITS), maxLength: 60, size: "max" });
    const property = fc.property(anyText, anyCuts, fc.boolean(), (text, cuts, cr) => {
      const expected = modelLines(text, cr).map((line) => (line.length > 3 ? "skipped" : line));
      const options = { encoding, cr, maxLength: 6, fallback: "latin1" };
      assert.deepEqual(linesWithRecovery("readLines", ENCODERS[encoding](text), cuts, options), expected);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test("skipLine can be repeated until its line has ended, and setting the position cancels it", () => {
    const list = new List();
    const reader = new ByteReader(list);
    const skipAfter = (text, options) => [list.addText(text), reader.skipLine(options)][1];
    assert.deepEqual(
      [skipAfter("a"), skipAfter("b"), skipAfter("\nc\n"), reader.readLine()],
      [false, false, true, "c"],
    );
    assert.equal(skipAfter("d"), false);
    reader.position = reader.position - 1;
    list.addText("\n");
    assert.equal(reader.readLine(), "d");
    assert.deepEqual([skipAfter("e", { final: true }), skipAfter("", { final: true })], [true, false]);
    assert.equal(inspect(reader), "ByteReader { position: 8, remaining: 0 }");
  });

  test("fallback decodes many lines at once, and is checked", () => {
    const decode = vi.spyOn(TextDecoder.prototype, "decode");
    const lines = readerOf(Buffer.from("Müller\nplain\n".repeat(2000), "latin1")).readLines({
      fallback: "windows-1252",
    });
    const calls = decode.mock.calls.length;
    decode.mockRestore();
    assert.deepEqual([lines.length, new Set(lines), calls < 20], [4000, new Set(["Müller", "plain"]), true]);
    assert.deepEqual(readerOf([0x61, 10, 0x83, 0x5c, 10]).readLines({ fallback: "shift_jis" }), ["a", "ソ"]);
    for (const fallback of ["none", "utf-16le"]) {
      assert.throws(() => readerOf("").readLine({ fallback }), { name: "RangeError", message: /fallback must be/ });
    }
  });

  test("naming both an encoding and a fallback creates no decoder for each line", async () => {
    let created = 0;
    class CountingDecoder extends TextDecoder {
      number = ++created;
    }
    const reader = readerOf(Buffer.from("line\n".repeat(100), "utf16le"));
    await withReplaced(globalThis, "TextDecoder", CountingDecoder, () => {
      while (reader.remaining > 0) assert.equal(reader.readLine({ encoding: "utf-16le", fallback: "latin1" }), "line");
    });
    assert.ok(created <= 3, `${created} decoders`);
  });

  test.each([
    ["readBytes and a rewind", (reader) => [reader.readBytes(4), reader.readLine()]],
    [
      "two delimiters with a rewind between them",
      (reader) => [reader.readBytes(1), reader.readUntil(13), Object.assign(reader, { position: 0 }).readUntil(10)],
    ],
  ])("polling for a long line with %s looks at each byte about once", (_, poll) => {
    const list = new List({ capacity: 30_000 });
    const reader = new ByteReader(list);
    const search = vi.spyOn(list._store, "find");
    list.addText("an old view");
    Array.from(list.chunks());
    for (let piece = 0; piece < 200; piece++) {
      list.prepareAddBuffer(100).fill(120);
      list.releaseAddBuffer(100);
      for (let round = 0; round < 2; round++) {
        poll(reader);
        reader.position = 0;
      }
    }
    const scanned = search.mock.calls.reduce((total, [start, end]) => total + end - start, 0);
    assert.ok(scanned >= 20_000 && scanned < 42_000, `${scanned} bytes`);
  });

  test("a text longer than is decoded at once", () => {
    for (const shift of ["", "a", "ab"]) {
      const text = `${shift}${"x\r\n".repeat(40_000)}${"y".repeat(70_000)}\rz`;
      for (const encoding of ["utf-8", "utf-16be"]) {
        assert.deepEqual(
          linesInChunks("readLines", ENCODERS[encoding](text), [1e6], { encoding, cr: true }),
          modelLines(text, true),
        );
      }
    }
  });

  test("a last line needs final, and a last CR waits", () => {
    const reader = readerOf("a\rb\r");
    assert.deepEqual(
      [reader.readLine(), reader.readLines({ cr: true }), reader.readLine({ cr: true })],
      [undefined, ["a"], undefined],
    );
    assert.deepEqual([reader.readLine({ final: true }), reader.readLine({ final: true })], ["b\r", undefined]);
  });

  test("a line that is refused stays, after those before it, and the error says how to go on", () => {
    const reader = readerOf(Buffer.from("a\nb\nc\xe9\nd\n", "latin1"));
    assert.deepEqual(reader.readLines(), ["a", "b"]);
    for (const read of [() => reader.readLines(), () => reader.readLine()]) {
      assert.throws(read, { name: "TypeError", message: /encoding.*fatal/ });
    }
    assert.deepEqual([reader.position, reader.readLine({ encoding: "latin1" }), reader.readLines()], [4, "cé", ["d"]]);
    for (const [options, Refusal] of [
      [{ encoding: "none" }, RangeError],
      [{ final: 1 }, TypeError],
      [{ crlf: true }, TypeError],
    ]) {
      assert.throws(() => reader.readLines(options), Refusal);
    }
  });

  test.each([
    ["", undefined, 0],
    ["ef", undefined, 0],
    ["efbb", undefined, 0],
    ["ff", undefined, 0],
    ["fe", undefined, 0],
    ["efbbbf61", "utf-8", 3],
    ["fffe", "utf-16le", 2],
    ["feff00", "utf-16be", 2],
    ["61", "utf-8", 0],
    ["efbb61", "utf-8", 0],
    ["ffff", "utf-8", 0],
  ])("the mark of %s is %s", (digits, encoding, position) => {
    const reader = readerOf(Buffer.from(digits, "hex"));
    assert.deepEqual([reader.readByteOrderMark(), reader.position], [encoding, position]);
  });

  test.each([
    ["addBytes", (list, piece) => list.addBytes(piece)],
    ["putAll", (list, piece) => list.putAll(list.length, [...piece])],
    ["splice", (list, piece) => list.splice(list.length, 0, ...piece)],
    [
      "resize and setAll",
      (list, piece) => [list.resize(list.length + 100), list.setAll(list.length - 100, [...piece])],
    ],
  ])("polling in several ways for a long line that grows by %s looks at each byte about once each", (_, append) => {
    const list = new List();
    const reader = new ByteReader(list);
    const search = vi.spyOn(list._store, "find");
    const polls = [
      () => reader.readUntil(10),
      () => reader.readUntil(13),
      () => reader.readUntil("--"),
      () => reader.readUntil(Uint8Array.of(0)),
      () => reader.readLine(),
      () => reader.readLines({ cr: true })[0],
      () => reader.readLine({ encoding: "utf-16le" }),
    ];
    for (let piece = 0; piece < 200; piece++) {
      append(list, Buffer.alloc(100, "x"));
      for (const poll of polls) assert.equal(poll(), undefined);
      reader.consume();
    }
    const scanned = search.mock.calls.reduce((total, [start, end]) => total + end - start, 0) / polls.length;
    assert.ok(scanned >= 20_000 && scanned < 21_000, `${scanned} bytes`);
  });

  test("a search in UTF-16 starts anew at an odd distance", () => {
    const reader = readerOf([1, 97, 0, 10, 0, 0]);
    assert.equal(reader.readLine({ encoding: "utf-16le" }), undefined);
    reader.skip(1);
    assert.equal(reader.readLine({ encoding: "utf-16le" }), "a");
  });

  test("more delimiters than are remembered are still found", () => {
    const list = new List();
    const reader = new ByteReader(list);
    const bytes = Array.from({ length: 20 }, (_, step) => step + 1);
    list.addText("text");
    for (const byte of bytes) assert.equal(reader.readUntil(byte), undefined);
    list.addAll(bytes);
    assert.deepEqual(
      bytes.map((byte) => reader.readUntil(byte).length),
      [4, ...new Array(19).fill(0)],
    );
  });

  test("a delimiter of wide elements is its bytes, at any offset", () => {
    assert.deepEqual([...readerOf([0x41, 0, 0, 0]).readUntil(Uint16Array.of(0))], [0x41]);
  });
});
