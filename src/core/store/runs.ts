/** Helpers that present a range as one run: in place if the range is contiguous, and otherwise as a copy. */
import type { Change } from "../element-type.js";
import { type RawArray, setRaw } from "../raw.js";
import { withRoom } from "./scratch.js";
import type { Store } from "./store.js";

/** Calls `use` with temporary storage that holds a copy of a range from slot 0 on. `use` must not keep the storage. */
export function withCopy<Storage extends RawArray, Result>(
  store: Store<Storage>,
  index: number,
  count: number,
  use: (copy: Storage) => Result,
): Result {
  return withRoom(store.type, count, (copy) => {
    store.copyOut(index, count, copy, 0);
    return use(copy);
  });
}

/** Calls `read` with a range as one run, and returns its result. */
export function readAsOneRun<Storage extends RawArray, Result>(
  store: Store<Storage>,
  index: number,
  count: number,
  read: (storage: Storage, start: number, end: number) => Result,
): Result {
  const slot = count > 0 ? store.locateRange(index, count) : -1;
  if (slot >= 0) return read(store.storage, slot, slot + count);
  return withCopy(store, index, count, (copy) => read(copy, 0, count));
}

/** Applies `change` to a non-empty range as one run. If the range had to be copied, the copy is written back. */
export function changeAsOneRun(store: Store, length: number, index: number, count: number, change: Change): void {
  if (store.locateRange(index, count) >= 0) {
    const slot = store.locateForWriting(index);
    change(store.storage, slot, slot + count);
    return;
  }
  withCopy(store, index, count, (copy) => {
    change(copy, 0, count);
    store.replaceWithSlots(length, index, count, copy, count);
  });
}

/** Copies a range to an array of the store's own raw type, or of a type that can hold all of its values. */
export function copyConverted(store: Store, index: number, count: number, target: RawArray, to = 0): void {
  if (store.type.bits === 1 || target instanceof store.type.Raw) store.copyOut(index, count, target, to);
  else {
    for (let done = 0, run = 0; done < count; done += run) {
      const slot = store.locateRun(index + done);
      run = Math.min(store.runEnd(index + done) - index, count) - done;
      setRaw(target, store.storage.subarray(slot, slot + run), to + done);
    }
  }
}
