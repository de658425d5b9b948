// Generated from templates/column.ts.hbs. Do not edit: change the template and run `npm run generate`.

import type { ColumnLoops, Indexes } from "../../columns/column-loops.js";
import { WORD_BITS } from "../../core/bits/words.js";
import type { Store } from "../../core/store/store.js";

type Cell = bigint;
type Storage = BigInt64Array<ArrayBuffer>;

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

/**
 * Rounds the values from `start` to `end` down to the starts of their buckets, in place. `origin` is from 0 to
 * `width - 1`. Returns the position of a value whose bucket starts below the type's range, or -1.
 */
function bucket(values: Storage, start: number, end: number, width: bigint, origin: bigint): number {
  for (let at = start; at < end; at++) {
    const value = values[at];
    // Rows in time order mostly stay in one bucket. Dividing for each of them would take twice as long.
    if (at > start && value >= values[at - 1] && value - values[at - 1] < width) {
      values[at] = values[at - 1];
      continue;
    }
    const remainder = (value - origin) % width;
    const first = remainder < 0n ? value - remainder - width : value - remainder;
    if (first < -9223372036854775808n) return at;
    values[at] = first;
  }
  return -1;
}

export const bigint64Loops: ColumnLoops<Storage, Cell> = {
  Storage: BigInt64Array,
  min: -9223372036854775808n,
  max: 9223372036854775807n,
  // A WebAssembly module in hex. Its source is kernels/bigint64-columns.wat, in dist and in src/generated.
  kernels:
    "0061736d0100000001050160017f00020701000002010101030504000000000727040677697468696e0000046c65737300010b6c6573734f72457175616c000205657175616c00030ad11104b50402027f047b41808001fd0a0300210541808001fd0a030821060340200241027441002001fd000400210320052003fdda0120032006fdda01fd4efdc401410074722001fd000410210320052003fdda0120032006fdda01fd4efdc401410274722001fd000420210320052003fdda0120032006fdda01fd4efdc401410474722001fd000430210320052003fdda0120032006fdda01fd4efdc401410674722001fd000440210320052003fdda0120032006fdda01fd4efdc401410874722001fd000450210320052003fdda0120032006fdda01fd4efdc401410a74722001fd000460210320052003fdda0120032006fdda01fd4efdc401410c74722001fd000470210320052003fdda0120032006fdda01fd4efdc401410e74722001fd00048001210320052003fdda0120032006fdda01fd4efdc401411074722001fd00049001210320052003fdda0120032006fdda01fd4efdc401411274722001fd0004a001210320052003fdda0120032006fdda01fd4efdc401411474722001fd0004b001210320052003fdda0120032006fdda01fd4efdc401411674722001fd0004c001210320052003fdda0120032006fdda01fd4efdc401411874722001fd0004d001210320052003fdda0120032006fdda01fd4efdc401411a74722001fd0004e001210320052003fdda0120032006fdda01fd4efdc401411c74722001fd0004f001210320052003fdda0120032006fdda01fd4efdc401411e7472360280900220014180026a2101200241016a22022000490d000b0bb10402027f047b0340200241027441002001fd00040021032001fd0004808001210420032004fdd801fdc401410074722001fd00041021032001fd0004908001210420032004fdd801fdc401410274722001fd00042021032001fd0004a08001210420032004fdd801fdc401410474722001fd00043021032001fd0004b08001210420032004fdd801fdc401410674722001fd00044021032001fd0004c08001210420032004fdd801fdc401410874722001fd00045021032001fd0004d08001210420032004fdd801fdc401410a74722001fd00046021032001fd0004e08001210420032004fdd801fdc401410c74722001fd00047021032001fd0004f08001210420032004fdd801fdc401410e74722001fd0004800121032001fd0004808101210420032004fdd801fdc401411074722001fd0004900121032001fd0004908101210420032004fdd801fdc401411274722001fd0004a00121032001fd0004a08101210420032004fdd801fdc401411474722001fd0004b00121032001fd0004b08101210420032004fdd801fdc401411674722001fd0004c00121032001fd0004c08101210420032004fdd801fdc401411874722001fd0004d00121032001fd0004d08101210420032004fdd801fdc401411a74722001fd0004e00121032001fd0004e08101210420032004fdd801fdc401411c74722001fd0004f00121032001fd0004f08101210420032004fdd801fdc401411e7472360280900220014180026a2101200241016a22022000490d000b0bb10402027f047b0340200241027441002001fd00040021032001fd0004808001210420032004fdda01fdc401410074722001fd00041021032001fd0004908001210420032004fdda01fdc401410274722001fd00042021032001fd0004a08001210420032004fdda01fdc401410474722001fd00043021032001fd0004b08001210420032004fdda01fdc401410674722001fd00044021032001fd0004c08001210420032004fdda01fdc401410874722001fd00045021032001fd0004d08001210420032004fdda01fdc401410a74722001fd00046021032001fd0004e08001210420032004fdda01fdc401410c74722001fd00047021032001fd0004f08001210420032004fdda01fdc401410e74722001fd0004800121032001fd0004808101210420032004fdda01fdc401411074722001fd0004900121032001fd0004908101210420032004fdda01fdc401411274722001fd0004a00121032001fd0004a08101210420032004fdda01fdc401411474722001fd0004b00121032001fd0004b08101210420032004fdda01fdc401411674722001fd0004c00121032001fd0004c08101210420032004fdda01fdc401411874722001fd0004d00121032001fd0004d08101210420032004fdda01fdc401411a74722001fd0004e00121032001fd0004e08101210420032004fdda01fdc401411c74722001fd0004f00121032001fd0004f08101210420032004fdda01fdc401411e7472360280900220014180026a2101200241016a22022000490d000b0bb10402027f047b0340200241027441002001fd00040021032001fd0004808001210420032004fdd601fdc401410074722001fd00041021032001fd0004908001210420032004fdd601fdc401410274722001fd00042021032001fd0004a08001210420032004fdd601fdc401410474722001fd00043021032001fd0004b08001210420032004fdd601fdc401410674722001fd00044021032001fd0004c08001210420032004fdd601fdc401410874722001fd00045021032001fd0004d08001210420032004fdd601fdc401410a74722001fd00046021032001fd0004e08001210420032004fdd601fdc401410c74722001fd00047021032001fd0004f08001210420032004fdd601fdc401410e74722001fd0004800121032001fd0004808101210420032004fdd601fdc401411074722001fd0004900121032001fd0004908101210420032004fdd601fdc401411274722001fd0004a00121032001fd0004a08101210420032004fdd601fdc401411474722001fd0004b00121032001fd0004b08101210420032004fdd601fdc401411674722001fd0004c00121032001fd0004c08101210420032004fdd601fdc401411874722001fd0004d00121032001fd0004d08101210420032004fdd601fdc401411a74722001fd0004e00121032001fd0004e08101210420032004fdd601fdc401411c74722001fd0004f00121032001fd0004f08101210420032004fdd601fdc401411e7472360280900220014180026a2101200241016a22022000490d000b0b",
  comparisons: { within, less, lessOrEqual, equal },
  bucket,
  among,
  gather,
};
