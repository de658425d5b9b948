import { describe } from "../core/checks.js";
import { type Configuration, isAbsent, isObject, type KeyDefinition, passes } from "./configuration.js";
import { ConstraintError } from "./errors.js";
import { HashIndex } from "./hash-index.js";
import { type KeyIndex, NONE } from "./key-index.js";
import { copyIfDate } from "./key-order.js";
import { RowOrder } from "./row-order.js";
import { SortedIndex } from "./sorted-index.js";

/** In place of an anchor, for an index that a replacement leaves alone. */
const UNCHANGED = -2;

/** What a row held before it was taken out of the indexes, and where it stood in each. */
export class SavedRow {
  row = NONE;
  element: unknown = undefined;
  readonly keys: unknown[] = [];
  readonly successors: number[] = [];

  /** So that one which is used again keeps nothing alive meanwhile. */
  clear(): void {
    this.element = undefined;
    for (let number = 0; number < this.keys.length; number++) this.keys[number] = undefined;
  }
}

/** Counters that go on from one table to the next that is built for the same collection. */
interface ChangeTracker {
  /** Counts changes, so that an iterator knows when to find its place again. */
  version: number;
  /** Counts the times that a row has moved within a sorted index. */
  moves: number;
  /** The version at which a key that is an object was last found to have been changed in place. */
  readonly mutatedKeys: WeakMap<object, number>;
}

const newTracker = (): ChangeTracker => ({ version: 0, moves: 0, mutatedKeys: new WeakMap() });

export function createIndex(key: KeyDefinition): KeyIndex {
  return key.sorted ? new SortedIndex(key) : new HashIndex(key.name, key.unique);
}

/** The elements by row number, and the indexes over them. Each step here happens in all indexes or in none. */
export class Table {
  /** One for each key of the configuration, and then that of the elements themselves once it is needed. */
  readonly indexes: KeyIndex[];
  /** The most rows that there have been, which the arrays may still have room for. */
  private peakRowCount = 0;
  /** How many changes are under way, within which a comparator may read the collection. */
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

  /** Finds rows by their element. It is built at first need, since many collections are only ever asked by key. */
  get elementIndex(): KeyIndex {
    const { indexes, order } = this;
    if (indexes.length > this.configuration.keys.length) return indexes[indexes.length - 1];
    const index = new HashIndex(undefined, false);
    for (const element of order.elements) index.keys.push(element);
    for (const row of order.rows()) index.insert(order.elements[row], row);
    // A change that is under way could neither keep one more index up to date, nor take that back.
    if (this.activeChanges === 0) indexes.push(index);
    return index;
  }

  /** Whether building it anew would save most of its memory. */
  get needsCompaction(): boolean {
    if (this.peakRowCount > 2 * this.order.size + 64) return true;
    for (let number = 0; number < this.indexes.length; number++)
      if (this.indexes[number].needsCompaction()) return true;
    return false;
  }

  /** The keys of an element that passes the constraints. */
  readKeys(element: unknown, into: unknown[]): unknown[] {
    const { constraints, keys } = this.configuration;
    for (let number = 0; number < constraints.length; number++) {
      const { test, message } = constraints[number];
      if (passes("constraint", test(element))) continue;
      throw new ConstraintError(
        `KeyCollection: ${describe(element)} fails constraint ${number + 1}${message === undefined ? "" : `: ${message}`}`,
      );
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

  /** Adds a row as the newest. The window is not looked at. */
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

  /** `append` for many, which sorts each index once. If it throws, the table is of no more use. */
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

  /** Takes back the last `append`. */
  undoAppend(): void {
    this.removeFromIndexes(this.order.elements.length - 1, null, this.indexes.length);
    this.order.undoAppend();
  }

  /** It cannot fail. */
  remove(row: number): void {
    this.removeFromIndexes(row, null, this.indexes.length);
    this.order.remove(row);
  }

  /** Takes a row out of the indexes, but for those whose key in `keys` is the same. Without keys it takes it out of all. */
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

  /** Puts an element in a row that has been vacated for it. */
  attachRow(saved: SavedRow, element: unknown, keys: readonly unknown[]): void {
    const { row, successors } = saved;
    this.addToIndexes(row, element, keys, successors);
    this.order.elements[row] = element;
    for (let number = 0; number < keys.length; number++) {
      const key = keys[number];
      if (successors[number] === UNCHANGED || key !== saved.keys[number] || !isObject(key)) continue;
      // The very same object has led to another place.
      const index = this.indexes[number];
      if (index instanceof SortedIndex && !index.isBefore(row, successors[number]))
        this.tracker.mutatedKeys.set(key, this.tracker.version);
    }
  }

  /** Takes back `refill`. */
  undoAttach(saved: SavedRow): void {
    this.removeFromIndexes(saved.row, saved.successors, this.indexes.length);
  }

  /** Takes back `vacate`. Every step since must have been taken back, so that the row's neighbours are as they were. */
  undoDetach({ row, element, keys, successors }: SavedRow): void {
    this.tracker.version++;
    this.order.elements[row] = element;
    for (const [number, index] of this.indexes.entries()) {
      if (successors[number] === UNCHANGED) index.keys[row] = keys[number];
      else index.restore(keys[number], row, successors[number]);
    }
  }

  /** Lets go of the keys of a row that no index holds. */
  releaseKeys(row: number): void {
    for (const index of this.indexes) releaseKey(index, row);
  }

  /** A table of these present rows, which are in ascending order, without holes. It calls no user code. */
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

  /** From the first `count` indexes. */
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

/** A key on its way out. */
export const keyOf = (table: Table, keyNumber: number, row: number): unknown =>
  copyIfDate(table.indexes[keyNumber].keys[row], table.configuration.keys[keyNumber].sorted);

/** After the keys of the configuration comes the element itself. */
const keyAt = (number: number, element: unknown, keys: readonly unknown[]): unknown =>
  number < keys.length ? keys[number] : element;

/** An array of only numbers is stored unboxed for as long as it stays one. */
function releaseKey({ keys }: KeyIndex, row: number): void {
  if (typeof keys[row] !== "number") keys[row] = undefined;
}
