import { BaseIterator } from "../base-iterator.js";
import { PIECE_LENGTH } from "../limits.js";
import type { RawArray } from "../raw.js";
import type { ReadableList } from "./readable-list.js";

/**
 * The iterator behind `chunks()`. It yields each run of a range as a TypedArray. A run is located only when `next` asks
 * for it, so the list may change between steps.
 */
export class ChunkIterator<Raw extends RawArray> extends BaseIterator<Raw> {
  constructor(
    private readonly list: ReadableList<unknown, Raw>,
    private index: number,
    private end: number,
  ) {
    super();
  }

  next(): IteratorResult<Raw> {
    const count = Math.min(this.end, this.list._length) - this.index;
    if (count > 0) return { value: this.nextChunk(count), done: false };
    this.end = 0;
    return { value: undefined, done: true };
  }

  /** Returns a view of the next run. For flags and read-only lists, it copies at most one piece of the run instead. */
  private nextChunk(maxCount: number): Raw {
    const { list, index } = this;
    const store = list._store;
    const slot = store.locateRun(index);
    const isView = store.type.isStoredRaw && !list.isReadOnly();
    const count = Math.min(store.runEnd(index) - index, maxCount, isView ? maxCount : PIECE_LENGTH);
    this.index += count;
    if (isView) store.noteWritableView(list._length);
    return isView ? (store.storage.subarray(slot, slot + count) as Raw) : list._copyOf(index, count);
  }
}
