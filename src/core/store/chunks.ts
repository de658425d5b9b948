import { BaseIterator } from "../base-iterator.js";
import { PIECE_LENGTH } from "../limits.js";
import type { RawArray } from "../raw.js";
import type { Store } from "./store.js";

/** The runs of a range in raw form. Each is looked up when asked for, so none is stale. */
export class ChunkIterator extends BaseIterator<RawArray> {
  constructor(
    private readonly store: Store,
    private readonly list: { readonly length: number },
    private index: number,
    private end: number,
    private readonly mustCopy: boolean,
  ) {
    super();
  }

  next(): IteratorResult<RawArray> {
    const { store, index } = this;
    const { type } = store;
    const end = Math.min(this.end, this.list.length);
    if (index >= end) {
      this.end = 0;
      return { value: undefined, done: true };
    }
    const slot = store.locateRun(index);
    // Copies come in bounded pieces, views whole. The raw form of flags is always a copy.
    const isView = !this.mustCopy && type.bits > 1;
    const count = Math.min(Math.min(store.runEnd(index), end) - index, isView ? Infinity : PIECE_LENGTH);
    this.index += count;
    store.isExposed ||= isView;
    const extract = isView || type.bits === 1 ? type.toRaw : type.copyOf;
    return { value: extract(store.storage, slot, slot + count), done: false };
  }
}
