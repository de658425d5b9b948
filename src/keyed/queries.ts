import { checkFlag, checkFunction, checkOptions, refusal, toInteger } from "../core/checks.js";
import { isIterable } from "../core/values.js";
import { isAbsent, type KeyDefinition, passes, unknownKeyError } from "./configuration.js";
import { type KeyIndex, NONE } from "./key-index.js";
import { detachKey } from "./key-order.js";
import type { KeyMap, NamesOf, RangeOptions } from "./key-types.js";
import { SortedIndex } from "./sorted-index.js";
import type { Table } from "./table.js";
import { MapView, SetView } from "./views.js";
import { AgeWalk, type ItemOf, KeyWalk, SKIP } from "./walk.js";

const WHOLE_RANGE = { from: undefined, to: undefined, isReversed: false };

const elementOf = <E>(table: Table, row: number): E => table.order.elements[row] as E;

/** A key on its way out. */
const keyOf = (table: Table, keyNumber: number, row: number): unknown =>
  detachKey(table.indexes[keyNumber].keys[row], table.configuration.keys[keyNumber].sorted);

/** An array that Node prints under the collection's name, and with its own care for depth and cycles. */
const Printed = Object.defineProperty(class extends Array<unknown> {}, "name", { value: "KeyCollection" });

/** Node sees a cycle only if it is given the same array each time that it meets a collection. */
const lastPrinted = new WeakMap<object, WeakRef<unknown[]>>();

/**
 * The reading half of a `KeyCollection`. In the costs, a look-up is O(1) for a hashed key and O(log n) for a sorted
 * one. Look-ups by element are O(1), after the first has built their index. An unknown key name throws `TypeError`.
 */
export abstract class KeyedQueries<E, Keys extends KeyMap> implements Iterable<E> {
  /** @internal */
  _table: Table;
  /** @internal The number of the key that gives the order, or -1. */
  readonly _orderKey: number;

  /** @internal */
  constructor(table: Table) {
    const { keys, orderBy } = table.configuration;
    this._table = table;
    this._orderKey = keys.findIndex(({ name }) => name === orderBy);
  }

  /** The number of elements. Cost: O(1). */
  get size(): number {
    return this._table.order.size;
  }

  /** Whether the size is 0. Cost: O(1). */
  isEmpty(): boolean {
    return this.size === 0;
  }

  /** Whether the order is that of a key, set by `orderBy`. Cost: O(1). */
  isSorted(): boolean {
    return this._orderKey >= 0;
  }

  /** The element at `index`, counted from the end if negative, or `undefined`. Cost: O(log n). */
  at(index: number): E | undefined {
    const relative = toInteger(index);
    const position = relative < 0 ? relative + this.size : relative;
    if (position < 0 || position >= this.size) return undefined;
    return this._element(this._order().at(position));
  }

  /** Iterates in order. Changing the collection meanwhile skips and repeats nothing that stays in place. Cost: O(n). */
  [Symbol.iterator](): IterableIterator<E> {
    return this.values();
  }

  /** The same as iterating over the collection. It gives an element or its replacements at most once. Cost: O(n). */
  values(): IterableIterator<E> {
    return this._walk(elementOf<E>);
  }

  /** Calls `callback` for each element that `values()` gives. Cost: O(n). */
  forEach(callback: (element: E, index: number) => void): void {
    checkFunction("KeyCollection.forEach", "the callback", callback);
    let index = 0;
    for (const element of this.values()) callback(element, index++);
  }

  /** The first element that passes `test`, or `undefined`. Cost: O(n). */
  find(test: (element: E, index: number) => unknown): E | undefined {
    checkFunction("KeyCollection.find", "the callback", test);
    let index = 0;
    for (const element of this.values()) if (passes("find", test(element, index++))) return element;
    return undefined;
  }

  /** The elements in order. Cost: O(n). */
  toArray(): E[] {
    return this._elements(this._rows());
  }

  /** The elements with commas between them, as for an array. Cost: O(n). */
  toString(): string {
    return this.toArray().toString();
  }

  /** The elements in order, for `JSON.stringify`. Cost: O(n). */
  toJSON(): E[] {
    return this.toArray();
  }

  /** Whether `element` is present, by SameValueZero. Cost: a look-up by element. */
  includes(element: E): boolean {
    return this.count(element) > 0;
  }

  /** Whether all of `elements` are present. Cost: a look-up by element for each. */
  includesAll(elements: Iterable<E>): boolean {
    return this._list("includesAll", elements).every((element) => this.includes(element));
  }

  /** How often `element` is present. Cost: a look-up by element. */
  count(element: E): number {
    return this._table.elementIndex.count(element);
  }

  /** The distinct elements, in order. Cost: O(n). */
  getDistinct(): Set<E> {
    return new Set(this.toArray());
  }

