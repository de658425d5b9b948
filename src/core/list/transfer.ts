/**
 * Copies, moves and swaps ranges between two lists. Each function first copies the elements to be transferred and
 * checks that the receiving list can store them. Only then does it write, so a call that throws changes neither list.
 */
import { mustBeMessage } from "../checks.js";
import { CellSource, type Source, StoreSource } from "../store/sources.js";
import { IN_CALLBACK } from "./locks.js";
import { isList } from "./recognition.js";
import type { PrimitiveList, ReadonlyPrimitiveList } from "./types.js";

/** A checked range of a list. */
interface Range<List> {
  readonly list: List;
  readonly index: number;
  readonly count: number;
}

function checkLists(method: string, src: unknown, dst: unknown): void {
  if (!isList(src)) throw new TypeError(mustBeMessage(method, "src", "a list", src));
  if (!isList(dst)) throw new TypeError(mustBeMessage(method, "dst", "a list", dst));
}

function checkRange<List extends ReadonlyPrimitiveList<unknown>>(
  method: string,
  name: string,
  list: List,
  index: number,
  count: number,
): Range<List> {
  index = list._checkUpTo(method, name, index, list._length);
  return { list, index, count: list._checkCount(method, list._length, index, count, name) };
}

/**
 * Throws if either list is locked, and returns whether they are the same list. It compares their stores, because a
 * reactive proxy of a list is not `===` to the list.
 */
function isSameList<T>(method: string, src: PrimitiveList<T>, dst: PrimitiveList<T>): boolean {
  dst._checkUnlocked(method);
  src._checkUnlocked(method);
  return src._store === dst._store;
}

/** Copies a range into a source for `dst`. If the element types differ, each value is checked and converted. */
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
 * Replaces the range `from` with `forSrc` and the range `to` with `forDst`. Either both lists change or neither does.
 *
 * 1. Prepare the change to `src` so that it cannot fail later. That change never lengthens the list, so a gap list
 *    only needs its range made writable. A big list makes the change on a copy, which it adopts in step 3.
 * 2. Change the destination list. If this fails, `src` is still unchanged.
 * 3. Apply the change to `src`.
 *
 * Each list's length is set after its elements are written, so a reactive framework never sees half of a list's change.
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
  const changedCopy = store.kind === "Big" ? store.slice(0, length) : null;
  if (changedCopy === null) store.makeWritable(index, count);
  else forSrc.writeTo(changedCopy, length, index, count);
  const dstLength = to.list._commitResize(method, to.index, to.count, forDst.length);
  src._lock = IN_CALLBACK;
  try {
    forDst.writeTo(to.list._store, dstLength, to.index, to.count);
    try {
      to.list._length = dstLength - to.count + forDst.length;
    } finally {
      // Setting the length may have run a reactive framework's code. That code may have thrown, hence the `finally`.
      // It may also have read `src` and started a new edition, so commit again.
      src._commit(index);
      if (changedCopy === null) forSrc.writeTo(store, length, index, count);
      else store.adoptElements(length, changedCopy, newLength);
      src._length = newLength;
    }
  } finally {
    src._lock = null;
  }
}

/** Implements `transferMove` and `transferRemove`, which differ only in what replaces the source range. */
function moveOrRemove<T>(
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
  const from = checkRange(method, "srcIndex", src, srcIndex, srcCount);
  const to = checkRange(method, "dstIndex", dst, dstIndex, dstCount);
  const { type } = src._store;
  const replacement = new CellSource(type.toCell(type.zero), method === "transferMove" ? from.count : 0);
  changeBoth(method, from, replacement, to, copyFor(method, from, dst));
}

/**
 * Replaces `dstCount` elements of `dst` at `dstIndex` with a copy of `srcCount` elements of `src` at `srcIndex`. A
 * `dstCount` of 0 inserts the copy. `src` and `dst` may be the same list.
 * Cost: O(srcCount) plus an edit of `dst`; O(log n) between big lists of one class and block size.
 * @throws TypeError or RangeError for a range outside its list or a value that `dst` cannot store.
 * @example
 * const src = Int32GapList.of(1, 2, 3);
 * const dst = Int32GapList.of(7, 8, 9);
 * transferCopy(src, 0, 2, dst, 1, 1);
 * console.log(src.join(), dst.join()); // 1,2,3 7,1,2,9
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
  const from = checkRange(method, "srcIndex", src, srcIndex, srcCount);
  dst._checkUnlocked(method);
  const to = checkRange(method, "dstIndex", dst, dstIndex, dstCount);
  dst._replaceWith(method, to.index, to.count, copyFor(method, from, dst));
}

/**
 * Replaces a range of `dst` with a range of `src`, as {@link transferCopy} does, and resets the range of `src` to `0`,
 * `0n`, `"\0"` or `false`, depending on the element type. The length of `src` stays the same.
 * Cost: the same as `transferCopy`.
 * @throws TypeError or RangeError in the same cases as `transferCopy`; TypeError if `src` and `dst` are the same list.
 * @example
 * const src = Int32GapList.of(1, 2, 3);
 * const dst = Int32GapList.of(7, 8, 9);
 * transferMove(src, 0, 2, dst, 1, 1);
 * console.log(src.join(), dst.join()); // 0,0,3 7,1,2,9
 */
export function transferMove<T>(
  src: PrimitiveList<T>,
  srcIndex: number,
  srcCount: number,
  dst: PrimitiveList<T>,
  dstIndex: number,
  dstCount: number,
): void {
  moveOrRemove("transferMove", src, srcIndex, srcCount, dst, dstIndex, dstCount);
}

/**
 * Replaces a range of `dst` with a range of `src`, as {@link transferCopy} does, and removes that range from `src`.
 * Cost: the same as `transferCopy` plus `removeRange`.
 * @throws TypeError or RangeError in the same cases as `transferCopy`; TypeError if `src` and `dst` are the same list.
 * @example
 * const src = Int32GapList.of(1, 2, 3);
 * const dst = Int32GapList.of(7, 8, 9);
 * transferRemove(src, 0, 2, dst, 1, 1);
 * console.log(src.join(), dst.join()); // 3 7,1,2,9
 */
export function transferRemove<T>(
  src: PrimitiveList<T>,
  srcIndex: number,
  srcCount: number,
  dst: PrimitiveList<T>,
  dstIndex: number,
  dstCount: number,
): void {
  moveOrRemove("transferRemove", src, srcIndex, srcCount, dst, dstIndex, dstCount);
}

/**
 * Exchanges `count` elements of `src` at `srcIndex` with `count` elements of `dst` at `dstIndex`. If `src` and `dst`
 * are the same list, this calls its `swap`. Cost: O(count); O(log n) between big lists of one class and block size.
 * @throws TypeError or RangeError for a range outside its list or a value that the other list cannot store.
 * @example
 * const src = Int32GapList.of(1, 2, 3);
 * const dst = Int32GapList.of(7, 8, 9);
 * transferSwap(src, 0, dst, 1, 2);
 * console.log(src.join(), dst.join()); // 8,9,3 7,1,2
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
  const from = checkRange(method, "srcIndex", src, srcIndex, count);
  const to = checkRange(method, "dstIndex", dst, dstIndex, from.count);
  if (isSameList(method, src, dst)) src.swap(from.index, to.index, from.count);
  else {
    const forDst = copyFor(method, from, dst);
    changeBoth(method, from, copyFor(method, to, src), to, forDst);
  }
}
