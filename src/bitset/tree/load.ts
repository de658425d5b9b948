/** Trees of given members. */
import { OR } from "../../core/bits/logic.js";
import { isIntegerIn } from "../../core/checks.js";
import { MAX_BIG_LENGTH } from "../../core/limits.js";
import { isTypedArray } from "../../core/raw.js";
import { ARRAY, Container, FULL, keyOf, lowOf, RUNS, SPAN } from "../containers/container.js";
import { combineSets } from "./algebra.js";
import type { SetNode } from "./branch.js";
import { TreeBuilder } from "./builder.js";
import { TreeCursor } from "./cursor.js";

const PIECE_VALUES = 2 ** 14;

const gathered = new Container(new Uint16Array(PIECE_VALUES));

/** An iterator may load another set, so this is taken away while it is in use. */
let sparePiece: Float64Array | null = null;

/** The members from `first` up to `end`. */
export function treeOfRange(first: number, end: number): SetNode | null {
  const result = new TreeBuilder();
  for (let stop = 0; first < end; first = stop) {
    const key = keyOf(first);
    const isStretch = lowOf(first) === 0 && end - first >= SPAN;
    stop = isStretch ? SPAN * keyOf(end) : Math.min(SPAN * (key + 1), end);
    gathered.units[0] = lowOf(first);
    gathered.units[1] = lowOf(stop - 1);
    result.add(isStretch ? FULL : gathered.become(RUNS, stop - first, 1, 2), key, keyOf(stop));
  }
  return result.finish();
}

/** Gathers the values from `at` on for as long as they are whole, have this key and do not fall. Returns where it stopped. */
function gatherContainer(values: Float64Array, at: number, end: number, key: number): number {
  const { units } = gathered;
  const base = SPAN * key;
  let size = 0;
  let runs = 0;
  for (let previous = -2; at < end; at++) {
    const offset = values[at] - base;
    const low = offset & (SPAN - 1);
    if (low !== offset || low < previous) break;
    units[size] = low;
    size += (previous - low) >>> 31;
    runs += (previous + 1 - low) >>> 31;
    previous = low;
  }
  gathered.become(ARRAY, size, runs, size);
  return at;
}

/** `undefined` unless the values are members in ascending order. They may repeat. */
function treeOfAscending(values: Float64Array, count: number): SetNode | null | undefined {
  const result = new TreeBuilder();
  for (let at = 0, lastKey = -1; at < count; ) {
    const key = keyOf(values[at]);
    if (!isIntegerIn(values[at], 0, MAX_BIG_LENGTH - 1) || key <= lastKey) return undefined;
    at = gatherContainer(values, at, count, key);
    result.add(gathered, key, key + 1);
    lastKey = key;
  }
  return result.finish();
}

function treeOfPiece(piece: Float64Array, count: number, isMember: (value: unknown) => boolean): SetNode | null {
  const tree = treeOfAscending(piece, count);
  if (tree !== undefined) return tree;
  let kept = 0;
  for (let at = 0; at < count; at++) if (isMember(piece[at])) piece[kept++] = piece[at];
  return treeOfAscending(piece.subarray(0, kept).sort(), kept) as SetNode | null;
}

export function unite(a: SetNode | null, b: SetNode | null): SetNode | null {
  return a === null || b === null ? (a ?? b) : combineSets(OR, new TreeCursor(a), new TreeCursor(b));
}

/** Unites trees as a binary counter carries, so that each member takes part in few unions. */
function carry(levels: (SetNode | null)[], tree: SetNode | null): void {
  let level = 0;
  for (; level < levels.length && levels[level] !== null; level++) {
    tree = unite(levels[level], tree);
    levels[level] = null;
  }
  levels[level] = tree;
}

/** `isMember` is asked about what may not be one. It throws, or says that the value is to be left out. */
export function treeOfValues(values: Iterable<unknown>, isMember: (value: unknown) => boolean): SetNode | null {
  const piece = sparePiece ?? new Float64Array(PIECE_VALUES);
  const levels: (SetNode | null)[] = [];
  let count = 0;
  sparePiece = null;
  if (isTypedArray(values) && typeof values[0] === "number") {
    // By its iterator, a TypedArray takes over twice as long.
    for (let at = 0; at < values.length; at += count) {
      if (at > 0) carry(levels, treeOfPiece(piece, count, isMember));
      count = Math.min(values.length - at, PIECE_VALUES);
      piece.set((count === values.length ? values : values.subarray(at, at + count)) as ArrayLike<number>);
    }
  } else {
    for (const value of values) {
      if (isMember(value)) piece[count++] = value as number;
      if (count < PIECE_VALUES) continue;
      carry(levels, treeOfPiece(piece, count, isMember));
      count = 0;
    }
  }
  const last = treeOfPiece(piece, count, isMember);
  sparePiece = piece;
  return levels.reduce(unite, last);
}
