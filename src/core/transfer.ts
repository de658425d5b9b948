import { refusal } from "./checks.js";
import { isList } from "./list/checking.js";
import type { PrimitiveList, ReadonlyPrimitiveList } from "./list/types.js";

function checkLists(method: string, src: unknown, dst: unknown): void {
  for (const [name, list] of Object.entries({ src, dst })) {
    if (!isList(list)) throw new TypeError(refusal(method, name, "a list", list));
  }
}

/** By the lock, not by `===`, which a proxy of the list would get past. */
function isSameList<T>(method: string, src: PrimitiveList<T>, dst: PrimitiveList<T>): boolean {
  dst._checkWritable(method);
  return src._guarded(method, () => dst._lock !== null);
}

/** Changes two lists, both or neither. A big list can undo its part, and a gap list's part here cannot fail. */
function changeBoth<T>(src: PrimitiveList<T>, changeSrc: () => void, changeDst: () => void): void {
  const steps = "blockSize" in src ? [changeSrc, changeDst] : [changeDst, changeSrc];
  src._atomically(() => {
    for (const step of steps) step();
  });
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
  const count = src._checkRange(method, srcIndex, srcCount, "srcIndex");
  const replaced = dst._checkRange(method, dstIndex, dstCount, "dstIndex");
  const source = dst._take(method, src._slice(srcIndex, count));
  changeBoth(
    src,
    () => src._replace(srcIndex, count, src._filler(method === "transferMove" ? count : 0)),
    () => dst._replaceWithin(method, dstIndex, replaced, source),
  );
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
  const count = src._checkRange(method, srcIndex, srcCount, "srcIndex");
  const replaced = dst._checkChange(method, dstIndex, dstCount, "dstIndex");
  dst._replaceValues(method, dstIndex, replaced, src._slice(srcIndex, count));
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
  const length = dst._checkRange(method, dstIndex, src._checkRange(method, srcIndex, count, "srcIndex"), "dstIndex");
  if (isSameList(method, src, dst)) {
    src.swap(srcIndex, dstIndex, length);
    return;
  }
  const forDst = dst._take(method, src._slice(srcIndex, length));
  const forSrc = src._take(method, dst._slice(dstIndex, length));
  changeBoth(
    src,
    () => src._replace(srcIndex, length, forSrc),
    () => dst._replace(dstIndex, length, forDst),
  );
}
