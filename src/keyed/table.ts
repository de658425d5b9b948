/**
 * A table holds a collection's elements in numbered rows, oldest first, and one index for each key. Indexes refer to
 * elements by row number. This table has a hashed key "name" and a sorted key "price", and has had two removals:
 *
 *     row                    0       1       2       3       4       5
 *     order.elements      | bolt  | hole  | nut   | hole  | gear  | nut   |   row order: 0, 2, 4, 5
 *     age                    0       1       2       3       4       5
 *
 *     hash index "name"
 *       keys, by row      | "bolt"|       | "nut" |       | "gear"| "nut" |
 *       key -> rows         "bolt" -> 0     "nut" -> [2, 5]     "gear" -> 4
 *
 *     sorted index "price"
 *       keys, by row      | 12    |       | 5     |       | 30    | 12    |
 *       B+tree, key:row     5:2   12:0   12:5   30:4
 *
 * A removal leaves a hole, so no other row changes its number. When about half of the rows are holes, `select` builds a
 * compact table to replace this one. Here the rows would become 0, 1, 2, 3 and keep the ages 0, 2, 4, 5.
 *
 * A replacement keeps its row, and takes two steps. `detachRow` removes the row from each index whose key changes, and
 * `attachRow` inserts it under the new keys. Both steps can be undone without calling user code.
 */
import { describe } from "../core/checks.js";
import { type Configuration, isAbsent, isObject, type KeyDefinition, passes } from "./configuration.js";
import { ConstraintError } from "./errors.js";
import { HashIndex } from "./hash-index.js";
import { type KeyIndex, NONE } from "./key-index.js";
import { copyIfDate } from "./key-order.js";
import { RowOrder } from "./row-order.js";
import { SortedIndex } from "./sorted-index.js";

/** Stored instead of a successor for an index in which a replacement does not move the row. */
const UNCHANGED = -2;

/** The state of a row before `detachRow`, which is enough to put the row back. */
export class SavedRow {
  row = NONE;
  element: unknown = undefined;
  /** The row's old key in each index. */
  readonly keys: unknown[] = [];
  /** For each index, the result of `KeyIndex.remove`, or `UNCHANGED`. */
  readonly successors: number[] = [];

  /** Drops the element and keys, so that a reused `SavedRow` does not keep them alive. */
  clear(): void {
    this.element = undefined;
    for (let number = 0; number < this.keys.length; number++) this.keys[number] = undefined;
  }
}

/** Tells iterators what has changed. All successive tables of one collection share a tracker. */
interface ChangeTracker {
  /** Increases with every change, so that an iterator knows when to find its position again. */
  version: number;
  /** Counts the replacements that may have moved a row within a sorted index. */
  moves: number;
  /** Maps an object key to the version at which it was last found to have been mutated in place. */
  readonly mutatedKeys: WeakMap<object, number>;
}

const newTracker = (): ChangeTracker => ({ version: 0, moves: 0, mutatedKeys: new WeakMap() });

export function createIndex(key: KeyDefinition): KeyIndex {
  return key.sorted ? new SortedIndex(key) : new HashIndex(key.name, key.unique);
}

/** The rows and their indexes. Inserting or removing one row updates either all indexes or none. */
export class Table {
  /** One index for each configured key, followed by the element index if that exists. */
  readonly indexes: KeyIndex[];
  /** The highest number of rows so far, including holes. The arrays may still have capacity for that many. */
  private peakRowCount = 0;
  /** The nesting depth of changes in progress. A comparator may read the collection during such a change. */
  activeChanges = 0;

  constructor(
    readonly configuration: Configuration,
    readonly tracker: ChangeTracker = newTracker(),
    readonly order = new RowOrder([], 0),
    indexes?: KeyIndex[],
  ) {
    this.indexes = indexes ?? configuration.keys.map(createIndex);
    if (indexes === undefined && configuration.distinct) this.indexes.push(new HashIndex(undefined, true));
  }

  /**
   * The index whose keys are the elements themselves. Unless the collection is `distinct()`, it is built on first use,
   * because many collections are only searched by key.
   */
  get elementIndex(): KeyIndex {
    const { indexes, order } = this;
    if (indexes.length > this.configuration.keys.length) return indexes[indexes.length - 1];
    const index = new HashIndex(undefined, false);
    for (const element of order.elements) index.keys.push(element);
    for (const row of order.rows()) index.insert(order.elements[row], row);
    // Do not keep an index that was built during a change. The change could neither update it nor undo it.
    if (this.activeChanges === 0) indexes.push(index);
    return index;
  }

