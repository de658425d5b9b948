import { checkFunction, checkInteger, mustBeMessage, toInteger } from "../core/checks.js";
import { isIterable } from "../core/values.js";
import { addAll, addOrReplace, put, putAll, reindex, removeOne, removeRows, runChange, update } from "./changes.js";
import {
  type Configuration,
  defineKey,
  passes,
  type Trigger,
  type TriggerName,
  UNCONFIGURED,
  unknownKeyError,
} from "./configuration.js";
import { checkRange, InsertionOrderIterator, type ItemOf, KeyOrderIterator, WHOLE_RANGE } from "./iterators.js";
import { type KeyIndex, NONE } from "./key-index.js";
import type { KeyMap, KeyOptions, NamesOf, RangeOptions, Sorting } from "./key-types.js";
import { printable } from "./printing.js";
import type { RowOrder } from "./row-order.js";
import { SortedIndex } from "./sorted-index.js";
import { elementOf, keyOf, SavedRow, Table } from "./table.js";
import { Triggers } from "./triggers.js";
import { viewAsMap, viewAsSet } from "./views.js";

// The collection and its builder refer to each other, so they share this file to avoid an import cycle.

/**
 * A collection of any values, usually records, that maintains indexes and constraints over them. Create one with {@link
 * KeyCollection.builder}.
 *
 * A rejected change throws `DuplicateKeyError` or `ConstraintError` and leaves the collection unchanged. The collection
 * is also unchanged if a key function, comparator, constraint or before trigger throws. Those callbacks get a
 * `TypeError` if they try to change the collection. An unknown key name throws `TypeError`.
 *
 * In the costs, a key look-up is O(1) for a hashed key and O(log n) for a sorted key. Updating an index costs the same,
 * amortised. The first search by element builds an index in O(n), and later ones are O(1).
 * @example
 * const parts = KeyCollection.builder()
 *   .key("id", (part) => part.id, { unique: true })
 *   .key("price", (part) => part.price, { sorted: true })
 *   .build();
 * parts.add({ id: 1, name: "bolt", price: 12 });
 * parts.add({ id: 2, name: "nut", price: 5 });
 * console.log(parts.getByKey("id", 1).name); // bolt
 * console.log(Array.from(parts.rangeByKey("price"), (part) => part.name)); // [ 'nut', 'bolt' ]
 */
export class KeyCollection<E, Keys extends KeyMap = Record<never, never>> implements Iterable<E> {
  /**
   * Exists only at compile time. The mapped type makes TypeScript compare two collection types member by member, so a
   * collection with extra keys is assignable to a type that asks for fewer.
   */
  declare protected readonly keyTraits?: Required<Keys>;
  /** @internal */
  _table: Table;
  /** @internal The number of the `orderBy` key, or -1 for insertion order. */
  readonly _orderKey: number;
  /** @internal */
  _isChanging = false;
  /** @internal */
  readonly _triggers: Triggers;
  /** @internal The number of the first unique key, which `put` matches by. If -1, `put` matches the element itself. */
  readonly _firstUnique: number;
  /** @internal Scratch space for the keys in a change of one element. */
  readonly _scratchKeys: unknown[] = [];
  /** @internal Scratch space for undoing the replacement of one element, which therefore needs no undo log. */
  readonly _savedRow = new SavedRow();

  private constructor(table: unknown) {
    if (!(table instanceof Table)) throw new TypeError("new KeyCollection: use KeyCollection.builder().build()");
    const { keys, orderBy } = table.configuration;
    this._table = table;
    this._orderKey = keys.findIndex(({ name }) => name === orderBy);
    this._firstUnique = keys.findIndex((key) => key.unique);
    this._triggers = new Triggers(table.configuration);
  }

  /** Returns a builder for a collection of elements of type `E`. Cost: O(1). */
  static builder<E>(): KeyCollectionBuilder<E, Record<never, never>> {
    return new KeyCollectionBuilder(UNCONFIGURED, (configuration) => new KeyCollection(new Table(configuration)));
  }

  // Reading

  /** The number of elements. Cost: O(1). */
  get size(): number {
    return this._table.order.size;
  }

  /** Returns whether the collection has no elements. Cost: O(1). */
  isEmpty(): boolean {
    return this.size === 0;
  }

  /** Returns whether the collection iterates in the order of a key, as set by `orderBy`. Cost: O(1). */
  isSorted(): boolean {
    return this._orderKey >= 0;
  }

