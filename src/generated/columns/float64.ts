// Generated from templates/column.ts.hbs. Do not edit: change the template and run `npm run generate`.

import type { ColumnLoops, Indexes } from "../../columns/column-loops.js";
import type { Store } from "../../core/store/store.js";

type Cell = number;
type Storage = Float64Array<ArrayBuffer>;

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
  Storage: Float64Array,
  min: -Infinity,
  max: Infinity,
  // Assembled from templates/column-kernels.wat.hbs.
  kernels:
    "AGFzbQEAAAABBQFgAX8AAhQBB3NjcmF0Y2gGbWVtb3J5AgEBAQMFBAAAAAAHJwQGd2l0aGluAAAEbGVzcwABC2xlc3NPckVxdWFsAAIFZXF1YWwAAwqBEwSVBAICfwR7QYCAAf0KAwAhBUGAgAH9CgMIIQYDQCACQQJ0QQAgAf0ABAAhAyAFIAP9SyADIAb9S/1O/cQBQQB0ciAB/QAEECEDIAUgA/1LIAMgBv1L/U79xAFBAnRyIAH9AAQgIQMgBSAD/UsgAyAG/Uv9Tv3EAUEEdHIgAf0ABDAhAyAFIAP9SyADIAb9S/1O/cQBQQZ0ciAB/QAEQCEDIAUgA/1LIAMgBv1L/U79xAFBCHRyIAH9AARQIQMgBSAD/UsgAyAG/Uv9Tv3EAUEKdHIgAf0ABGAhAyAFIAP9SyADIAb9S/1O/cQBQQx0ciAB/QAEcCEDIAUgA/1LIAMgBv1L/U79xAFBDnRyIAH9AASAASEDIAUgA/1LIAMgBv1L/U79xAFBEHRyIAH9AASQASEDIAUgA/1LIAMgBv1L/U79xAFBEnRyIAH9AASgASEDIAUgA/1LIAMgBv1L/U79xAFBFHRyIAH9AASwASEDIAUgA/1LIAMgBv1L/U79xAFBFnRyIAH9AATAASEDIAUgA/1LIAMgBv1L/U79xAFBGHRyIAH9AATQASEDIAUgA/1LIAMgBv1L/U79xAFBGnRyIAH9AATgASEDIAUgA/1LIAMgBv1L/U79xAFBHHRyIAH9AATwASEDIAUgA/1LIAMgBv1L/U79xAFBHnRyNgKAkAIgAUGAAmohASACQQFqIgIgAEkNAAsLoQQCAn8EewNAIAJBAnRBACAB/QAEACEDIAH9AASAgAEhBCADIAT9Sf3EAUEAdHIgAf0ABBAhAyAB/QAEkIABIQQgAyAE/Un9xAFBAnRyIAH9AAQgIQMgAf0ABKCAASEEIAMgBP1J/cQBQQR0ciAB/QAEMCEDIAH9AASwgAEhBCADIAT9Sf3EAUEGdHIgAf0ABEAhAyAB/QAEwIABIQQgAyAE/Un9xAFBCHRyIAH9AARQIQMgAf0ABNCAASEEIAMgBP1J/cQBQQp0ciAB/QAEYCEDIAH9AATggAEhBCADIAT9Sf3EAUEMdHIgAf0ABHAhAyAB/QAE8IABIQQgAyAE/Un9xAFBDnRyIAH9AASAASEDIAH9AASAgQEhBCADIAT9Sf3EAUEQdHIgAf0ABJABIQMgAf0ABJCBASEEIAMgBP1J/cQBQRJ0ciAB/QAEoAEhAyAB/QAEoIEBIQQgAyAE/Un9xAFBFHRyIAH9AASwASEDIAH9AASwgQEhBCADIAT9Sf3EAUEWdHIgAf0ABMABIQMgAf0ABMCBASEEIAMgBP1J/cQBQRh0ciAB/QAE0AEhAyAB/QAE0IEBIQQgAyAE/Un9xAFBGnRyIAH9AATgASEDIAH9AATggQEhBCADIAT9Sf3EAUEcdHIgAf0ABPABIQMgAf0ABPCBASEEIAMgBP1J/cQBQR50cjYCgJACIAFBgAJqIQEgAkEBaiICIABJDQALC6EEAgJ/BHsDQCACQQJ0QQAgAf0ABAAhAyAB/QAEgIABIQQgAyAE/Uv9xAFBAHRyIAH9AAQQIQMgAf0ABJCAASEEIAMgBP1L/cQBQQJ0ciAB/QAEICEDIAH9AASggAEhBCADIAT9S/3EAUEEdHIgAf0ABDAhAyAB/QAEsIABIQQgAyAE/Uv9xAFBBnRyIAH9AARAIQMgAf0ABMCAASEEIAMgBP1L/cQBQQh0ciAB/QAEUCEDIAH9AATQgAEhBCADIAT9S/3EAUEKdHIgAf0ABGAhAyAB/QAE4IABIQQgAyAE/Uv9xAFBDHRyIAH9AARwIQMgAf0ABPCAASEEIAMgBP1L/cQBQQ50ciAB/QAEgAEhAyAB/QAEgIEBIQQgAyAE/Uv9xAFBEHRyIAH9AASQASEDIAH9AASQgQEhBCADIAT9S/3EAUESdHIgAf0ABKABIQMgAf0ABKCBASEEIAMgBP1L/cQBQRR0ciAB/QAEsAEhAyAB/QAEsIEBIQQgAyAE/Uv9xAFBFnRyIAH9AATAASEDIAH9AATAgQEhBCADIAT9S/3EAUEYdHIgAf0ABNABIQMgAf0ABNCBASEEIAMgBP1L/cQBQRp0ciAB/QAE4AEhAyAB/QAE4IEBIQQgAyAE/Uv9xAFBHHRyIAH9AATwASEDIAH9AATwgQEhBCADIAT9S/3EAUEedHI2AoCQAiABQYACaiEBIAJBAWoiAiAASQ0ACwuhBgICfwR7A0AgAkECdEEAIAH9AAQAIQMgAf0ABICAASEEIAMgBP1HIAMgA/1IIAQgBP1I/U79UP3EAUEAdHIgAf0ABBAhAyAB/QAEkIABIQQgAyAE/UcgAyAD/UggBCAE/Uj9Tv1Q/cQBQQJ0ciAB/QAEICEDIAH9AASggAEhBCADIAT9RyADIAP9SCAEIAT9SP1O/VD9xAFBBHRyIAH9AAQwIQMgAf0ABLCAASEEIAMgBP1HIAMgA/1IIAQgBP1I/U79UP3EAUEGdHIgAf0ABEAhAyAB/QAEwIABIQQgAyAE/UcgAyAD/UggBCAE/Uj9Tv1Q/cQBQQh0ciAB/QAEUCEDIAH9AATQgAEhBCADIAT9RyADIAP9SCAEIAT9SP1O/VD9xAFBCnRyIAH9AARgIQMgAf0ABOCAASEEIAMgBP1HIAMgA/1IIAQgBP1I/U79UP3EAUEMdHIgAf0ABHAhAyAB/QAE8IABIQQgAyAE/UcgAyAD/UggBCAE/Uj9Tv1Q/cQBQQ50ciAB/QAEgAEhAyAB/QAEgIEBIQQgAyAE/UcgAyAD/UggBCAE/Uj9Tv1Q/cQBQRB0ciAB/QAEkAEhAyAB/QAEkIEBIQQgAyAE/UcgAyAD/UggBCAE/Uj9Tv1Q/cQBQRJ0ciAB/QAEoAEhAyAB/QAEoIEBIQQgAyAE/UcgAyAD/UggBCAE/Uj9Tv1Q/cQBQRR0ciAB/QAEsAEhAyAB/QAEsIEBIQQgAyAE/UcgAyAD/UggBCAE/Uj9Tv1Q/cQBQRZ0ciAB/QAEwAEhAyAB/QAEwIEBIQQgAyAE/UcgAyAD/UggBCAE/Uj9Tv1Q/cQBQRh0ciAB/QAE0AEhAyAB/QAE0IEBIQQgAyAE/UcgAyAD/UggBCAE/Uj9Tv1Q/cQBQRp0ciAB/QAE4AEhAyAB/QAE4IEBIQQgAyAE/UcgAyAD/UggBCAE/Uj9Tv1Q/cQBQRx0ciAB/QAE8AEhAyAB/QAE8IEBIQQgAyAE/UcgAyAD/UggBCAE/Uj9Tv1Q/cQBQR50cjYCgJACIAFBgAJqIQEgAkEBaiICIABJDQALCw==",
  comparisons: { within, less, lessOrEqual, equal },
  gather,
};
