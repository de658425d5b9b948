/** What relies on a list's elements: snapshots, flag iterators, the rank index and a reader's search. */
import assert from "node:assert/strict";
import { BooleanBigList, BooleanGapList, Uint8BigList, Uint8GapList } from "typed-lists";
import { ByteReader } from "typed-lists/bytes";
import { describe, test } from "vitest";
import { createDrawer } from "../contract/arguments.js";
import { callBoth, inContext, operationsOf, showCall } from "../contract/operations.js";
import { assertHolds } from "../support/invariants.js";
import { seededIntegers } from "../support/random.js";
import { runsOutOfMemory } from "../support/scarce-memory.js";
import { seeds } from "../support/seeds.js";
import { named, VARIANTS } from "../support/variants.js";

const some = (...names) => named(VARIANTS.filter(({ typeName }) => names.includes(typeName)));

function appendThroughWindow(list, values) {
  list.prepareAddBuffer(values.length).set(values);
  list.releaseAddBuffer(values.length);
}

test.each(some("Uint8", "Float64", "Boolean"))(
  "snapshots of a %s stay as they were through changes and failed allocations",
  async (_, variant) => {
    const changes = operationsOf(variant).filter(({ changes }) => changes);
    for (const seed of seeds(2)) {
      const pick = seededIntegers(seed);
      const array = variant.sample(90);
      const list = new variant.List(array, { blockSize: 8 });
      const snapshots = [];
      for (let step = 0; step < 400; step++) {
        if (pick(3) === 0) snapshots.push([list.serializeChunks(), [...array]]);
        const choices = changes.filter(({ needs }) => needs <= array.length);
        const operation = choices[pick(choices.length)];
        const args = operation.args(createDrawer(variant, array, pick));
        await inContext(
          () => `SEED=${seed}, step ${step}, ${showCall(operation, args)}`,
          async () => {
            const real = args.map((arg) => arg.real(list));
            const hasFailed = await runsOutOfMemory(variant, pick(2) ? 0 : Infinity, () =>
              operation.call(list, ...real),
            );
            if (!hasFailed) operation.model.call(variant, array, ...args.map((arg) => arg.model));
            else if (list._lock !== null) list.releaseAddBuffer(0);
            assertHolds(list, array);
            if (snapshots.length < 4) return;
            const [chunks, expected] = snapshots.shift();
            assertHolds(variant.List.deserialize(Buffer.concat([...chunks])), expected);
          },
        );
      }
    }
  },
);

test("storage that is transferred away under a snapshot can be cleared, and written anew", () => {
  const list = Uint8GapList.from(new Uint8Array(100));
  const view = list.view();
  assert.equal([...list.serializeChunks()].length, 3);
  structuredClone(view, { transfer: [view.buffer] });
  list.clear();
  appendThroughWindow(list, [8, 9]);
  assertHolds(list, [8, 9]);
});

/** Changes whose callback or iterator calls `look` each time, and which give each element the value `convert` makes. */
const WITH_CALLBACKS = {
  transform: (list, look, convert) =>
    list.transform((value) => {
      look();
      return convert(value);
    }),
  assign: (list, look, convert) =>
    list.assign(
      (function* () {
        for (const value of list.toArray()) {
          look();
          yield convert(value);
        }
      })(),
    ),
  setAll: (list, look, convert) =>
    list.setAll(0, new Proxy(list.map(convert), { get: (values, name) => [look(), values[name]][1] })),
};

describe.each(Object.entries(WITH_CALLBACKS))("what has looked at a list inside %s sees its outcome", (_, change) => {
  test.each([BooleanGapList, BooleanBigList])("a flag iterator, and rank", (List) => {
    const flags = List.from(new Array(4000).fill(true));
    const indexes = flags.indexesOf(true);
    let looks = 0;
    const look = () => (looks++ === 0 ? indexes.next() : flags.rank(3999));
    change(flags, look, () => false);
    assert.deepEqual([[...indexes], flags.rank(3999), flags.select(0)], [[], 0, -1]);
  });

  test.each([Uint8GapList, Uint8BigList])("a reader", (List) => {
    const list = List.from(Buffer.from("ab;cd;"));
    const reader = new ByteReader(list);
    change(
      list,
      () => assert.equal(reader.readLine(), undefined),
      (byte) => (byte === 59 ? 10 : byte),
    );
    list.addText("e\n");
    assert.deepEqual([reader.readLine(), reader.readLine(), reader.readLine()], ["ab", "cd", "e"]);
  });
});

