/** The methods of `Boolean` lists that walk a whole store, a word at a time. */

import { readPayload } from "../format/reader.js";
import { writePayload } from "../format/writer.js";
import type { WordLoops } from "../simd/flags.js";
import { Batch } from "../store/batch.js";
import { prepareOverwrites } from "../store/rearrange.js";
import type { Store } from "../store/store.js";
import { combine, invert, type Terms } from "./logic.js";
import { countBits, select } from "./scans.js";
import type { Words } from "./words.js";

/** Counting goes a piece at a time, so that it stops soon after the flag that is sought. */
const SELECT_PIECE = 2 ** 14;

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
export function selectInStore(loops: WordLoops, store: Store<Words>, length: number, rank: number): number {
  for (let index = 0, count = 0; index < length; index += count) {
    const bit = store.locate(index);
    count = Math.min(store.runEnd(index), length, index + SELECT_PIECE) - index;
    const set = countBits(loops, store.storage, bit, bit + count);
    if (rank < set) return index + select(store.storage, bit, bit + count, rank) - bit;
    rank -= set;
  }
  return -1;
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
