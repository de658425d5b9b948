/** A container holds the members that share a key, which is all but their low 16 bits. It holds those low bits. */
import { allocate, WORD_BITS, type Words } from "../../core/bits/words.js";

/** How many values a key stands for. */
export const SPAN = 2 ** 16;
export const SPAN_WORDS = SPAN / WORD_BITS;
/** After the greatest key. */
export const END_KEY = 2 ** 24;

export const keyOf = (value: number): number => (value / SPAN) | 0;
export const lowOf = (value: number): number => value & (SPAN - 1);

/** The values in order; the first and the last of each run, with a gap between runs; or a bit for each value. */
export const ARRAY = 0;
export const RUNS = 1;
export const BITMAP = 2;
export type Kind = typeof ARRAY | typeof RUNS | typeof BITMAP;

export type Units = Uint16Array<ArrayBuffer>;

/** What a bitmap takes, in units of 16 bits. */
export const BITMAP_UNITS = SPAN / 16;

export const UNCOUNTED = -1;

const NO_UNITS: Units = new Uint16Array(0);
export const NO_WORDS: Words = allocate(0);

/** A view of a container that lies elsewhere: in `words` if it is a bitmap, and otherwise in `units`. */
export class Container {
  kind: Kind = ARRAY;
  size = 0;
  /** How many runs its values make, whatever its kind; or `UNCOUNTED`. */
  runs = 0;
  start = 0;
  end = 0;

  constructor(
    public units: Units = NO_UNITS,
    public words: Words = NO_WORDS,
  ) {}

  /** For one in scratch space that has just been written, with `length` units unless it is a bitmap. */
  become(kind: Kind, size: number, runs: number, length: number): this {
    this.kind = kind;
    this.size = size;
    this.runs = runs;
    this.end = length;
    return this;
  }
}

/** A container with room of its own for any values. */
export const scratchContainer = (): Container => new Container(new Uint16Array(SPAN), allocate(SPAN));

export const FULL: Container = new Container(Uint16Array.of(0, SPAN - 1)).become(RUNS, SPAN, 1, 2);

/** As Roaring stores it. */
export function unitsOfKind(kind: Kind, size: number, runs: number): number {
  return kind === ARRAY ? size : kind === RUNS ? 2 * runs + 1 : BITMAP_UNITS;
}

export function smallestKind(size: number, runs: number): Kind {
  if (unitsOfKind(RUNS, size, runs) < Math.min(size, BITMAP_UNITS)) return RUNS;
  return size <= BITMAP_UNITS ? ARRAY : BITMAP;
}

/** A kind may be a little larger than the smallest, so that a member which comes and goes does not convert it each time. */
export function isLean(kind: Kind, size: number, runs: number): boolean {
  const least = unitsOfKind(smallestKind(size, runs), size, runs);
  return unitsOfKind(kind, size, runs) <= least + (least >> 3) + 4;
}

/** The first position from `start` on whose unit is at least `low`, or `end`. */
export function lowerBound(units: Units, start: number, end: number, low: number): number {
  for (let rest = end - start; rest > 0; rest >>= 1) {
    // The sign bit rather than a branch, which the processor would guess wrong half the time.
    start += (rest - (rest >> 1)) & ((units[start + (rest >> 1)] - low) >> 31);
  }
  return start;
}
