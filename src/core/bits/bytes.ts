/** Converts between packed flags and their raw form, which has one byte for each flag. */
import { readBits } from "./words.js";

/** Writes the bits `start` to `end` as bytes of 0 or 1, starting at `bytes[to]`. */
export function unpackBits(words: Int32Array, start: number, end: number, bytes: Uint8Array, to: number): void {
  let bit = start;
  // Each step handles eight flags, which share one read and V8's checks of both arrays.
  for (; bit < end - 7; bit += 8, to += 8) {
    const flags = readBits(words, bit, 8);
    bytes[to] = flags & 1;
    bytes[to + 1] = (flags >> 1) & 1;
    bytes[to + 2] = (flags >> 2) & 1;
    bytes[to + 3] = (flags >> 3) & 1;
    bytes[to + 4] = (flags >> 4) & 1;
    bytes[to + 5] = (flags >> 5) & 1;
    bytes[to + 6] = (flags >> 6) & 1;
    bytes[to + 7] = flags >> 7;
  }
  for (; bit < end; bit++) bytes[to++] = readBits(words, bit, 1);
}

/** Packs the first `count` bytes into words. Returns the index of the first byte that is neither 0 nor 1, or -1. */
export function packBits(bytes: Uint8Array, count: number, words: Int32Array): number {
  for (let first = 0; first < count; first += 32) {
    let word = 0;
    for (let bit = first, end = Math.min(first + 32, count); bit < end; bit++) {
      if (bytes[bit] > 1) return bit;
      word |= bytes[bit] << (bit & 31);
    }
    words[first >>> 5] = word;
  }
  return -1;
}
