/**
 * Changes to a tree's shape: building, slicing and joining. No function here writes to an existing node of the tree.
 * Each builds new nodes over the old ones, so a failure halfway leaves the tree as it was. `null` is the empty tree.
 *
 * A node is thin if it holds less than `minimumFill`. Thin nodes are allowed only along the tree's left and right
 * edges. So `slice` only has to trim, and `join` merges the thin nodes on the two edges that meet.
 */
import type { Cell } from "../element-type.js";
import { Branch, blankLeaf, isLeaf, type Layout, Leaf, minimumFill, type TreeNode } from "./nodes.js";

/** Divides `total` into the fewest parts of at most `maxSize`, all about equal, and returns their sizes. */
function evenSizes(total: number, maxSize: number): number[] {
  const sizes: number[] = [];
  for (let parts = Math.ceil(total / maxSize); parts > 0; parts--) {
    const size = Math.ceil(total / parts);
    sizes.push(size);
    total -= size;
  }
  return sizes;
}

/** Puts nodes of equal height under as few new branches as possible, and returns the branches. */
function group(layout: Layout, nodes: TreeNode[]): TreeNode[] {
  if (nodes.length <= layout.fanOut) return [new Branch(layout.owner, nodes)];
  let next = 0;
  return evenSizes(nodes.length, layout.fanOut).map((size) => {
    next += size;
    return new Branch(layout.owner, nodes.slice(next - size, next));
  });
}

function collapseRoot(root: TreeNode): TreeNode {
  while (!isLeaf(root) && root.children.length === 1) root = root.children[0];
  return root;
}

/** Builds a tree over nodes of equal height, and returns its root. The root never has a single child. */
export function rootOf(layout: Layout, nodes: TreeNode[]): TreeNode {
  while (nodes.length > 1) nodes = group(layout, nodes);
  return collapseRoot(nodes[0]);
}

/** Allocates equally filled blank leaves for `total` elements, with spare slots on both sides of each. */
export function evenLeaves(layout: Layout, total: number, slots: number): Leaf[] {
  return evenSizes(total, layout.blockSize).map((size) => blankLeaf(layout, slots, (slots - size) >> 1, size));
}

/** Allocates blank leaves for `total` elements. All are full except the leaf at the end where the list is growing. */
export function denseLeaves(layout: Layout, total: number, slots: number, growsAtFront: boolean): Leaf[] {
  const leaves: Leaf[] = [];
  for (let rest = total; rest > 0; rest -= layout.blockSize) {
    const size = Math.min(rest, layout.blockSize);
    leaves.push(blankLeaf(layout, slots, growsAtFront ? slots - size : 0, size));
  }
  return growsAtFront ? leaves.reverse() : leaves;
}

/** Copies `count` elements of `leaf`, from its element `from`, to index `to` of the consecutive leaves in `row`. */
export function copyToLeaves(layout: Layout, leaf: Leaf, from: number, count: number, row: Leaf[], to: number): void {
  for (const target of row) {
    const moved = Math.min(count, target.size - to);
    if (moved > 0) {
      layout.type.checkAttached(leaf.storage);
      layout.type.move(leaf.storage, leaf.start + from, target.storage, target.start + to, moved);
      from += moved;
      count -= moved;
    }
    to = Math.max(to - target.size, 0);
  }
}

/**
 * Replaces the leaf that holds element `index` with `leaves`, and returns the nodes that replace `node`. There are
 * several if `node` had to split.
 */
export function replaceLeafAt(layout: Layout, node: TreeNode, index: number, leaves: Leaf[]): TreeNode[] {
  if (isLeaf(node)) return leaves;
  const child = node.childAt(index);
  const replacements = replaceLeafAt(layout, node.children[child], index - node.startOf(child), leaves);
  return group(layout, node.children.slice(0, child).concat(replacements, node.children.slice(child + 1)));
}

