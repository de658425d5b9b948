/** The methods of `Boolean` lists that walk a whole store, a word at a time. */

import type { Change, Measure } from "../element-type.js";
import { readPayload } from "../format/reader.js";
import { writePayload } from "../format/writer.js";
import type { WordLoops } from "../simd/flags.js";
import { Batch } from "../store/batch.js";
import { prepareOverwrites } from "../store/rearrange.js";
import type { Store } from "../store/store.js";
import { combine, invert } from "./logic.js";
import { selectInRun } from "./scans.js";
import { mirrorEachByte, type Terms, type Words } from "./words.js";

export function combineStores(
  loops: WordLoops,
  terms: Terms,
  store: Store<Words>,
  other: Store<Words>,
  length: number,
): void {
  store.own(0, length);
  for (let index = 0, count = 0; index < length; index += count) {
    const bit = store.locateForWriting(index);
    const otherBit = other.locate(index);
    count = Math.min(store.runEnd(index), other.runEnd(index), length) - index;
    combine(loops, terms, store.storage, bit, other.storage, otherBit, count);
  }
}

export function invertStore(store: Store<Words>, length: number): void {
  if (store.changeBlocks(length, 0, length, invert as Change, false)) return;
  store.own(0, length);
  for (let index = 0, count = 0; index < length; index += count) {
    const bit = store.locateForWriting(index);
    count = Math.min(store.runEnd(index), length) - index;
    invert(store.storage, bit, bit + count);
  }
}

/** `clear` is how many of the range's flags are. */
export function sortFlags(store: Store, length: number, index: number, count: number, clear: number): void {
  const checkpoint = prepareOverwrites(store, index, index, count);
  try {
    store.replaceWithCell(length, index, clear, 0, clear);
    store.replaceWithCell(length, index + clear, count - clear, 1, count - clear);
  } catch (error) {
    store.restore(checkpoint);
    throw error;
  }
}

/** The index of the set flag with `rank` others before it, or -1. */
export function selectInStore(
  tally: Measure<Words, number>,
  store: Store<Words>,
  length: number,
  rank: number,
): number {
  for (let index = 0, count = 0; index < length; index += count) {
    const bit = store.locate(index);
    count = Math.min(store.runEnd(index), length) - index;
    const found = selectInRun(tally, store.storage, bit, bit + count, rank);
    if (found >= 0) return index + found - bit;
    rank += found + 1;
  }
  return -1;
}

/** Reverses the bits of each byte. */
export function mirrorBytes(bytes: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  const words = new Int32Array(bytes.buffer, 0, bytes.length >>> 2);
  for (let word = 0; word < words.length; word++) words[word] = mirrorEachByte(words[word]);
  for (let at = 4 * words.length; at < bytes.length; at++) bytes[at] = mirrorEachByte(bytes[at]);
  return bytes;
}

export function toBitmap(store: Store, length: number): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(Math.ceil(length / 8));
  writePayload(store, 0, length, bytes, 0);
  return bytes;
}

export function fromBitmap(model: Store, bytes: Uint8Array, length: number): Store {
  const batch = Batch.open(model, "fromBitmap");
  batch.expected = length;
  readPayload(batch, length, 0, bytes, 0, Math.ceil(length / 8));
  return batch.toStore();
}
