// Generated from templates/column.ts.hbs. Do not edit: change the template and run `npm run generate`.

import type { ColumnLoops, Indexes } from "../../columns/column-loops.js";
import type { Store } from "../../core/store/store.js";

type Cell = number;
type Storage = Int16Array<ArrayBuffer>;

// Each comparison makes whole words, by arithmetic rather than by branches that the processor cannot guess.

function within(left: Storage, bounds: Storage, words: Int32Array, wordCount: number): void {
  const low = bounds[0];
  const high = bounds[1];
  for (let word = 0, slot = 0; word < wordCount; word++) {
    let flags = 0;
    for (let bit = 0; bit < 32; bit++, slot++) flags |= (+(left[slot] >= low) & +(left[slot] <= high)) << bit;
    words[word] = flags;
  }
}

function less(left: Storage, right: Storage, words: Int32Array, wordCount: number): void {
  for (let word = 0, slot = 0; word < wordCount; word++) {
    let flags = 0;
    for (let bit = 0; bit < 32; bit++, slot++) flags |= +(left[slot] < right[slot]) << bit;
    words[word] = flags;
  }
}

function lessOrEqual(left: Storage, right: Storage, words: Int32Array, wordCount: number): void {
  for (let word = 0, slot = 0; word < wordCount; word++) {
    let flags = 0;
    for (let bit = 0; bit < 32; bit++, slot++) flags |= +(left[slot] <= right[slot]) << bit;
    words[word] = flags;
  }
}

function equal(left: Storage, right: Storage, words: Int32Array, wordCount: number): void {
  for (let word = 0, slot = 0; word < wordCount; word++) {
    let flags = 0;
    for (let bit = 0; bit < 32; bit++, slot++) flags |= +(left[slot] === right[slot]) << bit;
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
    // Four loads before their stores, so that they wait for memory together.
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

export const LOOPS: ColumnLoops<Storage, Cell> = {
  Storage: Int16Array,
  min: -32768,
  max: 32767,
  // Assembled from templates/column-kernels.wat.hbs.
  kernels:
    "AGFzbQEAAAABBQFgAX8AAhQBB3NjcmF0Y2gGbWVtb3J5AgEBAQMFBAAAAAAHJwQGd2l0aGluAAAEbGVzcwABC2xlc3NPckVxdWFsAAIFZXF1YWwAAwqpBQSxAQICfwR7QYCAAf0IAQAhBUGAgAH9CAECIQYDQCACQQJ0QQAgAf0ABAAhAyAFIAP9MyADIAb9M/1O/YQBQQB0ciAB/QAEECEDIAUgA/0zIAMgBv0z/U79hAFBCHRyIAH9AAQgIQMgBSAD/TMgAyAG/TP9Tv2EAUEQdHIgAf0ABDAhAyAFIAP9MyADIAb9M/1O/YQBQRh0cjYCgJACIAFBwABqIQEgAkEBaiICIABJDQALC6UBAgJ/BHsDQCACQQJ0QQAgAf0ABAAhAyAB/QAEgIABIQQgAyAE/S/9hAFBAHRyIAH9AAQQIQMgAf0ABJCAASEEIAMgBP0v/YQBQQh0ciAB/QAEICEDIAH9AASggAEhBCADIAT9L/2EAUEQdHIgAf0ABDAhAyAB/QAEsIABIQQgAyAE/S/9hAFBGHRyNgKAkAIgAUHAAGohASACQQFqIgIgAEkNAAsLpQECAn8EewNAIAJBAnRBACAB/QAEACEDIAH9AASAgAEhBCADIAT9M/2EAUEAdHIgAf0ABBAhAyAB/QAEkIABIQQgAyAE/TP9hAFBCHRyIAH9AAQgIQMgAf0ABKCAASEEIAMgBP0z/YQBQRB0ciAB/QAEMCEDIAH9AASwgAEhBCADIAT9M/2EAUEYdHI2AoCQAiABQcAAaiEBIAJBAWoiAiAASQ0ACwulAQICfwR7A0AgAkECdEEAIAH9AAQAIQMgAf0ABICAASEEIAMgBP0t/YQBQQB0ciAB/QAEECEDIAH9AASQgAEhBCADIAT9Lf2EAUEIdHIgAf0ABCAhAyAB/QAEoIABIQQgAyAE/S39hAFBEHRyIAH9AAQwIQMgAf0ABLCAASEEIAMgBP0t/YQBQRh0cjYCgJACIAFBwABqIQEgAkEBaiICIABJDQALCw==",
  comparisons: { within, less, lessOrEqual, equal },
  gather,
};
