import { checkFunction, refusal, toInteger } from "../core/checks.js";
import { isIterable } from "../core/values.js";
import { isAbsent, type KeyDefinition, unknownKeyError } from "./configuration.js";
import type { KeyMap, NamesOf } from "./key-types.js";
import { SortedIndex } from "./sorted-index.js";
import type { KeyIndex, Table } from "./table.js";
import { MapView, SetView } from "./views.js";
import { walkByAge, walkByKey } from "./walk.js";

/**
 * The reading half of a {@link KeyCollection}. In the costs, a look-up is O(1) for a hashed key and O(log² n) for a
 * sorted one. Look-ups by element are O(1), after the first has built their index. An unknown key name throws
 * `TypeError`.
 */
export abstract class KeyedQueries<E, Keys extends KeyMap> implements Iterable<E> {
  /** @internal */
  readonly _table: Table;
  /** @internal */
  readonly _orderIndex: SortedIndex | undefined;

  /** @internal */
  constructor(table: Table) {
    this._table = table;
    const { orderBy } = table.configuration;
    this._orderIndex = orderBy === undefined ? undefined : (this._index("orderBy", orderBy) as SortedIndex);
  }

  /** The number of elements. Cost: O(1). */
  get size(): number {
    return this._table.order.length;
  }

  /** Whether the size is 0. Cost: O(1). */
  isEmpty(): boolean {
    return this.size === 0;
  }

  /** Whether the order is that of a key, set by `orderBy`. Cost: O(1). */
  isSorted(): boolean {
    return this._orderIndex !== undefined;
  }

  /** The element at `index`, counted from the end if negative, or `undefined`. Cost: O(log n). */
  at(index: number): E | undefined {
    const relative = toInteger(index);
    const position = relative < 0 ? relative + this.size : relative;
    if (position < 0 || position >= this.size) return undefined;
    return this._element((this._orderIndex?.rows ?? this._table.order).at(position));
  }

  /** Iterates in order. Changing the collection meanwhile skips and repeats nothing that stays in place. Cost: O(n). */
  [Symbol.iterator](): IterableIterator<E> {
    return this._walk((row) => this._element(row) as E);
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
    return this._index("containsKey", name).first(key) !== undefined;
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
    const index = this._index("getDistinctKeys", name);
    return index instanceof SortedIndex ? index.distinctKeys() : new Set(this.getAllKeys(name));
  }

  /** The key of each element, in element order. Cost: O(n). */
  getAllKeys<Name extends keyof Keys>(name: Name): Keys[Name]["key"][] {
    const { keys } = this._index("getAllKeys", name);
    return this._rows().map((row) => keys[row]);
  }

  /**
   * Iterates in key order over the elements with `from <= key < to`; an omitted bound is open.
   * Cost: a look-up plus the result.
   * @throws TypeError if the key is not sorted, or a bound cannot be compared with the keys.
   */
  rangeByKey<Name extends NamesOf<Keys, "sorted">>(
    name: Name,
    from?: Keys[Name]["key"],
    to?: Keys[Name]["key"],
  ): IterableIterator<E> {
    const index = this._index("rangeByKey", name, "sorted") as SortedIndex;
    for (const bound of [from, to]) {
      if (!index.canCompare(bound))
        throw new TypeError(index.incomparable("KeyCollection.rangeByKey", "a bound", bound));
    }
    return walkByKey(this._table, index, (row) => this._element(row) as E, from, to);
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
      entries: () => this._walk((row) => [this._element(row), this._element(row)] as [E, E]),
    }) as unknown as ReadonlySet<E>;
  }

  /**
   * A live, read-only view from a unique key to the elements. Those without the key are left out. Cost: O(1).
   * @throws TypeError if the key is not unique.
   */
  asMap<Name extends NamesOf<Keys, "unique">>(name: Name): ReadonlyMap<NonNullable<Keys[Name]["key"]>, E> {
    const index = this._index("asMap", name, "unique");
    const rowOf = (key: unknown): number | undefined => (isAbsent(key) ? undefined : index.first(key));
    const walk = (): Iterable<[unknown, E]> => this._walk((row) => [index.keys[row], this._element(row) as E]);
    return new MapView<unknown, E>({
      size: () => this.size - index.count(null) - index.count(undefined),
      has: (key) => rowOf(key) !== undefined,
      get: (key) => this._element(rowOf(key)),
      *entries() {
        for (const entry of walk()) if (!isAbsent(entry[0])) yield entry;
      },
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
  [Symbol.for("nodejs.util.inspect.custom")](
    _depth: number,
    options: unknown,
    inspect: (value: unknown, options: unknown) => string = String,
  ): string {
    return `KeyCollection(${this.size}) ${inspect(this.toArray(), options)}`;
  }

  /** @internal The index of a key, which must have `trait` if that is given. */
  _index(method: string, name: unknown, trait?: "sorted" | "unique"): KeyIndex {
    const { keys } = this._table.configuration;
    for (let number = 0; number < keys.length; number++) {
      if (keys[number].name === name && (trait === undefined || keys[number][trait]))
        return this._table.indexes[number];
    }
    const suits = (key: KeyDefinition): unknown => trait === undefined || key[trait];
    throw unknownKeyError(`KeyCollection.${method}`, name, keys.filter(suits), trait ? `${trait} key` : "key");
  }

  /** @internal */
  _element(row: number | undefined): E | undefined {
    return row === undefined ? undefined : (this._table.elements[row] as E);
  }

  /** @internal */
  _elements(rows: readonly number[]): E[] {
    return rows.map((row) => this._table.elements[row] as E);
  }

  /** @internal */
  _rows(): number[] {
    return (this._orderIndex?.rows ?? this._table.order).toArray();
  }

  /** @internal */
  _walk<Item>(itemOf: (row: number) => Item): IterableIterator<Item> {
    return this._orderIndex ? walkByKey(this._table, this._orderIndex, itemOf) : walkByAge(this._table, itemOf);
  }

  /** @internal Reads all of `elements` first, since they may come from this collection. */
  _list(method: string, elements: Iterable<E>): E[] {
    if (!isIterable(elements))
      throw new TypeError(refusal(`KeyCollection.${method}`, "elements", "iterable", elements));
    return [...elements] as E[];
  }
}