  /** Returns the element at `index`, or `undefined`. A negative index counts from the end. Cost: O(log n). */
  at(index: number): E | undefined {
    const relative = toInteger(index);
    // Use the order's own size. It can differ from `this.size` when a comparator calls this in the middle of a change.
    const order = this._order();
    const position = relative < 0 ? relative + order.size : relative;
    if (position < 0 || position >= order.size) return undefined;
    return this._element(order.at(position));
  }

  /**
   * Iterates over the elements in order. Changes during iteration never cause an element that stays in place to be
   * skipped or repeated. Cost: O(n).
   */
  [Symbol.iterator](): IterableIterator<E> {
    return this.values();
  }

  /**
   * Returns an iterator over the elements in order. An element and its replacements are yielded at most once between
   * them, so a loop may update the elements that it visits. Cost: O(n).
   */
  values(): IterableIterator<E> {
    return this._iterate(elementOf<E>);
  }

  /** Calls `callback` for each element, iterating as `values()` does. Cost: O(n). */
  forEach(callback: (element: E, index: number) => void): void {
    checkFunction("KeyCollection.forEach", "the callback", callback);
    let index = 0;
    for (const element of this.values()) callback(element, index++);
  }

  /** Returns the first element that passes `test`, or `undefined`. Cost: O(n). */
  find(test: (element: E, index: number) => unknown): E | undefined {
    checkFunction("KeyCollection.find", "the callback", test);
    let index = 0;
    for (const element of this.values()) if (passes("find", test(element, index++))) return element;
    return undefined;
  }

  /** Returns the elements in order, in a new array. Cost: O(n). */
  toArray(): E[] {
    return this._elements(this._rows());
  }

  /** Returns the elements joined by commas, as an array does. Cost: O(n). */
  toString(): string {
    return this.toArray().toString();
  }

  /** Returns the elements in order, for `JSON.stringify`. Cost: O(n). */
  toJSON(): E[] {
    return this.toArray();
  }

  /** Returns whether `element` is present, by SameValueZero. Cost: O(1), after O(n) for the first search by element. */
  includes(element: E): boolean {
    return this.count(element) > 0;
  }

  /** Returns whether all of `elements` are present. Cost: as `includes`, for each element. */
  includesAll(elements: Iterable<E>): boolean {
    return this._readIterable("includesAll", elements).every((element) => this.includes(element));
  }

  /** Returns how many times `element` is present. Cost: as `includes`. */
  count(element: E): number {
    return this._table.elementIndex.count(element);
  }

  /** Returns a new `Set` of the distinct elements, in order. Cost: O(n). */
  getDistinct(): Set<E> {
    return new Set(this.toArray());
  }

  /** Returns whether any element has this key. Cost: one key look-up. */
  containsKey<Name extends keyof Keys>(name: Name, key: Keys[Name]["key"]): boolean {
    return this._index("containsKey", name).first(key) !== NONE;
  }

  /** Returns the oldest element with this key, or `undefined`. Cost: one key look-up. */
  getByKey<Name extends keyof Keys>(name: Name, key: Keys[Name]["key"]): E | undefined {
    return this._element(this._index("getByKey", name).first(key));
  }

  /** Returns the elements with this key, oldest first. Cost: one key look-up, plus O(1) for each element returned. */
  getAllByKey<Name extends keyof Keys>(name: Name, key: Keys[Name]["key"]): E[] {
    return this._elements(this._index("getAllByKey", name).all(key));
  }

  /** Returns how many elements have this key. Cost: one key look-up. */
  getCountByKey<Name extends keyof Keys>(name: Name, key: Keys[Name]["key"]): number {
    return this._index("getCountByKey", name).count(key);
  }

  /**
   * Returns a new `Set` of the distinct keys, in key order if the key is sorted and otherwise in element order.
   * Cost: O(n).
   */
  getDistinctKeys<Name extends keyof Keys>(name: Name): Set<Keys[Name]["key"]> {
    const number = this._keyNumber("getDistinctKeys", name);
    const table = this._table;
    const index = table.indexes[number];
    if (!(index instanceof SortedIndex)) return new Set(this.getAllKeys(name));
    return new Set(index.firstOfEachKey().map((row) => keyOf(table, number, row)));
  }

