// Generated from templates/column.ts.hbs. Do not edit: change the template and run `npm run generate`.

import type { ColumnLoops, Indexes } from "../../columns/column-loops.js";
import type { Store } from "../../core/store/store.js";

type Cell = bigint;
type Storage = BigUint64Array<ArrayBuffer>;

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
  Storage: BigUint64Array,
  min: 0n,
  max: 18446744073709551615n,
  // Assembled from templates/column-kernels.wat.hbs.
  kernels:
    "AGFzbQEAAAABBQFgAX8AAhQBB3NjcmF0Y2gGbWVtb3J5AgEBAQMFBAAAAAAHJwQGd2l0aGluAAAEbGVzcwABC2xlc3NPckVxdWFsAAIFZXF1YWwAAwr/HgTDBgICfwR7QYCAAf0KAwBCgICAgICAgICAf/0S/VEhBUGAgAH9CgMIQoCAgICAgICAgH/9Ev1RIQYDQCACQQJ0QQAgAf0ABABCgICAgICAgICAf/0S/VEhAyAFIAP92gEgAyAG/doB/U79xAFBAHRyIAH9AAQQQoCAgICAgICAgH/9Ev1RIQMgBSAD/doBIAMgBv3aAf1O/cQBQQJ0ciAB/QAEIEKAgICAgICAgIB//RL9USEDIAUgA/3aASADIAb92gH9Tv3EAUEEdHIgAf0ABDBCgICAgICAgICAf/0S/VEhAyAFIAP92gEgAyAG/doB/U79xAFBBnRyIAH9AARAQoCAgICAgICAgH/9Ev1RIQMgBSAD/doBIAMgBv3aAf1O/cQBQQh0ciAB/QAEUEKAgICAgICAgIB//RL9USEDIAUgA/3aASADIAb92gH9Tv3EAUEKdHIgAf0ABGBCgICAgICAgICAf/0S/VEhAyAFIAP92gEgAyAG/doB/U79xAFBDHRyIAH9AARwQoCAgICAgICAgH/9Ev1RIQMgBSAD/doBIAMgBv3aAf1O/cQBQQ50ciAB/QAEgAFCgICAgICAgICAf/0S/VEhAyAFIAP92gEgAyAG/doB/U79xAFBEHRyIAH9AASQAUKAgICAgICAgIB//RL9USEDIAUgA/3aASADIAb92gH9Tv3EAUESdHIgAf0ABKABQoCAgICAgICAgH/9Ev1RIQMgBSAD/doBIAMgBv3aAf1O/cQBQRR0ciAB/QAEsAFCgICAgICAgICAf/0S/VEhAyAFIAP92gEgAyAG/doB/U79xAFBFnRyIAH9AATAAUKAgICAgICAgIB//RL9USEDIAUgA/3aASADIAb92gH9Tv3EAUEYdHIgAf0ABNABQoCAgICAgICAgH/9Ev1RIQMgBSAD/doBIAMgBv3aAf1O/cQBQRp0ciAB/QAE4AFCgICAgICAgICAf/0S/VEhAyAFIAP92gEgAyAG/doB/U79xAFBHHRyIAH9AATwAUKAgICAgICAgIB//RL9USEDIAUgA/3aASADIAb92gH9Tv3EAUEedHI2AoCQAiABQYACaiEBIAJBAWoiAiAASQ0ACwuRCAICfwR7A0AgAkECdEEAIAH9AAQAQoCAgICAgICAgH/9Ev1RIQMgAf0ABICAAUKAgICAgICAgIB//RL9USEEIAMgBP3YAf3EAUEAdHIgAf0ABBBCgICAgICAgICAf/0S/VEhAyAB/QAEkIABQoCAgICAgICAgH/9Ev1RIQQgAyAE/dgB/cQBQQJ0ciAB/QAEIEKAgICAgICAgIB//RL9USEDIAH9AASggAFCgICAgICAgICAf/0S/VEhBCADIAT92AH9xAFBBHRyIAH9AAQwQoCAgICAgICAgH/9Ev1RIQMgAf0ABLCAAUKAgICAgICAgIB//RL9USEEIAMgBP3YAf3EAUEGdHIgAf0ABEBCgICAgICAgICAf/0S/VEhAyAB/QAEwIABQoCAgICAgICAgH/9Ev1RIQQgAyAE/dgB/cQBQQh0ciAB/QAEUEKAgICAgICAgIB//RL9USEDIAH9AATQgAFCgICAgICAgICAf/0S/VEhBCADIAT92AH9xAFBCnRyIAH9AARgQoCAgICAgICAgH/9Ev1RIQMgAf0ABOCAAUKAgICAgICAgIB//RL9USEEIAMgBP3YAf3EAUEMdHIgAf0ABHBCgICAgICAgICAf/0S/VEhAyAB/QAE8IABQoCAgICAgICAgH/9Ev1RIQQgAyAE/dgB/cQBQQ50ciAB/QAEgAFCgICAgICAgICAf/0S/VEhAyAB/QAEgIEBQoCAgICAgICAgH/9Ev1RIQQgAyAE/dgB/cQBQRB0ciAB/QAEkAFCgICAgICAgICAf/0S/VEhAyAB/QAEkIEBQoCAgICAgICAgH/9Ev1RIQQgAyAE/dgB/cQBQRJ0ciAB/QAEoAFCgICAgICAgICAf/0S/VEhAyAB/QAEoIEBQoCAgICAgICAgH/9Ev1RIQQgAyAE/dgB/cQBQRR0ciAB/QAEsAFCgICAgICAgICAf/0S/VEhAyAB/QAEsIEBQoCAgICAgICAgH/9Ev1RIQQgAyAE/dgB/cQBQRZ0ciAB/QAEwAFCgICAgICAgICAf/0S/VEhAyAB/QAEwIEBQoCAgICAgICAgH/9Ev1RIQQgAyAE/dgB/cQBQRh0ciAB/QAE0AFCgICAgICAgICAf/0S/VEhAyAB/QAE0IEBQoCAgICAgICAgH/9Ev1RIQQgAyAE/dgB/cQBQRp0ciAB/QAE4AFCgICAgICAgICAf/0S/VEhAyAB/QAE4IEBQoCAgICAgICAgH/9Ev1RIQQgAyAE/dgB/cQBQRx0ciAB/QAE8AFCgICAgICAgICAf/0S/VEhAyAB/QAE8IEBQoCAgICAgICAgH/9Ev1RIQQgAyAE/dgB/cQBQR50cjYCgJACIAFBgAJqIQEgAkEBaiICIABJDQALC5EIAgJ/BHsDQCACQQJ0QQAgAf0ABABCgICAgICAgICAf/0S/VEhAyAB/QAEgIABQoCAgICAgICAgH/9Ev1RIQQgAyAE/doB/cQBQQB0ciAB/QAEEEKAgICAgICAgIB//RL9USEDIAH9AASQgAFCgICAgICAgICAf/0S/VEhBCADIAT92gH9xAFBAnRyIAH9AAQgQoCAgICAgICAgH/9Ev1RIQMgAf0ABKCAAUKAgICAgICAgIB//RL9USEEIAMgBP3aAf3EAUEEdHIgAf0ABDBCgICAgICAgICAf/0S/VEhAyAB/QAEsIABQoCAgICAgICAgH/9Ev1RIQQgAyAE/doB/cQBQQZ0ciAB/QAEQEKAgICAgICAgIB//RL9USEDIAH9AATAgAFCgICAgICAgICAf/0S/VEhBCADIAT92gH9xAFBCHRyIAH9AARQQoCAgICAgICAgH/9Ev1RIQMgAf0ABNCAAUKAgICAgICAgIB//RL9USEEIAMgBP3aAf3EAUEKdHIgAf0ABGBCgICAgICAgICAf/0S/VEhAyAB/QAE4IABQoCAgICAgICAgH/9Ev1RIQQgAyAE/doB/cQBQQx0ciAB/QAEcEKAgICAgICAgIB//RL9USEDIAH9AATwgAFCgICAgICAgICAf/0S/VEhBCADIAT92gH9xAFBDnRyIAH9AASAAUKAgICAgICAgIB//RL9USEDIAH9AASAgQFCgICAgICAgICAf/0S/VEhBCADIAT92gH9xAFBEHRyIAH9AASQAUKAgICAgICAgIB//RL9USEDIAH9AASQgQFCgICAgICAgICAf/0S/VEhBCADIAT92gH9xAFBEnRyIAH9AASgAUKAgICAgICAgIB//RL9USEDIAH9AASggQFCgICAgICAgICAf/0S/VEhBCADIAT92gH9xAFBFHRyIAH9AASwAUKAgICAgICAgIB//RL9USEDIAH9AASwgQFCgICAgICAgICAf/0S/VEhBCADIAT92gH9xAFBFnRyIAH9AATAAUKAgICAgICAgIB//RL9USEDIAH9AATAgQFCgICAgICAgICAf/0S/VEhBCADIAT92gH9xAFBGHRyIAH9AATQAUKAgICAgICAgIB//RL9USEDIAH9AATQgQFCgICAgICAgICAf/0S/VEhBCADIAT92gH9xAFBGnRyIAH9AATgAUKAgICAgICAgIB//RL9USEDIAH9AATggQFCgICAgICAgICAf/0S/VEhBCADIAT92gH9xAFBHHRyIAH9AATwAUKAgICAgICAgIB//RL9USEDIAH9AATwgQFCgICAgICAgICAf/0S/VEhBCADIAT92gH9xAFBHnRyNgKAkAIgAUGAAmohASACQQFqIgIgAEkNAAsLkQgCAn8EewNAIAJBAnRBACAB/QAEAEKAgICAgICAgIB//RL9USEDIAH9AASAgAFCgICAgICAgICAf/0S/VEhBCADIAT91gH9xAFBAHRyIAH9AAQQQoCAgICAgICAgH/9Ev1RIQMgAf0ABJCAAUKAgICAgICAgIB//RL9USEEIAMgBP3WAf3EAUECdHIgAf0ABCBCgICAgICAgICAf/0S/VEhAyAB/QAEoIABQoCAgICAgICAgH/9Ev1RIQQgAyAE/dYB/cQBQQR0ciAB/QAEMEKAgICAgICAgIB//RL9USEDIAH9AASwgAFCgICAgICAgICAf/0S/VEhBCADIAT91gH9xAFBBnRyIAH9AARAQoCAgICAgICAgH/9Ev1RIQMgAf0ABMCAAUKAgICAgICAgIB//RL9USEEIAMgBP3WAf3EAUEIdHIgAf0ABFBCgICAgICAgICAf/0S/VEhAyAB/QAE0IABQoCAgICAgICAgH/9Ev1RIQQgAyAE/dYB/cQBQQp0ciAB/QAEYEKAgICAgICAgIB//RL9USEDIAH9AATggAFCgICAgICAgICAf/0S/VEhBCADIAT91gH9xAFBDHRyIAH9AARwQoCAgICAgICAgH/9Ev1RIQMgAf0ABPCAAUKAgICAgICAgIB//RL9USEEIAMgBP3WAf3EAUEOdHIgAf0ABIABQoCAgICAgICAgH/9Ev1RIQMgAf0ABICBAUKAgICAgICAgIB//RL9USEEIAMgBP3WAf3EAUEQdHIgAf0ABJABQoCAgICAgICAgH/9Ev1RIQMgAf0ABJCBAUKAgICAgICAgIB//RL9USEEIAMgBP3WAf3EAUESdHIgAf0ABKABQoCAgICAgICAgH/9Ev1RIQMgAf0ABKCBAUKAgICAgICAgIB//RL9USEEIAMgBP3WAf3EAUEUdHIgAf0ABLABQoCAgICAgICAgH/9Ev1RIQMgAf0ABLCBAUKAgICAgICAgIB//RL9USEEIAMgBP3WAf3EAUEWdHIgAf0ABMABQoCAgICAgICAgH/9Ev1RIQMgAf0ABMCBAUKAgICAgICAgIB//RL9USEEIAMgBP3WAf3EAUEYdHIgAf0ABNABQoCAgICAgICAgH/9Ev1RIQMgAf0ABNCBAUKAgICAgICAgIB//RL9USEEIAMgBP3WAf3EAUEadHIgAf0ABOABQoCAgICAgICAgH/9Ev1RIQMgAf0ABOCBAUKAgICAgICAgIB//RL9USEEIAMgBP3WAf3EAUEcdHIgAf0ABPABQoCAgICAgICAgH/9Ev1RIQMgAf0ABPCBAUKAgICAgICAgIB//RL9USEEIAMgBP3WAf3EAUEedHI2AoCQAiABQYACaiEBIAJBAWoiAiAASQ0ACws=",
  comparisons: { within, less, lessOrEqual, equal },
  gather,
};
