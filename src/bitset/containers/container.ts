/**
 * As in Roaring, the whole numbers are cut into chunks of 65,536. A member's key is the number of its chunk, and its
 * low 16 bits are stored in that chunk's container. A container is one of three kinds:
 *
 *     ARRAY    the values in ascending order               3 4 5 9
 *     RUNS     the first and last value of each run        3 5 9 9
 *     BITMAP   one bit for each value of the chunk         0001110001...
 *
 * Two runs never touch. Sizes are counted in units of 16 bits.
 */
import { allocate, WORD_BITS, type Words } from "../../core/bits/words.js";

export const CHUNK_SIZE = 2 ** 16;
export const CHUNK_WORDS = CHUNK_SIZE / WORD_BITS;
/** One more than the largest key. */
export const END_KEY = 2 ** 24;

export const keyOf = (value: number): number => (value / CHUNK_SIZE) | 0;
export const lowOf = (value: number): number => value & (CHUNK_SIZE - 1);

export const ARRAY = 0;
export const RUNS = 1;
export const BITMAP = 2;
export type Kind = typeof ARRAY | typeof RUNS | typeof BITMAP;

export type Units = Uint16Array<ArrayBuffer>;

export const BITMAP_UNITS = CHUNK_SIZE / 16;

/** Stands for a count that nothing has needed yet. `measure` replaces it. */
export const UNCOUNTED = -1;

const NO_UNITS: Units = new Uint16Array(0);
export const NO_WORDS: Words = allocate(0);

/** A view of a container's data, which is `words` for a bitmap, and otherwise `units` from `start` to `end`. */
export class Container {
  kind: Kind = ARRAY;
  /** The number of values. Only a bitmap's may be `UNCOUNTED`. */
  cardinality = 0;
  /** The number of runs that the values form. It may be `UNCOUNTED` unless the kind is `RUNS`. */
  runCount = 0;
  start = 0;
  end = 0;

  constructor(
    public units: Units = NO_UNITS,
    public words: Words = NO_WORDS,
  ) {}

  /** Declares that the first `cardinality` units hold an array. */
  setArray(cardinality: number, runCount = UNCOUNTED): this {
    return this.setContents(ARRAY, cardinality, runCount, cardinality);
  }

  /** Declares that the units start with `runCount` runs. */
  setRuns(cardinality: number, runCount: number): this {
    return this.setContents(RUNS, cardinality, runCount, 2 * runCount);
  }

  /** Declares that the words hold a bitmap. */
  setBitmap(cardinality = UNCOUNTED, runCount = UNCOUNTED): this {
    return this.setContents(BITMAP, cardinality, runCount, 0);
  }

  private setContents(kind: Kind, cardinality: number, runCount: number, end: number): this {
    this.kind = kind;
    this.cardinality = cardinality;
    this.runCount = runCount;
    this.end = end;
    return this;
  }
}

/** The container that has every value of its chunk. */
export const FULL: Container = new Container(Uint16Array.of(0, CHUNK_SIZE - 1)).setRuns(CHUNK_SIZE, 1);

/** The size that a container of this kind has in Roaring's portable format. */
export function unitsOfKind(kind: Kind, cardinality: number, runCount: number): number {
  return kind === ARRAY ? cardinality : kind === RUNS ? 2 * runCount + 1 : BITMAP_UNITS;
}

export function smallestKind(cardinality: number, runCount: number): Kind {
  if (unitsOfKind(RUNS, cardinality, runCount) < Math.min(cardinality, BITMAP_UNITS)) return RUNS;
  return cardinality <= BITMAP_UNITS ? ARRAY : BITMAP;
}

/**
 * Whether a container may keep its kind. It may be an eighth larger than the smallest kind, so that adding and removing
 * one member does not convert it each time.
 */
export function isCompact(kind: Kind, cardinality: number, runCount: number): boolean {
  const smallest = Math.min(cardinality, 2 * runCount + 1, BITMAP_UNITS);
  return unitsOfKind(kind, cardinality, runCount) <= smallest + (smallest >> 3) + 4;
}

/** Returns the first position from `start` on whose unit is at least `low`, or `end` if there is none. */
export function lowerBound(units: Units, start: number, end: number, low: number): number {
  for (let rest = end - start; rest > 0; rest >>= 1) {
    // The sign bit replaces a branch that the processor would mispredict half the time.
    start += (rest - (rest >> 1)) & ((units[start + (rest >> 1)] - low) >> 31);
  }
  return start;
}

/** Up to this many units, a loop is faster than a call that needs a view of them. */
export const SHORT_UNITS = 48;

/** Copies units to `target`, and returns the position after the copy. */
export function copyUnits(source: Units, start: number, end: number, target: Units, to: number): number {
  // A view would also move a small array off V8's heap, which makes building small sets over a tenth slower.
  if (end - start > SHORT_UNITS) target.set(source.subarray(start, end), to);
  else for (let at = start; at < end; at++) target[to + at - start] = source[at];
  return to + end - start;
}
