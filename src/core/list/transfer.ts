import { refusal } from "../checks.js";
import { Batch } from "../store/batch.js";
import { IN_CALLBACK } from "./locks.js";
import { isList } from "./recognition.js";
import type { PrimitiveList, ReadonlyPrimitiveList } from "./types.js";

function checkLists(method: string, src: unknown, dst: unknown): void {
  if (!isList(src)) throw new TypeError(refusal(method, "src", "a list", src));
  if (!isList(dst)) throw new TypeError(refusal(method, "dst", "a list", dst));
}

/** Begins a change of both. It goes by their stores, since a proxy of a list is not `===` to it. */
function isSameList<T>(method: string, src: PrimitiveList<T>, dst: PrimitiveList<T>): boolean {
  dst._beginChange(method);
  src._beginChange(method);
  return src._store === dst._store;
}

/** A range of `src`, checked for `dst`. */
function takeRange<T>(
  method: string,
  src: ReadonlyPrimitiveList<T>,
  index: number,
  count: number,
  dst: PrimitiveList<T>,
): Batch {
  const store = src._store;
  if (store.type !== dst._store.type) return dst._take(method, src.slice(index, index + count));
  return Batch.open(dst._store, method).takeCopy(store, index, count);
}

/**
 * Changes two lists, both or neither. The change of `src` does not lengthen it, so in a gap list it cannot fail, and
 * in a big list it is tried out first. Each list shows its change whole, for a reactive framework to read.
 */
function changeBoth<T>(
  method: string,
  src: PrimitiveList<T>,
  srcIndex: number,
  srcCount: number,
  forSrc: Batch,
  dst: PrimitiveList<T>,
  dstIndex: number,
  dstCount: number,
  forDst: Batch,
): void {
  const store = src._store;
  const [srcLength, dstLength] = [src._length, dst._length];
  const [newSrcLength, newDstLength] = [srcLength - srcCount + forSrc.length, dstLength - dstCount + forDst.length];
  dst._checkLength(method, newDstLength, dst._store.lengthLimit);
  dst._length = dstLength;
  src._lock = IN_CALLBACK;
  let outcome: object | null = null;
  try {
    const before = store.checkpoint();
    if (before !== null) {
      try {
        forSrc.pourInto(store, srcLength, srcIndex, srcCount);
        outcome = store.checkpoint();
      } finally {
        store.restore(before);
      }
    } else store.own(srcIndex, srcCount);
    forDst.pourInto(dst._store, dstLength, dstIndex, dstCount);
    try {
      dst._length = newDstLength;
    } finally {
      if (outcome !== null) store.restore(outcome);
      else forSrc.pourInto(store, srcLength, srcIndex, srcCount);
      src._length = newSrcLength;
    }
  } finally {
    src._lock = null;
  }
}

function transferAway<T>(
  method: "transferMove" | "transferRemove",
  src: PrimitiveList<T>,
  srcIndex: number,
  srcCount: number,
  dst: PrimitiveList<T>,
  dstIndex: number,
  dstCount: number,
): void {
  checkLists(method, src, dst);
  if (isSameList(method, src, dst)) {
    throw new TypeError(`${method}: src and dst must be different lists; move() and drag() work within one`);
  }
  const count = src._checkRange(method, src._length, srcIndex, srcCount, "srcIndex");
  const replaced = dst._checkRange(method, dst._length, dstIndex, dstCount, "dstIndex");
  const { type } = src._store;
  const forDst = takeRange(method, src, srcIndex, count, dst);
  const forSrc = Batch.open(src._store, method).takeCell(type.toCell(type.zero), method === "transferMove" ? count : 0);
  changeBoth(method, src, srcIndex, count, forSrc, dst, dstIndex, replaced, forDst);
}

/**
 * Replaces a range of `dst` with a copy of a range of `src`, which may be the same list.
 * Cost: O(srcCount) plus an edit of `dst`; O(log n) between big lists of one class and block size.
 * @throws TypeError or RangeError for a range outside its list or a value that `dst` cannot store.
 */
export function transferCopy<T>(
  src: ReadonlyPrimitiveList<T>,
  srcIndex: number,
  srcCount: number,
  dst: PrimitiveList<T>,
  dstIndex: number,
  dstCount: number,
): void {
  const method = "transferCopy";
  checkLists(method, src, dst);
  const count = src._checkRange(method, src._length, srcIndex, srcCount, "srcIndex");
  dst._beginChange(method);
  const replaced = dst._checkRange(method, dst._length, dstIndex, dstCount, "dstIndex");
  dst._replaceWith(method, dstIndex, replaced, takeRange(method, src, srcIndex, count, dst));
}

/**
 * {@link transferCopy}, and then resets the source range to the default element. Cost: as `transferCopy`.
 * @throws as `transferCopy`; TypeError if `src` is `dst`.
 */
export function transferMove<T>(
  src: PrimitiveList<T>,
  srcIndex: number,
  srcCount: number,
  dst: PrimitiveList<T>,
  dstIndex: number,
  dstCount: number,
): void {
  transferAway("transferMove", src, srcIndex, srcCount, dst, dstIndex, dstCount);
}

/**
 * {@link transferCopy}, and then removes the source range. Cost: as `transferCopy` plus `removeRange`.
 * @throws as `transferCopy`; TypeError if `src` is `dst`.
 */
export function transferRemove<T>(
  src: PrimitiveList<T>,
  srcIndex: number,
  srcCount: number,
  dst: PrimitiveList<T>,
  dstIndex: number,
  dstCount: number,
): void {
  transferAway("transferRemove", src, srcIndex, srcCount, dst, dstIndex, dstCount);
}

/**
 * Exchanges `count` elements between two lists; within one list it is `swap`.
 * Cost: O(count); O(log n) between big lists of one class and block size.
 * @throws TypeError or RangeError for a range outside its list or a value that the other list cannot store.
 */
export function transferSwap<T>(
  src: PrimitiveList<T>,
  srcIndex: number,
  dst: PrimitiveList<T>,
  dstIndex: number,
  count: number,
): void {
  const method = "transferSwap";
  checkLists(method, src, dst);
  const length = src._checkRange(method, src._length, srcIndex, count, "srcIndex");
  dst._checkRange(method, dst._length, dstIndex, length, "dstIndex");
  if (isSameList(method, src, dst)) {
    src.swap(srcIndex, dstIndex, length);
    return;
  }
  const forDst = takeRange(method, src, srcIndex, length, dst);
  const forSrc = takeRange(method, dst, dstIndex, length, src);
  changeBoth(method, src, srcIndex, length, forSrc, dst, dstIndex, length, forDst);
}
