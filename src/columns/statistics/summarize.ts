import type { Column } from "../column.js";
import { checkNumberColumn, checkRows, eachRun } from "../number-column.js";
import { Sums } from "../number-loops.js";

/** What `summarize` finds. A figure that has too few values to go on is `NaN`. */
export interface Summary {
  /** How many values there are, not counting the missing. */
  readonly count: number;
  /** How many are `NaN`. */
  readonly missing: number;
  readonly min: number;
  readonly max: number;
  /** 0 for no values. */
  readonly sum: number;
  readonly mean: number;
  /** The sample's, over `count - 1`. */
  readonly variance: number;
}

/**
 * The count, extremes, sum, mean and variance of a range of a number column, in which `NaN` is skipped as missing. The
 * sums are compensated, and the variance takes a second pass, so a large offset does not spoil it. Cost: O(count).
 * @throws TypeError for a column that is not of numbers; TypeError or RangeError if the range is not within it.
 */
export function summarize(column: Column<number>, index = 0, count?: number): Summary {
  const loops = checkNumberColumn("summarize", column);
  const [first, last] = checkRows("summarize", column, index, count);
  const totals = { missing: 0, min: Infinity, max: -Infinity, sums: new Sums(1) };
  eachRun(column, first, last, (storage, start, end) => loops.addValues(storage, start, end, totals));
  const { missing, min, max } = totals;
  const present = last - first - missing;
  const sum = totals.sums.sumAt(0);
  if (present === 0)
    return { count: 0, missing, min: Number.NaN, max: Number.NaN, sum, mean: Number.NaN, variance: Number.NaN };
  if (!Number.isFinite(sum)) return { count: present, missing, min, max, sum, mean: sum, variance: Number.NaN };
  // Rounding must not take the mean of equal values away from them.
  const mean = Math.min(Math.max(sum / present, min), max);
  const sums = new Sums(2);
  eachRun(column, first, last, (storage, start, end) => loops.addDeviations(storage, start, end, mean, sums));
  // The deviations would add up to 0 but for the rounding of the mean, which this takes out again.
  const deviation = sums.sumAt(0);
  const squares = sums.sumAt(1);
  const variance =
    Math.max(squares === Infinity ? squares : squares - deviation * (deviation / present), 0) / (present - 1);
  return { count: present, missing, min, max, sum, mean, variance };
}
