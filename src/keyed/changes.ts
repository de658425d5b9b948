import { checkFunction, describe } from "../core/checks.js";
import { isAbsent, passes, refusePromise } from "./configuration.js";
import { HashIndex } from "./hash-index.js";
import { NONE } from "./key-index.js";
import type { KeyMap, NamesOf } from "./key-types.js";
import { KeyedQueries } from "./queries.js";
import { createIndex, type Table, Vacancy } from "./table.js";
import { type Plan, Transaction } from "./transaction.js";
import { Triggers } from "./triggers.js";

/**
 * The changing half of a `KeyCollection`. In the costs, a step is amortised O(1) for each hashed key and O(log n) for
 * each sorted one.
 */
export abstract class KeyedChanges<E, Keys extends KeyMap> extends KeyedQueries<E, Keys> {
  /** @internal */
  _isChanging = false;
  /** @internal */
  readonly _triggers: Triggers;
  /** @internal What `put` goes by: the first unique key, or -1 for the element itself. */
  readonly _firstUnique: number;
  /** @internal A change of one element works in these, and needs no journal. */
  readonly _keys: unknown[] = [];
  /** @internal */
  readonly _vacancy = new Vacancy();

  /** @internal */
  constructor(table: Table) {
    super(table);
    this._triggers = new Triggers(table.configuration);
    this._firstUnique = table.configuration.keys.findIndex((key) => key.unique);
  }

  /** Adds an element as the newest. Cost: a step. */
  add(element: E): void {
    this._begin("add");
    try {
      this._store(NONE, element, this._table.readKeys(element, this._keys));
    } finally {
      this._end();
    }
    this._triggers.runAfter();
  }

  /** Adds all of `elements`, or none. Cost: a step for each; many are sorted once. */
  addAll(elements: Iterable<E>): void {
    this._change("addAll", () => {
      const added = this._list("addAll", elements);
      this._apply({ rows: [], replacements: [], added }, this._readAllKeys(added), true);
    });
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
    this._change("putAll", () => {
      const given = this._list("putAll", elements);
      const keys = this._readAllKeys(given);
      const number = this._firstUnique;
      const seen = number < 0 ? new HashIndex(undefined, true) : createIndex(this._table.configuration.keys[number]);
      // For each distinct key, in order of first appearance, the position of its last element.
      const latest: number[] = [];
      for (const [at, element] of given.entries()) {
        const key = number < 0 ? element : keys[at][number];
        const earlier = number >= 0 && isAbsent(key) ? NONE : seen.first(key);
        if (earlier === NONE) seen.insert(key, latest.length);
        latest[earlier === NONE ? latest.length : earlier] = at;
      }
      const rows = latest.map((at) => this._rowFor(given[at], keys[at], number));
      const replacing = latest.filter((_, place) => rows[place] !== NONE);
      const adding = latest.filter((_, place) => rows[place] === NONE);
      const [replacements, added] = [replacing, adding].map((some) => some.map((at) => given[at]));
      this._apply(
        { rows: rows.filter((row) => row !== NONE), replacements, added },
        [...replacing, ...adding].map((at) => keys[at]),
        true,
      );
    });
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
    let updated: E | undefined;
    this._begin("updateByKey");
    try {
      const row = isAbsent(key) ? NONE : this._table.indexes[number].first(key);
      if (row === NONE) return undefined;
      updated = change(this._element(row) as E);
      if (updated instanceof Promise && !(this._element(row) instanceof Promise))
        refusePromise("updateByKey", "change", updated);
      this._store(row, updated, this._table.readKeys(updated, this._keys));
    } finally {
      this._end();
    }
    this._triggers.runAfter();
    return updated;
  }

  /**
   * Reads the keys of an element that the caller has changed, and files it anew. No trigger runs. If it now breaks a
   * rule, it stays filed under its old keys. Cost: as `put`.
   * @throws RangeError if the element is not present.
   */
  invalidate(element: E): void {
    this._begin("invalidate");
    try {
      const index = this._table.elementIndex;
      const count = index.count(element);
      if (count === 0) throw new RangeError(`KeyCollection.invalidate: ${describe(element)} is not present`);
      const keys = this._table.readKeys(element, this._keys);
      if (count === 1) this._replace(index.first(element), element, keys);
      else
        this._apply(
          { rows: index.all(element), replacements: new Array(count).fill(element), added: [] },
          new Array(count).fill(keys),
          false,
        );
    } finally {
      this._end();
    }
  }

  /** Removes the oldest occurrence of `element`. Returns whether there was one. Cost: a step. */
  remove(element: E): boolean {
    let row: number;
    this._begin("remove");
    try {
      row = this._table.elementIndex.first(element);
      this._removeRow(row);
    } finally {
      this._end();
    }
    this._triggers.runAfter();
    return row !== NONE;
  }

  /** Removes and returns the oldest element with this key, or `undefined`. Cost: a step. */
  removeByKey<Name extends keyof Keys>(name: Name, key: Keys[Name]["key"]): E | undefined {
    let removed: E | undefined;
    this._begin("removeByKey");
    try {
      removed = this._removeRow(this._index("removeByKey", name).first(key));
    } finally {
      this._end();
    }
    this._triggers.runAfter();
    return removed;
  }

