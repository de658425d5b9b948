/** A column as 32-bit words that are in the column's order when compared as signed. 64-bit types take two in turn. */
import { IS_LITTLE_ENDIAN, type RawArray, reinterpret } from "../core/raw.js";
import { Batch } from "../core/store/batch.js";
import type { Store } from "../core/store/store.js";

const SIGN = -0x80000000;
const LAST = 0x7fffffff;
/** The high word of a `Float64` infinity. */
const INFINITY = 0x7ff00000;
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

// Negative floats are in the reverse order of their bits. Every `NaN` comes last, whichever way the rest go.

function writeFloat32Words(bits: Int32Array, count: number, flip: number, words: Int32Array, to: number): void {
  for (let slot = 0; slot < count; slot++) {
    const word = bits[slot];
    words[to + slot] = (word & LAST) > 0x7f800000 ? LAST : word ^ ((word >> 31) & LAST) ^ flip;
  }
}

function writeFloat64Words(
  bits: Int32Array,
  count: number,
  isLow: boolean,
  flip: number,
  words: Int32Array,
  to: number,
): void {
  const part = isLow ? 1 - HIGH : HIGH;
  const turned = isLow ? -1 : LAST;
  const mask = isLow ? flip ^ SIGN : flip;
  for (let at = 0; at < 2 * count; at += 2) {
    const high = bits[at + HIGH];
    const isMissing = (high & LAST) >= INFINITY && ((high & LAST) > INFINITY || bits[at + 1 - HIGH] !== 0);
    words[to++] = isMissing ? LAST : bits[at + part] ^ ((high >> 31) & turned) ^ mask;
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
    if (type.name === "Float64") writeFloat64Words(bits, count, isLow, flip, words, index);
    else if (type.name === "Float32") writeFloat32Words(bits, count, flip, words, index);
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
