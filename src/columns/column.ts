/** The type of a column, and the checks of column arguments. */
import { checkInteger, limitError, listError, mustBeMessage } from "../core/checks.js";
import { MAX_GAP_LENGTH } from "../core/limits.js";
import type { ReadableList } from "../core/list/readable-list.js";
import { isList } from "../core/list/recognition.js";
import type { RawArray } from "../core/raw.js";

/** A list of either kind, read-only or not, with elements `T`. `List` is the class of its copies. */
export type Column<T = unknown, List = unknown> = ReadableList<T, RawArray, List>;

const ROUNDING_WARNING =
  ", but rounds values past 2^53, such as nanosecond timestamps; the list's min() and max(), and Groups.maxRows, are exact";

/** @internal */
export function checkColumn(where: string, name: string, column: unknown): asserts column is Column {
  if (!isList(column)) throw listError(where, name, "a list", column);
}

/** @internal */
export function checkNumberColumn(where: string, name: string, column: unknown): asserts column is Column<number> {
  checkColumn(where, name, column);
  const store = column._store;
  if (typeof store.type.zero === "number") return;
  const advice = `Float64GapList.from(${name}, Number) converts one${store.type.bits === 64 ? ROUNDING_WARNING : ""}`;
  throw new TypeError(`${where}: ${name} must be a list of numbers, got a ${store.className}; ${advice}`);
}

/** @internal */
export function checkSameLength(where: string, name: string, column: Column, length: number): void {
  if (column.length !== length) {
    throw new RangeError(mustBeMessage(where, `the length of ${name}`, `${length}`, column.length));
  }
}

/** @internal Checks that a result with an element for each row fits in a gap list. */
export function checkFitsGapList(where: string, length: number): void {
  if (length > MAX_GAP_LENGTH) throw limitError(where, length, MAX_GAP_LENGTH, "a gap list");
}

/** @internal Checks a range of rows, which by default reaches the end. Returns its start and its end. */
export function checkRows(
  where: string,
  { length }: Column,
  index: number,
  count: number | undefined,
): [number, number] {
  const start = checkInteger(where, "index", index, 0, length);
  return [start, count === undefined ? length : start + checkInteger(where, "count", count, 0, length - start)];
}

/** @internal Names one of the arguments `key, ...moreKeys`. */
export const keyName = (position: number): string => (position === 0 ? "key" : `moreKeys[${position - 1}]`);

/** @internal Checks that keys have the same length, and that their row numbers fit in a gap list. */
export function checkKeyColumns(where: string, keys: readonly Column[], length = keys[0].length): void {
  for (const [position, key] of keys.entries()) checkSameLength(where, keyName(position), key, length);
  checkFitsGapList(where, length);
}
