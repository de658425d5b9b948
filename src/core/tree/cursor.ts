/** Moving a tree's cursor, and holding leaves and letting them go. */
import { copyLeaf } from "./distinct.js";
import { LeafTable } from "./leaf-table.js";
import { Branch, isLeaf, type Leaf, type TreeNode } from "./nodes.js";
import { type Access, isPinned, NO_LEAF, READ, RESIZE, type TreeState } from "./tree-state.js";

/** The positions in a table of leaves are 32-bit integers. */
const MAX_TABLE_LENGTH = 2 ** 31 - 1;

function setCursor(tree: TreeState, leaf: Leaf, from: number, access: Access): void {
  tree.leaf = leaf;
  tree.storage = leaf.storage;
  tree.from = from;
  tree.to = from + leaf.size;
  tree.offset = leaf.start - from;
  tree.access = access;
}

/** Rests on a leaf that is the tree's own, and holds it. `length` is the tree's. */
export function pinLeaf(tree: TreeState, leaf: Leaf, from: number, length: number): void {
  const isLast = from + leaf.size === length;
  if (from === 0) tree.front = leaf;
  if (isLast) tree.back = leaf;
  else if (from > 0) tree.inner = leaf;
  setCursor(tree, leaf, from, RESIZE);
}

function flushCount(tree: TreeState, leaf: Leaf): void {
  const growth = leaf.size - leaf.counted;
  if (growth === 0) return;
  for (let node = tree.root as TreeNode; !isLeaf(node); ) {
    const child = leaf === tree.front ? 0 : leaf === tree.back ? node.children.length - 1 : node.lastWritten;
    node.resizeChild(child, growth);
    node = node.children[child];
  }
  leaf.counted = leaf.size;
}

/** Brings the counts above the held leaves up to date, and lets go of the inner one. */
export function flushCounts(tree: TreeState): void {
  const { inner, back, front } = tree;
  if (isPinned(inner)) {
    flushCount(tree, inner);
    tree.inner = NO_LEAF;
    if (tree.leaf === inner) tree.access = READ;
  }
  flushCount(tree, back);
  flushCount(tree, front);
}

/** Settles, and lets go of all held leaves, so that the next write begins with a descent. Returns the root. */
export function unpinAll(tree: TreeState): TreeNode | null {
  flushCounts(tree);
  tree.front = tree.back = NO_LEAF;
  tree.access = READ;
  return tree.root;
}

/** Gives up the right to write to any present node, so that another tree can hold them too. Returns the root. */
export function share(tree: TreeState): TreeNode | null {
  tree.owner = {};
  return unpinAll(tree);
}

export function dropTable(tree: TreeState): void {
  tree.table = null;
  tree.jumps = 0;
}

/** For an edit at the front that has not moved the cursor, and has renumbered every element. */
export function invalidateCursor(tree: TreeState): void {
  tree.to = 0;
  tree.access = READ;
  dropTable(tree);
}

/** Adopts a new root and forgets every leaf. */
export function setRoot(tree: TreeState, root: TreeNode | null): void {
  tree.root = root;
  tree.leaf = tree.front = tree.back = tree.inner = NO_LEAF;
  tree.storage = tree.type.noStorage;
  tree.from = tree.offset = 0;
  invalidateCursor(tree);
}

/** A node that may be written to: this one without its summary, or a copy. */
function takeForWriting(tree: TreeState, node: TreeNode): TreeNode {
  if (node.owner !== tree.owner) {
    dropTable(tree);
    return isLeaf(node) ? copyLeaf(tree, node) : new Branch(tree.owner, node.children.slice());
  }
  node.summary = null;
  return node;
}

function makeTable(tree: TreeState, root: TreeNode): void {
  tree.jumps = 0;
  try {
    if (root.size <= MAX_TABLE_LENGTH) tree.table = new LeafTable(root, tree.blockSize);
  } catch {
    // Without memory for a table, descents go on working.
  }
}

/**
 * Moves to the leaf that holds element `index`. To write, it copies each node on the way that is shared, and holds the
 * leaf. This is one long function so that the engine never inlines it, which would keep `locate` from being inlined.
 */
export function moveCursor(tree: TreeState, index: number, access: Access): void {
  const { table, front, back, inner } = tree;
  if (table !== null && access !== RESIZE && index >= 0 && index < table.length) {
    const found = table.find(index);
    const leaf = table.leaves[found];
    // A descent would copy a shared leaf, or clear the summaries above it.
    if (access === READ || (leaf.owner === tree.owner && leaf.summary === null)) {
      setCursor(tree, leaf, table.starts[found], access);
      return;
    }
  }
  if (index < front.size && index >= 0) {
    setCursor(tree, front, 0, RESIZE);
    return;
  }
  if (isPinned(back) && back !== front) {
    const from =
      (tree.root as Branch).size - back.counted + (front.size - front.counted) + (inner.size - inner.counted);
    if (index >= from && index < from + back.size) {
      setCursor(tree, back, from, RESIZE);
      return;
    }
  }
  flushCounts(tree);
  let node = tree.root;
  // Only getQuick and setQuick can get here with a bad index, which must not derail the descent.
  if (node === null || !(index >= 0 && index < node.size)) {
    throw new RangeError(`${tree.className}: index ${index} is outside the list`);
  }
  const isJump = access !== RESIZE && index !== tree.to && index !== tree.from - 1;
  if (access !== READ) tree.root = node = takeForWriting(tree, node);
  const root = node;
  let from = 0;
  // Counting down the levels, so that no line here meets both a branch and a leaf.
  for (let height = node.height; height > 0; height--) {
    const branch = node as Branch;
    const child = branch.childAt(index - from);
    from += branch.startOf(child);
    node = branch.children[child];
    if (access !== READ) {
      branch.children[child] = node = takeForWriting(tree, node);
      branch.lastWritten = child;
    }
  }
  if (access === READ) setCursor(tree, node as Leaf, from, READ);
  else pinLeaf(tree, node as Leaf, from, root.size);
  // A descent costs about what a leaf adds to making a table.
  if (isJump && tree.table === null && ++tree.jumps > 8 + root.size / tree.blockSize) makeTable(tree, root);
}
