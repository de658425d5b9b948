import { describe } from "../core/checks.js";
import { type Configuration, isAbsent, isObject, type KeyDefinition, passes } from "./configuration.js";
import { ConstraintError } from "./errors.js";
import { HashIndex } from "./hash-index.js";
import { type KeyIndex, NONE } from "./key-index.js";
import { detachKey } from "./key-order.js";
import { RowOrder } from "./row-order.js";
import { SortedIndex } from "./sorted-index.js";

/** In place of an anchor, for an index that a replacement leaves alone. */
const KEPT = -2;

/** What a row held before it was taken out of the indexes, and where it stood in each. */
export class Vacancy {
  row = NONE;
  element: unknown = undefined;
  readonly keys: unknown[] = [];
  readonly anchors: number[] = [];

  /** So that one which is used again keeps nothing alive meanwhile. */
  forget(): void {
    this.element = undefined;
    for (let number = 0; number < this.keys.length; number++) this.keys[number] = undefined;
  }
}

/** Counters that go on from one table to the next that is built for the same collection. */
interface Clock {
  /** Counts changes, so that an iterator knows when to find its place again. */
  version: number;
  /** Counts the times that a row has moved within a sorted index. */
  moves: number;
  /** The version at which a key that is an object was last found to have been changed in place. */
  readonly altered: WeakMap<object, number>;
}

const newClock = (): Clock => ({ version: 0, moves: 0, altered: new WeakMap() });

export function createIndex(key: KeyDefinition): KeyIndex {
  return key.sorted ? new SortedIndex(key) : new HashIndex(key.name, key.unique);
}

/** The elements by row number, and the indexes over them. Each step here happens in all indexes or in none. */
export class Table {
  /** One for each key of the configuration, and then that of the elements themselves once it is needed. */
  readonly indexes: KeyIndex[];
  /** The most rows that there have been, which the arrays may still have room for. */
  private peak = 0;
  /** How many changes are under way, within which a comparator may read the collection. */
  changesUnderWay = 0;

  constructor(
    readonly configuration: Configuration,
    readonly clock: Clock = newClock(),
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
    if (this.changesUnderWay === 0) indexes.push(index);
    return index;
  }

