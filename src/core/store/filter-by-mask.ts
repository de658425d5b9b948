import { Batch } from "./batch.js";
import type { Store } from "./store.js";

/** A store of the `kept` elements whose flag in `mask` is set. */
export function filterByMask(store: Store, mask: Store, length: number, kept: number): Store {
  const batch = Batch.open(store, "filterBy");
  batch.expected = kept;
  for (let index = 0, count = 0; batch.length < kept; index += count) {
    if (2 * batch.held > batch.capacity) batch.spill();
    index = mask.find(index, length, mask.type.indexOf, 1);
    const slot = store.locateRun(index);
    const bit = mask.locate(index);
    count = Math.min(store.runEnd(index), mask.runEnd(index), length, index + batch.capacity - batch.held) - index;
    const words = mask.storage as Int32Array;
    batch.held = store.type.compress(store.storage, slot, slot + count, words, bit, batch.scratch, batch.held);
  }
  return batch.toStore();
}
