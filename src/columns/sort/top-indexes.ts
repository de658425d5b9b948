import { checkInteger } from "../../core/checks.js";
import type { BooleanList, NumberList } from "../../core/list/types.js";
import { BooleanGapList } from "../../generated/boolean-gap-list.js";
import { Uint32GapList } from "../../generated/uint32-gap-list.js";
import type { Column } from "../column.js";
import { where } from "../filter/where.js";
import { gather } from "../gather.js";
import { sampleRows } from "../sample.js";
import { type CheckedKey, checkSortKeys, type SortKey } from "./sort-keys.js";
import { sortRowsBy } from "./sorted-indexes.js";

/** A full sort is faster unless the column has this many rows in all, and this many for each row that is wanted. */
const MIN_ROWS = 2048;
const MIN_ROWS_FOR_EACH = 64;

/** Sorts some rows, which are given in ascending order, and returns the first `count`. */
function topAmong(count: number, keys: readonly CheckedKey[], rows: Uint32GapList): Uint32GapList {
  const gathered = keys.map(({ column, isDescending }) => ({ column: gather(column, rows) as Column, isDescending }));
  return gather(rows, sortRowsBy(gathered).slice(0, count));
}

/** Returns the top `count` of the rows whose first key equals `value`, in no particular order. */
function topOfTies(count: number, keys: readonly CheckedKey[], value: unknown, isTied: BooleanList): number[] {
  const [{ column, isDescending }, ...others] = keys;
  const later = others.map((key) => ({ ...key, column: key.column.filterBy(isTied) as Column }));
  // `where` treats both zeros as equal, but a sort puts -0 first.
  const zeros = value === 0 ? (column.filterBy(isTied) as NumberList) : null;
  if (zeros !== null && !Object.is(zeros.min(), zeros.max())) {
    later.unshift({ column: BooleanGapList.from(zeros, (zero) => Object.is(zero, 0)), isDescending });
  }
  const places = later.length > 0 ? topRows(count, later) : Array.from({ length: count }, (_, place) => place);
  return Array.from(places, (place) => isTied.select(place)).filter((row) => row >= 0);
}

/** Finds the top of a sample first. A row that sorts after all of those cannot be in the result, so few are left to sort. */
function topRows(count: number, keys: readonly CheckedKey[]): Uint32GapList {
  const [{ column, isDescending }] = keys;
  const { length } = column;
  if (length < Math.max(MIN_ROWS, MIN_ROWS_FOR_EACH * count)) return sortRowsBy(keys).slice(0, count);
  const sampleLength = Math.ceil(Math.sqrt(count * length));
  const sample = gather(column, sampleRows(length, sampleLength)) as Column;
  const last = sample.get(sortRowsBy([{ column: sample, isDescending }]).get(count - 1));
  const isNear = Number.isNaN(last) ? where(column, "!=", last) : where(column, isDescending ? ">=" : "<=", last);
  if (!Number.isNaN(last) && isNear.count(true) <= 4 * sampleLength) {
    return topAmong(count, keys, Uint32GapList.from(isNear.indexesOf(true)));
  }
  const isTied = where(column, "=", last);
  const rows = Uint32GapList.from(isNear.andNot(isTied).indexesOf(true));
  rows.addAll(topOfTies(count, keys, last, isTied));
  return topAmong(count, keys, rows.sort());
}

/**
 * Returns the first `count` row numbers that `sortedIndexes` would give, or all of them if there are fewer.
 * Cost: about one pass when `count` is small, in any order of the rows; otherwise as `sortedIndexes`.
 * @throws TypeError or RangeError unless `count` is a whole number, and as `sortedIndexes`.
 * @example
 * console.log(topIndexes(2, { by: Int32GapList.of(5, 9, 7), descending: true }).join()); // 1,2
 */
export function topIndexes(count: number, key: SortKey, ...moreKeys: SortKey[]): Uint32GapList {
  if (count !== Infinity) checkInteger("topIndexes", "count", count, 0, Number.MAX_SAFE_INTEGER);
  const keys = checkSortKeys("topIndexes", [key, ...moreKeys]);
  return count === 0 ? new Uint32GapList() : topRows(count, keys);
}