test.each(some("Uint8", "Boolean"))("readers and iterators of a %s see every change", async (_, variant) => {
  const changes = operationsOf(variant).filter(({ changes }) => changes);
  const sought = variant.pool[0];
  for (const seed of seeds(2)) {
    const pick = seededIntegers(seed);
    const array = variant.sample(60);
    const list = new variant.List(array, { blockSize: 40 });
    const reader = variant.kind === "flag" ? null : new ByteReader(list);
    for (let step = 0; step < 500; step++) {
      const choices = changes.filter(({ needs }) => needs <= array.length);
      const operation = choices[pick(choices.length)];
      const args = operation.args(createDrawer(variant, array, pick));
      // The reader has just missed, and the iterator has read ahead.
      const from = reader ? array.lastIndexOf(sought) + 1 : array.indexOf(sought) + 1;
      const indexes = list.indexesOf?.(sought);
      const isLive = indexes?.next().done === false;
      if (reader) reader.position = from;
      assert.equal(reader?.readUntil(sought), undefined);
      await inContext(
        () => `SEED=${seed}, step ${step}, ${showCall(operation, args)}`,
        async () => {
          await callBoth(variant, operation, args, list, array);
          const found = array.indexOf(sought, from);
          if (reader) assert.equal(reader.readUntil(sought)?.length, found < 0 ? undefined : found - from);
          else if (isLive) assert.equal(indexes.next().value ?? -1, found);
        },
      );
    }
  }
});

test("a reader that goes back sees what was written to the array that its list wraps", () => {
  const bytes = Buffer.from("a\nbbbbbb");
  const reader = new ByteReader(Uint8GapList.wrap(bytes));
  const lines = () => Array.from({ length: 4 }, () => reader.readLine()).filter(Boolean);
  assert.deepEqual(lines(), ["a"]);
  bytes.write("c\ndd\nee\n");
  reader.position = 0;
  assert.deepEqual(lines(), ["c", "dd", "ee"]);
  bytes.write("f\ng\nhhh\n");
  reader.position = 0;
  assert.deepEqual(lines(), ["f", "g", "hhh"]);
});

test("a reader looks again after a write through a chunk that was taken after `consume`", () => {
  const list = Uint8GapList.from(Buffer.from("first\nabcdef"));
  const reader = new ByteReader(list);
  assert.deepEqual([reader.readLine(), reader.readLine()], ["first", undefined]);
  reader.consume();
  [...list.chunks()][0][2] = 10;
  reader.position = 0;
  assert.equal(reader.readLine(), "ab");
});

describe.each([
  ["view()", (bytes) => Uint8GapList.from(bytes), (list) => list.view()],
  ["a gap list's chunks()", (bytes) => Uint8GapList.from(bytes), (list) => [...list.chunks()][0]],
  ["a big list's chunks()", (bytes) => Uint8BigList.from(bytes), (list) => [...list.chunks()][0]],
  ["a wrapped array", (bytes) => Uint8GapList.wrap(bytes), (_, bytes) => bytes],
])("after a write through %s, setting the position makes a reader look again", (_, make, viewOf) => {
  test.each([
    "view search write rewind grow",
    "view search write grow rewind",
    "view search write grow search rewind",
    "view search write consume rewind grow",
    "search view write rewind grow",
    "view search rewind search write rewind",
  ])("%s", (steps) => {
    const bytes = Uint8Array.from(Buffer.from("abcdef__"));
    const list = make(bytes);
    list.resize(6);
    const reader = new ByteReader(list);
    let view;
    const actions = {
      view: () => (view = viewOf(list, bytes)),
      search: () => reader.readLine(),
      write: () => view.set([10], 2),
      rewind: () => Object.assign(reader, { position: 0 }),
      grow: () => list.addText("g"),
      consume: () => reader.consume(),
    };
    for (const step of steps.split(" ")) actions[step]();
    assert.equal(reader.readLine(), "ab");
  });
});

test("a reader sees what a swap brings from after the bytes that it has searched", () => {
  const list = Uint8GapList.from(Buffer.from("abc"));
  const reader = new ByteReader(list);
  assert.equal(reader.readLine(), undefined);
  list.push(10);
  list.swap(3, 1);
  assert.equal(reader.readLine(), "a");
});

test("the rank index follows appending, and changes of what was appended", () => {
  const flags = BooleanGapList.from(new Array(100).fill(true));
  const rankOften = () => Array.from({ length: 40 }, () => flags.rank(flags.length)).at(-1);
  assert.equal(rankOften(), 100);
  flags.push(true, true);
  flags.flip(100);
  assert.equal(rankOften(), 101);
  flags.flip(101);
  assert.equal(rankOften(), 100);
});
