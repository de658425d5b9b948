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

// The collection and its builder each make the other, so they share this file.

/**
 * A collection of any values that keeps its own indexes and constraints. Start with {@link KeyCollection.builder}.
 *
 * A refused change throws `DuplicateKeyError` or `ConstraintError` and changes nothing; so does one in which a key
 * function, comparator, constraint or before trigger throws. Those callbacks get a `TypeError` if they try to change
 * the collection. An unknown key name throws `TypeError`.
 *
 * In the costs, a look-up is O(1) for a hashed key and O(log n) for a sorted one, and a step is an amortised look-up for
 * each key. Look-ups by element are O(1), after the first has built their index.
 */
export class KeyCollection<E, Keys extends KeyMap = Record<never, never>> implements Iterable<E> {
  /**
   * Only for the compiler. A mapped type makes it compare two collections member by member, and so accept one with
   * more keys than are asked for.
   */
  declare protected readonly keyTraits?: Required<Keys>;
  /** @internal */
  _table: Table;
  /** @internal The number of the key that gives the order, or -1. */
  readonly _orderKey: number;
  /** @internal */
  _isChanging = false;
  /** @internal */
  readonly _triggers: Triggers;
  /** @internal What `put` goes by: the first unique key, or -1 for the element itself. */
  readonly _firstUnique: number;
  /** @internal A change of one element works in these, and needs no journal. */
  readonly _scratchKeys: unknown[] = [];
  /** @internal */
  readonly _savedRow = new SavedRow();

  private constructor(table: unknown) {
    if (!(table instanceof Table)) throw new TypeError("new KeyCollection: use KeyCollection.builder().build()");
    const { keys, orderBy } = table.configuration;
    this._table = table;
    this._orderKey = keys.findIndex(({ name }) => name === orderBy);
    this._firstUnique = keys.findIndex((key) => key.unique);
    this._triggers = new Triggers(table.configuration);
  }

  /** Starts to describe a collection of elements `E`. Cost: O(1). */
  static builder<E>(): KeyCollectionBuilder<E, Record<never, never>> {
    return new KeyCollectionBuilder(UNCONFIGURED, (configuration) => new KeyCollection(new Table(configuration)));
  }

