/** Operations that change a bitmap's words in place. */
import { invert } from "../../core/bits/logic.js";
import { fill } from "../../core/bits/moves.js";
import type { BitwiseOp, Words } from "../../core/bits/words.js";
import { LOOPS } from "../../generated/elements/boolean.js";
import { ARRAY, BITMAP, CHUNK_WORDS, type Container } from "./container.js";

/** Sets, clears or flips the bits from `start` to `end`, for `OR`, `AND_NOT` or `XOR`. */
export function applyRange(op: BitwiseOp, words: Words, start: number, end: number): void {
  if (op.keepsRight && !op.keepsBoth) invert(words, start, end);
  else fill(words, start, end, op.keepsRight ? 1 : 0);
}

/** Combines `operand` into the words. The operation may be `AND` only if the operand is a bitmap. */
export function applyToWords(op: BitwiseOp, operand: Container, words: Words): void {
  const { kind, units, start, end } = operand;
  const { both, right } = op;
  if (kind === BITMAP) LOOPS.combine(op, words, 0, operand.words, 0, CHUNK_WORDS);
  else if (kind === ARRAY) {
    for (let at = start; at < end; at++) {
      const low = units[at];
      const word = words[low >>> 5];
      words[low >>> 5] = word ^ ((1 << low) & ((word & both) ^ right));
    }
  } else {
    for (let at = start; at < end; at += 2) {
      const first = units[at];
      const last = units[at + 1];
      if (first >>> 5 === last >>> 5) {
        const word = words[first >>> 5];
        words[first >>> 5] = word ^ ((-1 << first) & ~(-2 << last) & ((word & both) ^ right));
      } else applyRange(op, words, first, last + 1);
    }
  }
}
