import { integerError, refusal } from "../core/checks.js";
import { isList } from "../core/list/readable-list.js";
import type { PrimitiveList } from "../core/list/types.js";
import { isTypedArray } from "../core/raw.js";
import { Batch } from "../core/store/batch.js";
import { isIterable, iterate, type Values } from "../core/values.js";
import { LOOPS_BY_TYPE } from "../generated/columns/index.js";
import { type Column, checkColumn } from "./column.js";

/** No batch has less room than this. */
const PIECE_LENGTH = 2048;

let sparePiece: Float64Array | null = null;

function findBadIndex(indexes: Float64Array, count: number, length: number): number {
  for (let at = 0; at < count; at++) {
    const index = indexes[at];
    if (!(index >= 0 && index < length && Math.floor(index) === index)) return at;
  }
  return -1;
}

/** Takes indexes of any form a piece at a time, as doubles, so that one loop for each element type serves them all. */
class Gatherer {
  // Taken rather than shared: the caller's iterator may gather too.
  readonly piece = sparePiece ?? new Float64Array(PIECE_LENGTH);
  readonly batch: Batch;
  private count = 0;

  constructor(private readonly column: Column) {
    sparePiece = null;
    this.batch = Batch.open(column._store, "gather");
  }

  add(index: unknown): void {
    if (typeof index !== "number") this.refuse(index, this.count);
    this.piece[this.count++] = index;
    if (this.count === PIECE_LENGTH) this.flush();
  }

  addRun(indexes: Float64Array, start: number, end: number): void {
    for (let count = 0; start < end; start += count) {
      count = Math.min(PIECE_LENGTH - this.count, end - start);
      if (count > 64) this.piece.set(indexes.subarray(start, start + count), this.count);
      else for (let step = 0; step < count; step++) this.piece[this.count + step] = indexes[start + step];
      this.count += count;
      if (this.count === PIECE_LENGTH) this.flush();
    }
  }

  flush(): void {
    const { piece, count, batch } = this;
    const { _store: store, length } = this.column;
    const bad = findBadIndex(piece, count, length);
    if (bad >= 0) this.refuse(piece[bad], bad);
    if (batch.held === batch.capacity) batch.spill();
    if (count > 0) LOOPS_BY_TYPE[store.type.name].gather(store, length, piece, count, batch.scratch, batch.held);
    batch.held += count;
    this.count = 0;
  }

  private refuse(index: unknown, at: number): never {
    throw integerError("gather", `indexes[${this.batch.length + at}]`, index, 0, this.column.length - 1);
  }
}

/**
 * A new list of the column's class, of its elements at these indexes. They may come in any order, and again.
 * Cost: `get` for each index.
 * @throws RangeError for an index outside the column; TypeError for one that is no number, or a column that is no list.
 */
export function gather<List>(column: Column<unknown, List>, indexes: Values<number>): List {
  checkColumn("gather", "column", column);
  if (Object(indexes) !== indexes || !(isIterable(indexes) || Number.isInteger(indexes.length))) {
    throw new TypeError(refusal("gather", "indexes", "an iterable or array-like of numbers", indexes));
  }
  const gatherer = new Gatherer(column);
  if (isTypedArray(indexes) && typeof indexes[0] === "number") {
    gatherer.batch.expected = indexes.length;
    gatherer.addRun(indexes as Float64Array, 0, indexes.length);
  } else if (isList(indexes) && indexes._store.type.zero === 0) {
    const { _store: store, length } = indexes;
    gatherer.batch.expected = length;
    for (let index = 0, count = 0; index < length; index += count) {
      const slot = store.locateRun(index);
      count = Math.min(store.runEnd(index), length) - index;
      gatherer.addRun(store.storage as Float64Array, slot, slot + count);
    }
  } else for (const index of iterate(column._store, "gather", indexes, column._store.maxLength)) gatherer.add(index);
  gatherer.flush();
  sparePiece = gatherer.piece;
  const result = column.slice(0, 0);
  (result as PrimitiveList<unknown>)._replaceWith("gather", 0, 0, gatherer.batch);
  return result;
}
