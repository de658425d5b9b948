/** From one kind of container to another. Each writes to `target`, a scratch container other than its source. */
import { OR } from "../../core/bits/logic.js";
import { lowestBit, popcount, WORD_BITS, type Words } from "../../core/bits/words.js";
import { applyToWords } from "./bitmaps.js";
import {
  ARRAY,
  BITMAP,
  type Container,
  type Kind,
  RUNS,
  SPAN,
  SPAN_WORDS,
  UNCOUNTED,
  type Units,
} from "./container.js";

/** Set where a bit differs from the one below it, so where a run starts or has just ended. */
const edgesOf = (word: number, below: number): number => word ^ ((word << 1) | (below >>> 31));

function countRunsInWords(words: Words): number {
  let runs = 0;
  for (let at = 0, below = 0; at < SPAN_WORDS; at++) {
    const word = words[at];
    runs += popcount(word & edgesOf(word, below));
    below = word;
  }
  return runs;
}

function countRunsInArray(units: Units, start: number, end: number): number {
  let runs = 0;
  for (let at = start, next = -1; at < end; at++) {
    const low = units[at];
    runs += (next - low) >>> 31;
    next = low + 1;
  }
  return runs;
}

export function runsOf({ kind, runs, units, start, end, words }: Container): number {
  if (runs !== UNCOUNTED) return runs;
  return kind === BITMAP ? countRunsInWords(words) : countRunsInArray(units, start, end);
}

function wordsToArray(words: Words, target: Units): void {
  for (let at = 0, to = 0; at < SPAN_WORDS; at++) {
    for (let rest = words[at]; rest !== 0; rest &= rest - 1) target[to++] = WORD_BITS * at + lowestBit(rest);
  }
}

function runsToArray({ units, start, end }: Container, target: Units): void {
  for (let at = start, to = 0; at < end; at += 2) {
    for (let low = units[at], last = units[at + 1]; low <= last; low++) target[to++] = low;
  }
}

/** Returns the number of units, as does `arrayToRuns`. */
function wordsToRuns(words: Words, target: Units): number {
  let to = 0;
  for (let at = 0, below = 0; at < SPAN_WORDS; below = words[at++]) {
    for (let rest = edgesOf(words[at], below); rest !== 0; rest &= rest - 1, to++) {
      target[to] = WORD_BITS * at + lowestBit(rest) - (to & 1);
    }
  }
  if (to & 1) target[to++] = SPAN - 1;
  return to;
}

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
  return to;
}

/** A bitmap in `target`, even if the source is one. */
export function paint(source: Container, target: Container): Container {
  if (source.kind === BITMAP) target.words.set(source.words);
  else applyToWords(OR, source, target.words.fill(0));
  return target.become(BITMAP, source.size, source.runs, 0);
}

/** The source itself if it is of that kind. */
export function asKind(kind: Kind, source: Container, target: Container): Container {
  if (kind === source.kind) return source;
  if (kind === BITMAP) return paint(source, target);
  if (kind === RUNS) {
    const length = source.kind === BITMAP ? wordsToRuns(source.words, target.units) : arrayToRuns(source, target.units);
    return target.become(RUNS, source.size, length / 2, length);
  }
  if (source.kind === BITMAP) wordsToArray(source.words, target.units);
  else runsToArray(source, target.units);
  return target.become(ARRAY, source.size, source.runs, source.size);
}