  /** Whether rebuilding the table would free most of its memory. */
  get needsCompaction(): boolean {
    if (this.peakRowCount > 2 * this.order.size + 64) return true;
    for (let number = 0; number < this.indexes.length; number++)
      if (this.indexes[number].needsCompaction()) return true;
    return false;
  }

  /** Checks `element` against the constraints, writes its keys to `into`, and returns `into`. */
  readKeys(element: unknown, into: unknown[]): unknown[] {
    const { constraints, keys } = this.configuration;
    for (let number = 0; number < constraints.length; number++) {
      const { test, message } = constraints[number];
      if (passes("constraint", test(element))) continue;
      const detail = message === undefined ? "" : `: ${message}`;
      throw new ConstraintError(`KeyCollection: ${describe(element)} fails constraint ${number + 1}${detail}`);
    }
    for (let number = 0; number < keys.length; number++) {
      const { name, keyOf, nullable, sorted } = keys[number];
      const key = keyOf(element);
      if (!nullable && isAbsent(key))
        throw new ConstraintError(`KeyCollection: the key "${name}" must not be ${key} unless it is nullable`);
      into[number] = copyIfDate(key, sorted);
    }
    return into;
  }

  /** Adds a row as the newest, or throws and adds nothing. The caller must evict a row if `windowSize` is exceeded. */
  append(element: unknown, keys: readonly unknown[]): void {
    const { order } = this;
    const row = order.elements.length;
    this.addToIndexes(row, element, keys, null);
    order.append(element);
    if (row >= this.peakRowCount) this.peakRowCount = row + 1;
    if (Math.min(order.size, this.configuration.windowSize) <= this.configuration.maxSize) return;
    this.undoAppend();
    this.throwMaxSizeError();
  }

  /** Appends many rows, sorting each sorted index only once. If this throws, discard the table. */
  appendMany(elements: readonly unknown[], keys: readonly (readonly unknown[])[]): void {
    const { order, indexes } = this;
    const first = order.elements.length;
    for (const element of elements) order.append(element);
    this.peakRowCount = order.elements.length;
    for (const [number, index] of indexes.entries()) {
      for (let at = 0; at < elements.length; at++) index.keys[first + at] = keyAt(number, elements[at], keys[at]);
      index.insertMany(first, this.peakRowCount);
    }
    if (order.size > this.configuration.maxSize) this.throwMaxSizeError();
  }

  /** Undoes the last `append`. */
  undoAppend(): void {
    this.removeFromIndexes(this.order.elements.length - 1, null, this.indexes.length);
    this.order.undoAppend();
  }

  /** Removes a row, leaving a hole. Never throws. */
  remove(row: number): void {
    this.removeFromIndexes(row, null, this.indexes.length);
    this.order.remove(row);
  }

  /**
   * Removes a row from the indexes, and records its old state in `saved`. `element` and `keys` describe the
   * replacement, and an index whose key stays the same is skipped. If `keys` is `null`, no index is skipped.
   */
  detachRow(row: number, saved: SavedRow, element: unknown, keys: readonly unknown[] | null): void {
    const { indexes } = this;
    saved.row = row;
    saved.element = this.order.elements[row];
    this.tracker.version++;
    for (let number = 0; number < indexes.length; number++) {
      const index = indexes[number];
      const old = index.keys[row];
      const isUnchanged = keys !== null && index.isSame(old, keyAt(number, element, keys));
      saved.keys[number] = old;
      saved.successors[number] = isUnchanged ? UNCHANGED : index.remove(row);
      if (!isUnchanged && keys !== null && index instanceof SortedIndex) this.tracker.moves++;
    }
  }

