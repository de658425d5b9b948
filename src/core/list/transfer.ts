import { mustBeMessage } from "../checks.js";
import { CellSource, type Source, StoreSource } from "../store/sources.js";
import { IN_CALLBACK } from "./locks.js";
import { isList } from "./recognition.js";
import type { PrimitiveList, ReadonlyPrimitiveList } from "./types.js";

/** A range of a list. */
interface Range<List> {
  readonly list: List;
  readonly index: number;
  readonly count: number;
}

function checkLists(method: string, src: unknown, dst: unknown): void {
  if (!isList(src)) throw new TypeError(mustBeMessage(method, "src", "a list", src));
  if (!isList(dst)) throw new TypeError(mustBeMessage(method, "dst", "a list", dst));
}

function rangeOf<List extends ReadonlyPrimitiveList<unknown>>(
  method: string,
  name: string,
  list: List,
  index: number,
  count: number,
): Range<List> {
  index = list._checkUpTo(method, name, index, list._length);
  return { list, index, count: list._checkCount(method, list._length, index, count, name) };
}

/** It goes by their stores, since a proxy of a list is not `===` to it. Neither may be locked. */
function isSameList<T>(method: string, src: PrimitiveList<T>, dst: PrimitiveList<T>): boolean {
  dst._checkUnlocked(method);
  src._checkUnlocked(method);
  return src._store === dst._store;
}

/** A range as it is now, checked for `dst`. */
function copyFor<T>(
  method: string,
  { list, index, count }: Range<ReadonlyPrimitiveList<T>>,
  dst: PrimitiveList<T>,
): Source {
  if (list._store.type === dst._store.type) return new StoreSource(list._store.slice(index, count), count);
  const converted = dst._slice(0, 0);
  converted._replaceValues(method, 0, 0, list._slice(index, count));
  return new StoreSource(converted._store, count);
}

/**
 * Changes two lists, both or neither. The change of `src` does not lengthen it, so in a gap list it cannot fail, and in a
 * big list it is tried out on a copy. Each list shows its change whole, for a reactive framework to read.
 */
function changeBoth<T>(
  method: string,
  from: Range<PrimitiveList<T>>,
  forSrc: Source,
  to: Range<PrimitiveList<T>>,
  forDst: Source,
): void {
  const { list: src, index, count } = from;
  const store = src._store;
  const length = src._commit(index);
  const newLength = length - count + forSrc.length;
  const outcome = store.kind === "Big" ? store.slice(0, length) : null;
  if (outcome === null) store.makeWritable(index, count);
  else forSrc.writeTo(outcome, length, index, count);
  const dstLength = to.list._commitResize(method, to.index, to.count, forDst.length);
  src._lock = IN_CALLBACK;
  try {
    forDst.writeTo(to.list._store, dstLength, to.index, to.count);
    try {
      to.list._length = dstLength - to.count + forDst.length;
    } finally {
      // A reactive framework has just run its code, which may have read `src`, or thrown.
      src._commit(index);
      if (outcome === null) forSrc.writeTo(store, length, index, count);
      else store.adoptElements(length, outcome, newLength);
      src._length = newLength;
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
  const from = rangeOf(method, "srcIndex", src, srcIndex, srcCount);
  const to = rangeOf(method, "dstIndex", dst, dstIndex, dstCount);
  const { type } = src._store;
  const left = new CellSource(type.toCell(type.zero), method === "transferMove" ? from.count : 0);
  changeBoth(method, from, left, to, copyFor(method, from, dst));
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
  const from = rangeOf(method, "srcIndex", src, srcIndex, srcCount);
  dst._checkUnlocked(method);
  const to = rangeOf(method, "dstIndex", dst, dstIndex, dstCount);
  dst._replaceWith(method, to.index, to.count, copyFor(method, from, dst));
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
  const from = rangeOf(method, "srcIndex", src, srcIndex, count);
  const to = rangeOf(method, "dstIndex", dst, dstIndex, from.count);
  if (isSameList(method, src, dst)) src.swap(from.index, to.index, from.count);
  else {
    const forDst = copyFor(method, from, dst);
    changeBoth(method, from, copyFor(method, to, src), to, forDst);
  }
}
