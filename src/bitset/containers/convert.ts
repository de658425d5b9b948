/** Converts a container to another kind. The result is written to `target`, which must not be the source. */
import { OR } from "../../core/bits/logic.js";
import { lowestBit, WORD_BITS, type Words } from "../../core/bits/words.js";
import { applyToWords } from "./bitmaps.js";
import { BITMAP, CHUNK_SIZE, CHUNK_WORDS, type Container, type Kind, RUNS, type Units } from "./container.js";
import { kernels } from "./kernels.js";
import { edgesOf } from "./measure.js";

function bitmapToArray(bitmap: Container, target: Units): void {
  const simd = kernels();
  if (simd !== undefined) {
    simd.bitmapToArray(bitmap, target);
    return;
  }
  const { words } = bitmap;
  for (let at = 0, to = 0; at < CHUNK_WORDS; at++) {
    for (let rest = words[at]; rest !== 0; rest &= (rest - 1) | 0) target[to++] = WORD_BITS * at + lowestBit(rest);
  }
}

function runsToArray({ units, start, end }: Container, target: Units): void {
  for (let at = start, to = 0; at < end; at += 2) {
    for (let low = units[at], last = units[at + 1]; low <= last; low++) target[to++] = low;
  }
}

/** Returns the number of runs. */
function bitmapToRuns(words: Words, target: Units): number {
  let to = 0;
  for (let at = 0, below = 0; at < CHUNK_WORDS; below = words[at++]) {
    // Edges alternate between the first value of a run and the value after its last.
    for (let rest = edgesOf(words[at], below); rest !== 0; rest &= (rest - 1) | 0, to++) {
      target[to] = WORD_BITS * at + lowestBit(rest) - (to & 1);
    }
  }
  if (to & 1) target[to++] = CHUNK_SIZE - 1;
  return to >> 1;
}

/** Returns the number of runs. */
function arrayToRuns({ units, start, end }: Container, target: Units): number {
  let to = 0;
  for (let at = start, next = -1; at < end; at++) {
    const low = units[at];
    if (low !== next) {
      target[to] = low;
      to += 2;
    }
    target[to - 1] = low;
    next = low + 1;
  }
  return to >> 1;
}

/** Writes a container as a bitmap, even if it is one already, so that the caller may change the words. */
export function copyAsBitmap(source: Container, target: Container): Container {
  if (source.kind === BITMAP) target.words.set(source.words);
  else applyToWords(OR, source, target.words.fill(0));
  return target.setBitmap(source.cardinality, source.runCount);
}

/**
 * Returns the source if it has this kind already, and otherwise converts it. The source's cardinality must be known.
 * A bitmap may be converted to an array only if that makes it smaller.
 */
export function asKind(kind: Kind, source: Container, target: Container): Container {
  if (kind === source.kind) return source;
  if (kind === BITMAP) return copyAsBitmap(source, target);
  const isBitmap = source.kind === BITMAP;
  if (kind === RUNS) {
    const runCount = isBitmap ? bitmapToRuns(source.words, target.units) : arrayToRuns(source, target.units);
    return target.setRuns(source.cardinality, runCount);
  }
  (isBitmap ? bitmapToArray : runsToArray)(source, target.units);
  return target.setArray(source.cardinality, source.runCount);
}