  /**
   * Removes every occurrence of each of `elements`; a string counts as its characters. Returns how many.
   * Cost: a step for each.
   */
  removeAll(elements: Iterable<E>): number {
    const rowsOf = (element: E): number[] => this._table.elementIndex.all(element);
    return this._removeRows("removeAll", () => [...new Set(this._list("removeAll", elements))].flatMap(rowsOf)).length;
  }

  /** Removes every element that is not among `elements`. Returns how many. Cost: O(n) plus a step for each. */
  retainAll(elements: Iterable<E>): number {
    return this._removeRows("retainAll", () => {
      const kept = new Set(this._list("retainAll", elements));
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

  /** @internal */
  _begin(method: string): void {
    if (this._isChanging)
      throw new TypeError(`KeyCollection.${method}: only an after trigger may change the collection during a change`);
    this._isChanging = true;
  }

  /** @internal Row numbers may change here, and nowhere else. */
  _end(): void {
    this._isChanging = false;
    // Nothing that has left the collection is kept alive by these.
    for (let number = 0; number < this._keys.length; number++) this._keys[number] = undefined;
    const table = this._table;
    if (!table.isBloated) return;
    try {
      this._table = table.select(table.order.rows(), table.clock);
    } catch {
      // The change is over, so it must not fail for lack of memory.
    }
  }

  /** @internal For a change of several elements. */
  _change(method: string, work: () => void): void {
    this._begin(method);
    try {
      work();
    } finally {
      this._end();
    }
    this._triggers.runAfter();
  }

  /** @internal */
  _readAllKeys(elements: readonly unknown[]): unknown[][] {
    return elements.map((element) => this._table.readKeys(element, new Array(this._table.configuration.keys.length)));
  }

  /** @internal The row that `put` replaces, or `NONE`. */
  _rowFor(element: E, keys: readonly unknown[], keyNumber: number): number {
    if (keyNumber < 0) return this._table.elementIndex.first(element);
    return isAbsent(keys[keyNumber]) ? NONE : this._table.indexes[keyNumber].first(keys[keyNumber]);
  }

  /** @internal */
  _put(method: string, element: E, keyNumber: number): E | undefined {
    let old: E | undefined;
    this._begin(method);
    try {
      const keys = this._table.readKeys(element, this._keys);
      const row = this._rowFor(element, keys, keyNumber);
      old = this._element(row);
      this._store(row, element, keys);
    } finally {
      this._end();
    }
    this._triggers.runAfter();
    return old;
  }

  /** @internal Puts one element in place of a row, or adds it. */
  _store(row: number, element: E, keys: readonly unknown[]): void {
    const { _table: table, _triggers: triggers } = this;
    if (triggers.hasBefore) {
      const plan =
        row === NONE
          ? { rows: [], replacements: [], added: [element] }
          : { rows: [row], replacements: [element], added: [] };
      this._apply(plan, [keys], true);
    } else if (row === NONE) {
      table.append(element, keys);
      triggers.queue(element, true);
      if (table.order.size > table.configuration.windowSize) this._removeRow(table.order.presentFrom(0));
    } else {
      const old = table.order.elements[row];
      this._replace(row, element, keys);
      triggers.queue(old, false);
      triggers.queue(element, true);
    }
  }

  /** @internal */
  _replace(row: number, element: E, keys: readonly unknown[]): void {
    const { _table: table, _vacancy: vacancy } = this;
    table.vacate(row, vacancy, element, keys);
    try {
      table.refill(vacancy, element, keys);
    } catch (error) {
      table.restore(vacancy);
      throw error;
    } finally {
      vacancy.forget();
    }
  }

  /** @internal The before triggers run only for a change that has been tried out, and see the state before it. */
  _apply(plan: Plan, keys: readonly (readonly unknown[])[], hasTriggers: boolean): void {
    const triggers = this._triggers;
    let transaction = new Transaction(this._table).apply(plan, keys);
    if (hasTriggers && triggers.hasBefore) {
      transaction.undo();
      for (const { element, isInsert } of transaction.events) triggers.runBefore(element, isInsert);
      // They may have changed the elements.
      transaction = new Transaction(this._table).apply(plan, this._readAllKeys([...plan.replacements, ...plan.added]));
    }
    this._table = transaction.table;
    if (hasTriggers) for (const { element, isInsert } of transaction.events) triggers.queue(element, isInsert);
  }

  /** @internal Returns the element, if there is such a row. */
  _removeRow(row: number): E | undefined {
    if (row === NONE) return undefined;
    const element = this._element(row);
    this._triggers.runBefore(element, false);
    this._table.remove(row);
    this._triggers.queue(element, false);
    return element;
  }

  /** @internal Returns the removed elements. Removing cannot fail, so it needs no journal. */
  _removeRows(method: string, findRows: () => number[]): E[] {
    let removed: E[] = [];
    this._change(method, () => {
      const rows = findRows();
      const table = this._table;
      removed = this._elements(rows);
      for (const element of removed) this._triggers.runBefore(element, false);
      if (rows.length === table.order.size) this._table = table.select([], table.clock);
      else for (const row of rows) table.remove(row);
      for (const element of removed) this._triggers.queue(element, false);
    });
    return removed;
  }

  /** @internal */
  _rowsWhere(method: string, test: (element: E, index: number) => unknown): number[] {
    return this._rows().filter((row, index) => passes(method, test(this._element(row) as E, index)));
  }
}
