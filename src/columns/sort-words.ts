/** A column as 32-bit words that are in the column's order when compared as signed. 64-bit types take two in turn. */
import { IS_LITTLE_ENDIAN, type RawArray, reinterpret } from "../core/raw.js";
import { Batch } from "../core/store/batch.js";
import type { Store } from "../core/store/store.js";

const SIGN = -0x80000000;
const LAST = 0x7fffffff;
const HIGH = IS_LITTLE_ENDIAN ? 1 : 0;

/** One word of a key. */
export interface SortWord {
  readonly store: Store;
  readonly isLow: boolean;
  readonly isDescending: boolean;
}

/** The scratch space that was last used, and its words. Taking a view costs more than a short column does. */
let viewed: RawArray | undefined;
let lastBits: Int32Array;

/** Negative floats are in the reverse order of their bits. Every `NaN` comes last, whichever way the rest go. */
function writeFloatWords(
  bits: Int32Array,
  count: number,
  isWide: boolean,
  isLow: boolean,
  flip: number,
  words: Int32Array,
  to: number,
): void {
  const infinity = isWide ? 0x7ff00000 : 0x7f800000;
  for (let slot = 0; slot < count; slot++) {
    const high = isWide ? bits[2 * slot + HIGH] : bits[slot];
    const low = isWide ? bits[2 * slot + 1 - HIGH] : 0;
    const isMissing = (high & LAST) >= infinity && ((high & LAST) > infinity || low !== 0);
    words[to + slot] = isMissing ? LAST : (isLow ? low ^ (high >> 31) ^ SIGN : high ^ ((high >> 31) & LAST)) ^ flip;
  }
}

export function writeWords({ store, isLow, isDescending }: SortWord, length: number, words: Int32Array): void {
  const { type } = store;
  const batch = Batch.open(store, "");
  const { scratch } = batch;
  if (viewed !== scratch) [viewed, lastBits] = [scratch, reinterpret(Int32Array, scratch)];
  const bits = lastBits;
  const flip = isDescending ? -1 : 0;
  for (let index = 0, count = 0; index < length; index += count) {
    count = Math.min(batch.capacity, length - index);
    store.copyOut(index, count, scratch, 0);
    if (type.isElement(Number.NaN)) writeFloatWords(bits, count, type.bits === 64, isLow, flip, words, index);
    else if (type.bits === 1)
      for (let bit = 0; bit < count; bit++) words[index + bit] = ((bits[bit >>> 5] >>> bit) & 1) ^ flip;
    else if (type.bits < 32) {
      words.set(scratch.subarray(0, count) as Int16Array, index);
      if (isDescending) for (let at = index; at < index + count; at++) words[at] = ~words[at];
    } else {
      const stride = type.bits / 32;
      const first = stride === 1 ? 0 : isLow ? 1 - HIGH : HIGH;
      const mask = isLow || type.name.includes("Uint") ? flip ^ SIGN : flip;
      for (let slot = 0; slot < count; slot++) words[index + slot] = bits[stride * slot + first] ^ mask;
    }
  }
  batch.close();
}
