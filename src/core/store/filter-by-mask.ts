import type { Collector } from "./collector.js";
import type { Store } from "./store.js";

/** Collects the elements whose flag in `mask` is set. `kept` is the number of set flags. */
export function collectMasked(collector: Collector, store: Store, mask: Store, length: number, kept: number): void {
  const { scratch } = collector;
  collector.expect(kept);
  for (let index = 0, end = 0; collector.length < kept; index = end) {
    // A step examines no more elements than the scratch space has free slots, so keep at least half of it free.
    if (2 * collector.buffered > scratch.slots) collector.spill();
    index = mask.find(index, length, mask.type.indexOf, 1);
    const slot = store.locateRun(index);
    const bit = mask.locate(index);
    end = Math.min(store.runEnd(index), mask.runEnd(index), length, index + scratch.slots - collector.buffered);
    const flags = mask.storage as Int32Array;
    collector.buffered = store.type.compress(
      store.storage,
      slot,
      slot + end - index,
      flags,
      bit,
      scratch.storage,
      collector.buffered,
    );
  }
}
