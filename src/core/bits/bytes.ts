/** Flags to and from their raw form, a byte each. */
import { allocate } from "./words.js";

export function toRaw(words: Int32Array, start: number, end: number): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(end - start);
  for (let bit = start; bit < end; bit++) bytes[bit - start] = (words[bit >>> 5] >>> (bit & 31)) & 1;
  return bytes;
}

/** The first `count` bytes as words, or the index of the first byte that is neither 0 nor 1. */
export function fromRaw(bytes: Uint8Array, count: number): Int32Array<ArrayBuffer> | number {
  const words = allocate(count);
  for (let bit = 0; bit < count; bit++) {
    if (bytes[bit] > 1) return bit;
    words[bit >>> 5] |= bytes[bit] << (bit & 31);
  }
  return words;
}