  /** Whether building it anew would save most of its memory. */
  get isBloated(): boolean {
    if (this.peak > 2 * this.order.size + 64) return true;
    for (let number = 0; number < this.indexes.length; number++) if (this.indexes[number].isBloated()) return true;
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
      into[number] = detachKey(key, sorted);
    }
    return into;
  }

  /** Adds a row as the newest. The window is not looked at. */
  append(element: unknown, keys: readonly unknown[]): void {
    const { order } = this;
    const row = order.elements.length;
    this.file(row, element, keys, null);
    order.append(element);
    if (row >= this.peak) this.peak = row + 1;
    if (Math.min(order.size, this.configuration.windowSize) <= this.configuration.maxSize) return;
    this.dropLast();
    this.refuseAsFull();
  }

  /** `append` for many, which sorts each index once. If it throws, the table is of no more use. */
  appendMany(elements: readonly unknown[], keys: readonly (readonly unknown[])[]): void {
    const { order, indexes } = this;
    const first = order.elements.length;
    for (const element of elements) order.append(element);
    this.peak = order.elements.length;
    for (const [number, index] of indexes.entries()) {
      for (let at = 0; at < elements.length; at++) index.keys[first + at] = keyAt(number, elements[at], keys[at]);
      index.insertMany(first, this.peak);
    }
    if (order.size > this.configuration.maxSize) this.refuseAsFull();
  }

  /** Takes back the last `append`. */
  dropLast(): void {
    this.unfile(this.order.elements.length - 1, null, this.indexes.length);
    this.order.dropLast();
  }

  /** It cannot fail. */
  remove(row: number): void {
    this.unfile(row, null, this.indexes.length);
    this.order.remove(row);
  }

  /** Takes a row out of the indexes, but for those whose key in `keys` is the same. Without keys it takes it out of all. */
  vacate(row: number, vacancy: Vacancy, element: unknown, keys: readonly unknown[] | null): void {
    const { indexes } = this;
    vacancy.row = row;
    vacancy.element = this.order.elements[row];
    this.clock.version++;
    for (let number = 0; number < indexes.length; number++) {
      const index = indexes[number];
      const old = index.keys[row];
      const isKept = keys !== null && index.isSame(old, keyAt(number, element, keys));
      vacancy.keys[number] = old;
      vacancy.anchors[number] = isKept ? KEPT : index.remove(row);
      if (!isKept && keys !== null && index instanceof SortedIndex) this.clock.moves++;
    }
  }

  /** Puts an element in a row that has been vacated for it. */
  refill(vacancy: Vacancy, element: unknown, keys: readonly unknown[]): void {
    const { row, anchors } = vacancy;
    this.file(row, element, keys, anchors);
    this.order.elements[row] = element;
    for (let number = 0; number < keys.length; number++) {
      const key = keys[number];
      if (anchors[number] === KEPT || key !== vacancy.keys[number] || !isObject(key)) continue;
      // The very same object has led to another place.
      const index = this.indexes[number];
      if (index instanceof SortedIndex && !index.isBefore(row, anchors[number]))
        this.clock.altered.set(key, this.clock.version);
    }
  }

  /** Takes back `refill`. */
  empty(vacancy: Vacancy): void {
    this.unfile(vacancy.row, vacancy.anchors, this.indexes.length);
  }

  /** Takes back `vacate`. Every step since must have been taken back, so that the row's neighbours are as they were. */
  restore({ row, element, keys, anchors }: Vacancy): void {
    this.clock.version++;
    this.order.elements[row] = element;
    for (const [number, index] of this.indexes.entries()) {
      if (anchors[number] === KEPT) index.keys[row] = keys[number];
      else index.restore(keys[number], row, anchors[number]);
    }
  }

  /** Lets go of the keys of a row that no index holds. */
  forgetKeys(row: number): void {
    for (const index of this.indexes) forgetKey(index, row);
  }

  /** A table of these present rows, which are in ascending order, without holes. It calls no user code. */
  select(rows: readonly number[], clock: Clock = newClock()): Table {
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
      clock,
      newOrder,
      this.indexes.slice(0, count).map((index) => index.select(rows, newRows)),
    );
    for (const row of rows) newOrder.append(elements[row]);
    table.peak = rows.length;
    clock.version++;
    return table;
  }

  private file(row: number, element: unknown, keys: readonly unknown[], anchors: readonly number[] | null): void {
    const { indexes } = this;
    let number = 0;
    this.clock.version++;
    this.changesUnderWay++;
    try {
      for (; number < indexes.length; number++) {
        const key = keyAt(number, element, keys);
        if (anchors?.[number] === KEPT) indexes[number].keys[row] = key;
        else indexes[number].insert(key, row);
      }
    } catch (error) {
      this.unfile(row, anchors, number);
      throw error;
    } finally {
      this.changesUnderWay--;
    }
  }

  /** From the first `count` indexes. */
  private unfile(row: number, anchors: readonly number[] | null, count: number): void {
    this.clock.version++;
    for (let number = 0; number < count; number++) {
      if (anchors?.[number] === KEPT) continue;
      this.indexes[number].remove(row);
      forgetKey(this.indexes[number], row);
    }
  }

  private refuseAsFull(): never {
    throw new ConstraintError(`KeyCollection: it is full, at its maxSize of ${this.configuration.maxSize}`);
  }
}

export const elementOf = <E>(table: Table, row: number): E => table.order.elements[row] as E;

/** A key on its way out. */
export const keyOf = (table: Table, keyNumber: number, row: number): unknown =>
  detachKey(table.indexes[keyNumber].keys[row], table.configuration.keys[keyNumber].sorted);

/** After the keys of the configuration comes the element itself. */
const keyAt = (number: number, element: unknown, keys: readonly unknown[]): unknown =>
  number < keys.length ? keys[number] : element;

/** An array of only numbers is stored unboxed for as long as it stays one. */
function forgetKey({ keys }: KeyIndex, row: number): void {
  if (typeof keys[row] !== "number") keys[row] = undefined;
}
