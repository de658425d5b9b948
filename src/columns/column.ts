import { refusal } from "../core/checks.js";
import type { ReadableList } from "../core/list/readable-list.js";
import { isList } from "../core/list/recognition.js";
import type { RawArray } from "../core/raw.js";

/** A list of either kind, read-only or not, with elements `T`. `List` is the class of its copies. */
export type Column<T = unknown, List = unknown> = ReadableList<T, RawArray, List>;

/** @internal */
export function checkColumn(where: string, name: string, column: unknown): asserts column is Column {
  if (!isList(column)) throw new TypeError(refusal(where, name, "a list", column));
}

/** @internal */
export function checkSameLength(where: string, name: string, column: Column, length: number): void {
  if (column.length !== length)
    throw new RangeError(refusal(where, `the length of ${name}`, `${length}`, column.length));
}
