/** Operations on bitmaps, in place. */
import { invert } from "../../core/bits/logic.js";
import { fill } from "../../core/bits/moves.js";
import type { Terms, Words } from "../../core/bits/words.js";
import { LOOPS } from "../../generated/elements/boolean.js";
import { keepsCommon, keepsTheirs } from "../terms.js";
import { ARRAY, BITMAP, type Container, SPAN_WORDS, UNCOUNTED } from "./container.js";

/** Combines the bits `start` to `end` with ones that are all set. */
export function applyRange(terms: Terms, words: Words, start: number, end: number): void {
  if (keepsTheirs(terms) && !keepsCommon(terms)) invert(words, start, end);
  else fill(words, start, end, keepsTheirs(terms) ? 1 : 0);
}

/** Unless `other` is a bitmap, the operation must keep the bits that it lacks. */
export function applyToWords(terms: Terms, other: Container, words: Words): void {
  const { kind, units, start, end } = other;
  if (kind === BITMAP) LOOPS.combine(terms, words, 0, other.words, 0, SPAN_WORDS);
  else if (kind === ARRAY) {
    const { both, theirs } = terms;
    for (let at = start; at < end; at++) {
      const low = units[at];
      const word = words[low >>> 5];
      words[low >>> 5] = word ^ ((1 << low) & ((word & both) ^ theirs));
    }
  } else for (let at = start; at < end; at += 2) applyRange(terms, words, units[at], units[at + 1] + 1);
}

/** Makes a scratch container the bitmap that has been written to its words. */
export function becomeBitmap(scratch: Container): Container {
  return scratch.become(BITMAP, LOOPS.count(scratch.words, 0, SPAN_WORDS), UNCOUNTED, 0);
}
