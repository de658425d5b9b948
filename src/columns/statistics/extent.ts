import { EXTENT, type Measure } from "../../core/element-type.js";
import { type RawArray, setRaw } from "../../core/raw.js";
import { forEachBatch } from "../batches.js";
import { type Column, checkNumberColumn, checkRows } from "../column.js";
import { batchLoops } from "./batch-loops.js";

/** The minimum and the maximum. Both are `NaN` if there are no values. */
type Extent = [min: number, max: number];

/**
 * A run up to this long is read where it lies. A big list's cached extremes are such runs, and copying them makes "a live
 * chart with gaps" in the benchmark over a tenth slower.
 */
const MAX_UNCOPIED = 128;

const extentOf = (min: number, max: number): Extent => (min > max ? [Number.NaN, Number.NaN] : [min, max]);

/** Returns `a` itself if `b` does not widen it. */
function joinExtents(a: Extent, b: Extent): Extent {
  if (Number.isNaN(b[0])) return a;
  if (Number.isNaN(a[0])) return b;
  const min = Math.min(a[0], b[0]);
  const max = Math.max(a[1], b[1]);
  return Object.is(min, a[0]) && Object.is(max, a[1]) ? a : [min, max];
}

function extentOfShortRun(storage: RawArray, start: number, end: number): Extent {
  let min = Infinity;
  let max = -Infinity;
  for (let slot = start; slot < end; slot++) {
    const value = storage[slot] as number;
    if (value <= min) min = Math.min(min, value);
    if (value >= max) max = Math.max(max, value);
  }
  return extentOf(min, max);
}

function extentOfLongRun(storage: RawArray, start: number, end: number): Extent {
  let found: Extent = [Number.NaN, Number.NaN];
  batchLoops.lend(end - start, (loops) =>
    forEachBatch(start, end, (slot, count) => {
      setRaw(loops.values, storage.subarray(slot, slot + count), 0);
      loops.extremes(count);
      found = joinExtents(found, extentOf(loops.extent[0], loops.extent[1]));
    }),
  );
  return found;
}

const MEASURE: Measure<RawArray, Extent> = {
  summaryIndex: EXTENT,
  ofRun: (storage, start, end) =>
    (end - start <= MAX_UNCOPIED ? extentOfShortRun : extentOfLongRun)(storage, start, end),
  join: joinExtents,
};

/**
 * Returns the minimum and maximum of a number column, or of `count` rows from `index` on. `NaN` is skipped as missing,
 * and both results are `NaN` if there are no values. Cost: gap O(count); big amortised O(log n).
 * @throws TypeError for a column that is not of numbers; TypeError or RangeError if the range is not within it.
 * @example
 * console.log(extent(Float64BigList.of(3, NaN, -1, 8), 0, 3)); // [ -1, 3 ]
 */
export function extent(column: Column<number>, index = 0, count?: number): [min: number, max: number] {
  checkNumberColumn("extent", "column", column);
  const [start, end] = checkRows("extent", column, index, count);
  // The result is copied, because a big list may have cached it.
  const [min, max] = start === end ? [Number.NaN, Number.NaN] : column._store.fold(start, end, MEASURE);
  return [min, max];
}
