/** Changes that move ranges about and keep the length. Each happens whole or not at all. */
import type { Cell } from "../element-type.js";
import { changeAsOneRun } from "./runs.js";
import { withScratch } from "./scratch.js";
import type { Store } from "./store.js";

/** Moving this many elements costs about as much as taking a few out and putting them back. */
const SHORT_SPAN = 4096;

export function copyRange(store: Store, length: number, from: number, to: number, count: number): void {
  if (count === 0) return;
  const first = Math.min(from, to);
  // By way of a copy, a short move takes ten times as long.
  if (store.locateRange(first, Math.abs(to - from) + count) >= 0) {
    const offset = store.locateForWriting(first) - first;
    store.type.move(store.storage, from + offset, store.storage, to + offset, count);
  } else store.replaceWithStore(length, to, count, store.slice(from, count), count);
}

/**
 * Runs `steps`, which overwrite two ranges in turn. Short ones are made the store's own first, so that no step can fail
 * after the first. A way back would cost each a copy of its block, and a short swap twenty times its time.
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

/** Copies a range, and fills the slots that it left with `cell`. */
export function moveRange(store: Store, length: number, from: number, to: number, count: number, cell: Cell): void {
  const vacated = Math.min(count, Math.abs(to - from));
  overwriteBoth(store, from, to, count, () => {
    copyRange(store, length, from, to, count);
    store.replaceWithCell(length, to > from ? from : from + count - vacated, vacated, cell, vacated);
  });
}

export function swapRanges(store: Store, length: number, a: number, b: number, count: number): void {
  const first = store.slice(a, count);
  const second = store.slice(b, count);
  overwriteBoth(store, a, b, count, () => {
    store.replaceWithStore(length, a, count, second, count);
    store.replaceWithStore(length, b, count, first, count);
  });
}

/** Lets the `first` elements at `index` and the `second` after them change places. The shorter part travels. */
export function exchangeNeighbours(store: Store, length: number, index: number, first: number, second: number): void {
  const count = Math.min(first, second);
  if (count === 0) return;
  const span = first + second;
  const [from, to] = first <= second ? [index, index + second] : [index + first, index];
  const shorter = store.slice(from, count);
  // Taking it out and putting it back may bring a gap from far away, so that is for a span that reaches near both ends.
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

/** Pieces from both ends change places. All memory is claimed before the first write. */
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
