/**
 * Range queries that are answered node by node. If a measure has a summary index, each node caches its result
 * there. Results of other measures are cached only during one call, so that a repeated node is still read only once.
 */
import { type ElementType, EXTENT, type Measure, type Scan } from "../element-type.js";
import type { RawArray } from "../raw.js";
import { type Branch, isLeaf, type TreeNode } from "./nodes.js";

/** Stores a result in a node's summary. */
export function cacheInSummary(node: TreeNode, summaryIndex: number, answer: unknown): void {
  // The node may have been frozen along with another list that shares it.
  if (Object.isFrozen(node)) return;
  node.summary ??= [];
  node.summary[summaryIndex] = answer;
}

/** A branch caches the extremes of its leaves in its summary, at the measure's summary index plus this offset. */
const LEAF_EXTREMES = 4;

/** Returns how many slots one leaf takes in the array that `leafExtremes` returns. */
const slotsPerLeaf = ({ summaryIndex }: Measure<never, unknown, unknown>): number => (summaryIndex === EXTENT ? 2 : 1);

/**
 * Returns the extremes of a branch's leaves in one array, which the measure can scan like any run of elements. Reading
 * them from the leaves doubles the time of "a live chart with gaps" in the benchmark.
 */
function leafExtremes(type: ElementType, branch: Branch, measure: Measure<never, unknown, unknown>): RawArray {
  let row = branch.summary?.[LEAF_EXTREMES + measure.summaryIndex] as RawArray | undefined;
  if (row !== undefined) return row;
  const extremes = branch.children.flatMap((leaf) => foldNode(type, leaf, 0, leaf.size, measure, undefined, null));
  row = type.allocate(extremes.length);
  row.set(extremes as never);
  cacheInSummary(branch, LEAF_EXTREMES + measure.summaryIndex, row);
  return row;
}

/**
 * Computes a measure of the elements `from` to `to` of a node, and caches the results for whole nodes. Pass a `memo`
 * for a measure that has no summary index, and otherwise `null`.
 */
export function foldNode<Result, Operand>(
  type: ElementType,
  node: TreeNode,
  from: number,
  to: number,
  measure: Measure<never, Result, Operand>,
  operand: Operand,
  memo: Map<TreeNode, Result> | null,
): Result {
  const isWhole = to - from === node.size;
  let result = isWhole
    ? memo === null
      ? (node.summary?.[measure.summaryIndex] as Result)
      : memo.get(node)
    : undefined;
  if (result !== undefined) return result;
  if (isLeaf(node)) {
    type.checkAttached(node.storage);
    result = measure.ofRun(node.storage as never, node.start + from, node.start + to, operand);
  } else {
    for (let child = node.childAt(from), start = node.startOf(child); start < to; start = node.ends[child++]) {
      const first = Math.max(from, start) - start;
      const end = Math.min(to, node.ends[child]) - start;
      const part = foldNode(type, node.children[child], first, end, measure, operand, memo);
      result = result === undefined ? part : measure.join(result, part, end - first);
    }
  }
  if (isWhole && memo === null) cacheInSummary(node, measure.summaryIndex, result);
  else if (isWhole) memo?.set(node, result as Result);
  return result as Result;
}

const joinBest = (measure: Measure<never, unknown, unknown>, best: unknown, other: unknown): unknown =>
  best === undefined ? other : measure.join(best, other, 0);

/**
 * Joins `best`, if it is defined, with the minimum, maximum or extent of a node's elements `from` to `to`. Whole
 * children are joined first. A partial leaf at either end is then read only if the whole leaf would improve the result.
 * For that test, the measure's `join` must return its first argument when the second does not improve it.
 */
export function foldExtremum(
  type: ElementType,
  node: TreeNode,
  from: number,
  to: number,
  measure: Measure<never, unknown, unknown>,
  best: unknown,
): unknown {
  if (isLeaf(node) || to - from === node.size)
    return joinBest(measure, best, foldNode(type, node, from, to, measure, undefined, null));
  const first = node.childAt(from);
  const last = node.childAt(to - 1);
  const row = node.height === 1 ? leafExtremes(type, node, measure) : null;
  const width = slotsPerLeaf(measure);
  if (row !== null && last > first + 1) {
    best = joinBest(measure, best, measure.ofRun(row as never, width * (first + 1), width * last, undefined));
  }
  for (let child = first + 1; row === null && child < last; child++) {
    best = foldExtremum(type, node.children[child], 0, node.children[child].size, measure, best);
  }
  for (let child = first; child <= last; child += last - first || 1) {
    const ofLeaf =
      row === null ? undefined : measure.ofRun(row as never, width * child, width * (child + 1), undefined);
    if (ofLeaf !== undefined && Object.is(joinBest(measure, best, ofLeaf), best)) continue;
    const start = node.startOf(child);
    best = foldExtremum(
      type,
      node.children[child],
      Math.max(from - start, 0),
      Math.min(to, node.ends[child]) - start,
      measure,
      best,
    );
  }
  return best;
}

/**
 * Returns the index in the range `index` to `end` at which `scan` stops, or -1. It skips nodes that are known to have
 * no match, either from their summaries or because this call has already scanned them.
 */
export function search<Operand>(
  type: ElementType,
  root: TreeNode,
  index: number,
  end: number,
  scan: Scan<RawArray, Operand>,
  operand: Operand,
  isBackward: boolean,
): number {
  const skippable = scan.skippableFor?.(operand) ?? new Set<TreeNode>();
  const within = (node: TreeNode, from: number, to: number): number => {
    if (skippable.has(node)) return -1;
    if (isLeaf(node)) {
      type.checkAttached(node.storage);
      const slot = scan(node.storage, node.start + from, node.start + to, operand);
      if (slot >= 0) return slot - node.start;
    } else {
      const first = node.childAt(from);
      const last = node.childAt(to - 1);
      for (let step = 0; step <= last - first; step++) {
        const child = isBackward ? last - step : first + step;
        const start = node.startOf(child);
        const found = within(node.children[child], Math.max(from - start, 0), Math.min(to, node.ends[child]) - start);
        if (found >= 0) return start + found;
      }
    }
    if (to - from === node.size) skippable.add(node);
    return -1;
  };
  return within(root, index, end);
}
