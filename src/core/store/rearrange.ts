/** Changes that move ranges within a store and keep its length. Each either completes or changes nothing. */
import type { Cell } from "../element-type.js";
import { changeAsOneRun } from "./runs.js";
import { withScratch } from "./scratch.js";
import type { Store } from "./store.js";

/** Shifting this many elements costs about as much as removing a few elements and inserting them elsewhere. */
const SHORT_SPAN = 4096;

/** Copies `count` elements from index `from` to index `to`. The ranges may overlap. */
export function copyRange(store: Store, length: number, from: number, to: number, count: number): void {
  if (count === 0) return;
  const first = Math.min(from, to);
  // Move in place if one run contains both ranges. A temporary copy makes a short move take ten times as long.
  if (store.locateRange(first, Math.abs(to - from) + count) >= 0) {
    const offset = store.locateForWriting(first) - first;
    store.type.move(store.storage, from + offset, store.storage, to + offset, count);
  } else store.replaceWithStore(length, to, count, store.slice(from, count), count);
}

/**
 * Runs `steps`, which overwrite the `count` elements at `first` and at `second`, as one atomic change. Short ranges are
 * made writable first, so that no step can fail after the first. Using `atomically` for them would copy each range's
 * block, and make a short swap take twenty times as long.
 */
export function overwriteBoth(store: Store, first: number, second: number, count: number, steps: () => void): void {
  if (count > store.longestCopied) {
    store.atomically(steps);
    return;
  }
  store.makeWritable(first, count);
  store.makeWritable(second, count);
  steps();
}

/** Copies a range to index `to`, and fills the vacated part of the range with `cell`. */
export function moveRange(store: Store, length: number, from: number, to: number, count: number, cell: Cell): void {
  const vacated = Math.min(count, Math.abs(to - from));
  overwriteBoth(store, from, to, count, () => {
    copyRange(store, length, from, to, count);
    store.replaceWithCell(length, to > from ? from : from + count - vacated, vacated, cell, vacated);
  });
}

/** Swaps the `count` elements at index `a` with the `count` elements at index `b`. */
export function swapRanges(store: Store, length: number, a: number, b: number, count: number): void {
  const first = store.slice(a, count);
  const second = store.slice(b, count);
  overwriteBoth(store, a, b, count, () => {
    store.replaceWithStore(length, a, count, second, count);
    store.replaceWithStore(length, b, count, first, count);
  });
}

/**
 * Exchanges the `first` elements at `index` with the `second` elements that follow them. The shorter part is copied
 * out. Then either the longer part shifts over, or the shorter part is removed and inserted on the other side.
 */
export function exchangeNeighbours(store: Store, length: number, index: number, first: number, second: number): void {
  const count = Math.min(first, second);
  if (count === 0) return;
  const span = first + second;
  const [from, to] = first <= second ? [index, index + second] : [index + first, index];
  const shorter = store.slice(from, count);
  // Removing and inserting may move a ring's gap a long way, so a ring does that only for a long span that covers most
  // of the list. A tree also does it for any span longer than a block.
  if (span <= store.longestCopied && (span <= SHORT_SPAN || 2 * span <= length)) {
    store.makeWritable(index, span);
    if (first <= second) copyRange(store, length, index + first, index, second);
    else copyRange(store, length, index, index + second, first);
    store.replaceWithStore(length, to, count, shorter, count);
    return;
  }
  store.atomically(() => {
    store.resizeRange(length, from, count, 0);
    store.replaceWithStore(length - count, to, 0, shorter, count);
  });
}

/** Reverses a range by swapping reversed pieces from its two ends. All memory is allocated before the first write. */
function reverseInPieces(store: Store, index: number, count: number): void {
  withScratch(store.type, ({ storage, slots }) => {
    store.makeWritable(index, count);
    for (let end = index + count, size = 0; end - index > 1; index += size) {
      size = Math.min(slots >> 1, Math.floor((end - index) / 2));
      end -= size;
      store.copyOut(index, size, storage, 0);
      store.copyOut(end, size, storage, size);
      store.type.reverse(storage, 0, 2 * size);
      store.copyIn(index, size, storage, 0);
      store.copyIn(end, size, storage, size);
    }
  });
}

export function reverseRange(store: Store, length: number, index: number, count: number): void {
  const { reverse } = store.type;
  if (count <= 1) return;
  if (count <= store.longestCopied) changeAsOneRun(store, length, index, count, reverse);
  else if (!store.changeBlocks(length, index, count, reverse, true)) reverseInPieces(store, index, count);
}
