import { limitError, listError, refusal } from "../core/checks.js";
import { MAX_GAP_LENGTH } from "../core/limits.js";
import type { ReadableList } from "../core/list/readable-list.js";
import { isList } from "../core/list/recognition.js";
import type { RawArray } from "../core/raw.js";

/** A list of either kind, read-only or not, with elements `T`. `List` is the class of its copies. */
export type Column<T = unknown, List = unknown> = ReadableList<T, RawArray, List>;

/** @internal */
export function checkColumn(where: string, name: string, column: unknown): asserts column is Column {
  if (!isList(column)) throw listError(where, name, "a list", column);
}

/** @internal */
export function checkSameLength(where: string, name: string, column: Column, length: number): void {
  if (column.length !== length)
    throw new RangeError(refusal(where, `the length of ${name}`, `${length}`, column.length));
}

/** @internal */
export const keyName = (position: number): string => (position === 0 ? "key" : `moreKeys[${position - 1}]`);

/** @internal They must be of one length, and few enough for a gap list of row numbers. */
export function checkKeyColumns(where: string, keys: readonly Column[]): void {
  const { length } = keys[0];
  for (let position = 1; position < keys.length; position++)
    checkSameLength(where, keyName(position), keys[position], length);
  if (length > MAX_GAP_LENGTH) throw limitError(where, length, MAX_GAP_LENGTH, "a gap list");
}
