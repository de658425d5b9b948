import { PIECE_LENGTH } from "../limits.js";
import type { RawArray } from "../raw.js";
import { Batch } from "./batch.js";
import type { Store } from "./store.js";

/** Copies the flagged elements of the next run that has one, looking at no more than `most`. Returns where to go on. */
function compressRun(
  store: Store,
  mask: Store,
  index: number,
  length: number,
  most: number,
  target: { scratch: RawArray; held: number },
): number {
  index = mask.find(index, length, mask.type.indexOf, 1);
  const slot = store.locateRun(index);
  const bit = mask.locate(index);
  const end = Math.min(store.runEnd(index), mask.runEnd(index), length, index + most);
  target.held = store.type.compress(
    store.storage,
    slot,
    slot + end - index,
    mask.storage as Int32Array,
    bit,
    target.scratch,
    target.held,
  );
  return end;
}

/** A store of the `kept` elements whose flag in `mask` is set. */
export function filterIntoBlocks(store: Store, mask: Store, length: number, kept: number): Store {
  const batch = Batch.open(store, "filterBy");
  for (
    let index = 0;
    batch.length < kept;
    index = compressRun(store, mask, index, length, batch.slots - batch.held, batch)
  ) {
    if (2 * batch.held > batch.slots) batch.spill();
  }
  return batch.toStore();
}

/** The same, straight into storage of the right size. */
export function filterIntoArray(store: Store, mask: Store, length: number, kept: number): Store {
  const result = store.blank(kept);
  const target = { scratch: result.storage, held: 0 };
  for (let index = 0; target.held < kept; ) index = compressRun(store, mask, index, length, PIECE_LENGTH, target);
  return result;
}
