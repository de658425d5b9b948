/** The operations of `Boolean` lists that process a whole store, a word at a time. */

import type { Change } from "../element-type.js";
import { readPayload } from "../format/reader.js";
import { writePayload } from "../format/writer.js";
import type { WordLoops } from "../simd/flags.js";
import type { Collector } from "../store/collector.js";
import { overwriteBoth } from "../store/rearrange.js";
import { withScratch } from "../store/scratch.js";
import type { Store } from "../store/store.js";
import { combine, invert } from "./logic.js";
import { type BitwiseOp, mirrorEachByte, type Words } from "./words.js";

/** Sets each flag of `store` to the result of `op` on that flag and the flag at the same index in `other`. */
export function combineStores(
  loops: WordLoops,
  op: BitwiseOp,
  store: Store<Words>,
  other: Store<Words>,
  length: number,
): void {
  // The scratch space is borrowed before the first write, so a failed allocation cannot leave the change half done.
  withScratch(store.type, (scratch) => {
    store.makeWritable(0, length);
    for (let index = 0, count = 0; index < length; index += count) {
      const bit = store.locateForWriting(index);
      const otherBit = other.locate(index);
      count = Math.min(store.runEnd(index), other.runEnd(index), length) - index;
      combine(loops, op, store.storage, bit, other.storage, otherBit, count, scratch.storage);
    }
  });
}

export function invertStore(store: Store<Words>, length: number): void {
  if (store.changeBlocks(length, 0, length, invert as Change, false)) return;
  store.makeWritable(0, length);
  for (let index = 0, count = 0; index < length; index += count) {
    const bit = store.locateForWriting(index);
    count = Math.min(store.runEnd(index), length) - index;
    invert(store.storage, bit, bit + count);
  }
}

/** Sorts a range of flags, of which `clearCount` are false, by filling its two parts. */
export function sortFlags(store: Store, length: number, index: number, count: number, clearCount: number): void {
  overwriteBoth(store, index, index, count, () => {
    store.replaceWithCell(length, index, clearCount, 0, clearCount);
    store.replaceWithCell(length, index + clearCount, count - clearCount, 1, count - clearCount);
  });
}

/** Reverses the bits of each byte in place, and returns the array. The array must start at the start of its buffer. */
export function mirrorBytes(bytes: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  const words = new Int32Array(bytes.buffer, 0, bytes.length >>> 2);
  for (let word = 0; word < words.length; word++) words[word] = mirrorEachByte(words[word]);
  for (let at = 4 * words.length; at < bytes.length; at++) bytes[at] = mirrorEachByte(bytes[at]);
  return bytes;
}

/** Returns the flags packed eight to a byte, least significant bit first. */
export function toBitmap(store: Store, length: number): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(Math.ceil(length / 8));
  writePayload(store, 0, length, bytes, 0);
  return bytes;
}

/** Collects `length` flags from bytes in the form that `toBitmap` returns. */
export function collectBitmap(collector: Collector, bytes: Uint8Array, length: number): void {
  collector.expect(length);
  readPayload(collector, length, 0, bytes, 0, Math.ceil(length / 8));
}
