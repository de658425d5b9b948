/** Builds trees from ranges and from values. */
import { radixSort64 } from "../../core/sort/radix64.js";
import { CHUNK_SIZE, type Container, FULL, keyOf, lowOf, smallestKind } from "../containers/container.js";
import { asKind } from "../containers/convert.js";
import { uniteTrees } from "./algebra.js";
import type { SetNode } from "./branch.js";
import { buildTree } from "./builder.js";

/** The engine's own sort is faster for fewer values than this. */
const MIN_RADIX_VALUES = 200;

/** Returns the tree of the members from `first` up to `end`. */
export function treeOfRange(first: number, end: number): SetNode | null {
  return buildTree((result, { result: run, operand }) => {
    for (let start = first, stop = 0; start < end; start = stop) {
      const key = keyOf(start);
      const isStretch = lowOf(start) === 0 && end - start >= CHUNK_SIZE;
      stop = isStretch ? CHUNK_SIZE * keyOf(end) : Math.min(CHUNK_SIZE * (key + 1), end);
      if (isStretch) result.add(FULL, key, keyOf(stop));
      else {
        run.units[0] = lowOf(start);
        run.units[1] = lowOf(stop - 1);
        run.setRuns((stop - start) | 0, 1);
        result.add(asKind(smallestKind(run.cardinality, 1), run, operand), key);
      }
    }
  });
}

/** Writes the values from `at` on that have this key as an array, and returns the position after them. */
function gatherArray(values: Float64Array, at: number, end: number, key: number, target: Container): number {
  const { units } = target;
  const base = CHUNK_SIZE * key;
  let cardinality = 0;
  let runCount = 0;
  for (let previous = -2; at < end; at++) {
    const offset = values[at] - base;
    if (offset >= CHUNK_SIZE) break;
    const low = offset | 0;
    units[cardinality] = low;
    // Each sign bit is 1 if the value is new, or if it starts a new run.
    cardinality += (previous - low) >>> 31;
    runCount += (previous + 1 - low) >>> 31;
    previous = low;
  }
  target.setArray(cardinality, runCount);
  return at;
}

/** Sorts the first `count` members, unless they are in order already. */
function sortMembers(values: Float64Array<ArrayBuffer>, count: number): void {
  let at = 1;
  while (at < count && values[at - 1] <= values[at]) at++;
  if (at >= count) return;
  const members = values.subarray(0, count);
  // Doubles that are not negative have the same order as their bits.
  if (count < MIN_RADIX_VALUES) members.sort();
  else radixSort64(members, false);
}

/** Returns the tree of the first `count` values, which may repeat. It sorts them in place. */
export function treeOfValues(values: Float64Array<ArrayBuffer>, count: number): SetNode | null {
  sortMembers(values, count);
  return buildTree((result, { result: array }) => {
    for (let at = 0; at < count; ) {
      const key = keyOf(values[at]);
      at = gatherArray(values, at, count, key, array);
      result.add(array, key);
    }
  });
}

/** Unites trees that arrive one by one. They carry like the digits of a binary counter, so each takes part in few unions. */
export class TreeAccumulator {
  private readonly levels: (SetNode | null)[] = [];

  add(tree: SetNode | null): void {
    const { levels } = this;
    let level = 0;
    for (; level < levels.length && levels[level] !== null; level++) {
      tree = uniteTrees(levels[level], tree);
      levels[level] = null;
    }
    levels[level] = tree;
  }

  finish(): SetNode | null {
    return this.levels.reduce(uniteTrees, null);
  }
}
