import { type Scan, TOTAL } from "../element-type.js";
import type { TreeNode } from "../tree/nodes.js";
import { cacheInSummary } from "../tree/summaries.js";
import type { Words } from "./words.js";

/**
 * For each cell, the set of nodes that do not contain it, judged by the count of set flags in their summaries. Adding a
 * node to the set caches its count.
 */
const NODES_WITHOUT = [0, 1].map((cell) => {
  const totalOf = (node: TreeNode): number => (cell === 1 ? 0 : node.size);
  return {
    has: (node: TreeNode): boolean => node.summary?.[TOTAL] === totalOf(node),
    add: (node: TreeNode): void => cacheInSummary(node, TOTAL, totalOf(node)),
  };
});

/** Sets up a scan for a flag so that a tree skips the nodes known not to contain that flag. */
export function withSkipping(scan: Scan<Words, number>): void {
  scan.skippableFor = (cell) => NODES_WITHOUT[cell];
}
