/**
 * Bitwise operations on trees of flags that have repeated nodes. A subtree is uniform if its flags are all clear or all
 * set. Its cached count shows that, so a uniform subtree is handled without reading its flags, and uniform results
 * share their blocks.
 */
import { TOTAL } from "../element-type.js";
import type { WordLoops } from "../simd/flags.js";
import { withScratch } from "../store/scratch.js";
import type { BlockTree } from "../tree/block-tree.js";
import { setRoot, unpinAll } from "../tree/cursor.js";
import { copyLeaf } from "../tree/distinct.js";
import { Branch, forEachLeafPart, isLeaf, Leaf, type TreeNode } from "../tree/nodes.js";
import { unowned } from "../tree/restructure.js";
import { cacheInSummary, foldNode } from "../tree/summaries.js";
import { combine, invert } from "./logic.js";
import { type Tally, totalOf } from "./tree-counts.js";
import type { BitwiseOp, Words } from "./words.js";

/** Caches the count of a node whose flags all equal `cell`, and returns the node. */
function withUniformTotal(node: TreeNode, cell: number): TreeNode {
  cacheInSummary(node, TOTAL, cell * node.size);
  return node;
}

/** Builds result nodes with the same shape as existing nodes. It never changes the flags of an existing node. */
class FlagRewriter {
  /** The result for each node that has been cleared (map 0), set (map 1) or inverted (map 2). */
  private readonly results = [0, 1, 2].map(() => new Map<TreeNode, TreeNode>());

  /** The full uniform node for each cell and height, as `fullNodes[cell][height]`. */
  private readonly fullNodes: TreeNode[][] = [[], []];

  constructor(
    private readonly tree: BlockTree<Words>,
    private readonly tally: Tally,
    private readonly scratch: Words,
  ) {}

  /** Returns the shared form of a node if the node is uniform, and otherwise the node itself. */
  simplified(node: TreeNode): TreeNode {
    const total = totalOf(this.tree, this.tally, node);
    return total === 0 || total === node.size ? this.uniform(node, Math.sign(total)) : node;
  }

  /** Returns a node with the same size and height as `node`, whose flags all equal `cell`. */
  uniform(node: TreeNode, cell: number): TreeNode {
    const full = this.fullNode(cell, node.height);
    if (full.size === node.size) return full;
    if (isLeaf(node)) return withUniformTotal(new Leaf(null, (full as Leaf).storage, full.size, 0, node.size), cell);
    return this.memoized(cell, node, () =>
      withUniformTotal(
        new Branch(
          null,
          node.children.map((child) => this.uniform(child, cell)),
        ),
        cell,
      ),
    );
  }

  /** Returns the result of `op` on `left` and the same number of flags of `right`, starting at `offset`. */
  combined(loops: WordLoops, op: BitwiseOp, left: TreeNode, right: TreeNode, offset: number): TreeNode {
    const { tree, tally } = this;
    const { size } = left;
    // Descend to the smallest node of `right` that contains the whole range.
    while (!isLeaf(right) && right.size > size) {
      const child = right.childAt(offset);
      if (offset + size > right.ends[child]) break;
      offset -= right.startOf(child);
      right = right.children[child];
    }
    const apply = (a: number, b: number): number => (a & b & op.both) ^ (a & op.left) ^ (b & op.right);
    const leftTotal = totalOf(tree, tally, left);
    const a = Math.sign(leftTotal);
    // A uniform left side may decide the result alone, as all clear does for AND.
    if (leftTotal === a * size && apply(a, 0) === a && apply(a, 1) === a) return left;
    if (left === right) return apply(1, 1) === 1 ? left : this.uniform(left, 0);
    const rightTotal = totalOf(tree, tally, right);
    const total =
      rightTotal === 0
        ? 0
        : rightTotal === right.size
          ? size
          : foldNode(tree.type, right, offset, offset + size, tally, undefined, null);
    const b = Math.sign(total);
    // With a uniform right side, the result is a constant, `left`, or the inverse of `left`.
    if (total === b * size) {
      if (apply(0, b) === apply(1, b)) return this.uniform(left, apply(0, b));
      return apply(1, b) === 1 ? left : this.inverted(left);
    }
    if (!isLeaf(left)) {
      const children = left.children.map((child, at) =>
        this.combined(loops, op, child, right, offset + left.startOf(at)),
      );
      return this.simplified(new Branch(tree.owner, children));
    }
    const copy = copyLeaf(tree, left);
    forEachLeafPart(right, offset, offset + size, ({ storage }, bit, count, at) =>
      combine(loops, op, copy.storage as Words, copy.start + at, storage as Words, bit, count, this.scratch),
    );
    return this.simplified(copy);
  }

  private fullNode(cell: number, height: number): TreeNode {
    const { type, blockSize, fanOut } = this.tree;
    const byHeight = this.fullNodes[cell];
    byHeight[0] ??= withUniformTotal(
      new Leaf(null, type.allocate(blockSize).fill(-cell), blockSize, 0, blockSize),
      cell,
    );
    while (byHeight.length <= height)
      byHeight.push(withUniformTotal(new Branch(null, new Array(fanOut).fill(byHeight.at(-1))), cell));
    return byHeight[height];
  }

  private inverted(node: TreeNode): TreeNode {
    const total = totalOf(this.tree, this.tally, node);
    if (total === 0 || total === node.size) return this.uniform(node, 1 - Math.sign(total));
    return this.memoized(2, node, () => {
      if (!isLeaf(node))
        return new Branch(
          null,
          node.children.map((child) => this.inverted(child)),
        );
      const copy = copyLeaf(unowned(this.tree), node);
      invert(copy.storage as Words, copy.start, copy.start + copy.size);
      return copy;
    });
  }

  /** Returns the cached result for a node, and calls `make` if there is none. `kind` selects the map in `results`. */
  private memoized(kind: number, node: TreeNode, make: () => TreeNode): TreeNode {
    const result = this.results[kind].get(node) ?? make();
    this.results[kind].set(node, result);
    return result;
  }
}

/** Combines `other` into `tree` with `op`. The two trees have the same length, which is not 0. */
export function combineTrees(
  loops: WordLoops,
  tally: Tally,
  op: BitwiseOp,
  tree: BlockTree<Words>,
  other: BlockTree<Words>,
): void {
  const right = unpinAll(other) as TreeNode;
  const root = withScratch(tree.type, (scratch) =>
    new FlagRewriter(tree, tally, scratch.storage).combined(loops, op, unpinAll(tree) as TreeNode, right, 0),
  );
  setRoot(tree, root);
  tree.mayRepeat = true;
}
