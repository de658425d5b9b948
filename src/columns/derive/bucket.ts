import { mustBeMessage, valueError } from "../../core/checks.js";
import type { ReadableList } from "../../core/list/readable-list.js";
import { copyConverted } from "../../core/store/runs.js";
import { BigInt64GapList } from "../../generated/bigint64-gap-list.js";
import { BigUint64GapList } from "../../generated/biguint64-gap-list.js";
import { LOOPS_BY_TYPE } from "../../generated/columns/index.js";
import { Float64GapList } from "../../generated/float64-gap-list.js";
import { forEachBatch } from "../batches.js";
import { type Column, checkColumn, checkFitsGapList, checkNumberColumn } from "../column.js";

/** Finds the largest start that is at most `value`, where rounding has made the obvious guess wrong. */
function searchStart(value: number, width: number, origin: number): number {
  const startOf = (k: number): number => origin + k * width;
  let low = Math.floor(value / width - origin / width);
  // The buckets are too many to number, and so far narrower than the gap between two doubles.
  if (!Number.isFinite(low)) return value;
  let high = low;
  for (let step = 1; startOf(low) > value; step *= 2) low -= step;
  for (let step = 1; startOf(high) <= value; step *= 2) high += step;
  for (
    let middle = Math.floor(low / 2 + high / 2);
    low < middle && middle < high;
    middle = Math.floor(low / 2 + high / 2)
  ) {
    if (startOf(middle) <= value) low = middle;
    else high = middle;
  }
  return startOf(low);
}

function roundDown(values: Float64Array, start: number, end: number, width: number, origin: number): void {
  for (let row = start; row < end; row++) {
    const value = values[row];
    const k = Math.floor((value - origin) / width);
    const guess = origin + k * width;
    if (guess === value || (guess < value && value < origin + (k + 1) * width)) values[row] = guess;
    else if (Number.isFinite(value)) values[row] = searchStart(value, width, origin);
  }
}

function bucketNumbers({ _store: store, length }: Column, width: unknown, origin: unknown = 0): Float64GapList {
  if (typeof width !== "number" || !(width > 0 && width < Infinity)) {
    throw valueError(typeof width === "number", "bucket", "width", "a positive, finite number", width);
  }
  if (typeof origin !== "number" || !Number.isFinite(origin)) {
    throw valueError(typeof origin === "number", "bucket", "origin", "a finite number", origin);
  }
  const starts = new Float64Array(length);
  forEachBatch(0, length, (row, count) => {
    copyConverted(store, row, count, starts, row);
    roundDown(starts, row, row + count, width, origin + 0);
  });
  return Float64GapList.wrap(starts);
}

function bucketBigInts({ _store: store, length }: Column, width: unknown, origin: unknown = 0n): unknown {
  if (typeof width !== "bigint" || width <= 0n) {
    throw valueError(typeof width === "bigint", "bucket", "width", "a positive bigint for a 64-bit column", width);
  }
  if (typeof origin !== "bigint")
    throw new TypeError(mustBeMessage("bucket", "origin", "a bigint for a 64-bit column", origin));
  const { name } = store.type;
  const offset = ((origin % width) + width) % width;
  const starts = store.type.allocate(length);
  forEachBatch(0, length, (row, count) => {
    copyConverted(store, row, count, starts, row);
    const unfit = LOOPS_BY_TYPE[name].bucket?.(starts, row, row + count, width, offset) as number;
    if (unfit < 0) return;
    throw new RangeError(
      `bucket: the bucket of column[${unfit}], ${starts[unfit]}n, starts below the range of ${name}`,
    );
  });
  return (name === "BigInt64" ? BigInt64GapList : BigUint64GapList).wrap(starts as never);
}

/**
 * Rounds each value down to the start of its bucket, for histograms and resampling. The start is the largest
 * `origin + k * width`, with `k` an integer, that is not greater than the value. It is computed in doubles. `NaN` and
 * infinities pass through. Cost: O(n).
 * @throws TypeError or RangeError unless `width` is positive and both it and `origin` are finite numbers.
 * @example
 * console.log(bucket(Int32GapList.of(3, 14, -1), 10).join()); // 0,10,-10
 */
export function bucket(column: Column<number>, width: number, origin?: number): Float64GapList;
/**
 * Rounds each value of a 64-bit column, such as timestamps, down to the start of its bucket, exactly. Cost: O(n).
 * @throws TypeError unless `width` and `origin` are bigints; RangeError unless `width` is positive and every start fits.
 */
export function bucket(
  column: ReadableList<bigint, BigInt64Array<ArrayBuffer>, unknown>,
  width: bigint,
  origin?: bigint,
): BigInt64GapList;
/** Does the same for an unsigned 64-bit column. Cost: O(n). */
export function bucket(
  column: ReadableList<bigint, BigUint64Array<ArrayBuffer>, unknown>,
  width: bigint,
  origin?: bigint,
): BigUint64GapList;
/** Does the same for a 64-bit column that may be of either type. Cost: O(n). */
export function bucket(column: Column<bigint>, width: bigint, origin?: bigint): BigInt64GapList | BigUint64GapList;
export function bucket(column: Column, width: unknown, origin?: unknown): unknown {
  checkColumn("bucket", "column", column);
  checkFitsGapList("bucket", column.length);
  if (typeof column._store.type.zero === "bigint") return bucketBigInts(column, width, origin);
  checkNumberColumn("bucket", "column", column);
  return bucketNumbers(column, width, origin);
}
