/** Operations between sets, container by container. They leap over keys that only one set has. */
import type { Terms } from "../../core/bits/words.js";
import { combineContainers, countCommonLows } from "../containers/combine.js";
import { END_KEY, FULL, SPAN } from "../containers/container.js";
import { keepsCommon, keepsMine, keepsTheirs } from "../terms.js";
import type { SetNode } from "./branch.js";
import { TreeBuilder } from "./builder.js";
import type { Containers } from "./cursor.js";

/** Adds all containers from where `source` is up to `endKey`. */
function copyUpTo(result: TreeBuilder, source: Containers, endKey: number): void {
  while (source.key < endKey) {
    const subtree = source.subtreeUpTo(endKey);
    const stop = subtree === null ? Math.min(source.endKey, endKey) : subtree.endKey;
    if (subtree === null) result.add(source.load(), source.key, stop);
    else result.addNode(subtree);
    source.seek(stop);
  }
}

/** Deals with all of a stretch of full containers at once, unless `other` has to be inverted there. Returns whether it did. */
function combineStretch(
  result: TreeBuilder,
  stretch: Containers,
  other: Containers,
  keepsAlone: boolean,
  keepsBoth: boolean,
): boolean {
  if (keepsAlone && !keepsBoth) return false;
  if (keepsAlone) result.add(FULL, stretch.key, stretch.endKey);
  else if (keepsBoth) copyUpTo(result, other, stretch.endKey);
  return true;
}

/** The result shares subtrees with both. */
export function combineSets(terms: Terms, a: Containers, b: Containers): SetNode | null {
  const result = new TreeBuilder();
  for (let key = 0; key < END_KEY; ) {
    a.seek(key);
    b.seek(key);
    key = Math.max(a.key, b.key);
    if (a.key < key && keepsMine(terms)) copyUpTo(result, a, key);
    else if (b.key < key && keepsTheirs(terms)) copyUpTo(result, b, key);
    else if (a.key !== b.key || key === END_KEY) continue;
    else if (a.endKey > key + 1 && combineStretch(result, a, b, keepsMine(terms), keepsCommon(terms))) key = a.endKey;
    else if (b.endKey > key + 1 && combineStretch(result, b, a, keepsTheirs(terms), keepsCommon(terms))) key = b.endKey;
    else {
      key = Math.min(a.endKey, b.endKey);
      result.add(combineContainers(terms, a.load(), b.load()), a.key, key);
    }
  }
  return result.finish();
}

/** How many members both have. It stops once there are `enough`. */
export function countCommonMembers(a: Containers, b: Containers, enough: number): number {
  let count = 0;
  for (let key = 0; key < END_KEY && count < enough; ) {
    a.seek(key);
    if (a.key === END_KEY) break;
    b.seek(a.key);
    key = b.key;
    if (key !== a.key || key === END_KEY) continue;
    key = Math.min(a.endKey, b.endKey);
    count += (key - a.key) * countCommonLows(a.load(), b.load());
  }
  return count;
}

export function isWithin(a: Containers, b: Containers): boolean {
  for (a.seek(0); a.key < END_KEY; ) {
    b.seek(a.key);
    const isMatched = b.key === a.key;
    const mine = a.load();
    if (mine.size > (isMatched ? countCommonLows(mine, b.load()) : 0)) return false;
    a.seek(isMatched && mine.size === SPAN ? Math.min(a.endKey, b.endKey) : a.key + 1);
  }
  return true;
}
