/** A column as 32-bit words that are in the column's order when compared as signed. 64-bit types take two in turn. */
import { IS_LITTLE_ENDIAN, type RawArray, reinterpret } from "../core/raw.js";
import { Batch, borrowCopy } from "../core/store/batch.js";
import type { Store } from "../core/store/store.js";
import { LOOPS_BY_TYPE } from "../generated/columns/index.js";
import { type ColumnLoops, PIECE_LENGTH } from "./column-loops.js";

const SIGN = -0x80000000;
const LAST = 0x7fffffff;
/** The high word of a `Float64` infinity. */
const INFINITY = 0x7ff00000;
const HIGH = IS_LITTLE_ENDIAN ? 1 : 0;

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
  for (let at = 0; at < 2 * count; at += 2) {
    const high = bits[at + HIGH];
    const isMissing = (high & LAST) >= INFINITY && ((high & LAST) > INFINITY || bits[at + 1 - HIGH] !== 0);
    words[to++] = isMissing ? LAST : bits[at + part] ^ ((high >> 31) & turned) ^ flip;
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

/** One word of a key. */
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

  /** Writes the words of `count` rows from `row` on, at most `PIECE_LENGTH`, to `words` from `to` on. */
  writeRange(row: number, count: number, words: Int32Array, to: number): void {
    this.convert(borrowCopy(this.store, row, count), count, words, to);
  }

  /** Writes the word of each of `rows` from `start` to `end` to the same place in `words`. */
  writeRows(rows: Int32Array, start: number, end: number, words: Int32Array): void {
    const batch = Batch.open(this.store, "");
    for (; start < end; start += PIECE_LENGTH) {
      const count = Math.min(PIECE_LENGTH, end - start);
      this.loops.gather(this.store, this.length, rows, start, count, batch.scratch, 0);
      this.convert(batch.scratch, count, words, start);
    }
    batch.close();
  }

  private convert(scratch: RawArray, count: number, words: Int32Array, to: number): void {
    if (viewed !== scratch) [viewed, lastBits] = [scratch, reinterpret(Int32Array, scratch)];
    const { isLow, flip } = this;
    const { name, bits } = this.store.type;
    if (name === "Float64") writeFloat64Words(lastBits, count, isLow, flip, words, to);
    else if (name === "Float32") writeFloat32Words(lastBits, count, flip, words, to);
    else if (bits === 1) writeFlagWords(lastBits, count, flip, words, to);
    else if (bits >= 32)
      writeIntegerWords(lastBits, count, bits / 32, bits === 32 ? 0 : isLow ? 1 - HIGH : HIGH, flip, words, to);
    else {
      words.set(scratch.subarray(0, count) as Int16Array, to);
      if (flip !== 0) for (let at = to; at < to + count; at++) words[at] = ~words[at];
    }
  }
}
