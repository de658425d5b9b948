import assert from "node:assert/strict";
import protobuf from "protobufjs/minimal.js";
import * as lists from "typed-lists";
import { ByteReader } from "typed-lists/bytes";
import { describe, test } from "vitest";
import { portableLibrary } from "../support/fresh-library.js";
import { seededIntegers } from "../support/random.js";
import { withReplaced } from "../support/replace.js";
import { randomBytes } from "../support/scratch.js";
import { inEveryState } from "../support/states.js";
import { named, VARIANTS } from "../support/variants.js";

const LIBRARIES = { "the platform's paths": { ...lists, ByteReader }, "the portable paths": await portableLibrary() };
const bytesOf = (list) => Buffer.from(list.toTypedArray().buffer);
const WHITE_SPACE = /[\t\n\f\r ]/g;
const LOOSE_BASE64 = /^([A-Za-z0-9+/]{4})*([A-Za-z0-9+/]{2}(==)?|[A-Za-z0-9+/]{3}=?)?$/;

describe.each(Object.entries(LIBRARIES))("by %s", (_, library) => {
  describe.each(named(VARIANTS.filter(({ bits }) => bits === 8)))("%s", (name, { Raw, ...rest }) => {
    const List = library[name];
    const inEachLayout = (bytes, check) => inEveryState({ ...rest, List }, [...Raw.from(bytes)], check);

    test("hex and base64 are Buffer's, both ways", () => {
      for (const length of [0, 1, 2, 3, 4, 5, 100, 20_000]) {
        const bytes = randomBytes(length, length);
        const list = new List(Raw.from(bytes));
        const [hex, base64, url] = ["hex", "base64", "base64url"].map((encoding) => bytes.toString(encoding));
        assert.deepEqual(
          [list.toHex(), list.toBase64(), list.toBase64({ alphabet: "base64url", omitPadding: true })],
          [hex, base64, url],
        );
        const decoded = [
          List.fromHex(hex),
          List.fromHex(hex.toUpperCase()),
          List.fromBase64(base64),
          List.fromBase64(url, { alphabet: "base64url" }),
        ];
        assert.ok(decoded.every((each) => each.constructor === List && each.equals(list)));
      }
    });

    test("the decoders accept just what their grammar allows", () => {
      const pick = seededIntegers(1);
      const draw = (chars) => Array.from({ length: pick(11) }, () => chars[pick(chars.length)]).join("");
      for (let round = 0; round < 5000; round++) {
        const hex = draw("0123456789abcdefABCDEF0af gš");
        if (/^([0-9a-f]{2})*$/i.test(hex)) assert.deepEqual(bytesOf(List.fromHex(hex)), Buffer.from(hex, "hex"));
        else assert.throws(() => List.fromHex(hex), SyntaxError, hex);
        const text = draw("AQgwz09+/AQgwz09+/=== \n-Ł");
        const bare = text.replace(WHITE_SPACE, "");
        const expected = Buffer.from(bare, "base64");
        if (LOOSE_BASE64.test(bare)) assert.deepEqual(bytesOf(List.fromBase64(text)), expected, text);
        else assert.throws(() => List.fromBase64(text), SyntaxError, text);
        const strictly = () => bytesOf(List.fromBase64(text, { lastChunkHandling: "strict" }));
        if (expected.toString("base64") === bare) assert.deepEqual(strictly(), expected, text);
        else assert.throws(strictly, SyntaxError, text);
      }
      const whole = (text) => List.fromBase64(text, { lastChunkHandling: "stop-before-partial" }).decodeText();
      assert.deepEqual(["YWJjZ", "YWJjZA", "YWJjZA=", "YWJjZA==", "YWJjZGU"].map(whole), [
        "abc",
        "abc",
        "abc",
        "abcd",
        "abc",
      ]);
    });

    test("integers of every width are Buffer's", () => {
      for (let size = 1; size <= 6; size++) {
        for (const [kind, min] of [
          ["Int", -(2 ** (8 * size - 1))],
          ["UInt", 0],
        ]) {
          const [type, max] = [`${kind.toLowerCase()}${8 * size}`, min + 2 ** (8 * size) - 1];
          const list = new List({ blockSize: 16 });
          const reader = new library.ByteReader(list);
          for (const value of [min, max, 0, 1, Math.floor(max / 3), Math.ceil(min / 7) + 0]) {
            for (const order of ["BE", "LE"]) {
              const expected = Buffer.alloc(size);
              expected[`write${kind}${order}`](value, 0, size);
              list.addNumber(type, value, order === "LE");
              assert.deepEqual(bytesOf(list.slice(-size)), expected);
              assert.equal(list.readNumber(type, list.length - size, order === "LE"), value);
              assert.equal(reader.readNumber(type, order === "LE"), value);
            }
          }
          for (const value of [min - 1, max + 1, 0.5, Number.NaN])
            assert.throws(() => list.addNumber(type, value), RangeError);
          assert.equal(list.length, 12 * size);
        }
      }
    });

    test("varints are those of Protocol Buffers", () => {
      const values = Array.from({ length: 64 }, (_, bit) => [
        (1n << BigInt(bit)) - 1n,
        1n << BigInt(bit),
        (2n << BigInt(bit)) - 1n,
      ]).flat();
      const [writer, fromBigInts, fromNumbers] = [protobuf.Writer.create(), new List(), new List({ blockSize: 32 })];
      for (const value of values) {
        writer.uint64({ low: Number(value & 0xffffffffn), high: Number(value >> 32n) });
        fromBigInts.addVarint(value);
        fromNumbers.addVarint(value < 2n ** 53n ? Number(value) : value);
      }
      const expected = Buffer.from(writer.finish());
      assert.deepEqual([bytesOf(fromBigInts), bytesOf(fromNumbers)], [expected, expected]);
      inEachLayout(expected, (list) => {
        const reader = new library.ByteReader(list);
        for (const value of values) {
          const { position } = reader;
          if (value < 2n ** 53n) assert.equal(reader.readVarint(), Number(value));
          else assert.throws(() => reader.readVarint(), /past 2\^53/);
          const after = reader.position;
          reader.position = position;
          assert.equal(reader.readBigVarint(), value);
          assert.equal(after, value < 2n ** 53n ? reader.position : position);
        }
        assert.equal(reader.remaining, 0);
      });
    });

    test("bytes, sequences and text are found where Buffer finds them", () => {
      const pick = seededIntegers(2);
      const bytes = Buffer.from(
        Array.from({ length: 1500 }, () => (pick(300) === 0 ? 200 : [97, 97, 97, 98, 255][pick(5)])),
      );
      const check = (list) => {
        for (let round = 0; round < 60; round++) {
          const [start, from] = [pick(1500), pick(1500)];
          const sought = bytes.subarray(start, start + 1 + pick(pick(2) ? 8 : 70));
          const byte = Raw.of(200)[0];
          assert.deepEqual(
            [
              list.indexOfSequence(Raw.from(sought), from),
              list.indexOfSequence("abba", from),
              list.indexOf(byte, from),
              list.lastIndexOf(byte, from),
            ],
            [
              bytes.indexOf(sought, from),
              bytes.indexOf("abba", from),
              bytes.indexOf(200, from),
              bytes.lastIndexOf(200, from),
            ],
          );
        }
      };
      inEachLayout(bytes, check);
      check(new List(Raw.from(bytes), { blockSize: 128 }));
    });

    test("a search does not see what was removed from the end", () => {
      const list = new List(library.repeat(97, 1000));
      list.addText("\r\n");
      list.pop();
      assert.deepEqual([list.indexOf(10), list.indexOfSequence("\r\n"), list.indexOfSequence("a\r")], [-1, -1, 999]);
    });

    test("short text is checked at every position, in every layout", () => {
      for (let length = 1; length <= 14; length++) {
        const ascii = "\0bcdefghijklm\x7f".slice(0, length);
        inEachLayout(Buffer.from(ascii), (list) => assert.equal(list.decodeText(), ascii));
        for (let at = 0; at < length; at++) {
          const accented = `${ascii.slice(0, at)}é${ascii.slice(at + 1)}`;
          assert.equal(new List(Raw.from(Buffer.from(accented))).decodeText(), accented);
          assert.throws(() => new List(Raw.from(Buffer.from(accented, "latin1"))).decodeText(), TypeError);
        }
      }
    });

    test("a number overwrites just its own bytes, at every distance from the end", () => {
      for (const [type, size] of Object.entries({ uint8: 1, int16: 2, uint24: 3, int32: 4, uint48: 6 })) {
        for (let index = 90; index <= 100; index++) {
          const expected = Buffer.alloc(Math.max(100, index + size), 7);
          expected.writeUIntBE(99, index, size);
          inEachLayout(Buffer.alloc(100, 7), (list) => {
            list.writeNumber(type, index, 99);
            assert.deepEqual(bytesOf(list), expected);
          });
        }
      }
    });

    test("text of any length goes in and comes back, and malformed bytes can be replaced", () => {
      const list = new List({ blockSize: 1024 });
      const texts = [1, 3, 20, 200, 5000, 30_000].flatMap((count) =>
        ["a", "é\ufffd", "€😀"].map((piece) => piece.repeat(count)),
      );
      for (const text of texts) {
        const start = list.length;
        list.addText(text);
        assert.equal(list.decodeText(start), text);
      }
      assert.ok(bytesOf(list).equals(Buffer.from(texts.join(""))));
      const broken = List.fromHex("61ff6262626262626262e282");
      assert.equal(broken.decodeText(0, undefined, "utf-8", { fatal: false }), "a\ufffdbbbbbbbb\ufffd");
      assert.throws(() => broken.decodeText(), TypeError);
      assert.throws(() => broken.addText("ff00", "hex"), { name: "TypeError", message: /fromHex.*addBytes/ });
      broken.addText("é", "utf8");
      assert.equal(broken.length, 14);
    });

    test("the serialized form is the same", () => {
      const bytes = Raw.from(randomBytes(70_001));
      const serialized = new lists[name](bytes).serialize();
      assert.deepEqual(new List(bytes).serialize(), serialized);
      assert.deepEqual(List.deserialize(serialized).toTypedArray(), bytes);
    });
  });
});

test("text that no string can hold is refused, and long UTF-16 is read", () => {
  assert.throws(() => new lists.Uint8BigList(lists.repeat(97, 2 ** 31)).decodeText(), RangeError);
  const text = new lists.Uint8BigList(lists.repeat(0x4e, 2 ** 28)).decodeText(0, undefined, "utf-16le");
  assert.deepEqual([text.length, text.at(-1)], [2 ** 27, "\u4e4e"]);
});

test("base64 with white space is read by the platform, and the codecs take no range and no unknown option", async () => {
  const bytes = randomBytes(3000);
  const wrapped = `${Buffer.from(bytes).toString("base64").replace(/.{76}/g, "$&\r\n")}\n`;
  const list = await withReplaced(globalThis, "atob", undefined, () => lists.Uint8GapList.fromBase64(wrapped));
  assert.deepEqual(list.toArray(), [...bytes]);
  assert.equal(lists.Uint8GapList.of(1, 2, 3).toHex(1, 1), "010203");
  assert.throws(() => lists.Uint8GapList.fromBase64("AAAA===="), SyntaxError);
  assert.throws(() => list.toBase64({ wrap: 76 }), TypeError);
});
