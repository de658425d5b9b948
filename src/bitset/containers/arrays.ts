/** Operations that write an array to `target`. */
import type { BitwiseOp } from "../../core/bits/words.js";
import { type Container, copyUnits } from "./container.js";
import { hasLow } from "./queries.js";

/** Combines two arrays in one pass over both. */
export function mergeArrays(op: BitwiseOp, a: Container, b: Container, target: Container): Container {
  const { units: left, end: leftEnd } = a;
  const { units: right, end: rightEnd } = b;
  const { units } = target;
  // Every value is written, and the length grows by one of these. That avoids a branch on the operation.
  const ifLeft = op.keepsLeft ? 1 : 0;
  const ifRight = op.keepsRight ? 1 : 0;
  const ifBoth = op.keepsBoth ? 1 : 0;
  let leftAt = a.start;
  let rightAt = b.start;
  let length = 0;
  while (leftAt < leftEnd && rightAt < rightEnd) {
    // Real values come in clusters from one side, so each side has its own loop.
    const nextRight = right[rightAt];
    for (; leftAt < leftEnd && left[leftAt] < nextRight; length += ifLeft) units[length] = left[leftAt++];
    if (leftAt === leftEnd) break;
    const nextLeft = left[leftAt];
    for (; rightAt < rightEnd && right[rightAt] < nextLeft; length += ifRight) units[length] = right[rightAt++];
    if (rightAt < rightEnd && right[rightAt] === nextLeft) {
      units[length] = nextLeft;
      length += ifBoth;
      leftAt++;
      rightAt++;
    }
  }
  if (ifLeft) length = copyUnits(left, leftAt, leftEnd, units, length);
  if (ifRight) length = copyUnits(right, rightAt, rightEnd, units, length);
  return target.setArray(length);
}

/** Keeps the values of `array` that `other` has, or those that it lacks if `keepsCommon` is false. */
export function filterArray(array: Container, other: Container, keepsCommon: boolean, target: Container): Container {
  const { units, end } = array;
  const kept = target.units;
  let length = 0;
  for (let at = array.start; at < end; at++) {
    kept[length] = units[at];
    length += Number(hasLow(other, units[at]) === keepsCommon);
  }
  return target.setArray(length);
}
