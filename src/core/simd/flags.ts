import { type BitwiseOp, popcount } from "../bits/words.js";
import { load } from "./scratch.js";
import { GROUP_BYTES, MIN_SIMD_LENGTH, OPERAND_OFFSET, PIECE_BYTES, RESULT_OFFSET } from "./sizes.js";

/** The exports of the flag module. Each takes the byte length of the piece. */
interface Kernels {
  count(bytes: number): number;
  countCommon(bytes: number): number;
  combine(bytes: number, both: number, left: number, right: number): void;
}

const GROUP_WORDS = GROUP_BYTES / 4;
/**
 * The minimum length for the `count` kernel. It is lower than for others, because JavaScript has no native popcount.
 */
const MIN_COUNTED_WORDS = 96;
const PIECE_WORDS = PIECE_BYTES / 4;
const RESULT_WORD = RESULT_OFFSET / 4;

/**
 * Loops over whole 32-bit words of flags. A long run goes piece by piece through the kernels of `module`, if it can be
 * loaded. JavaScript handles the words that are left over.
 */
export class WordLoops {
  private kernels: Kernels | undefined;
  private scratch = new Int32Array(0);

  constructor(private readonly module: string) {}

  /** Counts the set bits in the words from `start` to `end`. */
  count(words: Int32Array, start: number, end: number): number {
    let total = 0;
    const kernels = this.kernelsFor(end - start, MIN_COUNTED_WORDS);
    for (let length = 0; kernels !== undefined && end - start >= GROUP_WORDS; start += length) {
      length = Math.min(PIECE_WORDS, (end - start) & -GROUP_WORDS);
      this.scratch.set(words.subarray(start, start + length));
      total += kernels.count(length * 4);
    }
    for (; start < end; start++) total += popcount(words[start]);
    return total;
  }

  /** Counts the bits that are set in both ranges of `count` words. */
  countCommon(words: Int32Array, start: number, other: Int32Array, from: number, count: number): number {
    const kernels = this.kernelsFor(count);
    let total = 0;
    let done = 0;
    for (let length = 0; kernels !== undefined && count - done >= GROUP_WORDS; done += length) {
      length = this.stageBoth(words, start + done, other, from + done, count - done);
      total += kernels.countCommon(length * 4);
    }
    for (; done < count; done++) total += popcount(words[start + done] & other[from + done]);
    return total;
  }

  /** Applies `op` to `count` words of `words` and of `other`, and writes the result to `words`. */
  combine(op: BitwiseOp, words: Int32Array, to: number, other: Int32Array, from: number, count: number): void {
    const { both, left, right } = op;
    const kernels = this.kernelsFor(count);
    let done = 0;
    for (let length = 0; kernels !== undefined && count - done >= GROUP_WORDS; done += length) {
      length = this.stageBoth(words, to + done, other, from + done, count - done);
      kernels.combine(length * 4, both, left, right);
      words.set(this.scratch.subarray(RESULT_WORD, RESULT_WORD + length), to + done);
    }
    for (; done < count; done++) {
      const a = words[to + done];
      const b = other[from + done];
      words[to + done] = (a & b & both) ^ (a & left) ^ (b & right);
    }
  }

  /** Copies up to a piece of each operand, in whole groups, to the kernels' memory. Returns its length in words. */
  private stageBoth(words: Int32Array, start: number, other: Int32Array, from: number, maxLength: number): number {
    const length = Math.min(PIECE_WORDS, maxLength & -GROUP_WORDS);
    this.scratch.set(words.subarray(start, start + length));
    this.scratch.set(other.subarray(from, from + length), OPERAND_OFFSET / 4);
    return length;
  }

  /** Returns the kernels, loading them on first use, or `undefined` if the run is short or they are unavailable. */
  private kernelsFor(length: number, minLength = MIN_SIMD_LENGTH): Kernels | undefined {
    if (length < minLength) return undefined;
    const loaded = this.kernels === undefined ? load<Kernels>(this.module) : undefined;
    if (loaded !== undefined) {
      this.kernels = loaded.exports;
      this.scratch = new Int32Array(loaded.scratch);
    }
    return this.kernels;
  }
}
