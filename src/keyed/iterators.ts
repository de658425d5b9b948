/**
 * Iterators that stay valid while the collection changes. Each one remembers the age, and in key order also the key, of
 * the row that it last yielded. After a change it searches for that position and continues from there. So, as with a
 * `Map`, removing elements during a loop skips none of the others.
 */
import { BaseIterator } from "../core/base-iterator.js";
import { checkBoolean, checkOptions } from "../core/checks.js";
import { isObject } from "./configuration.js";
import { NONE } from "./key-index.js";
import { copyIfDate } from "./key-order.js";
import type { KeyTree } from "./key-tree.js";
import type { RangeOptions } from "./key-types.js";
import type { SortedIndex } from "./sorted-index.js";
import type { Table } from "./table.js";
import { VisitedRows } from "./visited-rows.js";

/** A collection. `_table` can be replaced, so an iterator reads it at every step. */
interface TableHolder {
  readonly _table: Table;
}

/** Returns the item that an iterator yields for a row, or `SKIP` to leave the row out. */
export type ItemOf<Item> = (table: Table, row: number) => Item | typeof SKIP;

export const SKIP = Symbol();

abstract class RowIterator<Item> extends BaseIterator<Item> {
  /** The table's version at the last step, or -1 before the first step. */
  protected version = -1;
  /** The age of the row that was last yielded. */
  protected age = -1;

  constructor(
    private collection: TableHolder | null,
    private readonly itemOf: ItemOf<Item>,
  ) {
    super();
  }

  next(): IteratorResult<Item> {
    let value: Item | typeof SKIP = SKIP;
    while (value === SKIP && this.collection !== null) {
      const table = this.collection._table;
      const row = this.step(table, table.tracker.version !== this.version);
      this.version = table.tracker.version;
      if (row === NONE) this.collection = null;
      else value = this.itemOf(table, row);
    }
    return { value: value === SKIP ? undefined : value, done: value === SKIP } as IteratorResult<Item>;
  }

  /** Advances and returns the next row, or `NONE`. `hasChanged` is true on the first step and after any change. */
  protected abstract step(table: Table, hasChanged: boolean): number;
}

export class InsertionOrderIterator<Item> extends RowIterator<Item> {
  private row = NONE;

  protected step({ order }: Table, hasChanged: boolean): number {
    this.row = order.presentFrom(hasChanged ? order.rowOfAge(this.age + 1) : this.row + 1);
    if (this.row !== NONE) this.age = order.ageOf(this.row);
    return this.row;
  }
}

/** The keys with `from <= key < to`. An `undefined` bound is open. */
interface Range {
  readonly from: unknown;
  readonly to: unknown;
  readonly isReversed: boolean;
}

export const WHOLE_RANGE: Range = { from: undefined, to: undefined, isReversed: false };

/** Validates the arguments of `rangeByKey` and returns them as a `Range`. */
export function checkRange(index: SortedIndex, from: unknown, to: unknown, options: RangeOptions | undefined): Range {
  const where = "KeyCollection.rangeByKey";
  if (options !== undefined) checkOptions(where, options, ["reverse"]);
  const isReversed = checkBoolean(where, "reverse", options?.reverse) ?? false;
  const { sorted } = index.definition;
  for (const bound of [from, to]) {
    const hasPlace =
      sorted === true || bound === undefined ? index.canCompare(bound) : index.trySeek(bound, NONE) !== undefined;
    if (!hasPlace) throw new TypeError(index.incomparableMessage(where, "a bound", bound));
  }
  return { from: copyIfDate(from, sorted), to: copyIfDate(to, sorted), isReversed };
}

export class KeyOrderIterator<Item> extends RowIterator<Item> {
  private row = NONE;
  private key: unknown = undefined;
  /**
   * The entry after the last yielded row. If `key` is an object that gets mutated, it no longer marks the iterator's
   * position, and iteration resumes from this entry instead.
   */
  private following: { readonly key: unknown; readonly age: number } | null = null;
  /** The tracker's `moves` at the first step. While that count is unchanged, no row can come up twice. */
  private movesAtStart = 0;
  private readonly visited = new VisitedRows();
  /** The tree that the next step can advance in directly. Set only for forward iteration over numeric keys. */
  private fastTree: KeyTree | null = null;

