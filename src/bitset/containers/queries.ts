/** Questions about the values of one container. `low` is the low 16 bits of a member. */
import { countBits, indexOf, lastIndexOf, selectInRun } from "../../core/bits/scans.js";
import type { Words } from "../../core/bits/words.js";
import { LOOPS, SET_FLAG_COUNT } from "../../generated/elements/boolean.js";
import { ARRAY, BITMAP, CHUNK_SIZE, type Container, type Kind, lowerBound, RUNS, type Units } from "./container.js";

export const bitAt = (words: Words, bit: number): number => (words[bit >>> 5] >>> bit) & 1;

export const hasBit = (words: Words, bit: number): boolean => bitAt(words, bit) === 1;

/** Whether `low` is in an array or a list of runs, given its `lowerBound`. */
export function isFoundAt(kind: Kind, units: Units, start: number, end: number, at: number, low: number): boolean {
  // Every second unit of a list of runs is a last value. A search that stops at one is inside that run.
  return at < end && (units[at] === low || (kind === RUNS && ((at - start) & 1) === 1));
}

/** Whether `low` is in an array or a list of runs. */
export function hasInUnits(kind: Kind, units: Units, start: number, end: number, low: number): boolean {
  return isFoundAt(kind, units, start, end, lowerBound(units, start, end, low), low);
}

export function hasLow({ kind, units, start, end, words }: Container, low: number): boolean {
  return kind === BITMAP ? hasBit(words, low) : hasInUnits(kind, units, start, end, low);
}

/** Returns the smallest value at or after `low`, or -1. */
export function nextLow({ kind, units, start, end, words }: Container, low: number): number {
  if (kind === BITMAP) return indexOf(words, low, CHUNK_SIZE, 1);
  const at = lowerBound(units, start, end, low);
  if (at === end) return -1;
  return kind === RUNS && ((at - start) & 1) === 1 ? low : units[at];
}

/** Returns the largest value at or before `low`, or -1. */
export function previousLow({ kind, units, start, end, words }: Container, low: number): number {
  if (kind === BITMAP) return lastIndexOf(words, 0, low + 1, 1);
  const after = lowerBound(units, start, end, low + 1);
  if (after === start) return -1;
  return kind === RUNS && ((after - start) & 1) === 1 ? low : units[after - 1];
}

/** Counts the values below `low`. */
export function rankLow({ kind, units, start, end, words }: Container, low: number): number {
  if (kind === BITMAP) return low === 0 ? 0 : countBits(LOOPS, words, 0, low);
  if (kind === ARRAY) return lowerBound(units, start, end, low) - start;
  let rank = 0;
  for (let at = start; at < end && units[at] < low; at += 2) rank += Math.min(units[at + 1] + 1, low) - units[at];
  return rank;
}

/** Returns the value that has `rank` smaller ones. The rank must be less than the cardinality. */
export function selectLow({ kind, units, start, words }: Container, rank: number): number {
  if (kind === BITMAP) return selectInRun(SET_FLAG_COUNT, words, 0, CHUNK_SIZE, rank);
  if (kind === ARRAY) return units[start + rank];
  let at = start;
  for (; units[at] + rank > units[at + 1]; at += 2) rank -= units[at + 1] + 1 - units[at];
  return units[at] + rank;
}