  /** Returns the key of each element, in element order. Cost: O(n). */
  getAllKeys<Name extends keyof Keys>(name: Name): Keys[Name]["key"][] {
    const number = this._keyNumber("getAllKeys", name);
    return this._rows().map((row) => keyOf(this._table, number, row));
  }

  /**
   * Iterates in key order over the elements with `from <= key < to`. An omitted bound is open, and `{ reverse: true }`
   * reverses the order. An element and its replacements are yielded at most once between them. Cost: O(log n), plus
   * O(1) for each element yielded.
   * @throws TypeError if the key is not sorted, or a bound cannot be compared with the keys.
   * @example
   * const words = KeyCollection.builder()
   *   .key("length", (word) => word.length, { sorted: true })
   *   .build(["three", "a", "four", "to"]);
   * console.log([...words.rangeByKey("length", 2, 5)]); // [ 'to', 'four' ]
   * console.log([...words.rangeByKey("length", 4, undefined, { reverse: true })]); // [ 'three', 'four' ]
   */
  rangeByKey<Name extends NamesOf<Keys, "sorted">>(
    name: Name,
    from?: Keys[Name]["key"],
    to?: Keys[Name]["key"],
    options?: RangeOptions,
  ): IterableIterator<E> {
    const number = this._keyNumber("rangeByKey", name, "sorted");
    const range = checkRange(this._table.indexes[number] as SortedIndex, from, to, options);
    return new KeyOrderIterator(this, elementOf<E>, number, range);
  }

  /**
   * Returns the last element, in key order, whose key is at or below `key`, or `undefined`. Cost: O(log n).
   * @throws TypeError if the key is not sorted.
   * @example
   * const sizes = KeyCollection.builder().key("size", (size) => size, { sorted: true }).build([10, 20, 30]);
   * console.log(sizes.floorByKey("size", 25), sizes.floorByKey("size", 5)); // 20 undefined
   */
  floorByKey<Name extends NamesOf<Keys, "sorted">>(name: Name, key: Keys[Name]["key"]): E | undefined {
    const index = this._index("floorByKey", name, "sorted") as SortedIndex;
    const above = index.trySeek(key, Infinity);
    return above === undefined ? undefined : this._element(index.before(above));
  }

  /**
   * Returns the first element, in key order, whose key is at or above `key`, or `undefined`. Cost: O(log n).
   * @throws TypeError if the key is not sorted.
   * @example
   * const sizes = KeyCollection.builder().key("size", (size) => size, { sorted: true }).build([10, 20, 30]);
   * console.log(sizes.ceilingByKey("size", 25), sizes.ceilingByKey("size", 35)); // 30 undefined
   */
  ceilingByKey<Name extends NamesOf<Keys, "sorted">>(name: Name, key: Keys[Name]["key"]): E | undefined {
    return this._element((this._index("ceilingByKey", name, "sorted") as SortedIndex).trySeek(key, NONE) ?? NONE);
  }

  /**
   * Returns a live, read-only view of the elements as a set. Cost: O(1).
   * @throws TypeError unless the collection is `distinct()` or has a unique key that is not nullable.
   * @example
   * const tags = KeyCollection.builder().distinct().build(["red"]);
   * const view = tags.asSet();
   * tags.add("blue");
   * console.log(view.has("blue"), view.size); // true 2
   */
  asSet(): ReadonlySet<E> {
    return viewAsSet(this);
  }

  /**
   * Returns a live, read-only map from a unique key to the elements. Elements whose key is `null` or `undefined` are
   * left out. Cost: O(1).
   * @throws TypeError if the key is not unique.
   * @example
   * const users = KeyCollection.builder().key("id", (user) => user.id, { unique: true }).build();
   * const byId = users.asMap("id");
   * users.add({ id: 7, name: "Ada" });
   * console.log(byId.get(7).name, byId.size); // Ada 1
   */
  asMap<Name extends NamesOf<Keys, "unique">>(name: Name): ReadonlyMap<NonNullable<Keys[Name]["key"]>, E> {
    return viewAsMap(this, this._keyNumber("asMap", name, "unique"));
  }

  /**
   * Returns a plain array of the callback's result for each element that is present when the call starts. Cost: O(n).
   */
  map<U>(callback: (element: E, index: number) => U): U[] {
    checkFunction("KeyCollection.map", "the callback", callback);
    return this.toArray().map((element, index) => callback(element, index));
  }