  constructor(
    collection: TableHolder,
    itemOf: ItemOf<Item>,
    private readonly keyNumber: number,
    private readonly range: Range,
  ) {
    super(collection, itemOf);
  }

  /**
   * Tries the fast path before `slowStep`. Without it, a short range of numbers takes three times as long (benchmark
   * row "keyed range of 100").
   */
  protected step(table: Table, hasChanged: boolean): number {
    const { fastTree } = this;
    if (hasChanged || fastTree === null) return this.slowStep(table, hasChanged);
    const row = fastTree.forwardBelow(this.row, (this.range.to as number | undefined) ?? Infinity);
    return row === NONE ? this.slowStep(table, false) : this.visit(table, row, fastTree.key);
  }

  /** Records `row` as the iterator's position, and returns it. */
  private visit(table: Table, row: number, key: unknown): number {
    this.row = row;
    this.key = key;
    this.age = table.order.ageOf(row);
    this.visited.add(this.age, table.order);
    return row;
  }

  /** Advances in the general case: in either direction, for any type of key, and after any change. */
  private slowStep(table: Table, hasChanged: boolean): number {
    const index = table.indexes[this.keyNumber] as SortedIndex;
    const { order } = table;
    const { from, to, isReversed } = this.range;
    this.fastTree = null;
    let row = !hasChanged
      ? this.neighbour(index, this.row)
      : this.version < 0
        ? this.start(table, index)
        : this.resume(table, index);
    const haveRowsMoved = table.tracker.moves !== this.movesAtStart;
    while (row !== NONE && haveRowsMoved && this.visited.has(order.ageOf(row))) {
      if (this.isPastEnd(index, row, isReversed ? from : to)) return NONE;
      row = this.neighbour(index, row);
    }
    if (row === NONE || this.isPastEnd(index, row, isReversed ? from : to)) return NONE;
    this.visit(table, row, index.keys[row]);
    const canUseFastPath = !isReversed && !haveRowsMoved && (to === undefined || typeof to === "number");
    if (canUseFastPath) this.fastTree = index.treeOfNumber(this.key);
    if (isObject(this.key) && index.definition.sorted !== true) {
      const next = this.neighbour(index, row);
      this.following = next === NONE ? null : { key: index.keys[next], age: order.ageOf(next) };
    }
    return row;
  }

  private neighbour(index: SortedIndex, row: number): number {
    return this.range.isReversed ? index.before(row) : index.after(row);
  }

  private isPastEnd(index: SortedIndex, row: number, bound: unknown): boolean {
    return (
      bound !== undefined &&
      (!index.canCompare(bound) || index.compareKeys(index.keys[row], bound) < 0 === this.range.isReversed)
    );
  }

  /** Returns the row at which iteration starts, or `NONE`. */
  private start(table: Table, index: SortedIndex): number {
    const { from, to, isReversed } = this.range;
    const bound = isReversed ? to : from;
    this.movesAtStart = table.tracker.moves;
    return bound === undefined ? this.neighbour(index, NONE) : this.seek(index, bound, NONE);
  }

  /** Returns the next row after the collection has changed, by searching for the remembered key and age. */
  private resume(table: Table, index: SortedIndex): number {
    const { order } = table;
    const ahead = this.range.isReversed ? 0 : 1;
    const wasMutated = isObject(this.key) && (table.tracker.mutatedKeys.get(this.key) ?? 0) > this.version;
    if (!wasMutated) return this.seek(index, this.key, order.rowOfAge(this.age + ahead));
    return this.following === null
      ? NONE
      : this.seek(index, this.following.key, order.rowOfAge(this.following.age + 1 - ahead));
  }

  /** Returns the first row at or after (`key`, `row`), or in reverse the last row before that position. */
  private seek(index: SortedIndex, key: unknown, row: number): number {
    const found = index.trySeek(key, row);
    return found === undefined ? NONE : this.range.isReversed ? index.before(found) : found;
  }
}
