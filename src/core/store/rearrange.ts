/** Changes that move ranges about and keep the length. Each happens whole or not at all. */
import type { Cell, Change } from "../element-type.js";
import { Batch, borrowCopy } from "./batch.js";
import type { Store } from "./store.js";

const copyAside = (store: Store, index: number, count: number): Batch =>
  Batch.open(store, "").takeCopy(store, index, count);

export function copyRange(store: Store, length: number, from: number, to: number, count: number): void {
  if (count === 0) return;
  const first = Math.min(from, to);
  const slot = store.locateWhole(length, first, Math.abs(to - from) + count);
  if (slot >= 0) store.type.move(store.storage, slot + from - first, store.storage, slot + to - first, count);
  else copyAside(store, from, count).pourInto(store, length, to, count);
}

/**
 * Prepares to overwrite two ranges in turn. Short ones are made the store's own, so that neither step can fail. For
 * long ones it returns the checkpoint to go back to.
 */
export function prepareOverwrites(store: Store, first: number, second: number, count: number): object | null {
  if (count > store.longestCopied) return store.checkpoint();
  store.own(first, count);
  store.own(second, count);
  return null;
}

/** Copies a range, and fills the slots that it left with `cell`. */
export function moveRange(store: Store, length: number, from: number, to: number, count: number, cell: Cell): void {
  const vacated = Math.min(count, Math.abs(to - from));
  const checkpoint = prepareOverwrites(store, from, to, count);
  try {
    copyRange(store, length, from, to, count);
    store.replaceWithCell(length, to > from ? from : from + count - vacated, vacated, cell, vacated);
  } catch (error) {
    store.restore(checkpoint);
    throw error;
  }
}

export function swapRanges(store: Store, length: number, a: number, b: number, count: number): void {
  const first = copyAside(store, a, count);
  const second = copyAside(store, b, count);
  const checkpoint = prepareOverwrites(store, a, b, count);
  try {
    second.pourInto(store, length, a, count);
    first.pourInto(store, length, b, count);
  } catch (error) {
    store.restore(checkpoint);
    throw error;
  }
}

/** Lets the `first` elements at `index` and the `second` after them change places. The shorter part travels. */
export function exchangeNeighbours(store: Store, length: number, index: number, first: number, second: number): void {
  const count = Math.min(first, second);
  if (count === 0) return;
  const from = first <= second ? index : index + first;
  const to = first <= second ? index + second : index;
  const travelling = copyAside(store, from, count);
  const span = first + second;
  if (span <= Math.min(travelling.slots, store.longestCopied)) {
    store.own(index, span);
    if (first <= second) copyRange(store, length, index + first, index, second);
    else copyRange(store, length, index, index + second, first);
    travelling.pourInto(store, length, to, count);
    return;
  }
  const checkpoint = store.checkpoint();
  try {
    store.resizeRange(length, from, count, 0);
    travelling.pourInto(store, length - count, to, 0);
  } catch (error) {
    store.restore(checkpoint);
    throw error;
  }
}

/** Applies `change` to a range that is not empty: where it is, or else to a copy, if it does not lie side by side. */
export function changeAsOneRun(store: Store, length: number, index: number, count: number, change: Change): void {
  const slot = store.locateWhole(length, index, count);
  if (slot >= 0) change(store.storage, slot, slot + count);
  else {
    const copy = borrowCopy(store, index, count);
    change(copy, 0, count);
    store.replaceWithSlots(length, index, count, copy, count);
  }
}

/** For a range that may be too long for one array. */
export function reverseInPieces(store: Store, length: number, index: number, count: number): void {
  const { type } = store;
  if (store.changeBlocks(length, index, count, type.reverse, true)) return;
  // Pieces from both ends change places. All memory is claimed before the first write.
  const batch = Batch.open(store, "");
  const { scratch } = batch;
  store.own(index, count);
  for (let end = index + count, size = 0; end - index > 1; index += size) {
    size = Math.min(batch.slots >> 1, Math.floor((end - index) / 2));
    end -= size;
    store.copyOut(index, size, scratch, 0);
    store.copyOut(end, size, scratch, size);
    type.reverse(scratch, 0, 2 * size);
    store.copyIn(index, size, scratch, 0);
    store.copyIn(end, size, scratch, size);
  }
  batch.close();
}