  /** Maps the elements as `map` does, and flattens the results by one level. Cost: O(n + length of the result). */
  flatMap<U>(callback: (element: E, index: number) => U | readonly U[]): U[] {
    checkFunction("KeyCollection.flatMap", "the callback", callback);
    return this.toArray().flatMap((element, index) => callback(element, index));
  }

  /**
   * Returns whether `other` is a `KeyCollection` with the same elements, by SameValueZero, in the same order.
   * Cost: O(n).
   */
  equals(other: unknown): boolean {
    if (!(other instanceof KeyCollection) || other.size !== this.size) return false;
    const otherElements: unknown[] = other.toArray();
    return this.toArray().every(
      (element, index) => element === otherElements[index] || Object.is(element, otherElements[index]),
    );
  }

  // Changing

  /** Adds an element as the newest. Cost: one update of each index. */
  add(element: E): void {
    runChange(this, "add", () => addOrReplace(this, NONE, element, this._table.readKeys(element, this._scratchKeys)));
  }

  /**
   * Adds all of `elements`, or none if any is rejected. Cost: as `add` for each element, but a large batch is sorted
   * once instead.
   */
  addAll(elements: Iterable<E>): void {
    runChange(this, "addAll", () => addAll(this, this._readIterable("addAll", elements)));
  }

  /**
   * Replaces the element that matches on the first unique key, or adds `element` if none matches. A collection with no
   * unique key matches the element itself. The new element takes the old one's place in insertion order. Returns the
   * old element, or `undefined`. Cost: one key look-up, plus one update of each index whose key changes.
   * @example
   * const users = KeyCollection.builder().key("id", (user) => user.id, { unique: true }).build();
   * console.log(users.put({ id: 1, name: "Ada" })); // undefined
   * console.log(users.put({ id: 1, name: "Grace" })); // { id: 1, name: 'Ada' }
   * console.log(users.toArray()); // [ { id: 1, name: 'Grace' } ]
   */
  put(element: E): E | undefined {
    return this._put("put", element, this._firstUnique);
  }

  /**
   * Replaces or adds an element as `put` does, but matches on the unique key `name`. Cost: as `put`.
   * @throws TypeError if the key is not unique.
   * @example
   * const users = KeyCollection.builder()
   *   .key("id", (user) => user.id, { unique: true })
   *   .key("login", (user) => user.login, { unique: true })
   *   .build([{ id: 1, login: "ada" }]);
   * users.putByKey("login", { id: 2, login: "ada" });
   * console.log(users.toArray()); // [ { id: 2, login: 'ada' } ]
   */
  putByKey(name: NamesOf<Keys, "unique">, element: E): E | undefined {
    return this._put("putByKey", element, this._keyNumber("putByKey", name, "unique"));
  }

  /**
   * Puts all of `elements`, or none if any is rejected. Uniqueness is checked on the final result, so two records can
   * swap a unique key. If several elements share the first unique key, the last one wins. Cost: as `put`, for each
   * element.
   * @example
   * const guests = KeyCollection.builder()
   *   .key("id", (guest) => guest.id, { unique: true })
   *   .key("seat", (guest) => guest.seat, { unique: true })
   *   .build([{ id: 1, seat: "A" }, { id: 2, seat: "B" }]);
   * guests.putAll([{ id: 1, seat: "B" }, { id: 2, seat: "A" }]);
   * console.log(guests.getAllKeys("seat")); // [ 'B', 'A' ]
   */
  putAll(elements: Iterable<E>): void {
    runChange(this, "putAll", () => putAll(this, this._readIterable("putAll", elements)));
  }

  /**
   * Replaces the element that has this unique key with the result of `change`, which may have different keys. Returns
   * the new element, or `undefined` if the key was not found. If the new element is rejected, the old one stays.
   * Cost: as `put`.
   * @throws TypeError if the key is not unique.
   * @example
   * const parts = KeyCollection.builder().key("id", (part) => part.id, { unique: true }).build([{ id: 1, price: 5 }]);
   * console.log(parts.updateByKey("id", 1, (part) => ({ ...part, price: 6 }))); // { id: 1, price: 6 }
   */
  updateByKey<Name extends NamesOf<Keys, "unique">>(
    name: Name,
    key: Keys[Name]["key"],
    change: (element: E) => E,
  ): E | undefined {
    const number = this._keyNumber("updateByKey", name, "unique");
    checkFunction("KeyCollection.updateByKey", "change", change);
    return runChange(this, "updateByKey", () => update(this, number, key, change) as E | undefined);
  }