  /** Stores `element` in the row that `detachRow` prepared for it, and indexes the row under `keys`. */
  attachRow(saved: SavedRow, element: unknown, keys: readonly unknown[]): void {
    const { row, successors } = saved;
    this.addToIndexes(row, element, keys, successors);
    this.order.elements[row] = element;
    for (let number = 0; number < keys.length; number++) {
      const key = keys[number];
      if (successors[number] === UNCHANGED || key !== saved.keys[number] || !isObject(key)) continue;
      // The key is the same object as before. If the row has moved anyway, that object was mutated in place.
      const index = this.indexes[number];
      if (index instanceof SortedIndex && !index.isBefore(row, successors[number]))
        this.tracker.mutatedKeys.set(key, this.tracker.version);
    }
  }

  /** Undoes the index changes of `attachRow`. `undoDetach` then restores the element. */
  undoAttach(saved: SavedRow): void {
    this.removeFromIndexes(saved.row, saved.successors, this.indexes.length);
  }

  /** Undoes `detachRow`. Every later step must be undone first, so that the saved successors are valid again. */
  undoDetach({ row, element, keys, successors }: SavedRow): void {
    this.tracker.version++;
    this.order.elements[row] = element;
    for (const [number, index] of this.indexes.entries()) {
      if (successors[number] === UNCHANGED) index.keys[row] = keys[number];
      else index.restore(keys[number], row, successors[number]);
    }
  }

  /** Drops the references to the keys of a row that has been removed from every index. */
  releaseKeys(row: number): void {
    for (const index of this.indexes) releaseKey(index, row);
  }

  /** Returns a new table, without holes, of the given present rows. `rows` must be ascending. Calls no user code. */
  select(rows: readonly number[], tracker: ChangeTracker = newTracker()): Table {
    const { order } = this;
    const { elements } = order;
    const newRows = new Int32Array(elements.length).fill(NONE);
    for (let row = 0; row < rows.length; row++) newRows[rows[row]] = row;
    const count = this.configuration.keys.length + (this.configuration.distinct ? 1 : 0);
    const newOrder = new RowOrder(
      rows.map((row) => order.ageOf(row)),
      order.nextAge,
    );
    const table = new Table(
      this.configuration,
      tracker,
      newOrder,
      this.indexes.slice(0, count).map((index) => index.select(rows, newRows)),
    );
    for (const row of rows) newOrder.append(elements[row]);
    table.peakRowCount = rows.length;
    tracker.version++;
    return table;
  }

  /** Inserts a row into every index that is not marked `UNCHANGED`. If one throws, undoes the earlier insertions. */
  private addToIndexes(
    row: number,
    element: unknown,
    keys: readonly unknown[],
    successors: readonly number[] | null,
  ): void {
    const { indexes } = this;
    let number = 0;
    this.tracker.version++;
    this.activeChanges++;
    try {
      for (; number < indexes.length; number++) {
        const key = keyAt(number, element, keys);
        if (successors?.[number] === UNCHANGED) indexes[number].keys[row] = key;
        else indexes[number].insert(key, row);
      }
    } catch (error) {
      this.removeFromIndexes(row, successors, number);
      throw error;
    } finally {
      this.activeChanges--;
    }
  }

  /** Removes a row from the first `count` indexes, except those marked `UNCHANGED`. */
  private removeFromIndexes(row: number, successors: readonly number[] | null, count: number): void {
    this.tracker.version++;
    for (let number = 0; number < count; number++) {
      if (successors?.[number] === UNCHANGED) continue;
      this.indexes[number].remove(row);
      releaseKey(this.indexes[number], row);
    }
  }

  private throwMaxSizeError(): never {
    throw new ConstraintError(`KeyCollection: it is full, at its maxSize of ${this.configuration.maxSize}`);
  }
}

export const elementOf = <E>(table: Table, row: number): E => table.order.elements[row] as E;

/** Returns a row's key in the form that may be handed to the user. See `copyIfDate`. */
export const keyOf = (table: Table, keyNumber: number, row: number): unknown =>
  copyIfDate(table.indexes[keyNumber].keys[row], table.configuration.keys[keyNumber].sorted);

/** Returns the key for index `number`. The element index comes last, and its key is the element itself. */
const keyAt = (number: number, element: unknown, keys: readonly unknown[]): unknown =>
  number < keys.length ? keys[number] : element;

/** Drops the reference to a row's key. A number is left in place, so that V8 keeps an array of numbers unboxed. */
function releaseKey({ keys }: KeyIndex, row: number): void {
  if (typeof keys[row] !== "number") keys[row] = undefined;
}
