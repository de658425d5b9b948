/** Moves a tree's cursor, and pins and unpins leaves. tree-state.ts has a diagram of this state. */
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

/** Pins a leaf that the tree owns, and moves the cursor to it. `from` is its first index in a tree of `length`. */
export function pinLeaf(tree: TreeState, leaf: Leaf, from: number, length: number): void {
  const isLast = from + leaf.size === length;
  if (from === 0) tree.front = leaf;
  if (isLast) tree.back = leaf;
  else if (from > 0) tree.inner = leaf;
  setCursor(tree, leaf, from, RESIZE);
}

/** Applies a pinned leaf's deferred count to the branches above it. */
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

/** Applies all deferred counts, and unpins the inner leaf. The first and last leaves stay pinned. */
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

/**
 * Applies all deferred counts and unpins all leaves, so that the next write starts with a descent. Returns the root.
 */
export function unpinAll(tree: TreeState): TreeNode | null {
  flushCounts(tree);
  tree.front = tree.back = NO_LEAF;
  tree.access = READ;
  return tree.root;
}

/** Gives up ownership of all current nodes, so that another tree can use them too. Returns the root. */
export function share(tree: TreeState): TreeNode | null {
  tree.owner = {};
  return unpinAll(tree);
}

export function dropTable(tree: TreeState): void {
  tree.table = null;
  tree.jumps = 0;
}

/** Invalidates the cursor and the leaf table, after a change that may have given every element a new index. */
export function invalidateCursor(tree: TreeState): void {
  tree.to = 0;
  tree.access = READ;
  dropTable(tree);
}

/** Replaces the root, and resets the cursor and the pinned leaves. Deferred counts are not applied. */
export function setRoot(tree: TreeState, root: TreeNode | null): void {
  tree.root = root;
  tree.leaf = tree.front = tree.back = tree.inner = NO_LEAF;
  tree.storage = tree.type.emptyStorage;
  tree.from = tree.offset = 0;
  invalidateCursor(tree);
}

/** Returns a writable version of a node: the node with its summary cleared if the tree owns it, or else a copy. */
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
    // The table is optional. If there is no memory for it, descents still work.
  }
}

/**
 * Moves the cursor to the leaf that holds element `index`. It tries the leaf table, then the pinned first and last
 * leaves, and then descends from the root. A descent for writing copies each shared node on the path, and pins the
 * leaf.
 *
 * This is one long function so that V8 never inlines it. Inlining it would stop `locate` from being inlined.
 */
export function moveCursor(tree: TreeState, index: number, access: Access): void {
  const { table, front, back, inner } = tree;
  if (table !== null && access !== RESIZE && index >= 0 && index < table.length) {
    const found = table.find(index);
    const leaf = table.leaves[found];
    // Writing to a leaf that is shared or has a summary needs a descent, which copies the leaf or clears the summaries.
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
    // The root's size leaves out the deferred counts, so add those of the pinned leaves before `back`.
    const from =
      (tree.root as Branch).size - back.counted + (front.size - front.counted) + (inner.size - inner.counted);
    if (index >= from && index < from + back.size) {
      setCursor(tree, back, from, RESIZE);
      return;
    }
  }
  flushCounts(tree);
  let node = tree.root;
  // Only `getQuick` and `setQuick` can get here with a bad index. The descent must not run with one.
  if (node === null || !(index >= 0 && index < node.size)) {
    throw new RangeError(`${tree.className}: index ${index} is outside the list`);
  }
  const isJump = access !== RESIZE && index !== tree.to && index !== tree.from - 1;
  if (access !== READ) tree.root = node = takeForWriting(tree, node);
  const root = node;
  let from = 0;
  // The loop counts levels instead of calling `isLeaf`, so that V8 never sees both a branch and a leaf at one access.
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
  // One descent costs about as much as adding one leaf to a table, so build the table after about one jump per leaf.
  if (isJump && tree.table === null && ++tree.jumps > 8 + root.size / tree.blockSize) makeTable(tree, root);
}
