import { checkFunction, describe } from "../core/checks.js";
import { KeyCollectionBuilder } from "./builder.js";
import { isAbsent, UNCONFIGURED } from "./configuration.js";
import type { KeyMap, NamesOf } from "./key-types.js";
import { KeyedQueries } from "./queries.js";
import { Table } from "./table.js";
import { Transaction } from "./transaction.js";

/** Runs every call, even if some throw, and then throws the first error. */
function runAll(calls: readonly (() => void)[]): void {
  const errors: unknown[] = [];
  for (const call of calls) {
    try {
      call();
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
}

/**
 * A collection of any values that keeps its own indexes and constraints. Start with {@link KeyCollection.builder}.
 *
 * A refused change throws `DuplicateKeyError` or `ConstraintError` and changes nothing; so does one in which a key
 * function, comparator, constraint or before trigger throws. Those callbacks get a `TypeError` if they try to change
 * the collection. In the costs, a step is O(log² n) for each key.
 */
export class KeyCollection<E, Keys extends KeyMap = Record<never, never>> extends KeyedQueries<E, Keys> {
  /** @internal */
  _isChanging = false;

  private constructor(table: unknown) {
    if (!(table instanceof Table)) throw new TypeError("new KeyCollection: use KeyCollection.builder().build()");
    super(table);
  }

  /** Starts to describe a collection of elements `E`. Cost: O(1). */
  static builder<E>(): KeyCollectionBuilder<E, Record<never, never>> {
    return new KeyCollectionBuilder(UNCONFIGURED, (configuration) => new KeyCollection(new Table(configuration)));
  }

  /** Adds an element as the newest. Cost: a step. */
  add(element: E): void {
    this._change("add", (transaction) => transaction.add(element, this._table.readKeys(element)));
  }

  /** Adds all of `elements`, or none. Cost: a step for each. */
  addAll(elements: Iterable<E>): void {
    this._change("addAll", (transaction) => {
      const added = this._list("addAll", elements);
      const keys = added.map((element) => this._table.readKeys(element));
      for (const [position, element] of added.entries()) transaction.add(element, keys[position]);
    });
  }

  /**
   * Replaces the element that has the same first unique key, or without such a key an equal element; if there is
   * none, it adds. The new element takes the old one's age. Returns the old one. Cost: two steps.
   */
  put(element: E): E | undefined {
    return this._put(
      "put",
      element,
      this._table.configuration.keys.findIndex((key) => key.unique),
    );
  }

  /**
   * `put` by the unique key `name`. Cost: two steps.
   * @throws TypeError if the key is not unique.
   */
  putByKey(name: NamesOf<Keys, "unique">, element: E): E | undefined {
    return this._put("putByKey", element, this._table.indexes.indexOf(this._index("putByKey", name, "unique")));
  }

  /**
   * Reads the keys of an element that the caller has changed, and files it anew. No trigger runs. If it now breaks a
   * rule, it stays filed under its old keys. Cost: two steps.
   * @throws RangeError if the element is not present.
   */
  invalidate(element: E): void {
    const refile = (transaction: Transaction): void => {
      const rows = this._table.elementIndex.all(element);
      if (rows.length === 0) throw new RangeError(`KeyCollection.invalidate: ${describe(element)} is not present`);
      transaction.replace(rows, element, this._table.readKeys(element));
    };
    this._change("invalidate", refile, false);
  }

  /** Removes the oldest occurrence of `element`. Returns whether there was one. Cost: a step. */
  remove(element: E): boolean {
    const row = this._table.elementIndex.first(element);
    return this._remove("remove", () => (row === undefined ? [] : [row])).length > 0;
  }

  /** Removes every occurrence of each of `elements`. Returns how many. Cost: a step for each. */
  removeAll(elements: Iterable<E>): number {
    const rowsOf = (element: E): number[] => this._table.elementIndex.all(element);
    return this._remove("removeAll", () => [...new Set(this._list("removeAll", elements))].flatMap(rowsOf)).length;
  }

  /** Removes every element that is not among `elements`. Returns how many. Cost: O(n) plus a step for each. */
  retainAll(elements: Iterable<E>): number {
    return this._remove("retainAll", () => {
      const kept = new Set(this._list("retainAll", elements));
      return this._rowsWhere((element) => !kept.has(element));
    }).length;
  }

  /** Removes the elements that pass `test`. Returns how many. Cost: O(n) plus a step for each. */
  removeIf(test: (element: E, index: number) => unknown): number {
    checkFunction("KeyCollection.removeIf", "the callback", test);
    return this._remove("removeIf", () => this._rowsWhere(test)).length;
  }

  /** Removes and returns the oldest element with this key, or `undefined`. Cost: a step. */
  removeByKey<Name extends keyof Keys>(name: Name, key: Keys[Name]["key"]): E | undefined {
    return this._remove("removeByKey", () => {
      const row = this._index("removeByKey", name).first(key);
      return row === undefined ? [] : [row];
    })[0];
  }

  /** Removes and returns the elements with this key, oldest first. Cost: a step for each. */
  removeAllByKey<Name extends keyof Keys>(name: Name, key: Keys[Name]["key"]): E[] {
    return this._remove("removeAllByKey", () => this._index("removeAllByKey", name).all(key));
  }

  /** Removes all elements, running the delete triggers for each. Cost: a step for each. */
  clear(): void {
    this._remove("clear", () => this._rows());
  }

  /** A collection with the same configuration and elements. No trigger runs. Cost: O(n). */
  copy(): KeyCollection<E, Keys> {
    return new KeyCollection(new Table(this._table.configuration, this._table));
  }

  /** An empty collection with the same configuration. Cost: O(1). */
  crop(): KeyCollection<E, Keys> {
    return new KeyCollection(new Table(this._table.configuration));
  }

  /** A copy with only the elements that pass `test`. No trigger runs. Cost: O(n) plus a step for each that passes. */
  filter(test: (element: E, index: number) => unknown): KeyCollection<E, Keys> {
    checkFunction("KeyCollection.filter", "the callback", test);
    // From a copy, which `test` cannot change.
    const source = this.copy();
    const { ages, elements, indexes } = source._table;
    const rows = source._rowsWhere(test).sort((a, b) => ages[a] - ages[b]);
    const result = this.crop();
    const fill = (transaction: Transaction): void => {
      for (const row of rows)
        transaction.add(
          elements[row],
          indexes.map(({ keys }) => keys[row]),
        );
    };
    result._change("filter", fill, false);
    return result;
  }

  /** @internal */
  _rowsWhere(test: (element: E, index: number) => unknown): number[] {
    return this._rows().filter((row, index) => test(this._element(row) as E, index));
  }

  /** @internal `keyNumber` is -1 to go by the element itself. */
  _put(method: string, element: E, keyNumber: number): E | undefined {
    const table = this._table;
    return this._change(method, (transaction) => {
      const keys = table.readKeys(element);
      const key = keys[keyNumber];
      const row =
        keyNumber < 0
          ? table.elementIndex.first(element)
          : isAbsent(key)
            ? undefined
            : table.indexes[keyNumber].first(key);
      if (row === undefined) transaction.add(element, keys);
      else transaction.replace([row], element, keys);
      return this._element(row);
    });
  }

  /** @internal Returns the removed elements. */
  _remove(method: string, findRows: () => number[]): E[] {
    return this._change(method, (transaction) => {
      const rows = findRows();
      for (const row of rows) transaction.delete(row);
      return this._elements(rows);
    });
  }

  /** @internal */
  _change<Result>(method: string, work: (transaction: Transaction) => Result, hasTriggers = true): Result {
    if (this._isChanging) {
      throw new TypeError(`KeyCollection.${method}: only an after trigger may change the collection during a change`);
    }
    const transaction = new Transaction(this._table);
    let result: Result;
    this._isChanging = true;
    try {
      result = work(transaction);
      if (hasTriggers) transaction.runBeforeTriggers();
    } catch (error) {
      transaction.rollBack();
      throw error;
    } finally {
      this._isChanging = false;
    }
    const afterTriggers = transaction.commit();
    if (hasTriggers) runAll(afterTriggers);
    return result;
  }
}
