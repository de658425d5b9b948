import assert from "node:assert/strict";
import { describe, test } from "vitest";
import { assertHolds } from "../support/invariants.js";
import { inEveryState } from "../support/states.js";
import { named, VARIANTS } from "../support/variants.js";

describe.each(named(VARIANTS))("%s", (_, variant) => {
  const values = variant.sample(20);

  test("a copy made by removeIf's test keeps the elements that go", () => {
    const source = variant.sample(30);
    inEveryState(variant, source, (list) => {
      let copy;
      list.removeIf((_value, index) => {
        copy ??= list.copy();
        return index % 3 === 0;
      });
      assertHolds(
        list,
        source.filter((_value, index) => index % 3 > 0),
      );
      assertHolds(copy, source);
    });
  });

  test("filter keeps what it was shown, at any length, when its test shortens the list", () => {
    for (const length of [6, 512 / variant.bits, 512 / variant.bits + 1, 3 + 2 ** 17 / variant.bits]) {
      const source = Array.from({ length }, (_value, index) => values[index % 19]);
      const keepOdd = (_value, index, list) => {
        if (index === length - 3) list.length = index;
        return index % 2 === 1;
      };
      assertHolds(
        new variant.List(source).filter(keepOdd),
        source.slice(0, length - 2).filter((_value, index) => index % 2 === 1),
      );
    }
  });

  test("iterators see the list as it is now, and stay done once done", () => {
    const iterators = [(list) => list.values(), (list) => list.keys(), (list) => list.entries()];
    const drive = (target, iterator) => {
      const steps = [iterator.next(), iterator.next()];
      target.unshift(values[5]);
      target.push(values[6]);
      steps.push(iterator.next());
      target.splice(3, 15);
      steps.push(...iterator);
      target.push(values[7], values[8]);
      return [...steps, iterator.next()];
    };
    for (const open of iterators) {
      inEveryState(variant, values, (list) => {
        const array = [...values];
        assert.deepEqual(drive(list, open(list)), drive(array, open(array)));
      });
    }
  });

  test("walks stop at the current end, and never show a stale slot", () => {
    inEveryState(variant, values, (list) => {
      const [reversed, chunks] = [list.valuesReversed(), list.chunks(4)];
      reversed.next();
      list.length = 3;
      assert.deepEqual([[...reversed], [...chunks]], [values.slice(0, 3).reverse(), []]);
    });
    for (const method of ["forEach", "some", "filter", "map", "findIndex", "findLast", "countIf"]) {
      inEveryState(variant, values, (list) => {
        const seen = [];
        list[method]((value) => void (seen.push(value) === 1 && list.removeRange(3)));
        const expected = method === "findLast" ? [values[19], values[2], values[1], values[0]] : values.slice(0, 3);
        assert.deepEqual(seen, expected, method);
      });
    }
  });

  test("callbacks are not called for what they append, as on Array", () => {
    for (const method of ["forEach", "filter", "every"]) {
      const list = new variant.List(values);
      list[method]((value) => list.push(value));
      assertHolds(list, [...values, ...values]);
    }
  });

  test("find returns the value that passed, even if the test removed it", () => {
    const list = new variant.List(values);
    assert.equal(
      list.find(() => list.shift() !== undefined),
      values[0],
    );
  });

  test("the caller's code cannot change a list that is being changed", () => {
    const lazily = function* (meddle) {
      yield values[0];
      meddle();
    };
    const calls = [
      ...["sort", "removeIf", "retainIf", "extractIf", "transform", "shuffle"].map(
        (method) => (list, meddle) => list[method](meddle),
      ),
      ...["addAll", "assign", "removeAll", "retainAll"].map((method) => (list, meddle) => list[method](lazily(meddle))),
    ];
    const meddlings = [
      (list) => list.push(values[0]),
      (list) => list.setQuick(0, values[1]),
      (list) => list.clear(),
      (list) => list.sort(),
    ];
    inEveryState(variant, values, (list) => {
      for (const call of calls) {
        for (const meddle of meddlings) {
          assert.throws(() => call(list, () => meddle(list)), { name: "TypeError", message: /callback or iterator/ });
          assertHolds(list, values);
        }
      }
    });
  });

  test("a copy or snapshot taken during a change holds the old elements", () => {
    inEveryState(variant, values, (list) => {
      let copy;
      let chunks;
      list.removeIf((_value, index) => {
        [copy, chunks] = [list.copy(), list.serializeChunks()];
        return index % 2;
      });
      assertHolds(copy, values);
      assertHolds(variant.List.deserialize(Buffer.concat([...chunks])), values);
    });
  });

  test("an argument whose conversion shortens the list cannot reach past its end", () => {
    inEveryState(variant, values, (list) => {
      list.fill(values[1], 1, { valueOf: () => list.removeRange(3) ?? 20 });
      assertHolds(list, [values[0], values[1], values[1]]);
    });
  });

  if (variant.isNumeric)
    test("a view of the list's own storage is read as it was before the call", () => {
      for (const method of ["insertAll", "putAll"]) {
        for (const index of [0, 1, 3, 20]) {
          inEveryState(variant, values, (list) => {
            list.set(0, values[0]);
            const [chunk] = list.chunks();
            const expected = values.toSpliced(index, method === "putAll" ? chunk.length : 0, ...chunk);
            list[method](index, chunk);
            assertHolds(list, expected);
          });
        }
      }
    });
});

test("copyTo into the array that a gap list wraps writes the elements in order", () => {
  const { Gap } = VARIANTS[0];
  const storage = Int8Array.of(1, 2, 3, 4);
  const list = Gap.wrap(storage);
  list.push(list.shift());
  list.copyTo(storage);
  assert.deepEqual([...storage], [2, 3, 4, 1]);
});
