/**
 * The operations that change a collection. Each one must be called inside `runChange`.
 *
 * A change to one element edits the table directly. A change to several elements is described by a `Plan` and applied
 * by a `Transaction`, which can undo it. Insertions and replacements also use a plan when there are before triggers.
 */
import { describe } from "../core/checks.js";
import { isAbsent, throwPromiseError } from "./configuration.js";
import { HashIndex } from "./hash-index.js";
import { NONE } from "./key-index.js";
import { createIndex, type SavedRow, type Table } from "./table.js";
import { type Plan, Transaction } from "./transaction.js";
import type { Triggers } from "./triggers.js";

/** The internal members of `KeyCollection` that a change uses. */
interface ChangeTarget {
  _table: Table;
  _isChanging: boolean;
  readonly _triggers: Triggers;
  readonly _firstUnique: number;
  readonly _scratchKeys: unknown[];
  readonly _savedRow: SavedRow;
}

/** The keys of one element, in the order of `configuration.keys`. */
type RowKeys = readonly unknown[];

/** Runs `work` as one change, and then runs the after triggers. Throws if another change is in progress. */
export function runChange<Result>(collection: ChangeTarget, method: string, work: () => Result): Result {
  if (collection._isChanging) {
    throw new TypeError(`KeyCollection.${method}: only an after trigger may change the collection during a change`);
  }
  let result: Result;
  collection._isChanging = true;
  try {
    result = work();
  } finally {
    collection._isChanging = false;
    cleanUp(collection);
  }
  collection._triggers.runAfter();
  return result;
}

/**
 * Drops references to removed keys, and compacts the table if needed. Compaction renumbers the rows, so it has to wait
 * until the change is over.
 */
function cleanUp(collection: ChangeTarget): void {
  const { _table: table, _scratchKeys: keys } = collection;
  for (let number = 0; number < keys.length; number++) keys[number] = undefined;
  if (!table.needsCompaction) return;
  try {
    collection._table = table.select(table.order.rows(), table.tracker);
  } catch {
    // Compaction is optional. Running out of memory here must not fail a change that is already over.
  }
}

function readAllKeys(table: Table, elements: readonly unknown[]): RowKeys[] {
  return elements.map((element) => table.readKeys(element, new Array(table.configuration.keys.length)));
}

/**
 * Applies a plan and, if `hasTriggers` is true, runs its before triggers and queues its after triggers.
 *
 * Before triggers must run only for a valid change, yet must see the old state. So the plan is applied as a trial,
 * undone, and applied again after the triggers have run.
 */
function applyPlan(collection: ChangeTarget, plan: Plan, keys: readonly RowKeys[], hasTriggers: boolean): void {
  const { _table: table, _triggers: triggers } = collection;
  let transaction = new Transaction(table).apply(plan, keys);
  if (hasTriggers && triggers.hasBefore) {
    transaction.undo();
    for (const { element, isInsert } of transaction.events) triggers.runBefore(element, isInsert);
    // Read the keys again, because the triggers may have modified the elements.
    transaction = new Transaction(table).apply(plan, readAllKeys(table, [...plan.replacements, ...plan.added]));
  }
  collection._table = transaction.table;
  if (hasTriggers) for (const { element, isInsert } of transaction.events) triggers.queue(element, isInsert);
}

/** Replaces the element in `row`, or throws and leaves the row as it was. Runs no triggers. */
function replaceRow(
  { _table: table, _savedRow: saved }: ChangeTarget,
  row: number,
  element: unknown,
  keys: RowKeys,
): void {
  table.detachRow(row, saved, element, keys);
  try {
    table.attachRow(saved, element, keys);
  } catch (error) {
    table.undoDetach(saved);
    throw error;
  } finally {
    saved.clear();
  }
}

/**
 * Replaces the element in `row`, or adds the element if `row` is `NONE`. Uses a plan only when there are before
 * triggers, because a plan makes `add` and `put` over twice as slow (benchmark row "keyed add").
 */
export function addOrReplace(collection: ChangeTarget, row: number, element: unknown, keys: RowKeys): void {
  const { _table: table, _triggers: triggers } = collection;
  if (triggers.hasBefore) {
    const plan =
      row === NONE
        ? { rows: [], replacements: [], added: [element] }
        : { rows: [row], replacements: [element], added: [] };
    applyPlan(collection, plan, [keys], true);
  } else if (row === NONE) {
    table.append(element, keys);
    triggers.queue(element, true);
    if (table.order.size > table.configuration.windowSize) removeOne(collection, table.order.presentFrom(0));
  } else {
    const old = table.order.elements[row];
    replaceRow(collection, row, element, keys);
    triggers.queue(old, false);
    triggers.queue(element, true);
  }
}

export function addAll(collection: ChangeTarget, added: readonly unknown[]): void {
  applyPlan(collection, { rows: [], replacements: [], added }, readAllKeys(collection._table, added), true);
}

