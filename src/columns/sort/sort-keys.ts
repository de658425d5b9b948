import { checkBoolean, checkOptions, listError, tagOf } from "../../core/checks.js";
import { isList } from "../../core/list/recognition.js";
import { type Column, checkColumn, checkKeyColumns, keyName } from "../column.js";

/** A column to sort by, or a column and its direction. */
export type SortKey = Column | { readonly by: Column; readonly descending?: boolean | undefined };

/** @internal */
export interface CheckedKey {
  readonly column: Column;
  readonly isDescending: boolean;
}

function checkSortKey(where: string, key: SortKey, name: string): CheckedKey {
  if (isList(key)) return { column: key, isDescending: false };
  if (tagOf(key) !== "[object Object]") throw listError(where, name, "a list or { by, descending }", key);
  checkOptions(`${where}: ${name}`, key, ["by", "descending"]);
  const { by, descending } = key as Exclude<SortKey, Column>;
  checkColumn(where, `${name}.by`, by);
  return { column: by, isDescending: checkBoolean(where, `${name}.descending`, descending) ?? false };
}

/** @internal All keys must have `length` rows, which by default is the length of the first. */
export function checkSortKeys(where: string, keys: readonly SortKey[], length?: number): CheckedKey[] {
  const checked = keys.map((key, position) => checkSortKey(where, key, keyName(position)));
  checkKeyColumns(
    where,
    checked.map(({ column }) => column),
    length,
  );
  return checked;
}
