/**
 * Columns are processed in batches of rows, which are copied into scratch space that fits the processor's first cache.
 * Batches are cut by row number, so no result depends on how a list is laid out. Number columns of every type are
 * converted to doubles on the way, so their statistics are written only once.
 */
import { ScratchPool } from "../core/store/scratch.js";

/** Every scratch array of a list has room for this many elements. */
export const BATCH_ROWS = 2048;

/** Calls `visit` for each batch of the rows from `start` to `end`. */
export function forEachBatch(start: number, end: number, visit: (row: number, count: number) => void): void {
  for (let row = start; row < end; row += BATCH_ROWS) visit(row, Math.min(BATCH_ROWS, end - row) | 0);
}

/** Scratch space for one batch of doubles, and for one batch of integers. */
export const doubleBatches: ScratchPool<Float64Array<ArrayBuffer>> = new ScratchPool(
  () => new Float64Array(BATCH_ROWS),
);
export const integerBatches: ScratchPool<Int32Array<ArrayBuffer>> = new ScratchPool(() => new Int32Array(BATCH_ROWS));
