/** Writes members to a `Uint32Array`. Each function stops when the array is full, and returns the next free position. */
import { lowestBit, WORD_BITS, type Words } from "../../core/bits/words.js";
import { MIN_SIMD_LENGTH } from "../../core/simd/sizes.js";
import { ARRAY, BITMAP, type Container, lowerBound } from "./container.js";
import { kernels } from "./kernels.js";

/** Writes `base` plus the position of each set bit from `from` on. */
export function exportBits(words: Words, from: number, base: number, target: Uint32Array, to: number): number {
  const { length } = target;
  for (let at = from >>> 5, mask = -1 << from; at < words.length && to < length; at++, mask = -1) {
    const first = (base + WORD_BITS * at) | 0;
    for (let rest = words[at] & mask; rest !== 0 && to < length; rest &= (rest - 1) | 0) {
      target[to++] = first | lowestBit(rest);
    }
  }
  return to;
}

/** Writes `base` plus each value of a container from `from` on. */
export function exportValues(
  container: Container,
  from: number,
  base: number,
  target: Uint32Array,
  to: number,
): number {
  const { kind, units, start, end } = container;
  if (kind === BITMAP) return exportBits(container.words, from, base, target, to);
  const { length } = target;
  const found = from === 0 ? start : lowerBound(units, start, end, from);
  if (kind === ARRAY) {
    const stop = Math.min(end, found + length - to);
    const simd = stop - found >= MIN_SIMD_LENGTH ? kernels() : undefined;
    if (simd === undefined) for (let at = found; at < stop; at++) target[to + at - found] = base | units[at];
    else simd.widen(units, found, stop, base, target, to);
    return to + stop - found;
  }
  for (let at = found - ((found - start) & 1); at < end && to < length; at += 2) {
    const first = Math.max(units[at], from);
    const stop = Math.min(units[at + 1] + 1, first + length - to);
    for (let low = first; low < stop; low++) target[to++] = base | low;
  }
  return to;
}
