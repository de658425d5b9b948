/** Operations whose result is an array, which they write to `target`. */
import type { Terms } from "../../core/bits/words.js";
import { keepsCommon, keepsMine, keepsTheirs } from "../terms.js";
import { ARRAY, type Container, UNCOUNTED, type Units } from "./container.js";
import { hasLow } from "./queries.js";

/** Returns the position after the copy. */
export function copyUnits(source: Units, start: number, end: number, target: Units, to: number): number {
  // A view would move a small array off the heap, which makes building small sets over a tenth slower.
  if (end - start > 48) target.set(source.subarray(start, end), to);
  else for (let at = start; at < end; at++) target[to + at - start] = source[at];
  return to + end - start;
}

export function mergeArrays(terms: Terms, a: Container, b: Container, target: Container): Container {
  const { units: mine, end: myEnd } = a;
  const { units: theirs, end: theirEnd } = b;
  const { units } = target;
  const ifMine = keepsMine(terms) ? 1 : 0;
  const ifTheirs = keepsTheirs(terms) ? 1 : 0;
  const ifCommon = keepsCommon(terms) ? 1 : 0;
  let myAt = a.start;
  let theirAt = b.start;
  let size = 0;
  while (myAt < myEnd && theirAt < theirEnd) {
    // Values come in crowds on one side, so each side has a loop of its own.
    for (const their = theirs[theirAt]; myAt < myEnd && mine[myAt] < their; size += ifMine) units[size] = mine[myAt++];
    if (myAt === myEnd) break;
    const my = mine[myAt];
    for (; theirAt < theirEnd && theirs[theirAt] < my; size += ifTheirs) units[size] = theirs[theirAt++];
    if (theirAt < theirEnd && theirs[theirAt] === my) {
      units[size] = my;
      size += ifCommon;
      myAt++;
      theirAt++;
    }
  }
  if (ifMine) size = copyUnits(mine, myAt, myEnd, units, size);
  if (ifTheirs) size = copyUnits(theirs, theirAt, theirEnd, units, size);
  return target.become(ARRAY, size, UNCOUNTED, size);
}

/** The values of an array for which having them in `other` is as `wanted`. */
export function filterArray(array: Container, other: Container, wanted: boolean, target: Container): Container {
  const { units, end } = array;
  let size = 0;
  for (let at = array.start; at < end; at++) if (hasLow(other, units[at]) === wanted) target.units[size++] = units[at];
  return target.become(ARRAY, size, UNCOUNTED, size);
}
