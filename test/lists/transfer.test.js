import assert from "node:assert/strict";
import { reactive } from "@vue/reactivity";
import {
  Int8BigList,
  Int8GapList,
  Int32BigList,
  Int32GapList,
  transferCopy,
  transferMove,
  transferRemove,
  transferSwap,
} from "typed-lists";
import { describe, test } from "vitest";

const CALLS = {
  transferCopy: (src, dst, index = 0) => transferCopy(src, index, 2, dst, 1, 1),
  transferMove: (src, dst, index = 0) => transferMove(src, index, 2, dst, 1, 1),
  transferRemove: (src, dst, index = 0) => transferRemove(src, index, 2, dst, 1, 1),
  transferSwap: (src, dst, index = 0) => transferSwap(src, index, dst, 1, 2),
};

describe.each(Object.entries(CALLS))("%s", (name, call) => {
  test.each([
    ["gap", Int32GapList, Int8GapList],
    ["big", Int32BigList, Int8BigList],
  ])("a refused call changes neither %s list", (_, Wide, Narrow) => {
    const [src, dst, short] = [Wide.of(1, 300, 3), Narrow.of(4, 5, 6), Wide.of()];
    assert.throws(() => call(src, dst), { name: "RangeError", message: /got 300/ });
    for (const index of [-1, 0.5, 2]) assert.throws(() => call(dst, src, index), RangeError);
    assert.throws(() => call(src, short), RangeError);
    for (const notAList of [[1, 2, 3], null]) {
      assert.throws(() => call(notAList, dst), { name: "TypeError", message: /src must be a list/ });
      assert.throws(() => call(src, notAList), { name: "TypeError", message: /dst must be a list/ });
    }
    assert.throws(() => call(dst, src.unmodifiableList()), TypeError);
    if (name !== "transferCopy") assert.throws(() => call(dst.unmodifiableList(), src), TypeError);
    if (name === "transferSwap") assert.throws(() => call(dst, src), { name: "RangeError", message: /got 300/ });
    if (name === "transferMove" || name === "transferRemove") {
      for (const same of [src, reactive(src)]) assert.throws(() => call(src, same), /must be different lists/);
    }
    assert.deepEqual(
      [[...src], [...dst]],
      [
        [1, 300, 3],
        [4, 5, 6],
      ],
    );
  });
});

test("values go between element types when they fit", () => {
  const [src, dst] = [Int32BigList.of(1, 2, 3), Int8GapList.of(4, 5, 6)];
  transferSwap(src, 0, dst, 1, 2);
  transferCopy(src.immutableList(), 2, 1, dst, 0, 0);
  assert.deepEqual(
    [[...src], [...dst]],
    [
      [5, 6, 3],
      [3, 4, 1, 2],
    ],
  );
});
