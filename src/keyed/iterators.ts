/**
 * Iterators that survive changes. After one, they go on from the key and age that they last gave, so removing elements
 * during a loop skips none, as with a `Map`.
 */
import { BaseIterator } from "../core/base-iterator.js";
import { checkFlag, checkOptions } from "../core/checks.js";
import { isObject } from "./configuration.js";
import { NONE } from "./key-index.js";
import { copyIfDate } from "./key-order.js";
import type { KeyTree } from "./key-tree.js";
import type { RangeOptions } from "./key-types.js";
import type { SortedIndex } from "./sorted-index.js";
import type { Table } from "./table.js";
import { VisitedRows } from "./visited-rows.js";

/** A collection, whose table is replaced now and then. */
interface TableHolder {
  readonly _table: Table;
}

/** What an iterator gives for a row; `SKIP` for none. */
export type ItemOf<Item> = (table: Table, row: number) => Item | typeof SKIP;

export const SKIP = Symbol();

abstract class RowIterator<Item> extends BaseIterator<Item> {
  /** The version of the table that the place was found in; -1 before the first step. */
  protected version = -1;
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

  /** The next row to give, or `NONE`. */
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

/** The keys from `from` up to `to`. An `undefined` bound is open. */
interface Range {
  readonly from: unknown;
  readonly to: unknown;
  readonly isReversed: boolean;
}

export const WHOLE_RANGE: Range = { from: undefined, to: undefined, isReversed: false };

export function checkRange(index: SortedIndex, from: unknown, to: unknown, options: RangeOptions | undefined): Range {
  const where = "KeyCollection.rangeByKey";
  if (options !== undefined) checkOptions(where, options, ["reverse"]);
  const isReversed = checkFlag(where, "reverse", options?.reverse) ?? false;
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
  /** The entry that came next, in case the key is changed in place and so no longer tells where the walk was. */
  private following: { readonly key: unknown; readonly age: number } | null = null;
  private movesAtStart = 0;
  private readonly visited = new VisitedRows();
  /** Where a forward walk over numbers can take its next step, if nothing changes. */
  private fastTree: KeyTree | null = null;

  constructor(
    collection: TableHolder,
    itemOf: ItemOf<Item>,
    private readonly keyNumber: number,
    private readonly range: Range,
  ) {
    super(collection, itemOf);
  }

  /** With care at every step, a short range of numbers takes three times as long. */
  protected step(table: Table, hasChanged: boolean): number {
    const { fastTree } = this;
    if (hasChanged || fastTree === null) return this.slowStep(table, hasChanged);
    const row = fastTree.forwardBelow(this.row, (this.range.to as number | undefined) ?? Infinity);
    return row === NONE ? this.slowStep(table, false) : this.visit(table, row, fastTree.key);
  }

  private visit(table: Table, row: number, key: unknown): number {
    this.row = row;
    this.key = key;
    this.age = table.order.ageOf(row);
    this.visited.add(this.age, table.order);
    return row;
  }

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

  private start(table: Table, index: SortedIndex): number {
    const { from, to, isReversed } = this.range;
    const bound = isReversed ? to : from;
    this.movesAtStart = table.tracker.moves;
    return bound === undefined ? this.neighbour(index, NONE) : this.seek(index, bound, NONE);
  }

  private resume(table: Table, index: SortedIndex): number {
    const { order } = table;
    const ahead = this.range.isReversed ? 0 : 1;
    const wasMutated = isObject(this.key) && (table.tracker.mutatedKeys.get(this.key) ?? 0) > this.version;
    if (!wasMutated) return this.seek(index, this.key, order.rowOfAge(this.age + ahead));
    return this.following === null
      ? NONE
      : this.seek(index, this.following.key, order.rowOfAge(this.following.age + 1 - ahead));
  }

  /** Forward, the first row at or after this place; backward, the last before it. */
  private seek(index: SortedIndex, key: unknown, row: number): number {
    const found = index.trySeek(key, row);
    return found === undefined ? NONE : this.range.isReversed ? index.before(found) : found;
  }
}
