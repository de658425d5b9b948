/** Operations whose result is runs, which they write to `target`. */
import type { Terms } from "../../core/bits/words.js";
import { keepsCommon, keepsMine, keepsTheirs } from "../terms.js";
import { type Container, RUNS, SPAN, type Units } from "./container.js";

const PAST_ALL = SPAN + 1;

/** The position of the first run from `at` on that does not end before `limit`. */
function skipRuns(units: Units, at: number, end: number, limit: number): number {
  while (at < end && units[at + 1] < limit) at += 2;
  return at;
}

/** Appends the runs of `source` that `skipRuns` would skip, and returns what that would. */
function copyRuns({ units, end }: Container, at: number, limit: number, target: Container): number {
  const kept = target.units;
  let { size, end: length } = target;
  for (; at < end; at += 2, length += 2) {
    const first = units[at];
    const last = units[at + 1];
    if (last >= limit) break;
    kept[length] = first;
    kept[length + 1] = last;
    size += last + 1 - first;
  }
  target.size = size;
  target.end = length;
  return at;
}

function appendRun(target: Container, first: number, end: number): void {
  const { units } = target;
  if (target.end === 0 || units[target.end - 1] + 1 < first) {
    units[target.end] = first;
    target.end += 2;
  }
  units[target.end - 1] = end - 1;
  target.size += end - first;
}

/** A step deals with the values up to `done`, which are in one container alone or in both. */
export function sweepRuns(terms: Terms, a: Container, b: Container, target: Container): Container {
  const { units: mine, end: myStop } = a;
  const { units: theirs, end: theirStop } = b;
  const ifMine = keepsMine(terms);
  const ifTheirs = keepsTheirs(terms);
  const ifCommon = keepsCommon(terms);
  target.become(RUNS, 0, 0, 0);
  for (let myAt = a.start, theirAt = b.start, done = 0; myAt < myStop || theirAt < theirStop; ) {
    const myFirst = myAt < myStop ? Math.max(mine[myAt], done) : PAST_ALL;
    const myEnd = myAt < myStop ? mine[myAt + 1] + 1 : PAST_ALL;
    const theirFirst = theirAt < theirStop ? Math.max(theirs[theirAt], done) : PAST_ALL;
    const theirEnd = theirAt < theirStop ? theirs[theirAt + 1] + 1 : PAST_ALL;
    if (myFirst < theirFirst) {
      done = Math.min(myEnd, theirFirst);
      if (ifMine) appendRun(target, myFirst, done);
      // Runs come in crowds on one side. A step for each would make most operations twice as slow.
      if (done === myEnd)
        myAt = ifMine ? copyRuns(a, myAt + 2, theirFirst, target) : skipRuns(mine, myAt + 2, myStop, theirFirst);
    } else if (theirFirst < myFirst) {
      done = Math.min(theirEnd, myFirst);
      if (ifTheirs) appendRun(target, theirFirst, done);
      if (done === theirEnd)
        theirAt = ifTheirs
          ? copyRuns(b, theirAt + 2, myFirst, target)
          : skipRuns(theirs, theirAt + 2, theirStop, myFirst);
    } else {
      done = Math.min(myEnd, theirEnd);
      if (ifCommon) appendRun(target, myFirst, done);
      if (done === myEnd) myAt += 2;
      if (done === theirEnd) theirAt += 2;
    }
  }
  target.runs = target.end >> 1;
  return target;
}

/** Either may be an array, whose values are runs of one. By way of `sweepRuns` it takes twice as long. */
export function intersectRuns(a: Container, b: Container, target: Container): Container {
  const { units: mine, end: myStop } = a;
  const { units: theirs, end: theirStop } = b;
  const myStep = a.kind === RUNS ? 2 : 1;
  const theirStep = b.kind === RUNS ? 2 : 1;
  target.become(RUNS, 0, 0, 0);
  // These are where the last value of a run is.
  for (let myAt = a.start + myStep - 1, theirAt = b.start + theirStep - 1; myAt < myStop && theirAt < theirStop; ) {
    const theirFirst = theirs[theirAt - theirStep + 1];
    while (myAt < myStop && mine[myAt] < theirFirst) myAt += myStep;
    if (myAt >= myStop) break;
    const myFirst = mine[myAt - myStep + 1];
    if (theirs[theirAt] < myFirst) {
      do theirAt += theirStep;
      while (theirAt < theirStop && theirs[theirAt] < myFirst);
      continue;
    }
    const last = Math.min(mine[myAt], theirs[theirAt]);
    appendRun(target, Math.max(myFirst, theirFirst), last + 1);
    if (last === mine[myAt]) myAt += myStep;
    else theirAt += theirStep;
  }
  target.runs = target.end >> 1;
  return target;
}
