import { type ElementType, EXTENT, type Measure } from "../../core/element-type.js";
import { type RawArray, setRaw } from "../../core/raw.js";
import { BlockTree } from "../../core/tree/block-tree.js";
import { unpinAll } from "../../core/tree/cursor.js";
import { type Branch, isLeaf, type TreeNode } from "../../core/tree/nodes.js";
import { foldNode, ROW, remember } from "../../core/tree/summaries.js";
import { forEachBatch } from "../batches.js";
import { type Column, checkNumberColumn, checkRows } from "../column.js";
import { batchLoops } from "./batch-loops.js";

/** The minimum and the maximum. If there are no values, they are `Infinity` and `-Infinity`. */
type Extent = [min: number, max: number];

type ExtentMeasure = Measure<RawArray, Extent>;

const joinExtents = (a: Extent, b: Extent): Extent => [Math.min(a[0], b[0]), Math.max(a[1], b[1])];

function extentOfRun(storage: RawArray, start: number, end: number): Extent {
  const found: Extent = [Infinity, -Infinity];
  batchLoops.lend(end - start, (loops) =>
    forEachBatch(start, end, (slot, count) => {
      setRaw(loops.values, storage.subarray(slot, slot + count), 0);
      loops.extremes(count);
      found[0] = Math.min(found[0], loops.extent[0]);
      found[1] = Math.max(found[1], loops.extent[1]);
    }),
  );
  return found;
}

const measure: ExtentMeasure = { place: EXTENT, ofRun: extentOfRun, join: joinExtents };

/** Widens an extent by ranges of a tree. */
class ExtentFinder {
  readonly found: Extent = [Infinity, -Infinity];

  constructor(
    private readonly type: ElementType,
    private readonly measure: ExtentMeasure,
  ) {}

  takeNode(node: TreeNode, from: number, to: number): void {
    if (isLeaf(node) || to - from === node.size) {
      const extent = foldNode(this.type, node, from, to, this.measure, undefined, null);
      this.take(extent[0], extent[1]);
      return;
    }
    const first = node.childAt(from);
    const last = node.childAt(to - 1);
    const row = node.height === 1 ? this.extentsOfLeaves(node) : null;
    for (let child = first + 1; child < last; child++) {
      if (row === null) this.takeNode(node.children[child], 0, node.children[child].size);
      else this.take(row[2 * child], row[2 * child + 1]);
    }
    // The ends come last, since a part of a block need be read only if all of that block would widen what was found.
    for (let child = first; child <= last; child += last - first || 1) {
      if (row !== null && !this.isWidenedBy(row[2 * child], row[2 * child + 1])) continue;
      const start = node.startOf(child);
      this.takeNode(node.children[child], Math.max(from - start, 0), Math.min(to, node.ends[child]) - start);
    }
  }

  private take(min: number, max: number): void {
    this.found[0] = Math.min(this.found[0], min);
    this.found[1] = Math.max(this.found[1], max);
  }

  private isWidenedBy(min: number, max: number): boolean {
    const { found } = this;
    return !Object.is(Math.min(found[0], min), found[0]) || !Object.is(Math.max(found[1], max), found[1]);
  }

  /** Side by side. Fetching each from its leaf makes a chart over twice as slow. */
  private extentsOfLeaves(branch: Branch): number[] {
    let row = branch.summary?.[ROW + EXTENT] as number[] | undefined;
    if (row !== undefined) return row;
    row = branch.children.flatMap((leaf) => foldNode(this.type, leaf, 0, leaf.size, this.measure, undefined, null));
    remember(branch, ROW + EXTENT, row);
    return row;
  }
}

/**
 * Returns the minimum and maximum of a number column, or of `count` rows from `index` on. `NaN` is skipped as missing,
 * and both results are `NaN` if there are no values. Cost: gap O(count); big amortised O(log n).
 * @throws TypeError for a column that is not of numbers; TypeError or RangeError if the range is not within it.
 * @example
 * console.log(extent(Float64BigList.of(3, NaN, -1, 8), 0, 3)); // [ -1, 3 ]
 */
export function extent(column: Column<number>, index = 0, count?: number): [min: number, max: number] {
  checkNumberColumn("extent", "column", column);
  const [start, end] = checkRows("extent", column, index, count);
  const store = column._store;
  const finder = new ExtentFinder(store.type, measure);
  let { found } = finder;
  if (store instanceof BlockTree && end - start > store.blockSize)
    finder.takeNode(unpinAll(store) as TreeNode, start, end);
  else if (end > start) found = store.fold(start, end, measure);
  return found[0] > found[1] ? [Number.NaN, Number.NaN] : found;
}
