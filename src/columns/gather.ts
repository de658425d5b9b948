import { integerError, isIntegerIn, refusal } from "../core/checks.js";
import { MAX_GAP_LENGTH } from "../core/limits.js";
import { isList } from "../core/list/recognition.js";
import type { PrimitiveList } from "../core/list/types.js";
import { isTypedArray, reinterpret } from "../core/raw.js";
import { Batch } from "../core/store/batch.js";
import type { Store } from "../core/store/store.js";
import { isIterable, iterate, type Values } from "../core/values.js";
import { LOOPS_BY_TYPE } from "../generated/columns/index.js";
import { type Column, checkColumn } from "./column.js";
import { type Indexes, PIECE_LENGTH } from "./column-loops.js";

let sparePiece: Int32Array | null = null;

/** Of integers that have been cut to 32 bits. */
function findBadIndex(piece: Indexes, start: number, end: number, length: number): number {
  for (let at = start; at < end; at++) if (piece[at] >>> 0 >= length) return at;
  return -1;
}

/** Takes indexes of any form a piece at a time, so that one loop for each element type serves them all. */
class Gatherer {
  readonly piece: Indexes;
  readonly batch: Batch;
  private count = 0;
  private readonly firstLength: number;

  constructor(private readonly column: Column) {
    // Taken rather than shared: the caller's iterator may gather too.
    this.piece =
      column.length > MAX_GAP_LENGTH ? new Float64Array(PIECE_LENGTH) : (sparePiece ?? new Int32Array(PIECE_LENGTH));
    sparePiece = null;
    this.firstLength = column.length;
    this.batch = Batch.open(column._store, "gather");
  }

  add(index: unknown): void {
    if (!isIntegerIn(index, 0, this.firstLength - 1)) this.refuse(index, this.count);
    this.piece[this.count++] = index;
    if (this.count === PIECE_LENGTH) this.flush();
  }

  addRun(indexes: Int32Array, start: number, end: number, areIntegers: boolean): void {
    const { piece } = this;
    const length = this.firstLength;
    if (!areIntegers || length > MAX_GAP_LENGTH || end - start <= 16) {
      for (; start < end; start++) this.add(indexes[start]);
    }
    for (let count = 0; start < end; start += count) {
      count = Math.min(PIECE_LENGTH - this.count, end - start);
      piece.set(indexes.subarray(start, start + count), this.count);
      const bad = findBadIndex(piece, this.count, this.count + count, length);
      if (bad >= 0) this.refuse(indexes[start + bad - this.count], bad);
      this.count += count;
      if (this.count === PIECE_LENGTH) this.flush();
    }
  }

  flush(): void {
    const { piece, count, batch } = this;
    const { _store: store, length } = this.column;
    // The caller's iterator may have shortened the column since these were checked.
    for (let at = 0; length < this.firstLength && at < count; at++) if (piece[at] >= length) this.refuse(piece[at], at);
    if (batch.held === batch.slots) batch.spill();
    if (count > 0) LOOPS_BY_TYPE[store.type.name].gather(store, length, piece, 0, count, batch.scratch, batch.held);
    batch.held += count;
    this.count = 0;
  }

  private refuse(index: unknown, at: number): never {
    throw integerError(
      "gather",
      `indexes[${this.batch.length + at}]`,
      index,
      0,
      Math.min(this.column.length, this.firstLength) - 1,
    );
  }
}

/** The indexes as they lie, if they are many 32-bit integers side by side. */
function integersOf(indexes: unknown): Int32Array | Uint32Array | null {
  if (
    isList(indexes) &&
    indexes.length > PIECE_LENGTH &&
    indexes._store.locateAll(indexes.length) >= 0 &&
    /^(Int|Uint)32$/.test(indexes._store.type.name)
  ) {
    const slot = indexes._store.locateRun(0);
    return indexes._store.storage.subarray(slot, slot + indexes.length) as Int32Array;
  }
  // Shared memory could change between the check of an index and its use.
  const isPlain =
    (indexes instanceof Int32Array || indexes instanceof Uint32Array) && indexes.buffer instanceof ArrayBuffer;
  return isPlain && indexes.length > PIECE_LENGTH ? indexes : null;
}

/** From such indexes straight into a gap list's storage, without the two copies by way of pieces. Otherwise null. */
function gatherStraight({ _store: store, length }: Column, indexes: unknown): Store | null {
  const given = store.kind === "Gap" ? integersOf(indexes) : null;
  if (given === null || given.length > MAX_GAP_LENGTH) return null;
  const words = reinterpret(Int32Array, given);
  const result = store.blank(words.length);
  for (let from = 0; from < words.length; from += PIECE_LENGTH) {
    const count = Math.min(PIECE_LENGTH, words.length - from);
    const bad = findBadIndex(words, from, from + count, length);
    if (bad >= 0) throw integerError("gather", `indexes[${bad}]`, given[bad], 0, length - 1);
    LOOPS_BY_TYPE[store.type.name].gather(store, length, words, from, count, result.storage, from);
  }
  return result;
}

function holding<List>(column: Column<unknown, List>, batch: Batch): List {
  const result = column.slice(0, 0);
  (result as PrimitiveList<unknown>)._replaceWith("gather", 0, 0, batch);
  return result;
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
  const straight = gatherStraight(column, indexes);
  if (straight !== null)
    return holding(
      column,
      Batch.open(column._store, "gather").takeOwnStore(straight, (indexes as ArrayLike<number>).length),
    );
  const gatherer = new Gatherer(column);
  if (isTypedArray(indexes) && typeof indexes[0] === "number") {
    gatherer.batch.expected = indexes.length;
    gatherer.addRun(indexes as Int32Array, 0, indexes.length, !indexes[Symbol.toStringTag].startsWith("Float"));
  } else if (isList(indexes) && indexes._store.type.zero === 0) {
    const { _store: store, length } = indexes;
    gatherer.batch.expected = length;
    for (let index = 0, count = 0; index < length; index += count) {
      const slot = store.locateRun(index);
      count = Math.min(store.runEnd(index), length) - index;
      gatherer.addRun(store.storage as Int32Array, slot, slot + count, !store.type.isElement(0.5));
    }
  } else for (const index of iterate(column._store, "gather", indexes, column._store.lengthLimit)) gatherer.add(index);
  gatherer.flush();
  if (gatherer.piece instanceof Int32Array) sparePiece = gatherer.piece;
  return holding(column, gatherer.batch);
}
