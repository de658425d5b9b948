/** Bitwise operations on ranges of packed flags. */
import type { WordLoops } from "../simd/flags.js";
import { move } from "./moves.js";
import { type BitwiseOp, headLength, readBits, WORD_BITS, writeBits } from "./words.js";

function bitwiseOp(both: number, left: number, right: number): BitwiseOp {
  return { both, left, right, keepsLeft: left !== 0, keepsRight: right !== 0, keepsBoth: (both ^ left ^ right) !== 0 };
}

export const AND: BitwiseOp = bitwiseOp(-1, 0, 0);
export const OR: BitwiseOp = bitwiseOp(-1, -1, -1);
export const XOR: BitwiseOp = bitwiseOp(0, -1, -1);
export const AND_NOT: BitwiseOp = bitwiseOp(-1, -1, 0);

/** Like `combine`, for up to 32 bits that lie within one word of `words`. */
function combineBits(
  op: BitwiseOp,
  words: Int32Array,
  to: number,
  other: Int32Array,
  from: number,
  count: number,
): void {
  const a = readBits(words, to, count);
  const b = readBits(other, from, count);
  writeBits(words, to, count, (a & b & op.both) ^ (a & op.left) ^ (b & op.right));
}

/**
 * Applies `op` to `count` bits of `words` from bit `to` and of `other` from bit `from`, and stores the result in
 * `words`. If the two ranges start at different positions within a word, `other` is aligned piece by piece in
 * `scratch`.
 */
export function combine(
  loops: WordLoops,
  op: BitwiseOp,
  words: Int32Array,
  to: number,
  other: Int32Array,
  from: number,
  count: number,
  scratch: Int32Array,
): void {
  const head = headLength(to, count);
  const tail = (count - head) & 31;
  if (head > 0) combineBits(op, words, to, other, from, head);
  if (((from + head) & 31) === 0) {
    loops.combine(op, words, (to + head) >>> 5, other, (from + head) >>> 5, (count - head) >>> 5);
  } else {
    const scratchBits = WORD_BITS * scratch.length;
    for (let done = head; done < count - tail; done += scratchBits) {
      const part = Math.min(scratchBits, count - tail - done);
      move(other, from + done, scratch, 0, part);
      loops.combine(op, words, (to + done) >>> 5, scratch, 0, part >>> 5);
    }
  }
  if (tail > 0) combineBits(op, words, to + count - tail, other, from + count - tail, tail);
}

/** Flips the bits `start` to `end`. */
export function invert(words: Int32Array, start: number, end: number): void {
  const head = headLength(start, end - start);
  const tail = (end - start - head) & 31;
  writeBits(words, start, head, ~readBits(words, start, head));
  for (let word = (start + head) >>> 5, stop = end >>> 5; word < stop; word++) words[word] = ~words[word];
  writeBits(words, end - tail, tail, ~readBits(words, end - tail, tail));
}
