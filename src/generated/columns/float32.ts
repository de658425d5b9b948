// Generated from templates/column.ts.hbs. Do not edit: change the template and run `npm run generate`.

import type { ColumnLoops, Indexes } from "../../columns/column-loops.js";
import type { Store } from "../../core/store/store.js";

type Cell = number;
type Storage = Float32Array<ArrayBuffer>;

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
    for (let bit = 0; bit < 32; bit++, slot++)
      flags |= +(left[slot] === right[slot] || (Number.isNaN(left[slot]) && Number.isNaN(right[slot]))) << bit;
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
  Storage: Float32Array,
  min: -Infinity,
  max: Infinity,
  // Assembled from templates/column-kernels.wat.hbs.
  kernels:
    "AGFzbQEAAAABBQFgAX8AAhQBB3NjcmF0Y2gGbWVtb3J5AgEBAQMFBAAAAAAHJwQGd2l0aGluAAAEbGVzcwABC2xlc3NPckVxdWFsAAIFZXF1YWwAAwqRCgSlAgICfwR7QYCAAf0JAgAhBUGAgAH9CQIEIQYDQCACQQJ0QQAgAf0ABAAhAyAFIAP9RSADIAb9Rf1O/aQBQQB0ciAB/QAEECEDIAUgA/1FIAMgBv1F/U79pAFBBHRyIAH9AAQgIQMgBSAD/UUgAyAG/UX9Tv2kAUEIdHIgAf0ABDAhAyAFIAP9RSADIAb9Rf1O/aQBQQx0ciAB/QAEQCEDIAUgA/1FIAMgBv1F/U79pAFBEHRyIAH9AARQIQMgBSAD/UUgAyAG/UX9Tv2kAUEUdHIgAf0ABGAhAyAFIAP9RSADIAb9Rf1O/aQBQRh0ciAB/QAEcCEDIAUgA/1FIAMgBv1F/U79pAFBHHRyNgKAkAIgAUGAAWohASACQQFqIgIgAEkNAAsLoQICAn8EewNAIAJBAnRBACAB/QAEACEDIAH9AASAgAEhBCADIAT9Q/2kAUEAdHIgAf0ABBAhAyAB/QAEkIABIQQgAyAE/UP9pAFBBHRyIAH9AAQgIQMgAf0ABKCAASEEIAMgBP1D/aQBQQh0ciAB/QAEMCEDIAH9AASwgAEhBCADIAT9Q/2kAUEMdHIgAf0ABEAhAyAB/QAEwIABIQQgAyAE/UP9pAFBEHRyIAH9AARQIQMgAf0ABNCAASEEIAMgBP1D/aQBQRR0ciAB/QAEYCEDIAH9AATggAEhBCADIAT9Q/2kAUEYdHIgAf0ABHAhAyAB/QAE8IABIQQgAyAE/UP9pAFBHHRyNgKAkAIgAUGAAWohASACQQFqIgIgAEkNAAsLoQICAn8EewNAIAJBAnRBACAB/QAEACEDIAH9AASAgAEhBCADIAT9Rf2kAUEAdHIgAf0ABBAhAyAB/QAEkIABIQQgAyAE/UX9pAFBBHRyIAH9AAQgIQMgAf0ABKCAASEEIAMgBP1F/aQBQQh0ciAB/QAEMCEDIAH9AASwgAEhBCADIAT9Rf2kAUEMdHIgAf0ABEAhAyAB/QAEwIABIQQgAyAE/UX9pAFBEHRyIAH9AARQIQMgAf0ABNCAASEEIAMgBP1F/aQBQRR0ciAB/QAEYCEDIAH9AATggAEhBCADIAT9Rf2kAUEYdHIgAf0ABHAhAyAB/QAE8IABIQQgAyAE/UX9pAFBHHRyNgKAkAIgAUGAAWohASACQQFqIgIgAEkNAAsLoQMCAn8EewNAIAJBAnRBACAB/QAEACEDIAH9AASAgAEhBCADIAT9QSADIAP9QiAEIAT9Qv1O/VD9pAFBAHRyIAH9AAQQIQMgAf0ABJCAASEEIAMgBP1BIAMgA/1CIAQgBP1C/U79UP2kAUEEdHIgAf0ABCAhAyAB/QAEoIABIQQgAyAE/UEgAyAD/UIgBCAE/UL9Tv1Q/aQBQQh0ciAB/QAEMCEDIAH9AASwgAEhBCADIAT9QSADIAP9QiAEIAT9Qv1O/VD9pAFBDHRyIAH9AARAIQMgAf0ABMCAASEEIAMgBP1BIAMgA/1CIAQgBP1C/U79UP2kAUEQdHIgAf0ABFAhAyAB/QAE0IABIQQgAyAE/UEgAyAD/UIgBCAE/UL9Tv1Q/aQBQRR0ciAB/QAEYCEDIAH9AATggAEhBCADIAT9QSADIAP9QiAEIAT9Qv1O/VD9pAFBGHRyIAH9AARwIQMgAf0ABPCAASEEIAMgBP1BIAMgA/1CIAQgBP1C/U79UP2kAUEcdHI2AoCQAiABQYABaiEBIAJBAWoiAiAASQ0ACws=",
  comparisons: { within, less, lessOrEqual, equal },
  gather,
};