  /**
   * Reindexes an element that was modified in place, by reading its keys again. No trigger runs. If the modified
   * element is rejected, this throws and the element stays indexed under its old keys. Cost: as `put`.
   * @throws RangeError if the element is not present.
   * @example
   * const user = { name: "Ada" };
   * const users = KeyCollection.builder().key("name", ({ name }) => name).build([user]);
   * user.name = "Grace";
   * console.log(users.containsKey("name", "Grace")); // false
   * users.invalidate(user);
   * console.log(users.containsKey("name", "Grace")); // true
   */
  invalidate(element: E): void {
    runChange(this, "invalidate", () => reindex(this, element));
  }

  /** Removes the oldest occurrence of `element`. Returns whether it was present. Cost: one update of each index. */
  remove(element: E): boolean {
    return runChange(this, "remove", () => {
      const row = this._table.elementIndex.first(element);
      removeOne(this, row);
      return row !== NONE;
    });
  }

  /** Removes and returns the oldest element with this key, or returns `undefined`. Cost: one update of each index. */
  removeByKey<Name extends keyof Keys>(name: Name, key: Keys[Name]["key"]): E | undefined {
    return runChange(
      this,
      "removeByKey",
      () => removeOne(this, this._index("removeByKey", name).first(key)) as E | undefined,
    );
  }

  /**
   * Removes every occurrence of each of `elements`, and returns the number removed. A string is treated as an iterable
   * of its characters. Cost: as `remove`, for each removal.
   */
  removeAll(elements: Iterable<E>): number {
    const rowsOf = (element: E): number[] => this._table.elementIndex.all(element);
    return this._removeRows("removeAll", () => [...new Set(this._readIterable("removeAll", elements))].flatMap(rowsOf))
      .length;
  }

  /**
   * Removes every element that is not among `elements`, and returns the number removed. Cost: O(n), plus one update of
   * each index for each removal.
   */
  retainAll(elements: Iterable<E>): number {
    return this._removeRows("retainAll", () => {
      const kept = new Set(this._readIterable("retainAll", elements));
      return this._rowsWhere("retainAll", (element) => !kept.has(element));
    }).length;
  }

  /**
   * Removes the elements that pass `test`, and returns the number removed. Cost: O(n), plus one update of each index
   * for each removal.
   */
  removeIf(test: (element: E, index: number) => unknown): number {
    checkFunction("KeyCollection.removeIf", "the callback", test);
    return this._removeRows("removeIf", () => this._rowsWhere("removeIf", test)).length;
  }

  /** Removes and returns the elements with this key, oldest first. Cost: as `removeByKey`, for each removal. */
  removeAllByKey<Name extends keyof Keys>(name: Name, key: Keys[Name]["key"]): E[] {
    return this._removeRows("removeAllByKey", () => this._index("removeAllByKey", name).all(key));
  }

  /** Removes all elements, running the delete triggers for each. Cost: O(n). */
  clear(): void {
    this._removeRows("clear", () => this._rows());
  }

  // Copying

  /** Returns a new collection with the same configuration and elements. No trigger runs. Cost: O(n). */
  copy(): KeyCollection<E, Keys> {
    return new KeyCollection(this._table.select(this._table.order.rows()));
  }

  /**
   * Returns a new, empty collection with the same configuration. This collection is unchanged. Cost: O(1).
   * @example
   * const words = KeyCollection.builder().key("initial", (word) => word[0]).build(["ant", "bee"]);
   * const others = words.crop();
   * others.add("cat");
   * console.log(others.getAllKeys("initial"), words.size); // [ 'c' ] 2
   */
  crop(): KeyCollection<E, Keys> {
    return new KeyCollection(new Table(this._table.configuration));
  }

  /** Returns a copy of the collection with only the elements that pass `test`. No trigger runs. Cost: O(n). */
  filter(test: (element: E, index: number) => unknown): KeyCollection<E, Keys> {
    checkFunction("KeyCollection.filter", "the callback", test);
    // Work on a copy, because `test` may change this collection.
    const source = this.copy();
    const passing = new Uint8Array(source.size);
    for (const row of source._rowsWhere("filter", test)) passing[row] = 1;
    return new KeyCollection(source._table.select(source._table.order.rows().filter((row) => passing[row] === 1)));
  }

