/**
 * Least-significant-digit radix sort of 32- and 64-bit numbers. It works on their bits through an `Int32Array`, so
 * one copy of the code is fast for all six types. An element is `stride` words.
 */
import { IS_LITTLE_ENDIAN, type RawArray, reinterpret } from "../raw.js";

export type Encoding = "signed" | "unsigned" | "float";

const SIGN_BIT = 1 << 31;
/** Below this length, clearing and summing the counts of a wide digit costs more than a fourth pass. */
const WIDE_DIGITS_FROM = 4096;
/** Ties of the high word are put in order by insertion up to this length. */
const SHORT_TIE = 48;

let counts: Uint32Array | undefined;

/** Sorts the elements in words `start` to `end` by their word `word`, read as unsigned. */
function sortByWord(
  keys: Int32Array,
  spare: Int32Array,
  start: number,
  end: number,
  stride: number,
  word: number,
): void {
  const digitBits = end - start < WIDE_DIGITS_FROM * stride ? 8 : 11;
  const mask = (1 << digitBits) - 1;
  let varying = 0;
  for (let at = start + word, first = keys[at]; at < end; at += stride) varying |= keys[at] ^ first;
  let from = keys;
  let to = spare;
  counts ??= new Uint32Array(1 << 11);
  const next = counts;
  for (let shift = 0; shift < 32; shift += digitBits) {
    if (((varying >>> shift) & mask) === 0) continue;
    next.fill(0, 0, mask + 1);
    for (let at = start + word; at < end; at += stride) next[(from[at] >>> shift) & mask] += stride;
    for (let digit = 0, position = start; digit <= mask; digit++) {
      position += next[digit];
      next[digit] = position - next[digit];
    }
    for (let at = start; at < end; at += stride) {
      const digit = (from[at + word] >>> shift) & mask;
      const position = next[digit];
      next[digit] = position + stride;
      to[position] = from[at];
      if (stride === 2) to[position + 1] = from[at + 1];
    }
    [from, to] = [to, from];
  }
  if (from !== keys) keys.set(from.subarray(start, end), start);
}

/** Orders each run of equal high words by the low word. Most runs are short, which spares three passes. */
function sortTies(keys: Int32Array, spare: Int32Array, high: number): void {
  const low = 1 - high;
  for (let start = 0, end = 2; start < keys.length; start = end, end += 2) {
    while (end < keys.length && keys[end + high] === keys[start + high]) end += 2;
    if (end - start > 2 * SHORT_TIE) sortByWord(keys, spare, start, end, 2, low);
    else {
      for (let next = start + 2 + low; next < end; next += 2) {
        const key = keys[next];
        let at = next;
        for (; at > start + low && keys[at - 2] >>> 0 > key >>> 0; at -= 2) keys[at] = keys[at - 2];
        keys[at] = key;
      }
    }
  }
}

/** Maps the bits to keys whose unsigned order is the numbers' order, or back. A negative float has all bits flipped. */
function recode(keys: Int32Array, stride: number, high: number, encoding: Encoding, isEncoded: boolean): void {
  if (encoding === "unsigned") return;
  const floatMask = encoding === "float" ? -1 : 0;
  const inversion = isEncoded ? -1 : 0;
  for (let at = 0; at < keys.length; at += stride) {
    const flip = ((keys[at + high] >> 31) ^ inversion) & floatMask;
    keys[at + high] ^= flip | SIGN_BIT;
    if (stride === 2) keys[at + 1 - high] ^= flip;
  }
}

export function radixSort(values: RawArray, encoding: Encoding): void {
  const stride = values.BYTES_PER_ELEMENT / 4;
  const high = stride === 2 && IS_LITTLE_ENDIAN ? 1 : 0;
  const keys = reinterpret(Int32Array, values);
  const spare = new Int32Array(keys.length);
  recode(keys, stride, high, encoding, false);
  sortByWord(keys, spare, 0, keys.length, stride, high);
  if (stride === 2) sortTies(keys, spare, high);
  recode(keys, stride, high, encoding, true);
  // A NaN with its sign bit set has sorted first.
  let misplaced = 0;
  while (Number.isNaN(values[misplaced])) misplaced++;
  if (misplaced > 0) (values as Float64Array).copyWithin(0, misplaced).fill(Number.NaN, -misplaced);
}
