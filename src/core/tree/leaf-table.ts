import type { RawArray } from "../raw.js";
import { isLeaf, type Leaf, type TreeNode } from "./nodes.js";

/**
 * A flat table of a tree's leaves, which finds a leaf several times faster than a descent. It is valid until a leaf is
 * resized or replaced.
 *
 * The indexes are divided into strides of equal length, and the table records the leaf in which each stride starts. A
 * stride is shorter than any inner leaf, so an element is either in that leaf or in the next.
 */
export class LeafTable {
  readonly length: number;
  readonly leaves: Leaf[] = [];
  /**
   * Each leaf's storage and offset: element `i` of the list is in slot `i + offset`. Copying these from the leaves into
   * arrays avoids cache misses.
   */
  readonly storages: RawArray[];
  readonly offsets: Int32Array;
  /** The position of the leaf that was last read without moving the cursor. See `BlockTree.peekLeaf`. */
  recent = -1;
  /** The first index of each leaf, followed by the list's length. */
  readonly starts: Int32Array;
  /** The position of the leaf that holds the first element of each stride. */
  private readonly leafOfStride: Int32Array;
  /** The base-2 logarithm of the stride's length, which is at most a quarter of `blockSize`. */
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

  /** Returns the position in `leaves` of the leaf that holds element `index`. */
  find(index: number): number {
    const leaf = this.leafOfStride[index >>> this.strideBits];
    // Adding the sign bit avoids a conditional jump, which the processor would often mispredict.
    return leaf + ((this.starts[leaf + 1] - 1 - index) >>> 31);
  }
}
