import { checkInteger } from "../core/checks.js";
import type { RawArray } from "../core/raw.js";
import { LOOPS_BY_TYPE } from "../generated/columns/index.js";
import { type Column, checkColumn } from "./column.js";
import { BATCH_ROWS } from "./column-loops.js";
import type { NumberLoops } from "./number-loops.js";

/** Returns the loops for its type. */
export function checkNumberColumn(where: string, column: Column): NumberLoops {
  checkColumn(where, "column", column);
  const { type, className } = column._store;
  const { numbers } = LOOPS_BY_TYPE[type.name];
  if (numbers !== null) return numbers;
  throw new TypeError(
    `${where}: column must be a list of numbers, got a ${className}; Float64GapList.from(column, Number) converts one`,
  );
}

/** Checks a strict range, which by default reaches the end. Returns its start and its end. */
export function checkRows(
  where: string,
  { length }: Column,
  index: number,
  count: number | undefined,
): [number, number] {
  const start = checkInteger(where, "index", index, 0, length);
  return [start, count === undefined ? length : start + checkInteger(where, "count", count, 0, length - start)];
}

/** Calls `visit` for each run of the rows `row` to `end`, in pieces: a loop that is called often gets better code. */
export function eachRun(
  { _store: store }: Column,
  row: number,
  end: number,
  visit: (storage: RawArray, start: number, end: number, row: number) => void,
): void {
  for (let count = 0; row < end; row += count) {
    const slot = store.locateRun(row);
    count = Math.min(store.runEnd(row), end, row + BATCH_ROWS) - row;
    visit(store.storage, slot, slot + count, row);
  }
}
