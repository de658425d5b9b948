import { GREATEST, LEAST, type Measure, NO_PLACE, type Scan } from "../element-type.js";
import type { RawArray } from "../raw.js";
import type { Store } from "../store/store.js";
import { areEqualTrees, findRepeats } from "./distinct.js";
import { LeafEdits } from "./leaf-edits.js";
import type { TreeNode } from "./nodes.js";
import { foldNode, improveExtreme, search } from "./summaries.js";

/** The questions that a tree can answer sooner by its nodes than by reading every run. */
export abstract class TreeQueries<Storage extends RawArray> extends LeafEdits<Storage> {
  /** Whether a node does stand in more than one place. It may look at every distinct one. */
  repeats(): boolean {
    this.mayRepeat &&= this.root !== null && findRepeats(this.root).size > 0;
    return this.mayRepeat;
  }

  /** The measure of a range, or `undefined` where reading its runs is as good. */
  fold<Result, Operand>(
    index: number,
    end: number,
    measure: Measure<Storage, Result, Operand>,
    operand: Operand,
  ): Result | undefined {
    const isSummarized = measure.place !== NO_PLACE;
    if (end - index <= this.blockSize || !(isSummarized || this.mayRepeat)) return undefined;
    const root = this.release() as TreeNode;
    if (measure.place !== LEAST && measure.place !== GREATEST) {
      return foldNode(this.type, root, index, end, measure, operand, isSummarized ? null : new Map());
    }
    return improveExtreme(
      this.type,
      root,
      index,
      end,
      measure as Measure<never, unknown, unknown>,
      undefined,
    ) as Result;
  }

  override find<Operand>(index: number, end: number, scan: Scan<Storage, Operand>, operand: Operand): number {
    // What is sought is often near, and the cursor gets there sooner.
    const near = this.mayRepeat || scan.fruitlessFor ? Math.min(index + this.blockSize, end) : end;
    const found = super.find(index, near, scan, operand);
    return found >= 0 || near === end
      ? found
      : search(this.type, this.release() as TreeNode, near, end, scan as Scan<RawArray, Operand>, operand, false);
  }

  override findLast<Operand>(index: number, end: number, scan: Scan<Storage, Operand>, operand: Operand): number {
    const near = this.mayRepeat || scan.fruitlessFor ? Math.max(end - this.blockSize, index) : index;
    const found = super.findLast(near, end, scan, operand);
    return found >= 0 || near === index
      ? found
      : search(this.type, this.release() as TreeNode, index, near, scan as Scan<RawArray, Operand>, operand, true);
  }

  override equals(other: Store<Storage>, length: number): boolean {
    if (length <= this.blockSize || !(other instanceof TreeQueries) || !this.repeats())
      return super.equals(other, length);
    return areEqualTrees(this.type, this.release() as TreeNode, other.release() as TreeNode);
  }
}
