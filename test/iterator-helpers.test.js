import assert from "node:assert/strict";
import { BooleanBigList, Int32GapList } from "typed-lists";
import { BitSet } from "typed-lists/bitset";
import { KeyCollection } from "typed-lists/keyed";
import { test } from "vitest";

const HELPERS = "drop every filter find flatMap forEach map reduce some take toArray".split(" ");
const PLATFORM_ITERATOR = Object.getPrototypeOf(Object.getPrototypeOf([].values()));

test("no iterator hides a helper that newer platforms give to all iterators", () => {
  const [list, flags, set] = [Int32GapList.of(1), BooleanBigList.of(true), new BitSet([1])];
  const collection = KeyCollection.builder()
    .key("self", (x) => x, { sorted: true })
    .build([1]);
  const iterators = [
    ...["values", "keys", "entries", "valuesReversed", "chunks", "serializeChunks"].map((name) => list[name]()),
    ...[flags.chunks(), flags.indexesOf(true), set.values(), set.entries()],
    ...[collection.values(), collection.rangeByKey("self", 0, 2)],
  ];
  for (const iterator of iterators) {
    for (const name of HELPERS) assert.equal(iterator[name], PLATFORM_ITERATOR[name], name);
  }
});
