// Generated from templates/column.ts.hbs. Do not edit: change the template and run `npm run generate`.

import type { ColumnLoops, Indexes } from "../../columns/column-loops.js";
import { WORD_BITS } from "../../core/bits/words.js";
import type { Store } from "../../core/store/store.js";

type Cell = number;
type Storage = Uint8Array<ArrayBuffer>;

// Each comparison builds whole words of flags by arithmetic, because branches would be mispredicted.

const isSame = (a: Cell, b: Cell): boolean => a === b || Object.is(a, b);

function within(left: Storage, bounds: Storage, words: Int32Array, wordCount: number): void {
  const low = bounds[0];
  const high = bounds[1];
  for (let word = 0, slot = 0; word < wordCount; word++) {
    let flags = 0;
    for (let bit = 0; bit < WORD_BITS; bit++, slot++) flags |= (+(left[slot] >= low) & +(left[slot] <= high)) << bit;
    words[word] = flags;
  }
}

function less(left: Storage, right: Storage, words: Int32Array, wordCount: number): void {
  for (let word = 0, slot = 0; word < wordCount; word++) {
    let flags = 0;
    for (let bit = 0; bit < WORD_BITS; bit++, slot++) flags |= +(left[slot] < right[slot]) << bit;
    words[word] = flags;
  }
}

function lessOrEqual(left: Storage, right: Storage, words: Int32Array, wordCount: number): void {
  for (let word = 0, slot = 0; word < wordCount; word++) {
    let flags = 0;
    for (let bit = 0; bit < WORD_BITS; bit++, slot++) flags |= +(left[slot] <= right[slot]) << bit;
    words[word] = flags;
  }
}

function equal(left: Storage, right: Storage, words: Int32Array, wordCount: number): void {
  for (let word = 0, slot = 0; word < wordCount; word++) {
    let flags = 0;
    for (let bit = 0; bit < WORD_BITS; bit++, slot++) flags |= +isSame(left[slot], right[slot]) << bit;
    words[word] = flags;
  }
}

function among(left: Storage, members: { has(cell: Cell): boolean }, words: Int32Array, wordCount: number): void {
  for (let word = 0, slot = 0; word < wordCount; word++) {
    let flags = 0;
    for (let bit = 0; bit < WORD_BITS; bit++, slot++) flags |= +members.has(left[slot]) << bit;
    words[word] = flags;
  }
}

function gather(
  store: Store<Storage>,
  length: number,
  indexes: Indexes,
  from: number,
  count: number,
  target: Storage,
  to: number,
): void {
  const first = store.locateRun(0);
  if (store.runEnd(0) >= length) {
    const { storage } = store;
    let at = 0;
    // Four loads come before their stores, so that their cache misses overlap.
    for (; at + 3 < count; at += 4) {
      const a = storage[first + indexes[from + at]];
      const b = storage[first + indexes[from + at + 1]];
      const c = storage[first + indexes[from + at + 2]];
      const d = storage[first + indexes[from + at + 3]];
      target[to + at] = a;
      target[to + at + 1] = b;
      target[to + at + 2] = c;
      target[to + at + 3] = d;
    }
    for (; at < count; at++) target[to + at] = storage[first + indexes[from + at]];
    return;
  }
  for (let at = 0; at < count; at++) {
    const slot = store.locate(indexes[from + at]);
    const { storage } = store;
    if (storage.length === 0) store.type.checkAttached(storage);
    target[to + at] = storage[slot];
  }
}

export const uint8Loops: ColumnLoops<Storage, Cell> = {
  Storage: Uint8Array,
  min: 0,
  max: 255,
  // A WebAssembly module in hex. Its source is kernels/uint8-columns.wat, in dist and in src/generated.
  kernels:
    "0061736d0100000001050160017f00020701000002010101030504000000000727040677697468696e0000046c65737300010b6c6573734f72457175616c000205657175616c00030aa503047402027f047b41808001fd070000210541808001fd07000121060340200241027441002001fd000400210320052003fd2a20032006fd2afd4efd64410074722001fd000410210320052003fd2a20032006fd2afd4efd64411074723602809002200141206a2101200241016a22022000490d000b0b6402027f047b0340200241027441002001fd00040021032001fd0004808001210420032004fd26fd64410074722001fd00041021032001fd0004908001210420032004fd26fd64411074723602809002200141206a2101200241016a22022000490d000b0b6402027f047b0340200241027441002001fd00040021032001fd0004808001210420032004fd2afd64410074722001fd00041021032001fd0004908001210420032004fd2afd64411074723602809002200141206a2101200241016a22022000490d000b0b6402027f047b0340200241027441002001fd00040021032001fd0004808001210420032004fd23fd64410074722001fd00041021032001fd0004908001210420032004fd23fd64411074723602809002200141206a2101200241016a22022000490d000b0b",
  comparisons: { within, less, lessOrEqual, equal },
  among,
  gather,
};
