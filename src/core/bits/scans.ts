import type { Scans } from "../element-type.js";
import type { WordLoops } from "../simd/flags.js";
import { headLength, lowestBit, popcount, readBits } from "./words.js";

/** Up to 32 bits, set where the flag is `cell`. */
function matches(words: Int32Array, bit: number, count: number, cell: number): number {
  const bits = readBits(words, bit, count);
  return cell === 1 ? bits : bits ^ (-1 >>> (32 - count));
}

function indexOf(words: Int32Array, start: number, end: number, cell: number): number {
  for (let bit = start; bit < end; bit += 32) {
    const found = matches(words, bit, Math.min(32, end - bit), cell);
    if (found !== 0) return bit + lowestBit(found);
  }
  return -1;
}

function lastIndexOf(words: Int32Array, start: number, end: number, cell: number): number {
  for (let stop = end; stop > start; stop -= 32) {
    const bit = Math.max(start, stop - 32);
    const found = matches(words, bit, stop - bit, cell);
    if (found !== 0) return bit + 31 - Math.clz32(found);
  }
  return -1;
}

function count(loops: WordLoops, words: Int32Array, start: number, end: number, cell: number): number {
  const head = headLength(start, end - start);
  const tail = (end - start - head) & 31;
  const ragged = popcount(readBits(words, start, head)) + popcount(readBits(words, end - tail, tail));
  const set = ragged + loops.count(words, (start + head) >>> 5, end >>> 5);
  return cell === 1 ? set : end - start - set;
}

export function flagScans(loops: WordLoops): Scans<Int32Array, number> {
  return {
    indexOf,
    lastIndexOf,
    count: (words, start, end, cell) => count(loops, words, start, end, cell),
    min: (words, start, end, best) => (best === 0 || indexOf(words, start, end, 0) >= 0 ? 0 : 1),
    max: (words, start, end, best) => (best === 1 || indexOf(words, start, end, 1) >= 0 ? 1 : 0),
  };
}

/** The position of the set bit with `rank` others before it, which the range must have. */
export function select(words: Int32Array, start: number, end: number, rank: number): number {
  for (let bit = start; ; bit += 32) {
    let bits = readBits(words, bit, Math.min(32, end - bit));
    const set = popcount(bits);
    if (rank < set) {
      for (; rank > 0; rank--) bits &= bits - 1;
      return bit + lowestBit(bits);
    }
    rank -= set;
  }
}

export function equal(
  words: Int32Array,
  start: number,
  other: Int32Array,
  otherStart: number,
  length: number,
): boolean {
  for (let bit = 0; bit < length; bit += 32) {
    const width = Math.min(32, length - bit);
    if (readBits(words, start + bit, width) !== readBits(other, otherStart + bit, width)) return false;
  }
  return true;
}

export function hash(words: Int32Array, length: number, seed: number): number {
  for (let bit = 0; bit < length; bit += 32) {
    seed = (Math.imul(seed, 31) + readBits(words, bit, Math.min(32, length - bit))) | 0;
  }
  return seed;
}
