import type { RawArray } from "../core/raw.js";

/** The least and the greatest. They are crossed where there are no values. */
export type Extent = [min: number, max: number];

/** A sum takes three slots side by side: itself, what rounding has cut off it, and how many terms it has. */
export class Sums {
  readonly slots: Float64Array;

  constructor(count: number) {
    this.slots = new Float64Array(3 * count);
  }

  sumAt(index: number): number {
    const error = this.slots[3 * index + 1];
    return this.slots[3 * index] + (Number.isFinite(error) ? error : 0);
  }

  termsAt(index: number): number {
    return this.slots[3 * index + 2];
  }
}

export interface Totals {
  missing: number;
  min: number;
  max: number;
  readonly sums: Sums;
}

/** The values from `low` to `high`, as many as there is room for, and the counts of all. */
export interface Bracket {
  readonly low: number;
  readonly high: number;
  readonly values: Float64Array;
  below: number;
  within: number;
  missing: number;
}

/** What is generated for each of the eight number types. Each takes a run, skips `NaN`, and adds to what it is given. */
export interface NumberLoops<Storage extends RawArray = RawArray> {
  extentOf(storage: Storage, start: number, end: number): Extent;
  addValues(storage: Storage, start: number, end: number, totals: Totals): void;
  /** To two sums: of the deviations from `mean`, and of their squares. */
  addDeviations(storage: Storage, start: number, end: number, mean: number, sums: Sums): void;
  copyBetween(storage: Storage, start: number, end: number, bracket: Bracket): void;
  /** The groups of the run are in `groups` from `row` on. */
  addByGroup(storage: Storage, start: number, end: number, groups: Int32Array, row: number, sums: Sums): void;
  /** Of the values times `sign`. A group without any has `NaN`. */
  leastByGroup(
    storage: Storage,
    start: number,
    end: number,
    groups: Int32Array,
    row: number,
    sign: number,
    least: Float64Array,
  ): void;
  /** Puts each value at its group's end. */
  scatterByGroup(
    storage: Storage,
    start: number,
    end: number,
    groups: Int32Array,
    row: number,
    ends: Int32Array,
    values: Float64Array,
  ): void;
}
