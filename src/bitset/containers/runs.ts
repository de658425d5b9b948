/** Operations that write a list of runs to `target`. */
import type { BitwiseOp } from "../../core/bits/words.js";
import { CHUNK_SIZE, type Container, RUNS, type Units } from "./container.js";

/** Stands for the next run of a container that has no more. */
const PAST_ALL = CHUNK_SIZE + 1;

/** Passes over the runs that end before `limit`, and returns the position after them. */
function skipRuns(units: Units, at: number, end: number, limit: number): number {
  while (at < end && units[at + 1] < limit) at += 2;
  return at;
}

/** Appends the runs that end before `limit` to `target`, and returns the position after them. */
function copyRuns({ units, end }: Container, at: number, limit: number, target: Container): number {
  const kept = target.units;
  let { cardinality, end: length } = target;
  for (; at < end; at += 2, length += 2) {
    const first = units[at];
    const last = units[at + 1];
    if (last >= limit) break;
    kept[length] = first;
    kept[length + 1] = last;
    cardinality += last + 1 - first;
  }
  target.cardinality = cardinality;
  target.end = length;
  return at;
}

/** Appends the values from `first` up to `end`, and joins them to the last run if they touch it. */
export function appendRun(target: Container, first: number, end: number): void {
  const { units } = target;
  if (target.end === 0 || units[target.end - 1] + 1 < first) {
    units[target.end] = first;
    target.end += 2;
  }
  units[target.end - 1] = end - 1;
  target.cardinality += end - first;
}

/** Sets the run count after the last `appendRun`. */
export function finishRuns(target: Container): Container {
  return target.setRuns(target.cardinality, target.end >> 1);
}

/**
 * Combines two lists of runs in one sweep. Each step takes the values from `done` on that are only in the left list,
 * only in the right, or in both, and keeps them if the operation does.
 */
export function sweepRuns(op: BitwiseOp, a: Container, b: Container, target: Container): Container {
  const { units: left, end: leftStop } = a;
  const { units: right, end: rightStop } = b;
  const { keepsLeft, keepsRight, keepsBoth } = op;
  target.setRuns(0, 0);
  for (let leftAt = a.start, rightAt = b.start, done = 0; leftAt < leftStop || rightAt < rightStop; ) {
    const leftFirst = leftAt < leftStop ? Math.max(left[leftAt], done) : PAST_ALL;
    const leftEnd = leftAt < leftStop ? left[leftAt + 1] + 1 : PAST_ALL;
    const rightFirst = rightAt < rightStop ? Math.max(right[rightAt], done) : PAST_ALL;
    const rightEnd = rightAt < rightStop ? right[rightAt + 1] + 1 : PAST_ALL;
    if (leftFirst < rightFirst) {
      done = Math.min(leftEnd, rightFirst);
      if (keepsLeft) appendRun(target, leftFirst, done);
      if (done < leftEnd) continue;
      // Real runs come in clusters from one side. A full step for each would make most operations twice as slow.
      leftAt = keepsLeft
        ? copyRuns(a, leftAt + 2, rightFirst, target)
        : skipRuns(left, leftAt + 2, leftStop, rightFirst);
    } else if (rightFirst < leftFirst) {
      done = Math.min(rightEnd, leftFirst);
      if (keepsRight) appendRun(target, rightFirst, done);
      if (done < rightEnd) continue;
      rightAt = keepsRight
        ? copyRuns(b, rightAt + 2, leftFirst, target)
        : skipRuns(right, rightAt + 2, rightStop, leftFirst);
    } else {
      done = Math.min(leftEnd, rightEnd);
      if (keepsBoth) appendRun(target, leftFirst, done);
      if (done === leftEnd) leftAt += 2;
      if (done === rightEnd) rightAt += 2;
    }
  }
  return finishRuns(target);
}

/**
 * Intersects two arrays or lists of runs. A value of an array counts as a run of one. The general `sweepRuns` would
 * take twice as long.
 */
export function intersectRuns(a: Container, b: Container, target: Container): Container {
  const { units: left, end: leftEnd } = a;
  const { units: right, end: rightEnd } = b;
  const leftStep = a.kind === RUNS ? 2 : 1;
  const rightStep = b.kind === RUNS ? 2 : 1;
  target.setRuns(0, 0);
  // Each position is that of a run's last value.
  for (
    let leftAt = a.start + leftStep - 1, rightAt = b.start + rightStep - 1;
    leftAt < leftEnd && rightAt < rightEnd;
  ) {
    const rightFirst = right[rightAt - rightStep + 1];
    while (leftAt < leftEnd && left[leftAt] < rightFirst) leftAt += leftStep;
    if (leftAt >= leftEnd) break;
    const leftFirst = left[leftAt - leftStep + 1];
    if (right[rightAt] < leftFirst) {
      do rightAt += rightStep;
      while (rightAt < rightEnd && right[rightAt] < leftFirst);
      continue;
    }
    const last = Math.min(left[leftAt], right[rightAt]);
    appendRun(target, Math.max(leftFirst, rightFirst), last + 1);
    if (last === left[leftAt]) leftAt += leftStep;
    else rightAt += rightStep;
  }
  return finishRuns(target);
}
