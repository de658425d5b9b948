/**
 * Questions about a range that are answered node by node. A node keeps the answers that have a place in its summary;
 * those of other questions are kept for one call, so that a node which stands in many places is read once.
 */
import { type ElementType, GREATEST, LEAST, type Measure, type Scan, TOTAL } from "../element-type.js";
import type { RawArray } from "../raw.js";
import { type Branch, isLeaf, type TreeNode } from "./nodes.js";

export function remember(node: TreeNode, place: number, answer: unknown): void {
  node.summary ??= [undefined, undefined, undefined];
  node.summary[place] = answer;
}

/** Fewer leaves than this are asked one by one. */
const MIN_ROW = 3;

/** Where a branch keeps the row for a measure, counted from that measure's own place. */
const ROW = 3;

/** The least or the greatest of each of a branch's leaves, side by side, which spares a cache miss for each. */
function rowOfExtremes(type: ElementType, branch: Branch, measure: Measure<never, unknown, unknown>): RawArray {
  let row = branch.summary?.[ROW + measure.place] as RawArray | undefined;
  if (row !== undefined) return row;
  row = type.allocate(branch.children.length);
  for (const [child, leaf] of branch.children.entries())
    row[child] = foldNode(type, leaf, 0, leaf.size, measure, undefined, null) as never;
  remember(branch, ROW + measure.place, row);
  return row;
}

/** The measure of the elements `from` to `to` of a node. `memo` is for a measure without a place in the summary. */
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
  let result = isWhole ? (memo === null ? (node.summary?.[measure.place] as Result) : memo.get(node)) : undefined;
  if (result !== undefined) return result;
  if (isLeaf(node)) {
    type.checkAttached(node.storage);
    result = measure.ofRun(node.storage as never, node.start + from, node.start + to, operand);
  } else {
    const hasRow = node.height === 1 && (measure.place === LEAST || measure.place === GREATEST);
    for (let child = node.childAt(from), start = node.startOf(child); start < to; start = node.ends[child++]) {
      const first = Math.max(from, start) - start;
      const end = Math.min(to, node.ends[child]) - start;
      const afterWhole = hasRow && first === 0 ? (to === node.size ? node.children.length : node.childAt(to)) : 0;
      let part: Result;
      if (afterWhole - child < MIN_ROW) part = foldNode(type, node.children[child], first, end, measure, operand, memo);
      else {
        part = measure.ofRun(rowOfExtremes(type, node, measure) as never, child, afterWhole, operand);
        child = afterWhole - 1;
      }
      result = result === undefined ? part : measure.join(result, part, end - first);
    }
  }
  if (isWhole && memo === null) remember(node, measure.place, result);
  else if (isWhole) memo?.set(node, result as Result);
  return result as Result;
}

/** A scan over nodes, which skips those that are known to hold nothing for it. */
export class Search<Operand> {
  /** Null in a search for a flag: there the count of set flags in the summary tells. */
  private readonly fruitless: Set<TreeNode> | null;

  constructor(
    private readonly type: ElementType,
    private readonly scan: Scan<RawArray, Operand>,
    private readonly operand: Operand,
    private readonly isBackward: boolean,
  ) {
    this.fruitless = seeksFlag(type, scan) ? null : new Set();
  }

  /** Where in the elements `from` to `to` of a node the scan stops, or -1. */
  within(node: TreeNode, from: number, to: number): number {
    const { fruitless } = this;
    const totalIfFruitless = this.operand === 1 ? 0 : node.size;
    if (fruitless === null ? node.summary?.[TOTAL] === totalIfFruitless : fruitless.has(node)) return -1;
    if (isLeaf(node)) {
      this.type.checkAttached(node.storage);
      const slot = this.scan(node.storage, node.start + from, node.start + to, this.operand);
      if (slot >= 0) return slot - node.start;
    } else {
      const first = node.childAt(from);
      const last = node.childAt(to - 1);
      for (let step = 0; step <= last - first; step++) {
        const child = this.isBackward ? last - step : first + step;
        const start = node.startOf(child);
        const found = this.within(
          node.children[child],
          Math.max(from - start, 0),
          Math.min(to, node.ends[child]) - start,
        );
        if (found >= 0) return start + found;
      }
    }
    if (to - from < node.size) return -1;
    if (fruitless === null) remember(node, TOTAL, totalIfFruitless);
    else fruitless.add(node);
    return -1;
  }
}

export function seeksFlag(type: ElementType, scan: unknown): boolean {
  return type.bits === 1 && (scan === type.indexOf || scan === type.lastIndexOf);
}
