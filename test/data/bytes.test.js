import assert from "node:assert/strict";
import { describe, test } from "vitest";
import { inEveryState } from "../support/states.js";
import { named, TYPES, VARIANTS } from "../support/variants.js";

describe.each(named(VARIANTS.filter(({ bits }) => bits === 8)))("%s", (_, variant) => {
  const elements = (bytes) => [...variant.Raw.from(bytes)];

  test("characters that straddle a gap or a block border decode whole, and a mark is kept", () => {
    const text = "\ufeffaé€😀😀€é😀";
    for (const encoding of ["utf-8", "utf-16le"]) {
      for (let padding = 0; padding < 4; padding++) {
        inEveryState(variant, elements([...Buffer.alloc(padding), ...Buffer.from(text, encoding)]), (list) =>
          assert.equal(list.decodeText(padding, undefined, encoding), text),
        );
      }
    }
    const list = new variant.List();
    assert.equal(list.decodeText(), "");
    list.addText(text);
    assert.equal(list.decodeText(), text);
  });

  test("windows-1252 is not read as Latin-1", () => {
    assert.equal(new variant.List(elements([0xff, 0x80, 0x92])).decodeText(0, 3, "windows-1252"), "ÿ€’");
  });

  test("malformed and cut-off text throws", () => {
    for (const [bytes, encoding] of [[[0xff]], [[0x61, 0xe2, 0x82]], [[0x61], "utf-16le"]]) {
      assert.throws(() => new variant.List(elements(bytes)).decodeText(0, undefined, encoding), {
        name: "TypeError",
        message: /not valid/,
      });
    }
  });

  test("a text that was cut off leaves nothing behind for the next", () => {
    for (const [encoding, whole, text] of [
      ["utf-16le", [0x3d, 0xd8, 0, 0xde], "😀"],
      ["shift_jis", [0x82, 0xa0], "あ"],
    ]) {
      const list = new variant.List(elements(whole));
      for (let count = 1; count < whole.length; count++) {
        assert.equal(list.decodeText(0, undefined, encoding), text);
        assert.throws(() => list.decodeText(0, count, encoding), TypeError);
      }
      assert.equal(list.decodeText(0, undefined, encoding), text);
    }
  });

  test.each(named(TYPES.filter(({ isNumeric }) => isNumeric)))(
    "%s numbers are DataView's bytes, at every offset",
    (name, type) => {
      const size = type.bits / 8;
      inEveryState(variant, variant.sample(12), (list) => {
        for (let index = 0; index <= 12; index++) {
          const [value, littleEndian] = [type.pool[index % type.pool.length], index % 2 === 0];
          const expected = new DataView(new ArrayBuffer(size));
          expected[`set${name}`](0, value, littleEndian);
          list.writeNumber(name.toLowerCase(), index, value, ...(littleEndian ? [true] : []));
          assert.deepEqual(list.toArray(index, size), elements(new Uint8Array(expected.buffer)));
          assert.equal(list.readNumber(name.toLowerCase(), index, ...(littleEndian ? [true] : [])), value);
        }
        assert.equal(list.length, 12 + size);
        for (const value of type.unfit) assert.throws(() => list.writeNumber(name.toLowerCase(), 0, value), RangeError);
        for (const value of type.mistyped)
          assert.throws(() => list.writeNumber(name.toLowerCase(), 0, value), TypeError);
      });
    },
  );
});
