import { integerError, isIntegerIn, refusal } from "../core/checks.js";
import { MAX_GAP_LENGTH } from "../core/limits.js";
import { isList } from "../core/list/recognition.js";
import type { PrimitiveList } from "../core/list/types.js";
import { isTypedArray } from "../core/raw.js";
import { type Collector, withCollector } from "../core/store/collector.js";
import { isIterable, iterate, type Values } from "../core/values.js";
import { LOOPS_BY_TYPE } from "../generated/columns/index.js";
import { type Column, checkColumn } from "./column.js";
import { BATCH_ROWS, type Indexes } from "./column-loops.js";

let sparePiece: Int32Array | null = null;

/** Of integers that have been cut to 32 bits. */
function findBadIndex(piece: Indexes, start: number, end: number, length: number): number {
  for (let at = start; at < end; at++) if (piece[at] >>> 0 >= length) return at;
  return -1;
}

/** Takes indexes of any form a piece at a time, so that one loop for each element type serves them all. */
class Gatherer {
  readonly piece: Indexes;
  private count = 0;
  private readonly firstLength: number;

  constructor(
    private readonly column: Column,
    private readonly result: Collector,
  ) {
    // Taken rather than shared: the caller's iterator may gather too.
    this.piece =
      column.length > MAX_GAP_LENGTH ? new Float64Array(BATCH_ROWS) : (sparePiece ?? new Int32Array(BATCH_ROWS));
    sparePiece = null;
    this.firstLength = column.length;
  }

  add(index: unknown): void {
    if (!isIntegerIn(index, 0, this.firstLength - 1)) this.refuse(index, this.count);
    this.piece[this.count++] = index;
    if (this.count === BATCH_ROWS) this.flush();
  }

  addRun(indexes: Int32Array, start: number, end: number, areIntegers: boolean): void {
    const { piece } = this;
    const length = this.firstLength;
    if (!areIntegers || length > MAX_GAP_LENGTH || end - start <= 16) {
      for (; start < end; start++) this.add(indexes[start]);
    }
    for (let count = 0; start < end; start += count) {
      count = Math.min(BATCH_ROWS - this.count, end - start);
      piece.set(indexes.subarray(start, start + count), this.count);
      const bad = findBadIndex(piece, this.count, this.count + count, length);
      if (bad >= 0) this.refuse(indexes[start + bad - this.count], bad);
      this.count += count;
      if (this.count === BATCH_ROWS) this.flush();
    }
  }

  flush(): void {
    const { piece, count, result } = this;
    const { _store: store, length } = this.column;
    // The caller's iterator may have shortened the column since these were checked.
    for (let at = 0; length < this.firstLength && at < count; at++) if (piece[at] >= length) this.refuse(piece[at], at);
    result.makeRoom();
    if (count > 0)
      LOOPS_BY_TYPE[store.type.name].gather(store, length, piece, 0, count, result.scratch.storage, result.held);
    result.held += count;
    this.count = 0;
  }

  private refuse(index: unknown, at: number): never {
    throw integerError(
      "gather",
      `indexes[${this.result.length + at}]`,
      index,
      0,
      Math.min(this.column.length, this.firstLength) - 1,
    );
  }
}

function gatherInto(result: Collector, column: Column, indexes: Values<number>): void {
  const gatherer = new Gatherer(column, result);
  if (isTypedArray(indexes) && typeof indexes[0] === "number") {
    result.expect(indexes.length);
    gatherer.addRun(indexes as Int32Array, 0, indexes.length, !indexes[Symbol.toStringTag].startsWith("Float"));
  } else if (isList(indexes) && indexes._store.type.zero === 0) {
    const { _store: store, length } = indexes;
    result.expect(length);
    for (let index = 0, count = 0; index < length; index += count) {
      const slot = store.locateRun(index);
      count = Math.min(store.runEnd(index), length) - index;
      gatherer.addRun(store.storage as Int32Array, slot, slot + count, !store.type.isElement(0.5));
    }
  } else for (const index of iterate(column._store, "gather", indexes, column._store.lengthLimit)) gatherer.add(index);
  gatherer.flush();
  if (gatherer.piece instanceof Int32Array) sparePiece = gatherer.piece;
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
  return withCollector(column._store, "gather", (gathered) => {
    gatherInto(gathered, column, indexes);
    const result = column._slice(0, 0);
    (result as PrimitiveList<unknown>)._replaceWith("gather", 0, 0, gathered);
    return result;
  });
}