  // Reading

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
    // While a comparator runs in the middle of a change, the order may have one row fewer or more than the collection.
    const order = this._order();
    const position = relative < 0 ? relative + order.size : relative;
    if (position < 0 || position >= order.size) return undefined;
    return this._element(order.at(position));
  }

  /** Iterates in order. Changing the collection meanwhile skips and repeats nothing that stays in place. Cost: O(n). */
  [Symbol.iterator](): IterableIterator<E> {
    return this.values();
  }

  /** The same as iterating over the collection. It gives an element or its replacements at most once. Cost: O(n). */
  values(): IterableIterator<E> {
    return this._iterate(elementOf<E>);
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
    return this._readIterable("includesAll", elements).every((element) => this.includes(element));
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
    return new Set(index.firstOfEachKey().map((row) => keyOf(table, number, row)));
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
    const number = this._keyNumber("rangeByKey", name, "sorted");
    const range = checkRange(this._table.indexes[number] as SortedIndex, from, to, options);
    return new KeyOrderIterator(this, elementOf<E>, number, range);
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
    return viewAsSet(this);
  }

  /**
   * A live, read-only view from a unique key to the elements. Those without the key are left out. Cost: O(1).
   * @throws TypeError if the key is not unique.
   */
  asMap<Name extends NamesOf<Keys, "unique">>(name: Name): ReadonlyMap<NonNullable<Keys[Name]["key"]>, E> {
    return viewAsMap(this, this._keyNumber("asMap", name, "unique"));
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
    if (!(other instanceof KeyCollection) || other.size !== this.size) return false;
    const otherElements: unknown[] = other.toArray();
    return this.toArray().every(
      (element, index) => element === otherElements[index] || Object.is(element, otherElements[index]),
    );
  }

  // Changing

  /** Adds an element as the newest. Cost: a step. */
  add(element: E): void {
    runChange(this, "add", () => addOrReplace(this, NONE, element, this._table.readKeys(element, this._scratchKeys)));
  }

  /** Adds all of `elements`, or none. Cost: a step for each; many are sorted once. */
  addAll(elements: Iterable<E>): void {
    runChange(this, "addAll", () => addAll(this, this._readIterable("addAll", elements)));
  }

  /**
   * Replaces the element that has the same first unique key, or without such a key an equal element; if there is
   * none, it adds. The new element takes the old one's age. Returns the old one. Cost: a step for each key that differs.
   */
  put(element: E): E | undefined {
    return this._put("put", element, this._firstUnique);
  }

  /**
   * `put` by the unique key `name`. Cost: as `put`.
   * @throws TypeError if the key is not unique.
   */
  putByKey(name: NamesOf<Keys, "unique">, element: E): E | undefined {
    return this._put("putByKey", element, this._keyNumber("putByKey", name, "unique"));
  }

  /**
   * `put` for all of `elements`, or none. The rules are checked on the outcome, so two records can swap a unique key.
   * Of several with the same first unique key, the last counts. Cost: as `put` for each.
   */
  putAll(elements: Iterable<E>): void {
    runChange(this, "putAll", () => putAll(this, this._readIterable("putAll", elements)));
  }

  /**
   * Replaces the element that has this unique key with what `change` makes of it, which may have other keys. Returns the
   * new element, or `undefined` if there was none. If the new one is refused, the old one stays. Cost: as `put`.
   * @throws TypeError if the key is not unique.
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
   * Reads the keys of an element that the caller has changed, and files it anew. No trigger runs. If it now breaks a
   * rule, it stays filed under its old keys. Cost: as `put`.
   * @throws RangeError if the element is not present.
   */
  invalidate(element: E): void {
    runChange(this, "invalidate", () => reindex(this, element));
  }

  /** Removes the oldest occurrence of `element`. Returns whether there was one. Cost: a step. */
  remove(element: E): boolean {
    return runChange(this, "remove", () => {
      const row = this._table.elementIndex.first(element);
      removeOne(this, row);
      return row !== NONE;
    });
  }

  /** Removes and returns the oldest element with this key, or `undefined`. Cost: a step. */
  removeByKey<Name extends keyof Keys>(name: Name, key: Keys[Name]["key"]): E | undefined {
    return runChange(
      this,
      "removeByKey",
      () => removeOne(this, this._index("removeByKey", name).first(key)) as E | undefined,
    );
  }

  /**
   * Removes every occurrence of each of `elements`; a string counts as its characters. Returns how many.
   * Cost: a step for each.
   */
  removeAll(elements: Iterable<E>): number {
    const rowsOf = (element: E): number[] => this._table.elementIndex.all(element);
    return this._removeRows("removeAll", () => [...new Set(this._readIterable("removeAll", elements))].flatMap(rowsOf))
      .length;
  }

  /** Removes every element that is not among `elements`. Returns how many. Cost: O(n) plus a step for each. */
  retainAll(elements: Iterable<E>): number {
    return this._removeRows("retainAll", () => {
      const kept = new Set(this._readIterable("retainAll", elements));
      return this._rowsWhere("retainAll", (element) => !kept.has(element));
    }).length;
  }

  /** Removes the elements that pass `test`. Returns how many. Cost: O(n) plus a step for each. */
  removeIf(test: (element: E, index: number) => unknown): number {
    checkFunction("KeyCollection.removeIf", "the callback", test);
    return this._removeRows("removeIf", () => this._rowsWhere("removeIf", test)).length;
  }

  /** Removes and returns the elements with this key, oldest first. Cost: a step for each. */
  removeAllByKey<Name extends keyof Keys>(name: Name, key: Keys[Name]["key"]): E[] {
    return this._removeRows("removeAllByKey", () => this._index("removeAllByKey", name).all(key));
  }

  /** Removes all elements, running the delete triggers for each. Cost: O(n). */
  clear(): void {
    this._removeRows("clear", () => this._rows());
  }

  // Copying

  /** A collection with the same configuration and elements. No trigger runs. Cost: O(n). */
  copy(): KeyCollection<E, Keys> {
    return new KeyCollection(this._table.select(this._table.order.rows()));
  }

  /** An empty collection with the same configuration. Cost: O(1). */
  crop(): KeyCollection<E, Keys> {
    return new KeyCollection(new Table(this._table.configuration));
  }

  /** A copy with only the elements that pass `test`. No trigger runs. Cost: O(n). */
  filter(test: (element: E, index: number) => unknown): KeyCollection<E, Keys> {
    checkFunction("KeyCollection.filter", "the callback", test);
    // From a copy, which `test` cannot change.
    const source = this.copy();
    const passing = new Uint8Array(source.size);
    for (const row of source._rowsWhere("filter", test)) passing[row] = 1;
    return new KeyCollection(source._table.select(source._table.order.rows().filter((row) => passing[row] === 1)));
  }

  /** @internal What Node's `console.log` prints. */
  [Symbol.for("nodejs.util.inspect.custom")](_depth: number, _options: unknown, inspect?: unknown): unknown {
    // Test runners pass no function, and some take only text.
    if (inspect === undefined) return `KeyCollection(${this.size}) ${this}`;
    return printable(this, this.toArray());
  }

  /** @internal The position of a key in the configuration. It must have `trait` if that is given. */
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

  /** @internal Reads all of `elements` first, since they may come from this collection. */
  _readIterable(method: string, elements: Iterable<E>): E[] {
    if (!isIterable(elements))
      throw new TypeError(mustBeMessage(`KeyCollection.${method}`, "elements", "iterable", elements));
    return [...elements] as E[];
  }

  /** @internal */
  _put(method: string, element: E, keyNumber: number): E | undefined {
    return runChange(this, method, () => put(this, element, keyNumber) as E | undefined);
  }

  /** @internal Returns the removed elements. */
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
 * Describes a collection of elements `E`. Each call returns a new builder, so one can be the start of several.
 * Every method is O(1), and throws `TypeError` or `RangeError` at once for a bad argument.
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

  /** Adds a sorted key: in natural order, or by a comparator, which then decides equality too. */
  key<Name extends string, Key, Unique extends boolean = false>(
    name: Name,
    keyOf: (element: E) => Key,
    options: KeyOptions<Unique> & { readonly sorted: Sorting<Key> },
  ): KeyCollectionBuilder<E, Keys & Record<Name, { key: Key; unique: Unique; sorted: true }>>;
  /** Adds a hashed key. Keys compare as in a `Map`. */
  key<Name extends string, Key, Unique extends boolean = false>(
    name: Name,
    keyOf: (element: E) => Key,
    options?: KeyOptions<Unique> & { readonly sorted?: false },
  ): KeyCollectionBuilder<E, Keys & Record<Name, { key: Key; unique: Unique; sorted: false }>>;
  key(name: string, keyOf: unknown, options: object = {}): unknown {
    const { keys } = this._configuration;
    return this._with({ keys: [...keys, defineKey(keys, name, keyOf, options)] });
  }

  /** Iterates in the order of a sorted key, with ties in insertion order. The default is insertion order. */
  orderBy(name: NamesOf<Keys, "sorted">): this {
    const { keys } = this._configuration;
    const key = keys.find((candidate) => candidate.sorted && candidate.name === name);
    if (key === undefined) throw unknownKeyError("KeyCollection.builder().orderBy", name, keys, "sorted");
    return this._with({ orderBy: key.name });
  }

  /** Lets an element be present only once, by SameValueZero. */
  distinct(): this {
    return this._with({ distinct: true });
  }

  /** Refuses, with `ConstraintError`, the elements that fail `test`, which may not be async. `message` goes into the error. */
  constraint(test: (element: E) => unknown, message?: string): this {
    const where = "KeyCollection.builder().constraint";
    checkFunction(where, "the callback", test);
    if (message !== undefined && typeof message !== "string")
      throw new TypeError(mustBeMessage(where, "message", "a string", message));
    return this._with({ constraints: [...this._configuration.constraints, { test: test as Trigger, message }] });
  }

  /** Refuses, with `ConstraintError`, to hold more than `size` elements. */
  maxSize(size: number): this {
    checkInteger("KeyCollection.builder().maxSize", "size", size, 0, MAX_SIZE);
    return this._with({ maxSize: size });
  }

  /** Drops the oldest element whenever an accepted one makes more than `size`. */
  windowSize(size: number): this {
    checkInteger("KeyCollection.builder().windowSize", "size", size, 1, MAX_SIZE);
    return this._with({ windowSize: size });
  }

  /**
   * Runs before an accepted element goes in. Throwing stops the whole change. It may change the element, whose keys are then read
   * again, but not the collection.
   */
  beforeInsert(trigger: (element: E) => unknown): this {
    return this._withTrigger("beforeInsert", trigger);
  }

  /** Runs for each new element once the change is complete. It may change the collection. Throwing undoes nothing. */
  afterInsert(trigger: (element: E) => unknown): this {
    return this._withTrigger("afterInsert", trigger);
  }

  /** Runs before an element goes out. Throwing stops the whole change. It may not change the collection. */
  beforeDelete(trigger: (element: E) => unknown): this {
    return this._withTrigger("beforeDelete", trigger);
  }

  /** Runs for each removed element once the change is complete. It may change the collection. Throwing undoes nothing. */
  afterDelete(trigger: (element: E) => unknown): this {
    return this._withTrigger("afterDelete", trigger);
  }

  /** A new collection, to which `values` are added as by `addAll`, with its cost and errors. */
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
