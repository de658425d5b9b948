/** Rank and select in a tree of flags. Both use the number of set flags that each node caches in its summary. */
import { type Measure, TOTAL } from "../element-type.js";
import { unpinAll } from "../tree/cursor.js";
import { type Branch, isLeaf, type Leaf, type TreeNode } from "../tree/nodes.js";
import { foldNode } from "../tree/summaries.js";
import type { TreeState } from "../tree/tree-state.js";
import { selectInRun } from "./scans.js";
import type { Words } from "./words.js";

/** The measure that counts set flags. */
export type Tally = Measure<Words, number>;

/** Returns the number of set flags in a node. The tree must have no pinned leaves. */
export function totalOf(tree: TreeState, tally: Tally, node: TreeNode): number {
  return (
    (node.summary?.[TOTAL] as number | undefined) ?? foldNode(tree.type, node, 0, node.size, tally, undefined, null)
  );
}

/** Returns the number of set flags before `index`. At each level, it counts from the nearer side of the node. */
export function rankInTree(tree: TreeState, tally: Tally, index: number): number {
  if (index === 0) return 0;
  let node = unpinAll(tree) as TreeNode;
  let rank = 0;
  if (index === node.size) return totalOf(tree, tally, node);
  for (let height = node.height; height > 0; height--) {
    const branch = node as Branch;
    const { children } = branch;
    const child = branch.childAt(index);
    const total = totalOf(tree, tally, branch);
    if (2 * child <= children.length)
      for (let other = 0; other < child; other++) rank += totalOf(tree, tally, children[other]);
    else {
      rank += total;
      for (let other = child; other < children.length; other++) rank -= totalOf(tree, tally, children[other]);
    }
    index -= branch.startOf(child);
    node = children[child];
  }
  const { storage, start, size } = node as Leaf;
  if (2 * index <= size)
    return index === 0 ? rank : rank + tally.ofRun(storage as Words, start, start + index, undefined);
  return rank + totalOf(tree, tally, node) - tally.ofRun(storage as Words, start + index, start + size, undefined);
}

/** Returns the index of the set flag that has `rank` set flags before it, or -1. */
export function selectInTree(tree: TreeState, tally: Tally, rank: number): number {
  let node = unpinAll(tree);
  let index = 0;
  if (node === null || rank >= totalOf(tree, tally, node)) return -1;
  while (!isLeaf(node)) {
    let child: number = 0;
    for (; ; child++) {
      const total = totalOf(tree, tally, node.children[child]);
      if (total > rank) break;
      rank -= total;
    }
    index += node.startOf(child);
    node = node.children[child];
  }
  return index + selectInRun(tally, node.storage as Words, node.start, node.start + node.size, rank) - node.start;
}

/**
 * Like `locateForWriting`, for a flag that is about to be set to `cell`. If the tree has cached counts, it updates the
 * counts on the path instead of clearing them. Without that, alternating writes and rank queries would take over twice
 * as long.
 */
export function locateForFlag(tree: TreeState, index: number, cell: number): number {
  const { root } = tree;
  if (root === null || root.summary === null) return tree.locateForWriting(index);
  const bit = tree.locate(index);
  if (tree.leaf.owner !== tree.owner) return tree.locateForWriting(index);
  const change = cell - (((tree.storage as Words)[bit >>> 5] >>> bit) & 1);
  for (let node = root; change !== 0; ) {
    (node.summary as number[])[TOTAL] += change;
    if (isLeaf(node)) break;
    const child = node.childAt(index);
    index -= node.startOf(child);
    node = node.children[child];
  }
  return bit;
}
