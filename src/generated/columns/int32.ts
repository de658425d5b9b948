// Generated from templates/column.ts.hbs. Do not edit: change the template and run `npm run generate`.

import type { ColumnLoops, Indexes } from "../../columns/column-loops.js";
import type { Store } from "../../core/store/store.js";

type Cell = number;
type Storage = Int32Array<ArrayBuffer>;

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
  Storage: Int32Array,
  min: -2147483648,
  max: 2147483647,
  // Assembled from templates/column-kernels.wat.hbs.
  kernels:
    "AGFzbQEAAAABBQFgAX8AAhQBB3NjcmF0Y2gGbWVtb3J5AgEBAQMFBAAAAAAHJwQGd2l0aGluAAAEbGVzcwABC2xlc3NPckVxdWFsAAIFZXF1YWwAAwqRCQSlAgICfwR7QYCAAf0JAgAhBUGAgAH9CQIEIQYDQCACQQJ0QQAgAf0ABAAhAyAFIAP9PSADIAb9Pf1O/aQBQQB0ciAB/QAEECEDIAUgA/09IAMgBv09/U79pAFBBHRyIAH9AAQgIQMgBSAD/T0gAyAG/T39Tv2kAUEIdHIgAf0ABDAhAyAFIAP9PSADIAb9Pf1O/aQBQQx0ciAB/QAEQCEDIAUgA/09IAMgBv09/U79pAFBEHRyIAH9AARQIQMgBSAD/T0gAyAG/T39Tv2kAUEUdHIgAf0ABGAhAyAFIAP9PSADIAb9Pf1O/aQBQRh0ciAB/QAEcCEDIAUgA/09IAMgBv09/U79pAFBHHRyNgKAkAIgAUGAAWohASACQQFqIgIgAEkNAAsLoQICAn8EewNAIAJBAnRBACAB/QAEACEDIAH9AASAgAEhBCADIAT9Of2kAUEAdHIgAf0ABBAhAyAB/QAEkIABIQQgAyAE/Tn9pAFBBHRyIAH9AAQgIQMgAf0ABKCAASEEIAMgBP05/aQBQQh0ciAB/QAEMCEDIAH9AASwgAEhBCADIAT9Of2kAUEMdHIgAf0ABEAhAyAB/QAEwIABIQQgAyAE/Tn9pAFBEHRyIAH9AARQIQMgAf0ABNCAASEEIAMgBP05/aQBQRR0ciAB/QAEYCEDIAH9AATggAEhBCADIAT9Of2kAUEYdHIgAf0ABHAhAyAB/QAE8IABIQQgAyAE/Tn9pAFBHHRyNgKAkAIgAUGAAWohASACQQFqIgIgAEkNAAsLoQICAn8EewNAIAJBAnRBACAB/QAEACEDIAH9AASAgAEhBCADIAT9Pf2kAUEAdHIgAf0ABBAhAyAB/QAEkIABIQQgAyAE/T39pAFBBHRyIAH9AAQgIQMgAf0ABKCAASEEIAMgBP09/aQBQQh0ciAB/QAEMCEDIAH9AASwgAEhBCADIAT9Pf2kAUEMdHIgAf0ABEAhAyAB/QAEwIABIQQgAyAE/T39pAFBEHRyIAH9AARQIQMgAf0ABNCAASEEIAMgBP09/aQBQRR0ciAB/QAEYCEDIAH9AATggAEhBCADIAT9Pf2kAUEYdHIgAf0ABHAhAyAB/QAE8IABIQQgAyAE/T39pAFBHHRyNgKAkAIgAUGAAWohASACQQFqIgIgAEkNAAsLoQICAn8EewNAIAJBAnRBACAB/QAEACEDIAH9AASAgAEhBCADIAT9N/2kAUEAdHIgAf0ABBAhAyAB/QAEkIABIQQgAyAE/Tf9pAFBBHRyIAH9AAQgIQMgAf0ABKCAASEEIAMgBP03/aQBQQh0ciAB/QAEMCEDIAH9AASwgAEhBCADIAT9N/2kAUEMdHIgAf0ABEAhAyAB/QAEwIABIQQgAyAE/Tf9pAFBEHRyIAH9AARQIQMgAf0ABNCAASEEIAMgBP03/aQBQRR0ciAB/QAEYCEDIAH9AATggAEhBCADIAT9N/2kAUEYdHIgAf0ABHAhAyAB/QAE8IABIQQgAyAE/Tf9pAFBHHRyNgKAkAIgAUGAAWohASACQQFqIgIgAEkNAAsL",
  comparisons: { within, less, lessOrEqual, equal },
  gather,
};
