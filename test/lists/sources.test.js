/** Each kind of argument that a list takes elements from has a way of its own into the storage. */
import assert from "node:assert/strict";
import { describe, test } from "vitest";
import { assertHolds } from "../support/invariants.js";
import { inEveryState } from "../support/states.js";
import { named, VARIANTS } from "../support/variants.js";

const detach = (raw) => structuredClone(raw.buffer, { transfer: [raw.buffer] });

describe.each(named(VARIANTS))("%s", (_, variant) => {
  const { List, pool } = variant;
  const values = variant.sample(40);

  test("another list is taken whole, however both are laid out", () => {
    for (const added of [0, 7, 32, 33, 40, 70].map((count) => variant.sample(count + 3).slice(3))) {
      for (const [index, count] of [
        [0, 40],
        [3, 0],
        [5, 32],
        [40, 0],
      ]) {
        const check = (source) =>
          inEveryState(variant, values, (list) => {
            list.replaceRange(index, count, source);
            assertHolds(list, values.toSpliced(index, count, ...added));
            assertHolds(source, added);
          });
        if (added.length > 0) inEveryState(variant, added, check);
        else check(new List());
      }
    }
  });

  test("a list overwrites up to the end, and beyond it only by putAll", () => {
    const added = variant.sample(13).slice(3);
    inEveryState(variant, added, (source) => {
      for (const [method, index] of [
        ["setAll", 3],
        ["setAll", 30],
        ["putAll", 30],
        ["putAll", 31],
      ]) {
        inEveryState(variant, values, (list) => {
          assert.throws(() => list.setAll(31, source), RangeError);
          list[method](index, source);
          assertHolds(list, values.toSpliced(index, 10, ...added));
        });
      }
    });
  });

  test("a list takes itself, and its own view", () => {
    for (const sourceOf of [(list) => list, (list) => list.unmodifiableList()]) {
      inEveryState(variant, values, (list) => {
        list.insertAll(3, sourceOf(list));
        assertHolds(list, values.toSpliced(3, 0, ...values));
      });
    }
  });

  test("a getter of a short array may change another list, and may throw", () => {
    const [list, other] = [new List(values), new List()];
    const withGetter = (get) => Object.defineProperty([pool[0], pool[0]], 1, { get });
    assert.throws(() => list.addAll(withGetter(assert.fail)), assert.AssertionError);
    assertHolds(list, values);
    const nested = () => {
      other.addAll([pool[1], pool[1]]);
      return pool[0];
    };
    list.setAll(1, withGetter(nested));
    assertHolds(list, values.toSpliced(1, 2, pool[0], pool[0]));
    assertHolds(other, [pool[1], pool[1]]);
  });

  test("arrays of every short length are taken", () => {
    for (let count = 0; count < 12; count++) {
      const added = values.slice(20, 20 + count);
      inEveryState(variant, values, (list) => {
        list.replaceRange(2, 4, added);
        assertHolds(list, values.toSpliced(2, 4, ...added));
      });
    }
  });

  test("from follows an array whose length the map function changes, as Array.from does", () => {
    for (const change of [(array) => array.push(...values), (array) => array.splice(5)]) {
      const mapped = (Class) => {
        const array = values.slice();
        return Class.from(array, (value, index) => {
          if (index === 2) change(array);
          return value;
        });
      };
      assertHolds(mapped(List), mapped(Array));
    }
  });

  test("from maps an array longer than a block, and names a bad result", () => {
    const indexes = Int32Array.from({ length: 33_000 }, (_value, index) => index);
    const pick = (index) => values[index % 37];
    assertHolds(List.from(indexes, pick), Array.from(indexes, pick));
    const spoilt = (index) => (index === 32_999 ? null : pick(index));
    assert.throws(() => List.from(indexes, spoilt), /\.from: values\[32999\] must be/);
  });

  test("from refuses an array that the map function transfers away", () => {
    const source = new Int32Array(40);
    const map = () => {
      if (source.length > 0) detach(source);
      return pool[0];
    };
    assert.throws(() => List.from(source, map), /detached/);
  });

  if (variant.bits > 1)
    test("a list that wraps part of this one's storage is read before anything is written", () => {
      for (const [index, count, start, end] of [
        [0, 30, 2, 32],
        [2, 30, 0, 30],
        [0, 8, 2, 10],
        [30, 2, 28, 40],
        [1, 20, 5, 15],
      ]) {
        const list = new List(values, { capacity: 80 });
        const source = variant.Gap.wrap(list.chunks().next().value.subarray(start, end));
        list.replaceRange(index, count, source);
        assertHolds(list, values.toSpliced(index, count, ...values.slice(start, end)));
      }
    });

  if (variant.bits > 1)
    test("a list whose storage was transferred away is refused before anything changes", () => {
      const source = new List(values);
      detach(source.chunks().next().value);
      inEveryState(variant, values, (list) => {
        for (const take of [() => list.assign(source), () => list.insertAll(3, source), () => list.concat(source)]) {
          assert.throws(take, /detached/);
          assertHolds(list, values);
        }
      });
    });
});
