/**
 * Inserts or removes one element of a short array, at a third of the cost of `splice`. The benchmark rows "keyed add"
 * and "keyed remove" run these loops.
 *
 * The functions for rows and for numeric keys are duplicates on purpose. If one loop saw several kinds of array, V8
 * would convert them all to the most general kind, in which numbers are boxed.
 */

export function insertRow(rows: number[], slot: number, row: number): void {
  for (let at = rows.push(row) - 1; at > slot; at--) rows[at] = rows[at - 1];
  rows[slot] = row;
}

export function removeRow(rows: number[], slot: number): void {
  for (let at = slot + 1; at < rows.length; at++) rows[at - 1] = rows[at];
  rows.pop();
}

export function insertNumber(keys: unknown[], slot: number, key: number): void {
  for (let at = keys.push(key) - 1; at > slot; at--) keys[at] = keys[at - 1];
  keys[slot] = key;
}

export function removeNumber(keys: unknown[], slot: number): void {
  for (let at = slot + 1; at < keys.length; at++) keys[at - 1] = keys[at];
  keys.pop();
}
