// Generated from templates/column.ts.hbs. Do not edit: change the template and run `npm run generate`.

import type { ColumnLoops, Indexes } from "../../columns/column-loops.js";
import type { Store } from "../../core/store/store.js";

type Cell = bigint;
type Storage = BigInt64Array<ArrayBuffer>;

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
  Storage: BigInt64Array,
  min: -9223372036854775808n,
  max: 9223372036854775807n,
  // Assembled from templates/column-kernels.wat.hbs.
  kernels:
    "AGFzbQEAAAABBQFgAX8AAhQBB3NjcmF0Y2gGbWVtb3J5AgEBAQMFBAAAAAAHJwQGd2l0aGluAAAEbGVzcwABC2xlc3NPckVxdWFsAAIFZXF1YWwAAwrREQS1BAICfwR7QYCAAf0KAwAhBUGAgAH9CgMIIQYDQCACQQJ0QQAgAf0ABAAhAyAFIAP92gEgAyAG/doB/U79xAFBAHRyIAH9AAQQIQMgBSAD/doBIAMgBv3aAf1O/cQBQQJ0ciAB/QAEICEDIAUgA/3aASADIAb92gH9Tv3EAUEEdHIgAf0ABDAhAyAFIAP92gEgAyAG/doB/U79xAFBBnRyIAH9AARAIQMgBSAD/doBIAMgBv3aAf1O/cQBQQh0ciAB/QAEUCEDIAUgA/3aASADIAb92gH9Tv3EAUEKdHIgAf0ABGAhAyAFIAP92gEgAyAG/doB/U79xAFBDHRyIAH9AARwIQMgBSAD/doBIAMgBv3aAf1O/cQBQQ50ciAB/QAEgAEhAyAFIAP92gEgAyAG/doB/U79xAFBEHRyIAH9AASQASEDIAUgA/3aASADIAb92gH9Tv3EAUESdHIgAf0ABKABIQMgBSAD/doBIAMgBv3aAf1O/cQBQRR0ciAB/QAEsAEhAyAFIAP92gEgAyAG/doB/U79xAFBFnRyIAH9AATAASEDIAUgA/3aASADIAb92gH9Tv3EAUEYdHIgAf0ABNABIQMgBSAD/doBIAMgBv3aAf1O/cQBQRp0ciAB/QAE4AEhAyAFIAP92gEgAyAG/doB/U79xAFBHHRyIAH9AATwASEDIAUgA/3aASADIAb92gH9Tv3EAUEedHI2AoCQAiABQYACaiEBIAJBAWoiAiAASQ0ACwuxBAICfwR7A0AgAkECdEEAIAH9AAQAIQMgAf0ABICAASEEIAMgBP3YAf3EAUEAdHIgAf0ABBAhAyAB/QAEkIABIQQgAyAE/dgB/cQBQQJ0ciAB/QAEICEDIAH9AASggAEhBCADIAT92AH9xAFBBHRyIAH9AAQwIQMgAf0ABLCAASEEIAMgBP3YAf3EAUEGdHIgAf0ABEAhAyAB/QAEwIABIQQgAyAE/dgB/cQBQQh0ciAB/QAEUCEDIAH9AATQgAEhBCADIAT92AH9xAFBCnRyIAH9AARgIQMgAf0ABOCAASEEIAMgBP3YAf3EAUEMdHIgAf0ABHAhAyAB/QAE8IABIQQgAyAE/dgB/cQBQQ50ciAB/QAEgAEhAyAB/QAEgIEBIQQgAyAE/dgB/cQBQRB0ciAB/QAEkAEhAyAB/QAEkIEBIQQgAyAE/dgB/cQBQRJ0ciAB/QAEoAEhAyAB/QAEoIEBIQQgAyAE/dgB/cQBQRR0ciAB/QAEsAEhAyAB/QAEsIEBIQQgAyAE/dgB/cQBQRZ0ciAB/QAEwAEhAyAB/QAEwIEBIQQgAyAE/dgB/cQBQRh0ciAB/QAE0AEhAyAB/QAE0IEBIQQgAyAE/dgB/cQBQRp0ciAB/QAE4AEhAyAB/QAE4IEBIQQgAyAE/dgB/cQBQRx0ciAB/QAE8AEhAyAB/QAE8IEBIQQgAyAE/dgB/cQBQR50cjYCgJACIAFBgAJqIQEgAkEBaiICIABJDQALC7EEAgJ/BHsDQCACQQJ0QQAgAf0ABAAhAyAB/QAEgIABIQQgAyAE/doB/cQBQQB0ciAB/QAEECEDIAH9AASQgAEhBCADIAT92gH9xAFBAnRyIAH9AAQgIQMgAf0ABKCAASEEIAMgBP3aAf3EAUEEdHIgAf0ABDAhAyAB/QAEsIABIQQgAyAE/doB/cQBQQZ0ciAB/QAEQCEDIAH9AATAgAEhBCADIAT92gH9xAFBCHRyIAH9AARQIQMgAf0ABNCAASEEIAMgBP3aAf3EAUEKdHIgAf0ABGAhAyAB/QAE4IABIQQgAyAE/doB/cQBQQx0ciAB/QAEcCEDIAH9AATwgAEhBCADIAT92gH9xAFBDnRyIAH9AASAASEDIAH9AASAgQEhBCADIAT92gH9xAFBEHRyIAH9AASQASEDIAH9AASQgQEhBCADIAT92gH9xAFBEnRyIAH9AASgASEDIAH9AASggQEhBCADIAT92gH9xAFBFHRyIAH9AASwASEDIAH9AASwgQEhBCADIAT92gH9xAFBFnRyIAH9AATAASEDIAH9AATAgQEhBCADIAT92gH9xAFBGHRyIAH9AATQASEDIAH9AATQgQEhBCADIAT92gH9xAFBGnRyIAH9AATgASEDIAH9AATggQEhBCADIAT92gH9xAFBHHRyIAH9AATwASEDIAH9AATwgQEhBCADIAT92gH9xAFBHnRyNgKAkAIgAUGAAmohASACQQFqIgIgAEkNAAsLsQQCAn8EewNAIAJBAnRBACAB/QAEACEDIAH9AASAgAEhBCADIAT91gH9xAFBAHRyIAH9AAQQIQMgAf0ABJCAASEEIAMgBP3WAf3EAUECdHIgAf0ABCAhAyAB/QAEoIABIQQgAyAE/dYB/cQBQQR0ciAB/QAEMCEDIAH9AASwgAEhBCADIAT91gH9xAFBBnRyIAH9AARAIQMgAf0ABMCAASEEIAMgBP3WAf3EAUEIdHIgAf0ABFAhAyAB/QAE0IABIQQgAyAE/dYB/cQBQQp0ciAB/QAEYCEDIAH9AATggAEhBCADIAT91gH9xAFBDHRyIAH9AARwIQMgAf0ABPCAASEEIAMgBP3WAf3EAUEOdHIgAf0ABIABIQMgAf0ABICBASEEIAMgBP3WAf3EAUEQdHIgAf0ABJABIQMgAf0ABJCBASEEIAMgBP3WAf3EAUESdHIgAf0ABKABIQMgAf0ABKCBASEEIAMgBP3WAf3EAUEUdHIgAf0ABLABIQMgAf0ABLCBASEEIAMgBP3WAf3EAUEWdHIgAf0ABMABIQMgAf0ABMCBASEEIAMgBP3WAf3EAUEYdHIgAf0ABNABIQMgAf0ABNCBASEEIAMgBP3WAf3EAUEadHIgAf0ABOABIQMgAf0ABOCBASEEIAMgBP3WAf3EAUEcdHIgAf0ABPABIQMgAf0ABPCBASEEIAMgBP3WAf3EAUEedHI2AoCQAiABQYACaiEBIAJBAWoiAiAASQ0ACws=",
  comparisons: { within, less, lessOrEqual, equal },
  gather,
};