  /** Whether an element has this key. Cost: a look-up. */
  containsKey<Name extends keyof Keys>(name: Name, key: Keys[Name]["key"]): boolean {
    return this._index("containsKey", name).first(key) !== NONE;
  }

  /** The oldest element with this key, or `undefined`. Cost: a look-up. */
  getByKey<Name extends keyof Keys>(name: Name, key: Keys[Name]["key"]): E | undefined {
    return this._element(this._index("getByKey", name).first(key));
  }

  /** The elements with this key, oldest first. Cost: a look-up plus the result. */
  getAllByKey<Name extends keyof Keys>(name: Name, key: Keys[Name]["key"]): E[] {
    return this._elements(this._index("getAllByKey", name).all(key));
  }

  /** How many elements have this key. Cost: a look-up. */
  getCountByKey<Name extends keyof Keys>(name: Name, key: Keys[Name]["key"]): number {
    return this._index("getCountByKey", name).count(key);
  }

  /** The distinct keys: in key order for a sorted key, otherwise in element order. Cost: O(n). */
  getDistinctKeys<Name extends keyof Keys>(name: Name): Set<Keys[Name]["key"]> {
    const number = this._keyNumber("getDistinctKeys", name);
    const table = this._table;
    const index = table.indexes[number];
    if (!(index instanceof SortedIndex)) return new Set(this.getAllKeys(name));
    const isFirst = (row: number, at: number, rows: number[]): boolean =>
      at === 0 || index.compareKeys(index.keys[rows[at - 1]], index.keys[row]) !== 0;
    return new Set(
      index
        .rows()
        .filter(isFirst)
        .map((row) => keyOf(table, number, row)),
    );
  }

  /** The key of each element, in element order. Cost: O(n). */
  getAllKeys<Name extends keyof Keys>(name: Name): Keys[Name]["key"][] {
    const number = this._keyNumber("getAllKeys", name);
    return this._rows().map((row) => keyOf(this._table, number, row));
  }

  /**
   * Iterates in key order, or last first, over the elements with `from <= key < to`; an omitted bound is open. It gives
   * an element or its replacements at most once. Cost: a look-up plus the result.
   * @throws TypeError if the key is not sorted, or a bound cannot be compared with the keys.
   */
  rangeByKey<Name extends NamesOf<Keys, "sorted">>(
    name: Name,
    from?: Keys[Name]["key"],
    to?: Keys[Name]["key"],
    options?: RangeOptions,
  ): IterableIterator<E> {
    const where = "KeyCollection.rangeByKey";
    const number = this._keyNumber("rangeByKey", name, "sorted");
    const index = this._table.indexes[number] as SortedIndex;
    if (options !== undefined) checkOptions(where, options, ["reverse"]);
    const isReversed = checkFlag(where, "reverse", options?.reverse) ?? false;
    const { sorted } = index.definition;
    for (const bound of [from, to]) {
      const hasPlace =
        sorted === true || bound === undefined ? index.canCompare(bound) : index.trySeek(bound, NONE) !== undefined;
      if (!hasPlace) throw new TypeError(index.incomparable(where, "a bound", bound));
    }
    return new KeyWalk(this, elementOf<E>, number, {
      from: detachKey(from, sorted),
      to: detachKey(to, sorted),
      isReversed,
    });
  }

  /**
   * The last element, in key order, whose key is at or below `key`; or `undefined`. Cost: a look-up.
   * @throws TypeError if the key is not sorted.
   */
  floorByKey<Name extends NamesOf<Keys, "sorted">>(name: Name, key: Keys[Name]["key"]): E | undefined {
    const index = this._index("floorByKey", name, "sorted") as SortedIndex;
    const above = index.trySeek(key, Infinity);
    return above === undefined ? undefined : this._element(index.before(above));
  }

  /**
   * The first element, in key order, whose key is at or above `key`; or `undefined`. Cost: a look-up.
   * @throws TypeError if the key is not sorted.
   */
  ceilingByKey<Name extends NamesOf<Keys, "sorted">>(name: Name, key: Keys[Name]["key"]): E | undefined {
    return this._element((this._index("ceilingByKey", name, "sorted") as SortedIndex).trySeek(key, NONE) ?? NONE);
  }

  /**
   * A live, read-only view of the elements as a set. Cost: O(1).
   * @throws TypeError unless the collection is `distinct()` or has a unique key that is not nullable.
   */
  asSet(): ReadonlySet<E> {
    const { distinct, keys } = this._table.configuration;
    if (!distinct && !keys.some((key) => key.unique && !key.nullable)) {
      throw new TypeError("KeyCollection.asSet: it needs distinct(), or a unique key that is not nullable");
    }
    return new SetView<E>({
      size: () => this.size,
      has: (element) => this.includes(element),
      get: (element) => element,
      walk: (itemOf) => this._walk((table, row) => itemOf(elementOf(table, row), elementOf(table, row))),
    }) as unknown as ReadonlySet<E>;
  }

