import type { RawArray } from "../raw.js";
import { isLeaf, type Leaf, type TreeNode } from "./nodes.js";

/** The leaves of a tree in a row, which finds one several times faster than a descent. It is good until an edit. */
export class LeafTable {
  readonly length: number;
  readonly leaves: Leaf[] = [];
  /** Element `i` of a leaf is in its storage at slot `i` plus its offset. Kept side by side to spare cache misses. */
  readonly storages: RawArray[];
  readonly offsets: Int32Array;
  /** The leaf that was last read without moving the cursor. */
  recent = -1;
  /** Where each leaf starts, and then the length. */
  readonly starts: Int32Array;
  /** The leaf that holds the first element of each stride, which is shorter than any inner leaf. */
  private readonly leafOfStride: Int32Array;
  private readonly strideBits: number;

  constructor(root: TreeNode, blockSize: number) {
    const { leaves } = this;
    const collect = (node: TreeNode): unknown => (isLeaf(node) ? leaves.push(node) : node.children.forEach(collect));
    collect(root);
    this.length = root.size;
    this.strideBits = 29 - Math.clz32(blockSize);
    this.starts = new Int32Array(leaves.length + 1);
    this.storages = leaves.map((leaf) => leaf.storage);
    this.offsets = new Int32Array(leaves.length);
    this.leafOfStride = new Int32Array((root.size >>> this.strideBits) + 1);
    for (let leaf = 0, stride = 0; leaf < leaves.length; leaf++) {
      const end = this.starts[leaf] + leaves[leaf].size;
      this.starts[leaf + 1] = end;
      this.offsets[leaf] = leaves[leaf].start - this.starts[leaf];
      for (; stride <= (end - 1) >>> this.strideBits; stride++) this.leafOfStride[stride] = leaf;
    }
  }

  /** The position in `leaves` of the one that holds element `index`. */
  find(index: number): number {
    const leaf = this.leafOfStride[index >>> this.strideBits];
    // The sign bit rather than a branch, which the processor would often guess wrong.
    return leaf + ((this.starts[leaf + 1] - 1 - index) >>> 31);
  }
}