/**
 * Returns the row that `put` replaces, or `NONE`. If `keyNumber` is -1, matches the element itself instead of a key.
 */
function rowToReplace(table: Table, element: unknown, keys: RowKeys, keyNumber: number): number {
  if (keyNumber < 0) return table.elementIndex.first(element);
  return isAbsent(keys[keyNumber]) ? NONE : table.indexes[keyNumber].first(keys[keyNumber]);
}

/** Replaces the element that has the same key, or adds `element`. Returns the replaced element, if any. */
export function put(collection: ChangeTarget, element: unknown, keyNumber: number): unknown {
  const table = collection._table;
  const keys = table.readKeys(element, collection._scratchKeys);
  const row = rowToReplace(table, element, keys, keyNumber);
  const old = row === NONE ? undefined : table.order.elements[row];
  addOrReplace(collection, row, element, keys);
  return old;
}

/**
 * Returns the position of the last element with each distinct key, in order of the keys' first appearance. Every `null`
 * or `undefined` key counts as distinct.
 */
function lastOfEachKey(
  table: Table,
  elements: readonly unknown[],
  keys: readonly RowKeys[],
  keyNumber: number,
): number[] {
  const seen = keyNumber < 0 ? new HashIndex(undefined, true) : createIndex(table.configuration.keys[keyNumber]);
  const latest: number[] = [];
  for (const [at, element] of elements.entries()) {
    const key = keyNumber < 0 ? element : keys[at][keyNumber];
    const earlier = keyNumber >= 0 && isAbsent(key) ? NONE : seen.first(key);
    if (earlier === NONE) seen.insert(key, latest.length);
    latest[earlier === NONE ? latest.length : earlier] = at;
  }
  return latest;
}

export function putAll(collection: ChangeTarget, elements: readonly unknown[]): void {
  const { _table: table, _firstUnique: keyNumber } = collection;
  const keys = readAllKeys(table, elements);
  const latest = lastOfEachKey(table, elements, keys, keyNumber);
  const rows = latest.map((at) => rowToReplace(table, elements[at], keys[at], keyNumber));
  const replacing = latest.filter((_, place) => rows[place] !== NONE);
  const adding = latest.filter((_, place) => rows[place] === NONE);
  const [replacements, added] = [replacing, adding].map((some) => some.map((at) => elements[at]));
  const orderedKeys = [...replacing, ...adding].map((at) => keys[at]);
  applyPlan(collection, { rows: rows.filter((row) => row !== NONE), replacements, added }, orderedKeys, true);
}

/** Replaces the element that has `key` with the result of `change`. Returns the new element, if the key was found. */
export function update(
  collection: ChangeTarget,
  keyNumber: number,
  key: unknown,
  change: (element: never) => unknown,
): unknown {
  const table = collection._table;
  const row = isAbsent(key) ? NONE : table.indexes[keyNumber].first(key);
  if (row === NONE) return undefined;
  const old = table.order.elements[row];
  const updated = change(old as never);
  if (updated instanceof Promise && !(old instanceof Promise)) throwPromiseError("updateByKey", "change", updated);
  addOrReplace(collection, row, updated, table.readKeys(updated, collection._scratchKeys));
  return updated;
}

/** Reads the keys of `element` again, and updates the indexes for every row that holds it. */
export function reindex(collection: ChangeTarget, element: unknown): void {
  const table = collection._table;
  const rows = table.elementIndex.all(element);
  if (rows.length === 0) throw new RangeError(`KeyCollection.invalidate: ${describe(element)} is not present`);
  const keys = table.readKeys(element, collection._scratchKeys);
  if (rows.length === 1) replaceRow(collection, rows[0], element, keys);
  else
    applyPlan(
      collection,
      { rows, replacements: rows.map(() => element), added: [] },
      rows.map(() => keys),
      false,
    );
}

/** Removes a row and returns its element. Does nothing if `row` is `NONE`. */
export function removeOne({ _table: table, _triggers: triggers }: ChangeTarget, row: number): unknown {
  if (row === NONE) return undefined;
  const element = table.order.elements[row];
  triggers.runBefore(element, false);
  table.remove(row);
  triggers.queue(element, false);
  return element;
}

/** Removes rows and returns their elements. Nothing can fail after the before triggers, so no undo log is needed. */
export function removeRows(collection: ChangeTarget, rows: readonly number[]): unknown[] {
  const { _table: table, _triggers: triggers } = collection;
  const removed = rows.map((row) => table.order.elements[row]);
  for (const element of removed) triggers.runBefore(element, false);
  if (rows.length === table.order.size) collection._table = table.select([], table.tracker);
  else for (const row of rows) table.remove(row);
  for (const element of removed) triggers.queue(element, false);
  return removed;
}