  /**
   * A live, read-only view from a unique key to the elements. Those without the key are left out. Cost: O(1).
   * @throws TypeError if the key is not unique.
   */
  asMap<Name extends NamesOf<Keys, "unique">>(name: Name): ReadonlyMap<NonNullable<Keys[Name]["key"]>, E> {
    const number = this._keyNumber("asMap", name, "unique");
    const index = (): KeyIndex => this._table.indexes[number];
    const rowOf = (key: unknown): number => (isAbsent(key) ? NONE : index().first(key));
    return new MapView<unknown, E>({
      size: () => this.size - index().count(null) - index().count(undefined),
      has: (key) => rowOf(key) !== NONE,
      get: (key) => this._element(rowOf(key)),
      walk: (itemOf) =>
        this._walk((table, row) => {
          const key = keyOf(table, number, row);
          return isAbsent(key) ? SKIP : itemOf(key, elementOf(table, row));
        }),
    }) as unknown as ReadonlyMap<NonNullable<Keys[Name]["key"]>, E>;
  }

  /** A plain array of the callback's results for the elements present at the call. Cost: O(n). */
  map<U>(callback: (element: E, index: number) => U): U[] {
    checkFunction("KeyCollection.map", "the callback", callback);
    return this.toArray().map((element, index) => callback(element, index));
  }

  /** `map`, with arrays flattened one level. Cost: O(n + result). */
  flatMap<U>(callback: (element: E, index: number) => U | readonly U[]): U[] {
    checkFunction("KeyCollection.flatMap", "the callback", callback);
    return this.toArray().flatMap((element, index) => callback(element, index));
  }

  /** Whether `other` is a collection of the same elements, by SameValueZero, in the same order. Cost: O(n). */
  equals(other: unknown): boolean {
    if (!(other instanceof KeyedQueries) || other.size !== this.size) return false;
    const theirs: unknown[] = other.toArray();
    return this.toArray().every((element, index) => element === theirs[index] || Object.is(element, theirs[index]));
  }

  /** @internal What Node's `console.log` prints. */
  [Symbol.for("nodejs.util.inspect.custom")](_depth: number, _options: unknown, inspect?: unknown): unknown {
    // Test runners pass no function, and some take only text.
    if (inspect === undefined) return `KeyCollection(${this.size}) ${this}`;
    const printed = lastPrinted.get(this)?.deref() ?? new Printed();
    lastPrinted.set(this, new WeakRef(printed));
    printed.length = 0;
    for (const element of this.toArray()) printed.push(element);
    return printed;
  }

  /** @internal The position of a key in the configuration. It must have `trait` if that is given. */
  _keyNumber(method: string, name: unknown, trait?: "sorted" | "unique"): number {
    const { keys } = this._table.configuration;
    for (let number = 0; number < keys.length; number++) {
      if (keys[number].name === name && (trait === undefined || keys[number][trait])) return number;
    }
    throw this._unknownKeyError(method, name, trait);
  }

  /** @internal */
  _unknownKeyError(method: string, name: unknown, trait: "sorted" | "unique" | undefined): TypeError {
    const suits = (key: KeyDefinition): unknown => trait === undefined || key[trait];
    return unknownKeyError(
      `KeyCollection.${method}`,
      name,
      this._table.configuration.keys.filter(suits),
      trait ? `${trait} key` : "key",
    );
  }

  /** @internal */
  _index(method: string, name: unknown, trait?: "sorted" | "unique"): KeyIndex {
    return this._table.indexes[this._keyNumber(method, name, trait)];
  }

  /** @internal */
  _element(row: number): E | undefined {
    return row === NONE ? undefined : elementOf(this._table, row);
  }

  /** @internal */
  _elements(rows: readonly number[]): E[] {
    return rows.map((row) => elementOf(this._table, row));
  }

  /** @internal */
  _order(): { at(position: number): number; rows(): number[] } {
    return this._orderKey < 0 ? this._table.order : (this._table.indexes[this._orderKey] as SortedIndex);
  }

  /** @internal */
  _rows(): number[] {
    return this._order().rows();
  }

  /** @internal */
  _walk<Item>(itemOf: ItemOf<Item>): IterableIterator<Item> {
    return this._orderKey < 0 ? new AgeWalk(this, itemOf) : new KeyWalk(this, itemOf, this._orderKey, WHOLE_RANGE);
  }

  /** @internal Reads all of `elements` first, since they may come from this collection. */
  _list(method: string, elements: Iterable<E>): E[] {
    if (!isIterable(elements))
      throw new TypeError(refusal(`KeyCollection.${method}`, "elements", "iterable", elements));
    return [...elements] as E[];
  }
}
