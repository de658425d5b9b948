import assert from "node:assert/strict";
import { Int32GapList, repeat } from "typed-lists";
import { describe, test } from "vitest";
import { assertHolds } from "../support/invariants.js";
import { liveBytes } from "../support/memory.js";
import { inEveryState } from "../support/states.js";
import { named, VARIANTS } from "../support/variants.js";

const withGetter = (first, get) => Object.defineProperty([first, first], 1, { get });

describe.each(named(VARIANTS))("%s", (_, variant) => {
  const { List, pool } = variant;
  const values = variant.sample(9);

  test("each value is read once, under the lock", () => {
    const list = new List(values);
    const clearing = withGetter(pool[0], () => list.clear() ?? pool[0]);
    assert.throws(() => list.replaceRange(0, 5, clearing), TypeError);
    assertHolds(list, values);
    let reads = 0;
    list.replaceRange(
      0,
      5,
      withGetter(pool[0], () => (reads++ === 0 ? pool[1] : null)),
    );
    assertHolds(list, values.toSpliced(0, 5, pool[0], pool[1]));
    assert.equal(reads, 1);
  });

  test("a bad value is found and named at every position of an array", () => {
    const list = new List(values);
    for (const bad of [...variant.unfit, ...variant.mistyped]) {
      for (const position of values.keys()) {
        assert.throws(() => list.assign(values.with(position, bad)), { message: new RegExp(`values\\[${position}]`) });
      }
    }
    assertHolds(list, values);
  });

  test("copyTo writes nothing outside its range", () => {
    const long = variant.sample(40);
    inEveryState(variant, long, (list) => {
      for (let count = 0; count <= 36; count++) {
        const target = new variant.Raw(60);
        new Uint8Array(target.buffer).fill(9);
        const expected = target.slice();
        expected.set(variant.toRaw(long.slice(3, 3 + count)), 2);
        list.copyTo(target, 2, 3, count);
        assert.deepEqual(target, expected);
      }
    });
  });

  if (variant.isNumeric) {
    test("values may be a view of the list's own storage", () => {
      const long = variant.sample(70);
      for (const index of [0, 10, 30, 60]) {
        inEveryState(variant, long, (list) => {
          const [chunk] = list.chunks(5, 60);
          const inserted = [...chunk];
          list.replaceRange(index, Math.min(inserted.length + 3, long.length - index), chunk);
          assertHolds(list, long.toSpliced(index, inserted.length + 3, ...inserted));
        });
      }
    });
  }

  test("an endless array-like and an async iterable are refused at once", () => {
    const list = new List(values);
    for (const method of ["includesAny", "includesAll", "removeAll", "retainAll", "indexOfSequence"]) {
      assert.throws(() => list[method]({ length: 2 ** 40 }), { name: "RangeError", message: /limit of/ }, method);
    }
    const source = (async function* () {})();
    for (const take of [() => new List(source), () => list.addAll(source)])
      assert.throws(take, { name: "TypeError", message: /readFrom/ });
  });

  test("a count of -0 never becomes a length", () => {
    const [retained, resized] = [new List(values), new List(values)];
    retained.retain(0, -0);
    resized.resize(-0);
    const others = [
      new List(values).extract(0, -0),
      new List(repeat(pool[0], -0)),
      List.fromBitmap?.(new Uint8Array(1), -0) ?? new List(),
    ];
    assert.deepEqual(
      [retained, resized, ...others].map(({ length }) => length),
      [0, 0, 0, 0, 0],
    );
  });

  test("a search of an empty list does not convert its position", () => {
    const [list, from] = [new List(), Symbol()];
    assert.deepEqual(
      [list.indexOf(pool[0], from), list.lastIndexOf(pool[0], from), list.includes(pool[0], from)],
      [-1, -1, false],
    );
  });

  test("a quick window holds zeros or this list's own leftovers", () => {
    const other = new List();
    other.prepareAddBufferQuick(5000).fill(variant.toRaw(pool)[0]);
    other.releaseAddBuffer(0);
    const list = new List();
    assert.deepEqual(list.prepareAddBufferQuick(5000), new variant.Raw(5000));
    list.releaseAddBuffer(0);
    assert.deepEqual(other.copy().prepareAddBufferQuick(5000), new variant.Raw(5000));
    assert.deepEqual(other.prepareAddBuffer(5000), new variant.Raw(5000));
  });

  test("a long quick window that is filled piece by piece is not made again", () => {
    const [list, buffers] = [new List(), new Set()];
    for (let left = 2 ** 20; left > 0; left -= 2 ** 12) {
      buffers.add(list.prepareAddBufferQuick(left).buffer);
      list.releaseAddBuffer(2 ** 12);
    }
    assert.ok(buffers.size <= 8 && list.length === 2 ** 20, `${buffers.size} buffers`);
  });

  if (List.prototype.view)
    test("viewing a full sliding window takes a few buffers in all", () => {
      const [list, buffers] = [new List(repeat(pool[0], 100_000)), new Set()];
      for (let step = 0; step < 1000; step++) {
        list.push(list.shift());
        buffers.add(list.view().buffer);
      }
      assert.ok(buffers.size <= 3, `${buffers.size} buffers`);
    });

  if (variant.typeName === "Uint8")
    test("a short list does not keep a long block alive", async () => {
      const [queue, kept, before] = [new List(), [], await liveBytes()];
      for (let round = 0; round < 5000; round++) {
        queue.addAll(new Uint8Array(8000));
        queue.removeRange(0, 7984);
        kept.push(queue.extract(0, 16));
      }
      assert.ok((await liveBytes()) - before < 1000 * kept.length);
    });
});

test("removeAll takes more distinct values than a Set can hold", () => {
  const ids = new Int32Array(2 ** 24 + 1);
  for (let id = 0; id < ids.length; id++) ids[id] = id;
  const list = Int32GapList.of(1, 2, -3);
  assert.deepEqual([list.removeAll(ids), ...list], [2, -3]);
});
