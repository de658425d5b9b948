import { BaseIterator } from "../base-iterator.js";
import type { ElementType } from "../element-type.js";
import { PIECE_LENGTH } from "../limits.js";
import type { RawArray } from "../raw.js";
import type { Store } from "./store.js";

/** The runs of a range in raw form. Each is looked up when asked for, so none is stale. */
export class ChunkIterator<Storage extends RawArray> extends BaseIterator<RawArray> {
  constructor(
    private readonly store: Store<Storage>,
    private readonly list: { readonly _length: number },
    private index: number,
    private end: number,
    /** What makes a chunk, unless chunks are to be views. */
    private readonly copy: ElementType<unknown, Storage>["toRaw"] | null,
  ) {
    super();
  }

  next(): IteratorResult<RawArray> {
    const { store, index } = this;
    const end = Math.min(this.end, this.list._length);
    if (index >= end) {
      this.end = 0;
      return { value: undefined, done: true };
    }
    const slot = store.locateRun(index);
    // Copies come in bounded pieces, views whole.
    const isView = this.copy === null;
    const count = Math.min(Math.min(store.runEnd(index), end) - index, isView ? Infinity : PIECE_LENGTH);
    this.index += count;
    store.isExposed ||= isView;
    return { value: (this.copy ?? store.type.toRaw)(store.storage, slot, slot + count), done: false };
  }
}
