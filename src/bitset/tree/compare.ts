/** Compares two sets without writing anything. Subtrees that they share are not visited. */
import { CHUNK_SIZE, END_KEY } from "../containers/container.js";
import { countCommonValues, haveSameUnits, isContainerSubset } from "../containers/count.js";
import { measure } from "../containers/measure.js";
import { cardinalityOf, type SetNode } from "./branch.js";
import { type ContainerCursor, sharedSubtree } from "./cursor.js";

/** Counts the members that both sets have. It may stop once it has found `enough`. */
export function countCommonMembers(a: ContainerCursor, b: ContainerCursor, enough: number): number {
  const enoughInChunk = Math.min(enough, CHUNK_SIZE) | 0;
  let count = 0;
  for (let key = 0; key < END_KEY && count < enough; ) {
    a.seek(key);
    if (a.key === END_KEY) break;
    b.seek(a.key);
    key = b.key;
    if (key !== a.key) continue;
    const shared = sharedSubtree(a, b);
    key = shared?.endKey ?? Math.min(a.endKey, b.endKey);
    count +=
      shared === null ? (key - a.key) * countCommonValues(a.load(), b.load(), enoughInChunk) : cardinalityOf(shared);
  }
  return count;
}

/**
 * Returns the leaf at whose start two cursors are, if both trees have an identical one. Comparing its containers one by
 * one makes `equals` over twice as slow.
 */
function identicalLeaf({ leaf, key }: ContainerCursor, { leaf: other }: ContainerCursor): SetNode | null {
  if (leaf === null || other === null || key !== leaf.firstKey || leaf.isBitmap) return null;
  const { entryCount, usedUnits, units } = leaf;
  if (entryCount !== other.entryCount || usedUnits !== other.usedUnits) return null;
  return haveSameUnits(units, 0, other.units, 0, usedUnits) ? leaf : null;
}

/** Whether `b` has every member of `a`. */
export function isSubset(a: ContainerCursor, b: ContainerCursor): boolean {
  for (a.seek(0); a.key < END_KEY; ) {
    b.seek(a.key);
    if (b.key > a.key) {
      if (measure(a.load()).cardinality > 0) return false;
      a.seek(a.endKey);
      continue;
    }
    const shared = sharedSubtree(a, b) ?? identicalLeaf(a, b);
    if (shared === null && !isContainerSubset(a.load(), b.load())) return false;
    a.seek(shared?.endKey ?? Math.min(a.endKey, b.endKey));
  }
  return true;
}
