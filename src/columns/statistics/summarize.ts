/**
 * Summarises a column in one pass over memory. Each batch is summed, and its squares are then taken about its own mean
 * while it is still in the cache. The batches are merged by the formula of Chan, Golub and LeVeque.
 */
import { copyConverted } from "../../core/store/runs.js";
import { forEachBatch } from "../batches.js";
import { type Column, checkNumberColumn, checkRows } from "../column.js";
import { type BatchLoops, batchLoops, LANES } from "./batch-loops.js";
import { meanOf, roundedSum, roundingError, SAFE_SCALE, scaleValues, squaresAboutMean } from "./compensated.js";

/** The result of `summarize`. A figure is `NaN` if there are too few values for it. */
export interface Summary {
  /** The number of values that are not `NaN`. */
  readonly count: number;
  /** The number of values that are `NaN`. */
  readonly missing: number;
  readonly min: number;
  readonly max: number;
  /** The sum, which is 0 if there are no values. */
  readonly sum: number;
  readonly mean: number;
  /** The sample variance, which divides by `count - 1`. */
  readonly variance: number;
}

const addLanes = (figures: Float64Array, at: number): number =>
  figures[at] + figures[at + 1] + (figures[at + 2] + figures[at + 3]);

/** The running figures of the batches so far. */
class Moments {
  count = 0;
  min = Infinity;
  max = -Infinity;
  sum = 0;
  sumError = 0;
  /** The sum of squares about the mean. */
  squares = 0;
  squaresError = 0;
  /** The mean is `origin + offset`. In one double, a large mean would lose the digits in which batches differ. */
  private origin = 0;
  private offset = 0;

  addBatch(loops: BatchLoops, rows: number): void {
    const { figures, extent } = loops;
    const count = loops.sum(rows);
    if (count === 0) return;
    this.min = Math.min(this.min, extent[0]);
    this.max = Math.max(this.max, extent[1]);
    const errors = addLanes(figures, LANES);
    const center = (addLanes(figures, 0) + errors) / count;
    this.sumError += errors;
    for (let lane = 0; lane < LANES; lane++) {
      this.sumError += roundingError(this.sum, figures[lane]);
      this.sum += figures[lane];
    }
    loops.sumDeviations(rows, center);
    this.mergeSquares(count, center, addLanes(figures, 0), addLanes(figures, LANES));
  }

  private mergeSquares(count: number, center: number, deviations: number, squares: number): void {
    if (this.count === 0) this.origin = center;
    const distance = center - this.origin + (deviations / count - this.offset);
    const share = count / (this.count + count);
    const added = squaresAboutMean(deviations, squares, count) + distance * distance * this.count * share;
    this.squaresError += roundingError(this.squares, added);
    this.squares += added;
    this.offset += distance * share;
    this.count += count;
  }
}

/** Summarises the values times `scale`, and scales the figures back. */
function summarizeScaled({ _store: store }: Column, start: number, end: number, scale: number): Summary {
  const moments = new Moments();
  batchLoops.lend(end - start, (loops) =>
    forEachBatch(start, end, (row, count) => {
      copyConverted(store, row, count, loops.values);
      scaleValues(loops.values, count, scale);
      moments.addBatch(loops, count);
    }),
  );
  const { count, sum, sumError, squares, squaresError } = moments;
  return {
    count,
    missing: end - start - count,
    min: count === 0 ? Number.NaN : moments.min,
    max: count === 0 ? Number.NaN : moments.max,
    sum: roundedSum(sum, sumError) / scale,
    mean: meanOf(sum, sumError, count) / scale,
    variance: count < 2 ? Number.NaN : (squares + squaresError) / (count - 1) / scale / scale,
  };
}

/**
 * Returns the count, minimum, maximum, sum, mean and variance of a number column, or of `count` rows from `index` on.
 * `NaN` is skipped as missing. Sums are compensated for rounding, and a large offset does not spoil the variance.
 * Cost: O(count).
 * @throws TypeError for a column that is not of numbers; TypeError or RangeError if the range is not within it.
 * @example
 * const { mean, missing } = summarize(Float64GapList.of(1, NaN, 3));
 * console.log(mean, missing); // 2 1
 */
export function summarize(column: Column<number>, index = 0, count?: number): Summary {
  checkNumberColumn("summarize", "column", column);
  const [start, end] = checkRows("summarize", column, index, count);
  const summary = summarizeScaled(column, start, end, 1);
  const { sum, mean, variance } = summary;
  if (summary.count === 0 || Number.isFinite(summary.count === 1 ? mean : mean + variance)) return summary;
  const scaled = summarizeScaled(column, start, end, SAFE_SCALE);
  return {
    ...summary,
    sum: Number.isFinite(sum) ? sum : scaled.sum,
    mean: Number.isFinite(mean) ? mean : scaled.mean,
    variance: scaled.variance,
  };
}
