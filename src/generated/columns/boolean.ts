// Generated from templates/column.ts.hbs. Do not edit: change the template and run `npm run generate`.

import type { ColumnLoops, Indexes } from "../../columns/column-loops.js";
import type { Store } from "../../core/store/store.js";

type Cell = number;
type Storage = Int32Array<ArrayBuffer>;

/** Tests each flag against two bounds. Each bound is a whole word of `bounds`, with the value 0 or 1. */
function within(left: Storage, bounds: Storage, words: Int32Array, wordCount: number): void {
  const takesClear = bounds[0] === 0 ? -1 : 0;
  const takesSet = bounds[1] === 1 ? -1 : 0;
  for (let word = 0; word < wordCount; word++) words[word] = (left[word] & takesSet) | (~left[word] & takesClear);
}

function less(left: Storage, right: Storage, words: Int32Array, wordCount: number): void {
  for (let word = 0; word < wordCount; word++) words[word] = ~left[word] & right[word];
}

function lessOrEqual(left: Storage, right: Storage, words: Int32Array, wordCount: number): void {
  for (let word = 0; word < wordCount; word++) words[word] = ~left[word] | right[word];
}

function equal(left: Storage, right: Storage, words: Int32Array, wordCount: number): void {
  for (let word = 0; word < wordCount; word++) words[word] = ~(left[word] ^ right[word]);
}

function among(left: Storage, members: { has(cell: Cell): boolean }, words: Int32Array, wordCount: number): void {
  within(left, Int32Array.of(members.has(0) ? 0 : 1, members.has(1) ? 1 : 0), words, wordCount);
}

function gather(
  store: Store<Storage>,
  _length: number,
  indexes: Indexes,
  from: number,
  count: number,
  target: Storage,
  to: number,
): void {
  target.fill(0, to >>> 5, (to + count + 31) >>> 5);
  for (let at = 0; at < count; at++) {
    const bit = store.locate(indexes[from + at]);
    target[(to + at) >>> 5] |= ((store.storage[bit >>> 5] >>> bit) & 1) << at;
  }
}

export const booleanLoops: ColumnLoops<Storage, Cell> = {
  Storage: Int32Array,
  min: 0,
  max: 1,
  kernels: null,
  comparisons: { within, less, lessOrEqual, equal },
  among,
  gather,
};
