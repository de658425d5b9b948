// Generated from templates/column.ts.hbs. Do not edit: change the template and run `npm run generate`.

import type { ColumnLoops, Indexes } from "../../columns/column-loops.js";
import type { Store } from "../../core/store/store.js";

type Cell = number;
type Storage = Uint32Array<ArrayBuffer>;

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
  Storage: Uint32Array,
  min: 0,
  max: 4294967295,
  // Assembled from templates/column-kernels.wat.hbs.
  kernels:
    "AGFzbQEAAAABBQFgAX8AAhQBB3NjcmF0Y2gGbWVtb3J5AgEBAQMFBAAAAAAHJwQGd2l0aGluAAAEbGVzcwABC2xlc3NPckVxdWFsAAIFZXF1YWwAAwqRCQSlAgICfwR7QYCAAf0JAgAhBUGAgAH9CQIEIQYDQCACQQJ0QQAgAf0ABAAhAyAFIAP9PiADIAb9Pv1O/aQBQQB0ciAB/QAEECEDIAUgA/0+IAMgBv0+/U79pAFBBHRyIAH9AAQgIQMgBSAD/T4gAyAG/T79Tv2kAUEIdHIgAf0ABDAhAyAFIAP9PiADIAb9Pv1O/aQBQQx0ciAB/QAEQCEDIAUgA/0+IAMgBv0+/U79pAFBEHRyIAH9AARQIQMgBSAD/T4gAyAG/T79Tv2kAUEUdHIgAf0ABGAhAyAFIAP9PiADIAb9Pv1O/aQBQRh0ciAB/QAEcCEDIAUgA/0+IAMgBv0+/U79pAFBHHRyNgKAkAIgAUGAAWohASACQQFqIgIgAEkNAAsLoQICAn8EewNAIAJBAnRBACAB/QAEACEDIAH9AASAgAEhBCADIAT9Ov2kAUEAdHIgAf0ABBAhAyAB/QAEkIABIQQgAyAE/Tr9pAFBBHRyIAH9AAQgIQMgAf0ABKCAASEEIAMgBP06/aQBQQh0ciAB/QAEMCEDIAH9AASwgAEhBCADIAT9Ov2kAUEMdHIgAf0ABEAhAyAB/QAEwIABIQQgAyAE/Tr9pAFBEHRyIAH9AARQIQMgAf0ABNCAASEEIAMgBP06/aQBQRR0ciAB/QAEYCEDIAH9AATggAEhBCADIAT9Ov2kAUEYdHIgAf0ABHAhAyAB/QAE8IABIQQgAyAE/Tr9pAFBHHRyNgKAkAIgAUGAAWohASACQQFqIgIgAEkNAAsLoQICAn8EewNAIAJBAnRBACAB/QAEACEDIAH9AASAgAEhBCADIAT9Pv2kAUEAdHIgAf0ABBAhAyAB/QAEkIABIQQgAyAE/T79pAFBBHRyIAH9AAQgIQMgAf0ABKCAASEEIAMgBP0+/aQBQQh0ciAB/QAEMCEDIAH9AASwgAEhBCADIAT9Pv2kAUEMdHIgAf0ABEAhAyAB/QAEwIABIQQgAyAE/T79pAFBEHRyIAH9AARQIQMgAf0ABNCAASEEIAMgBP0+/aQBQRR0ciAB/QAEYCEDIAH9AATggAEhBCADIAT9Pv2kAUEYdHIgAf0ABHAhAyAB/QAE8IABIQQgAyAE/T79pAFBHHRyNgKAkAIgAUGAAWohASACQQFqIgIgAEkNAAsLoQICAn8EewNAIAJBAnRBACAB/QAEACEDIAH9AASAgAEhBCADIAT9N/2kAUEAdHIgAf0ABBAhAyAB/QAEkIABIQQgAyAE/Tf9pAFBBHRyIAH9AAQgIQMgAf0ABKCAASEEIAMgBP03/aQBQQh0ciAB/QAEMCEDIAH9AASwgAEhBCADIAT9N/2kAUEMdHIgAf0ABEAhAyAB/QAEwIABIQQgAyAE/Tf9pAFBEHRyIAH9AARQIQMgAf0ABNCAASEEIAMgBP03/aQBQRR0ciAB/QAEYCEDIAH9AATggAEhBCADIAT9N/2kAUEYdHIgAf0ABHAhAyAB/QAE8IABIQQgAyAE/Tf9pAFBHHRyNgKAkAIgAUGAAWohASACQQFqIgIgAEkNAAsL",
  comparisons: { within, less, lessOrEqual, equal },
  gather,
};
