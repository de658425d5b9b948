/** Computes one figure for each group. Every function skips `NaN`, and adds each group's values in the order of their rows. */
import { copyConverted } from "../../core/store/runs.js";
import { doubleBatches } from "../batches.js";
import type { Column } from "../column.js";
import {
  meanOf,
  roundedSum,
  roundingError,
  SAFE_SCALE,
  scaleValues,
  squaresAboutMean,
} from "../statistics/compensated.js";
import { placeOf, selectPlace } from "../statistics/selection.js";
import type { Grouping } from "./grouping.js";

type Figures = Float64Array<ArrayBuffer>;

/** Calls `visit` with the ids and the values of each batch. The values are multiplied by `scale`. */
function forEachBatchOf(
  { ids }: Grouping,
  column: Column,
  visit: (ids: Int32Array, values: Float64Array, count: number) => void,
  scale = 1,
): void {
  doubleBatches.lend((values) =>
    ids.forEachBatch((batch, count, row) => {
      copyConverted(column._store, row, count, values);
      scaleValues(values, count, scale);
      visit(batch, values, count);
    }),
  );
}

/** Each group has three adjacent slots: its sum, the rounding error of that sum, and its number of values. */
function addValues(ids: Int32Array, values: Float64Array, count: number, sums: Float64Array): void {
  for (let row = 0; row < count; row++) {
    const value = values[row];
    if (Number.isNaN(value)) continue;
    const at = 3 * ids[row];
    const sum = sums[at];
    sums[at] = sum + value;
    sums[at + 1] += roundingError(sum, value);
    // With `+ 1` instead, Node 26 converts the count to an integer and back, which slows this loop by a quarter.
    sums[at + 2]++;
  }
}

/** Each group has four adjacent slots: its mean, its sum of deviations, its sum of their squares, and that sum's error. */
function addDeviations(ids: Int32Array, values: Float64Array, count: number, moments: Float64Array): void {
  for (let row = 0; row < count; row++) {
    const value = values[row];
    if (Number.isNaN(value)) continue;
    const at = 4 * ids[row];
    const deviation = value - moments[at];
    const deviations = moments[at + 1];
    const squares = moments[at + 2];
    const error = moments[at + 3];
    moments[at + 1] = deviations + deviation;
    moments[at + 2] = squares + deviation * deviation;
    moments[at + 3] = error + roundingError(squares, deviation * deviation);
  }
}

/** The compensated sums of the groups' values times `scale`, and the figures that follow from them. */
class GroupSums {
  private readonly sums: Float64Array;

  constructor(
    private readonly grouping: Grouping,
    private readonly column: Column,
    private readonly scale: number,
  ) {
    this.sums = new Float64Array(3 * grouping.firstRows.length);
    forEachBatchOf(grouping, column, (ids, values, count) => addValues(ids, values, count, this.sums), scale);
  }

  countOf(group: number): number {
    return this.sums[3 * group + 2];
  }

  sum(): Figures {
    const { sums, scale } = this;
    const figures = new Float64Array(sums.length / 3);
    for (let at = 0; at < figures.length; at++) figures[at] = roundedSum(sums[3 * at], sums[3 * at + 1]) / scale;
    return figures;
  }

  mean(): Figures {
    const { sums, scale } = this;
    const figures = new Float64Array(sums.length / 3);
    for (let at = 0; at < figures.length; at++)
      figures[at] = meanOf(sums[3 * at], sums[3 * at + 1], sums[3 * at + 2]) / scale;
    return figures;
  }

  variance(): Figures {
    const { grouping, scale } = this;
    const figures = this.mean();
    const moments = new Float64Array(4 * figures.length);
    for (let at = 0; at < figures.length; at++) moments[4 * at] = figures[at] * scale;
    forEachBatchOf(grouping, this.column, (ids, values, count) => addDeviations(ids, values, count, moments), scale);
    for (let at = 0; at < figures.length; at++) {
      const count = this.countOf(at);
      const squares = squaresAboutMean(moments[4 * at + 1], moments[4 * at + 2] + moments[4 * at + 3], count);
      figures[at] = count < 2 ? Number.NaN : squares / (count - 1) / scale / scale;
    }
    return figures;
  }
}

/** Returns each group's sum, mean or variance. A figure that overflows is computed again from scaled values. */
export function momentByGroup(grouping: Grouping, column: Column, moment: "sum" | "mean" | "variance"): Figures {
  const sums = new GroupSums(grouping, column, 1);
  const figures = sums[moment]();
  const fewest = moment === "variance" ? 2 : 1;
  let rescaled: Figures | undefined;
  for (let group = 0; group < figures.length; group++) {
    if (Number.isFinite(figures[group]) || sums.countOf(group) < fewest) continue;
    rescaled ??= new GroupSums(grouping, column, SAFE_SCALE)[moment]();
    figures[group] = rescaled[group];
  }
  return figures;
}

export function countByGroup(grouping: Grouping, column: Column): Uint32Array<ArrayBuffer> {
  const counts = new Uint32Array(grouping.firstRows.length);
  forEachBatchOf(grouping, column, (ids, values, count) => {
    for (let row = 0; row < count; row++) counts[ids[row]] += +!Number.isNaN(values[row]);
  });
  return counts;
}

function lowerMinima(ids: Int32Array, values: Float64Array, count: number, sign: number, minima: Float64Array): void {
  for (let row = 0; row < count; row++) {
    const value = sign * values[row];
    const min = minima[ids[row]];
    if (!(value > min || Number.isNaN(value))) minima[ids[row]] = Number.isNaN(min) ? value : Math.min(min, value);
  }
}

/** Returns each group's minimum if `sign` is 1, and its maximum if `sign` is -1. */
export function extremeByGroup(grouping: Grouping, column: Column, sign: number): Figures {
  const minima = new Float64Array(grouping.firstRows.length).fill(Number.NaN);
  forEachBatchOf(grouping, column, (ids, values, count) => lowerMinima(ids, values, count, sign, minima));
  scaleValues(minima, minima.length, sign);
  return minima;
}

function scatterValues(
  ids: Int32Array,
  values: Float64Array,
  count: number,
  ends: Int32Array,
  target: Float64Array,
): void {
  for (let row = 0; row < count; row++) {
    const value = values[row];
    if (!Number.isNaN(value)) target[ends[ids[row]]++] = value;
  }
}

/** Copies each group's values to its own part of one array, which begins at its `starts`, and selects within each part. */
export function quantileByGroup(grouping: Grouping, starts: Int32Array, column: Column, probability: number): Figures {
  const ends = starts.slice();
  const grouped = new Float64Array(column.length);
  forEachBatchOf(grouping, column, (ids, values, count) => scatterValues(ids, values, count, ends, grouped));
  const figures = new Float64Array(grouping.firstRows.length);
  for (let group = 0; group < figures.length; group++) {
    const start = starts[group];
    const end = ends[group];
    figures[group] =
      end === start ? Number.NaN : selectPlace(grouped, start, end, start, placeOf(end - start, probability));
  }
  return figures;
}
