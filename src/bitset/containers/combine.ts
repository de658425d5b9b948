/** Chooses how to combine two containers, by their kinds and sizes. */
import { AND } from "../../core/bits/logic.js";
import type { Terms } from "../../core/bits/words.js";
import { LOOPS } from "../../generated/elements/boolean.js";
import { keepsCommon, keepsMine, keepsTheirs } from "../terms.js";
import { filterArray, mergeArrays } from "./arrays.js";
import { applyToWords, becomeBitmap } from "./bitmaps.js";
import { ARRAY, BITMAP, type Container, RUNS, SPAN_WORDS, scratchContainer } from "./container.js";
import { asKind, paint } from "./convert.js";
import { intersectRuns, sweepRuns } from "./runs.js";

const outcome = scratchContainer();
const operand = scratchContainer();

/** A search for one value costs about as much as passing this many. */
const SEARCH_COST = 12;

function isWorthSearching(array: Container, other: Container): boolean {
  return array.kind === ARRAY && (other.kind === BITMAP || SEARCH_COST * array.size < other.end - other.start);
}

function combineAsBitmaps(terms: Terms, a: Container, b: Container): Container {
  // Every operation but a difference is the same either way round.
  const isSwapped = keepsMine(terms) ? keepsTheirs(terms) && a.kind !== BITMAP : b.kind !== BITMAP;
  const { words } = paint(isSwapped ? b : a, outcome);
  applyToWords(terms, isSwapped ? a : b, words);
  return becomeBitmap(outcome);
}

/** The result is of any kind, may be empty, and is good until the next call. */
export function combineContainers(terms: Terms, a: Container, b: Container): Container {
  if (!keepsTheirs(terms) && isWorthSearching(a, b)) return filterArray(a, b, keepsCommon(terms), outcome);
  if (!keepsMine(terms) && isWorthSearching(b, a)) return filterArray(b, a, keepsCommon(terms), outcome);
  if (a.kind === BITMAP || b.kind === BITMAP) return combineAsBitmaps(terms, a, b);
  if (!keepsMine(terms)) return intersectRuns(a, b, outcome);
  if (a.kind === ARRAY && b.kind === ARRAY) return mergeArrays(terms, a, b, outcome);
  return sweepRuns(terms, asKind(RUNS, a, operand), asKind(RUNS, b, operand), outcome);
}

export function countCommonLows(a: Container, b: Container): number {
  if (a.kind === BITMAP && b.kind === BITMAP) return LOOPS.countCommon(a.words, 0, b.words, 0, SPAN_WORDS);
  return combineContainers(AND, a, b).size;
}