  /** @internal Returns what Node's `console.log` prints. */
  [Symbol.for("nodejs.util.inspect.custom")](_depth: number, _options: unknown, inspect?: unknown): unknown {
    // Test runners pass no `inspect` function, and some accept only a string as the result.
    if (inspect === undefined) return `KeyCollection(${this.size}) ${this}`;
    return printable(this, this.toArray());
  }

  /** @internal Returns a key's position in the configuration. Throws if it is unknown or lacks the given `trait`. */
  _keyNumber(method: string, name: unknown, trait?: "sorted" | "unique"): number {
    const { keys } = this._table.configuration;
    for (let number = 0; number < keys.length; number++) {
      if (keys[number].name === name && (trait === undefined || keys[number][trait])) return number;
    }
    throw unknownKeyError(`KeyCollection.${method}`, name, keys, trait);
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
  _order(): RowOrder | SortedIndex {
    return this._orderKey < 0 ? this._table.order : (this._table.indexes[this._orderKey] as SortedIndex);
  }

  /** @internal */
  _rows(): number[] {
    return this._order().rows();
  }

  /** @internal */
  _iterate<Item>(itemOf: ItemOf<Item>): IterableIterator<Item> {
    return this._orderKey < 0
      ? new InsertionOrderIterator(this, itemOf)
      : new KeyOrderIterator(this, itemOf, this._orderKey, WHOLE_RANGE);
  }

  /** @internal Copies `elements` to an array before use, because they may be an iterator over this collection. */
  _readIterable(method: string, elements: Iterable<E>): E[] {
    if (!isIterable(elements))
      throw new TypeError(mustBeMessage(`KeyCollection.${method}`, "elements", "iterable", elements));
    return [...elements] as E[];
  }

  /** @internal */
  _put(method: string, element: E, keyNumber: number): E | undefined {
    return runChange(this, method, () => put(this, element, keyNumber) as E | undefined);
  }

  /** @internal Removes the rows that `findRows` returns, as one change. Returns the removed elements. */
  _removeRows(method: string, findRows: () => number[]): E[] {
    return runChange(this, method, () => removeRows(this, findRows()) as E[]);
  }

  /** @internal */
  _rowsWhere(method: string, test: (element: E, index: number) => unknown): number[] {
    return this._rows().filter((row, index) => passes(method, test(this._element(row) as E, index)));
  }
}

const MAX_SIZE = 2 ** 32 - 1;

/**
 * Configures a {@link KeyCollection}. Each configuring method returns a new builder, so one builder can be the base of
 * several. Each is O(1), and throws `TypeError` or `RangeError` immediately for a bad argument.
 * @example
 * const base = KeyCollection.builder().key("length", (word) => word.length, { sorted: true });
 * console.log(base.build(["three", "to"]).toArray()); // [ 'three', 'to' ]
 * console.log(base.orderBy("length").build(["three", "to"]).toArray()); // [ 'to', 'three' ]
 */
export class KeyCollectionBuilder<E, Keys extends KeyMap> {
  /** @internal */
  readonly _configuration: Configuration;
  /** @internal */
  readonly _create: (configuration: Configuration) => unknown;

  /** @internal */
  constructor(configuration: Configuration, create: (configuration: Configuration) => unknown) {
    this._configuration = configuration;
    this._create = create;
  }

  /**
   * Adds a sorted key, which `keyOf` reads from each element. `sorted` is `true` for natural order, or a comparator. A
   * comparator also decides which keys are equal.
   * @example
   * const words = KeyCollection.builder()
   *   .key("word", (word) => word, { sorted: (a, b) => a.length - b.length })
   *   .build(["three", "to"]);
   * console.log([...words.rangeByKey("word")]); // [ 'to', 'three' ]
   */
  key<Name extends string, Key, Unique extends boolean = false>(
    name: Name,
    keyOf: (element: E) => Key,
    options: KeyOptions<Unique> & { readonly sorted: Sorting<Key> },
  ): KeyCollectionBuilder<E, Keys & Record<Name, { key: Key; unique: Unique; sorted: true }>>;
  /**
   * Adds a hashed key, which `keyOf` reads from each element. Keys compare as in a `Map`.
   * @example
   * const words = KeyCollection.builder().key("initial", (word) => word[0]).build(["ant", "bee", "ape"]);
   * console.log(words.getAllByKey("initial", "a")); // [ 'ant', 'ape' ]
   */
  key<Name extends string, Key, Unique extends boolean = false>(
    name: Name,
    keyOf: (element: E) => Key,
    options?: KeyOptions<Unique> & { readonly sorted?: false },
  ): KeyCollectionBuilder<E, Keys & Record<Name, { key: Key; unique: Unique; sorted: false }>>;
  key(name: string, keyOf: unknown, options: object = {}): unknown {
    const { keys } = this._configuration;
    return this._with({ keys: [...keys, defineKey(keys, name, keyOf, options)] });
  }

