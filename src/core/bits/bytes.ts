/** Flags to and from their raw form, a byte each. */

export function unpackBits(words: Int32Array, start: number, end: number, bytes: Uint8Array, to: number): void {
  for (let bit = start; bit < end; bit++) bytes[to++] = (words[bit >>> 5] >>> (bit & 31)) & 1;
}

export function toRaw(words: Int32Array, start: number, end: number): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(end - start);
  unpackBits(words, start, end, bytes, 0);
  return bytes;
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
