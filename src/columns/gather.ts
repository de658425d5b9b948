import { integerError, isIntegerIn, mustBeMessage } from "../core/checks.js";
import { MAX_GAP_LENGTH } from "../core/limits.js";
import { isList } from "../core/list/recognition.js";
import type { PrimitiveList } from "../core/list/types.js";
import { isTypedArray } from "../core/raw.js";
import { type Collector, withCollector } from "../core/store/collector.js";
import { isIterable, iterate, type Values } from "../core/values.js";
import { LOOPS_BY_TYPE } from "../generated/columns/index.js";
import { BATCH_ROWS, doubleBatches, integerBatches } from "./batches.js";
import { type Column, checkColumn } from "./column.js";
import type { Indexes } from "./column-loops.js";

/** Finds an index that is out of range, among integers that have been cut to 32 bits. */
function findBadIndex(batch: Indexes, start: number, end: number, length: number): number {
  for (let at = start; at < end; at++) if (batch[at] >>> 0 >= length) return at;
  return -1;
}

/** Collects indexes of any form into batches, so that one loop for each element type serves them all. */
class Gatherer {
  private count = 0;
  private readonly firstLength: number;

  constructor(
    private readonly column: Column,
    private readonly result: Collector,
    private readonly batch: Indexes,
  ) {
    this.firstLength = column.length;
  }

  add(index: unknown): void {
    if (!isIntegerIn(index, 0, this.firstLength - 1)) this.fail(index, this.count);
    this.batch[this.count++] = index;
    if (this.count === BATCH_ROWS) this.flush();
  }

  addRun(indexes: Int32Array, start: number, end: number, areIntegers: boolean): void {
    const { batch } = this;
    const length = this.firstLength;
    if (!areIntegers || length > MAX_GAP_LENGTH || end - start <= 16) {
      for (; start < end; start++) this.add(indexes[start]);
    }
    for (let count = 0; start < end; start += count) {
      count = Math.min(BATCH_ROWS - this.count, end - start);
      batch.set(indexes.subarray(start, start + count), this.count);
      const bad = findBadIndex(batch, this.count, this.count + count, length);
      if (bad >= 0) this.fail(indexes[start + bad - this.count], bad);
      this.count += count;
      if (this.count === BATCH_ROWS) this.flush();
    }
  }

  flush(): void {
    const { batch, count, result } = this;
    const { _store: store, length } = this.column;
    // The caller's iterator may have shortened the column since these were checked.
    for (let at = 0; length < this.firstLength && at < count; at++) if (batch[at] >= length) this.fail(batch[at], at);
    result.makeRoom();
    if (count > 0)
      LOOPS_BY_TYPE[store.type.name].gather(store, length, batch, 0, count, result.scratch.storage, result.buffered);
    result.buffered += count;
    this.count = 0;
  }

  private fail(index: unknown, at: number): never {
    throw integerError(
      "gather",
      `indexes[${this.result.length + at}]`,
      index,
      0,
      Math.min(this.column.length, this.firstLength) - 1,
    );
  }
}

function gatherInto(result: Collector, column: Column, indexes: Values<number>, batch: Indexes): void {
  const gatherer = new Gatherer(column, result, batch);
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
}

/**
 * Returns the column's elements at these indexes, as a new list of its class. Indexes may repeat, and come in any order.
 * Cost: `get` for each index.
 * @throws RangeError for an index outside the column; TypeError for one that is no number, or a column that is no list.
 * @example
 * console.log(gather(CharGapList.from("abc"), [2, 0, 2]).join("")); // cac
 */
export function gather<List>(column: Column<unknown, List>, indexes: Values<number>): List {
  checkColumn("gather", "column", column);
  if (Object(indexes) !== indexes || !(isIterable(indexes) || Number.isInteger(indexes.length))) {
    throw new TypeError(mustBeMessage("gather", "indexes", "an iterable or array-like of numbers", indexes));
  }
  return withCollector(column._store, "gather", (gathered) => {
    const pool = column.length > MAX_GAP_LENGTH ? doubleBatches : integerBatches;
    pool.lend((batch: Indexes) => gatherInto(gathered, column, indexes, batch));
    const result = column._slice(0, 0);
    (result as PrimitiveList<unknown>)._replaceWith("gather", 0, 0, gathered);
    return result;
  });
}
