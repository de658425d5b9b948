/** Converts elements to sort words: signed 32-bit integers that compare as the elements do. A 64-bit element has two. */
import { IS_LITTLE_ENDIAN } from "../../core/raw.js";
import { type Scratch, withScratch } from "../../core/store/scratch.js";
import type { Store } from "../../core/store/store.js";
import { LOOPS_BY_TYPE } from "../../generated/columns/index.js";
import { BATCH_ROWS } from "../batches.js";
import type { Column } from "../column.js";
import type { ColumnLoops } from "../column-loops.js";

const SIGN = -0x80000000;
const LAST = 0x7fffffff;
/** The high word of a `Float64` infinity. */
const INFINITY = 0x7ff00000;
const HIGH = IS_LITTLE_ENDIAN ? 1 : 0;

// Negative floats are in the reverse order of their bits. Every `NaN` comes last, in both directions.

function writeFloat32Words(bits: Int32Array, count: number, flip: number, words: Int32Array, to: number): void {
  for (let slot = 0; slot < count; slot++) {
    const word = bits[slot];
    words[to + slot] = (word & LAST) > 0x7f800000 ? LAST : word ^ ((word >> 31) & LAST) ^ flip;
  }
}

const wordOfFloat64 = (high: number, low: number, isLow: boolean, flip: number): number => {
  if ((high & LAST) >= INFINITY && ((high & LAST) > INFINITY || low !== 0)) return LAST;
  return (isLow ? low ^ (high >> 31) : high ^ ((high >> 31) & LAST)) ^ flip;
};

function writeFloat64Words(
  bits: Int32Array,
  count: number,
  isLow: boolean,
  flip: number,
  words: Int32Array,
  to: number,
): void {
  // Taking two values in each step halves V8's checks of both arrays. An odd last value is written twice.
  for (let slot = 0; slot < count; slot += 2) {
    const step = +(slot + 1 < count);
    const at = 2 * slot;
    const word = wordOfFloat64(bits[at + HIGH], bits[at + 1 - HIGH], isLow, flip);
    const next = wordOfFloat64(bits[at + 2 * step + HIGH], bits[at + 2 * step + 1 - HIGH], isLow, flip);
    words[to + slot] = word;
    words[to + slot + step] = next;
  }
}

function writeIntegerWords(
  bits: Int32Array,
  count: number,
  stride: number,
  first: number,
  flip: number,
  words: Int32Array,
  to: number,
): void {
  for (let slot = 0; slot < count; slot++) words[to + slot] = bits[stride * slot + first] ^ flip;
}

function writeFlagWords(bits: Int32Array, count: number, flip: number, words: Int32Array, to: number): void {
  for (let bit = 0; bit < count; bit++) words[to + bit] = ((bits[bit >>> 5] >>> bit) & 1) ^ flip;
}

/** Reads one of the sort words of a column's elements. */
export class SortWord {
  private readonly loops: ColumnLoops;
  private readonly flip: number;

  constructor(
    private readonly store: Store,
    private readonly length: number,
    readonly isLow: boolean,
    isDescending: boolean,
  ) {
    const { type } = store;
    this.loops = LOOPS_BY_TYPE[type.name];
    const isUnsigned = isLow || (type.bits >= 32 && this.loops.min >= 0);
    this.flip = (isDescending ? -1 : 0) ^ (isUnsigned ? SIGN : 0);
  }

  /** Writes the words of `count` rows from `row` on, at most `BATCH_ROWS`, to `words` from `to` on. */
  writeRange(row: number, count: number, words: Int32Array, to: number): void {
    const { store } = this;
    withScratch(store.type, (scratch) => {
      store.copyOut(row, count, scratch.storage, 0);
      this.convert(scratch, count, words, to);
    });
  }

  /** Writes the word of each of `rows` from `start` to `end` to the same place in `words`. */
  writeRows(rows: Int32Array, start: number, end: number, words: Int32Array): void {
    withScratch(this.store.type, (scratch) => {
      for (; start < end; start += BATCH_ROWS) {
        const count = Math.min(BATCH_ROWS, end - start);
        this.loops.gather(this.store, this.length, rows, start, count, scratch.storage, 0);
        this.convert(scratch, count, words, start);
      }
    });
  }

  private convert({ storage, words: bits }: Scratch, count: number, words: Int32Array, to: number): void {
    const { isLow, flip } = this;
    const { name, bits: width } = this.store.type;
    if (name === "Float64") writeFloat64Words(bits, count, isLow, flip, words, to);
    else if (name === "Float32") writeFloat32Words(bits, count, flip, words, to);
    else if (width === 64) writeIntegerWords(bits, count, 2, isLow ? 1 - HIGH : HIGH, flip, words, to);
    else if (width === 32) writeIntegerWords(bits, count, 1, 0, flip, words, to);
    else if (width === 1) writeFlagWords(bits, count, flip, words, to);
    else {
      words.set(storage.subarray(0, count) as Int16Array, to);
      if (flip !== 0) for (let at = to; at < to + count; at++) words[at] = ~words[at];
    }
  }
}

export function sortWordsOf({ _store: store, length }: Column, isDescending: boolean): SortWord[] {
  const high = new SortWord(store, length, false, isDescending);
  return store.type.bits === 64 ? [high, new SortWord(store, length, true, isDescending)] : [high];
}
