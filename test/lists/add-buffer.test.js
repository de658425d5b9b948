import assert from "node:assert/strict";
import { closeSync, openSync, readSync, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { Uint8BigList } from "typed-lists";
import { describe, test } from "vitest";
import { assertHolds } from "../support/invariants.js";
import { seededIntegers } from "../support/random.js";
import { randomBytes, temporaryPath } from "../support/scratch.js";
import { inEveryState } from "../support/states.js";
import { named, VARIANTS } from "../support/variants.js";

const transferAway = (view) => structuredClone(view.buffer, { transfer: [view.buffer] });

describe.each(named(VARIANTS))("%s", (_, variant) => {
  const values = variant.sample(12);
  const isInPlace = !variant.isBig && variant.kind !== "flag";

  test("a refused release appends nothing and leaves the window open", () => {
    inEveryState(variant, values, (list) => {
      list.prepareAddBuffer(4).set(variant.toRaw(values.slice(0, 4)));
      for (const used of [-1, Number.NaN, 1.5, 5]) assert.throws(() => list.releaseAddBuffer(used), RangeError);
      for (const args of [[], ["1"], [12, 1]]) assert.throws(() => list.releaseAddBuffer(...args), TypeError);
      assertHolds(list, values);
      list.releaseAddBuffer(3);
      assertHolds(list, [...values, ...values.slice(0, 3)]);
      assert.throws(() => list.releaseAddBuffer(0), /no window is open/);
      assert.throws(() => list.prepareAddBuffer(15, 4), /prepareAddBuffer\(count\)/);
    });
  });

  test("each window starts zeroed, also one of the same size as the last", () => {
    const list = new variant.List();
    for (let round = 0; round < 3; round++) {
      const window = list.prepareAddBuffer(12);
      assert.deepEqual(window, new variant.Raw(12));
      window.set(variant.toRaw(values));
      list.releaseAddBuffer(5);
    }
    assertHolds(
      list,
      [0, 1, 2].flatMap(() => values.slice(0, 5)),
    );
  });

  test("the short ways to append are closed too while a window is open", () => {
    const list = new variant.List(values);
    list.push(values[0]);
    list.prepareAddBuffer(1);
    const raw = variant.isNumeric ? variant.toRaw([values[0]]) : [values[0]];
    for (const append of [() => list.push(values[0]), () => list.addAll(raw)]) assert.throws(append, /open window/);
  });

  if (isInPlace)
    test("the window and the chunks are the list's own storage", () => {
      const list = new variant.List(values);
      const window = list.prepareAddBuffer(4);
      list.releaseAddBuffer(4);
      assert.ok(list.view().buffer === window.buffer && [...list.chunks()][0].buffer === window.buffer);
    });

  test("a window that was transferred away gives an error, never zeros", () => {
    for (const before of [[], values]) {
      const list = new variant.List(before);
      transferAway(list.prepareAddBuffer(4));
      assert.throws(() => list.releaseAddBuffer(4), { name: "TypeError", message: /transferred away/ });
      if (isInPlace && before.length > 0) {
        for (const use of [() => list.get(0), () => [...list], () => list.toArray(), () => list.push(values[0])]) {
          assert.throws(use, { name: "TypeError", message: /clear\(\) makes it usable again/ });
        }
        list.clear();
      } else assertHolds(list, before);
      list.assign(values);
      assertHolds(list, values);
    }
  });

  if (variant.kind !== "flag")
    test("storage that was transferred through chunks() gives an error too", () => {
      const list = new variant.List(values);
      transferAway([...list.chunks()][0]);
      for (const use of [() => list.get(0), () => list.max(), () => list.serialize()])
        assert.throws(use, /transferred away/);
      list.clear();
      list.push(values[0]);
      assertHolds(list, [values[0]]);
    });

  if (variant.kind !== "flag" && !variant.isBig)
    test("storage that is transferred while it is being serialized gives an error, never zeros", () => {
      const list = new variant.List(values);
      const chunks = list.serializeChunks();
      transferAway([...list.chunks()][0]);
      assert.throws(() => [...chunks], /transferred away/);
    });

  test("toTypedArray owns its whole buffer, so that can be transferred", () => {
    inEveryState(variant, values, (list) => {
      assert.deepEqual(new variant.Raw(transferAway(list.toTypedArray(1, 3))), variant.toRaw(values.slice(1, 4)));
      assertHolds(list, values);
    });
  });

  if (variant.kind === "flag")
    test("a byte that is not a flag is refused, and can be put right", () => {
      const list = new variant.List();
      const window = list.prepareAddBuffer(3);
      window.set([1, 2, 9]);
      assert.throws(() => list.releaseAddBuffer(2), {
        name: "RangeError",
        message: /window\[1\] must be 0 or 1, got 2/,
      });
      window[1] = 0;
      list.releaseAddBuffer(2);
      assertHolds(list, [true, false]);
    });
});

describe.each(named(VARIANTS.filter(({ bits }) => bits === 8)))("%s", (_, { List }) => {
  const bytes = randomBytes(5_000_003);

  test.each(["readSync", "FileHandle.read"])("a binary comes through short reads of %s byte for byte", async (how) => {
    const path = temporaryPath();
    writeFileSync(path, bytes);
    const [descriptor, handle] = [openSync(path), await open(path)];
    const pick = seededIntegers(1);
    const list = new List();
    for (let used = -1; used !== 0; list.releaseAddBuffer(used)) {
      const window = list.prepareAddBuffer(1 + pick(100_000));
      const length = 1 + pick(window.length);
      used =
        how === "readSync" ? readSync(descriptor, window, 0, length) : (await handle.read(window, 0, length)).bytesRead;
    }
    closeSync(descriptor);
    await handle.close();
    assert.ok(bytes.equals(new Uint8Array(list.toTypedArray().buffer)));
  });

  test("as a parse queue it holds steady memory", () => {
    const pick = seededIntegers(2);
    const list = new List();
    let [written, consumed] = [0, 0];
    for (let step = 0; step < 20_000; step++) {
      const window = list.prepareAddBuffer(4096);
      const used = pick(4097);
      window.set(bytes.subarray(written % 1e6, (written % 1e6) + used));
      list.releaseAddBuffer(used);
      written += used;
      const count = Math.max(list.length - pick(20_000), 0);
      list.removeRange(0, count);
      consumed += count;
    }
    const held = new Set([...list.chunks()].map((chunk) => chunk.buffer));
    assert.equal(list.length, written - consumed);
    assert.ok([...held].reduce((total, buffer) => total + buffer.byteLength, 0) <= 65_536);
  });
});

test("a big list keeps a large window only while the same size is asked for over and over", () => {
  const list = new Uint8BigList();
  const [first, second, third] = [0, 1, 2].map(() => {
    const { buffer, length } = list.prepareAddBufferQuick(2 ** 21);
    list.releaseAddBuffer(length);
    return buffer;
  });
  assert.deepEqual([second === first, third === second], [false, true]);
});
