import { type Scan, TOTAL } from "../element-type.js";
import type { TreeNode } from "../tree/nodes.js";
import { cacheInSummary } from "../tree/summaries.js";
import type { Words } from "./words.js";

/** For each flag, the nodes that have none of it, going by the count of set flags in their summaries. */
const NODES_WITHOUT = [0, 1].map((cell) => {
  const totalOf = (node: TreeNode): number => (cell === 1 ? 0 : node.size);
  return {
    has: (node: TreeNode): boolean => node.summary?.[TOTAL] === totalOf(node),
    add: (node: TreeNode): void => cacheInSummary(node, TOTAL, totalOf(node)),
  };
});

/** Lets a tree skip whole nodes in this scan for a flag. */
export function withSkipping(scan: Scan<Words, number>): void {
  scan.skippableFor = (cell) => NODES_WITHOUT[cell];
}