  /**
   * Makes the collection iterate in the order of a sorted key, with ties in insertion order. Without `orderBy`, a
   * collection iterates in insertion order.
   */
  orderBy(name: NamesOf<Keys, "sorted">): this {
    const { keys } = this._configuration;
    const key = keys.find((candidate) => candidate.sorted && candidate.name === name);
    if (key === undefined) throw unknownKeyError("KeyCollection.builder().orderBy", name, keys, "sorted");
    return this._with({ orderBy: key.name });
  }

  /** Rejects, with `DuplicateKeyError`, an element that is already present by SameValueZero. */
  distinct(): this {
    return this._with({ distinct: true });
  }

  /**
   * Rejects, with `ConstraintError`, any element that fails `test`. The error includes `message`. `test` must not be
   * async.
   */
  constraint(test: (element: E) => unknown, message?: string): this {
    const where = "KeyCollection.builder().constraint";
    checkFunction(where, "the callback", test);
    if (message !== undefined && typeof message !== "string")
      throw new TypeError(mustBeMessage(where, "message", "a string", message));
    return this._with({ constraints: [...this._configuration.constraints, { test: test as Trigger, message }] });
  }

  /** Rejects, with `ConstraintError`, any change that would leave more than `size` elements. */
  maxSize(size: number): this {
    checkInteger("KeyCollection.builder().maxSize", "size", size, 0, MAX_SIZE);
    return this._with({ maxSize: size });
  }

  /**
   * Keeps only the newest `size` elements. When an accepted element exceeds the limit, the oldest is removed.
   * @example
   * const recent = KeyCollection.builder().windowSize(2).build(["a", "b"]);
   * recent.add("c");
   * console.log(recent.toArray()); // [ 'b', 'c' ]
   */
  windowSize(size: number): this {
    checkInteger("KeyCollection.builder().windowSize", "size", size, 1, MAX_SIZE);
    return this._with({ windowSize: size });
  }

  /**
   * Adds a trigger that runs before an accepted element is inserted. If the trigger throws, the whole change is
   * cancelled. It may modify the element, whose keys are then read again, but it may not change the collection.
   */
  beforeInsert(trigger: (element: E) => unknown): this {
    return this._withTrigger("beforeInsert", trigger);
  }

  /**
   * Adds a trigger that runs for each inserted element once the change is complete. The trigger may change the
   * collection. If it throws, nothing is undone.
   */
  afterInsert(trigger: (element: E) => unknown): this {
    return this._withTrigger("afterInsert", trigger);
  }

  /**
   * Adds a trigger that runs before an element is removed. If the trigger throws, the whole change is cancelled. It may
   * not change the collection.
   */
  beforeDelete(trigger: (element: E) => unknown): this {
    return this._withTrigger("beforeDelete", trigger);
  }

  /**
   * Adds a trigger that runs for each removed element once the change is complete. The trigger may change the
   * collection. If it throws, nothing is undone.
   */
  afterDelete(trigger: (element: E) => unknown): this {
    return this._withTrigger("afterDelete", trigger);
  }

  /** Creates a collection and adds `values` to it. Cost and errors: as `addAll`. */
  build(values: Iterable<E> = []): KeyCollection<E, Keys> {
    const collection = this._create(this._configuration) as KeyCollection<E, Keys>;
    collection.addAll(values);
    return collection;
  }

  /** @internal */
  _withTrigger(list: TriggerName, callback: unknown): this {
    checkFunction(`KeyCollection.builder().${list}`, "the callback", callback);
    return this._with({ [list]: [...this._configuration[list], callback] });
  }

  /** @internal */
  _with(changes: Partial<Configuration>): this {
    return new KeyCollectionBuilder({ ...this._configuration, ...changes }, this._create) as this;
  }
}