/** Returns a node of the same height that holds only the elements `from` to `to`. A cut leaf keeps its block. */
function trim(layout: Layout, node: TreeNode, from: number, to: number, dropsRest: boolean): TreeNode {
  if (from <= 0 && to >= node.size) return node;
  from = Math.max(from, 0);
  to = Math.min(to, node.size);
  if (isLeaf(node))
    return new Leaf(dropsRest ? node.owner : null, node.storage, node.slots, node.start + from, to - from);
  const first = node.childAt(from);
  const children = node.children.slice(first, node.childAt(to - 1) + 1);
  for (const edge of children.length > 1 ? [0, children.length - 1] : [0]) {
    const start = node.startOf(first + edge);
    children[edge] = trim(layout, children[edge], from - start, to - start, dropsRest);
  }
  return new Branch(layout.owner, children);
}

/**
 * Returns a tree of the elements `from` to `to`. The cuts may leave thin nodes along its edges. A leaf that is cut
 * stays writable only if `dropsRest` is set, which promises that the rest of the leaf will not be used again.
 */
export function slice(
  layout: Layout,
  root: TreeNode | null,
  from: number,
  to: number,
  dropsRest: boolean,
): TreeNode | null {
  return root === null || from >= to ? null : collapseRoot(trim(layout, root, from, to, dropsRest));
}

function isThin(layout: Layout, node: TreeNode): boolean {
  return isLeaf(node) ? node.size < minimumFill(layout.blockSize) : node.children.length < minimumFill(layout.fanOut);
}

/** Returns two adjacent leaves unchanged, or redistributes their elements over one or two leaves if either is thin. */
function mergeLeaves(layout: Layout, left: Leaf, right: Leaf): Leaf[] {
  if (!isThin(layout, left) && !isThin(layout, right)) return [left, right];
  const total = left.size + right.size;
  const leaves = evenLeaves(layout, total, Math.min(layout.blockSize, 2 * total));
  copyToLeaves(layout, left, 0, left.size, leaves, 0);
  copyToLeaves(layout, right, 0, right.size, leaves, left.size);
  return leaves;
}

/**
 * Merges the right edge of `left` with the left edge of `right`, level by level. Returns one or two nodes with the
 * height of the taller side.
 */
function mergeEdges(layout: Layout, left: TreeNode, right: TreeNode): TreeNode[] {
  if (isLeaf(left) && isLeaf(right)) return mergeLeaves(layout, left, right);
  const before = left.height >= right.height ? (left as Branch).children.slice() : [left];
  const after = right.height >= left.height ? (right as Branch).children.slice() : [right];
  let merged = mergeEdges(layout, before.pop() as TreeNode, after.shift() as TreeNode);
  // Merging two thin nodes can give a node that is still thin. It is then merged with a neighbour.
  if (isThin(layout, merged[0])) {
    if (before.length > 0) merged = mergeEdges(layout, before.pop() as TreeNode, merged[0]);
    else if (after.length > 0) merged = mergeEdges(layout, merged[0], after.shift() as TreeNode);
  }
  return group(layout, before.concat(merged, after));
}

/** Concatenates two trees. */
export function join(layout: Layout, left: TreeNode | null, right: TreeNode | null): TreeNode | null {
  return left === null || right === null ? (left ?? right) : rootOf(layout, mergeEdges(layout, left, right));
}

/** Returns the layout without an owner, for creating nodes that may appear in several places and so are read-only. */
export function unowned({ type, blockSize, fanOut }: Layout): Layout {
  return { type, blockSize, fanOut, owner: null };
}

/** Returns a tree of `count` copies of a cell. All positions on a level share one node, except along the cut edge. */
export function repeated(layout: Layout, cell: Cell, count: number): TreeNode | null {
  const shared = unowned(layout);
  const block = blankLeaf(shared, layout.blockSize, 0, layout.blockSize);
  layout.type.fill(block.storage, 0, block.size, cell);
  let full: TreeNode = block;
  while (full.size < count) full = new Branch(null, new Array<TreeNode>(layout.fanOut).fill(full));
  return slice(shared, full, 0, count, false);
}
