// Generated from templates/column.ts.hbs. Do not edit: change the template and run `npm run generate`.

import type { ColumnLoops, Indexes } from "../../columns/column-loops.js";
import { WORD_BITS } from "../../core/bits/words.js";
import type { Store } from "../../core/store/store.js";

type Cell = number;
type Storage = Float32Array<ArrayBuffer>;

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

function mergeZeros(storage: Storage, count: number): void {
  // -0 + 0 is 0, and every other value stays the same.
  for (let slot = 0; slot < count; slot++) storage[slot] += 0;
}

export const float32Loops: ColumnLoops<Storage, Cell> = {
  Storage: Float32Array,
  min: -Infinity,
  max: Infinity,
  // A WebAssembly module in hex. Its source is kernels/float32-columns.wat, in dist and in src/generated.
  kernels:
    "0061736d0100000001050160017f00020701000002010101030504000000000727040677697468696e0000046c65737300010b6c6573734f72457175616c000205657175616c00030a910a04a50202027f047b41808001fd090200210541808001fd09020421060340200241027441002001fd000400210320052003fd4520032006fd45fd4efda401410074722001fd000410210320052003fd4520032006fd45fd4efda401410474722001fd000420210320052003fd4520032006fd45fd4efda401410874722001fd000430210320052003fd4520032006fd45fd4efda401410c74722001fd000440210320052003fd4520032006fd45fd4efda401411074722001fd000450210320052003fd4520032006fd45fd4efda401411474722001fd000460210320052003fd4520032006fd45fd4efda401411874722001fd000470210320052003fd4520032006fd45fd4efda401411c7472360280900220014180016a2101200241016a22022000490d000b0ba10202027f047b0340200241027441002001fd00040021032001fd0004808001210420032004fd43fda401410074722001fd00041021032001fd0004908001210420032004fd43fda401410474722001fd00042021032001fd0004a08001210420032004fd43fda401410874722001fd00043021032001fd0004b08001210420032004fd43fda401410c74722001fd00044021032001fd0004c08001210420032004fd43fda401411074722001fd00045021032001fd0004d08001210420032004fd43fda401411474722001fd00046021032001fd0004e08001210420032004fd43fda401411874722001fd00047021032001fd0004f08001210420032004fd43fda401411c7472360280900220014180016a2101200241016a22022000490d000b0ba10202027f047b0340200241027441002001fd00040021032001fd0004808001210420032004fd45fda401410074722001fd00041021032001fd0004908001210420032004fd45fda401410474722001fd00042021032001fd0004a08001210420032004fd45fda401410874722001fd00043021032001fd0004b08001210420032004fd45fda401410c74722001fd00044021032001fd0004c08001210420032004fd45fda401411074722001fd00045021032001fd0004d08001210420032004fd45fda401411474722001fd00046021032001fd0004e08001210420032004fd45fda401411874722001fd00047021032001fd0004f08001210420032004fd45fda401411c7472360280900220014180016a2101200241016a22022000490d000b0ba10302027f047b0340200241027441002001fd00040021032001fd0004808001210420032004fd4120032003fd4220042004fd42fd4efd50fda401410074722001fd00041021032001fd0004908001210420032004fd4120032003fd4220042004fd42fd4efd50fda401410474722001fd00042021032001fd0004a08001210420032004fd4120032003fd4220042004fd42fd4efd50fda401410874722001fd00043021032001fd0004b08001210420032004fd4120032003fd4220042004fd42fd4efd50fda401410c74722001fd00044021032001fd0004c08001210420032004fd4120032003fd4220042004fd42fd4efd50fda401411074722001fd00045021032001fd0004d08001210420032004fd4120032003fd4220042004fd42fd4efd50fda401411474722001fd00046021032001fd0004e08001210420032004fd4120032003fd4220042004fd42fd4efd50fda401411874722001fd00047021032001fd0004f08001210420032004fd4120032003fd4220042004fd42fd4efd50fda401411c7472360280900220014180016a2101200241016a22022000490d000b0b",
  comparisons: { within, less, lessOrEqual, equal },
  mergeZeros,
  among,
  gather,
};
