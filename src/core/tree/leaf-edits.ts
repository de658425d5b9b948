/** How a tree makes and closes room. It never reads or writes single elements. */
import { dropTable, flushCounts, moveCursor, pinLeaf, setRoot, unpinAll } from "./cursor.js";
import { blankLeaf, isLeaf, isWasteful, Leaf, minimumFill, type TreeNode } from "./nodes.js";
import { copyToLeaves, denseLeaves, evenLeaves, join, replaceLeafAt, rootOf, slice } from "./restructure.js";
import { RESIZE, type TreeState } from "./tree-state.js";

const MIN_SLOTS = 8;

/** `Store.resizeRange`, where `added` differs from `removed`. */
export function resizeInTree(tree: TreeState, length: number, index: number, removed: number, added: number): void {
  dropTable(tree);
  if (tree.access !== RESIZE || index < tree.from || index + removed > tree.from + tree.leaf.size) {
    if (removed === length && (length === 0 || tree.front.size !== length)) {
      replaceAll(tree, added, length);
      return;
    }
    moveCursor(tree, Math.min(index, length - 1), RESIZE);
  }
  const { leaf, from } = tree;
  // The leaf is this tree's own, so only this tree can have handed its storage out.
  if (tree.isExposed) tree.type.checkAttached(tree.storage);
  const size = leaf.size + added - removed;
  const isAtEdge = from === 0 || from + leaf.size === length;
  const minimumSize = leaf.size === length ? 0 : isAtEdge ? 1 : minimumFill(tree.blockSize);
  if (index + removed > from + leaf.size || size < minimumSize) {
    splice(tree, length, index, removed, blankNodes(tree, added, 0));
  } else if (size > leaf.slots || !resizeInLeaf(tree, length, index, removed, added)) {
    overflow(tree, length, index, removed, added);
  }
  if (added < removed) compact(tree, length + added - removed);
}

/** Puts `middle` in place of a range. */
export function splice(tree: TreeState, length: number, index: number, count: number, middle: TreeNode | null): void {
  const root = unpinAll(tree);
  const end = index + count;
  // If both sides stay they may share a block, and then neither may write to it.
  const before = slice(tree, root, 0, index, end === length);
  const after = slice(tree, root, end, length, index === 0);
  setRoot(tree, join(tree, join(tree, before, middle), after));
  tree.lostFront ||= index === 0 && count > 0;
  tree.lostBack ||= end === length && count > 0;
}

/** Moves a list that has become short into a short block. */
export function compact(tree: TreeState, length: number): void {
  const { root } = tree;
  if (root === null || !isWasteful(isLeaf(root) ? root.slots : tree.blockSize, length, tree.type.bits)) return;
  try {
    const leaf = blankLeaf(tree, slotsFor(tree, length, length), 0, length);
    tree.copyOut(0, length, leaf.storage, 0);
    setRootLeaf(tree, leaf);
  } catch {
    // The edit is done, so it must not fail for lack of memory.
  }
}

export function setRootLeaf(tree: TreeState, leaf: Leaf): void {
  setRoot(tree, leaf);
  pinLeaf(tree, leaf, 0, leaf.size);
}

function replaceAll(tree: TreeState, size: number, length: number): void {
  if (size === 0 || size > tree.blockSize) setRoot(tree, blankNodes(tree, size, length));
  else setRootLeaf(tree, blankLeaf(tree, slotsFor(tree, size, 0), 0, size));
}

/** Blocks start small and double, so that short lists stay small. */
function slotsFor(tree: TreeState, size: number, length: number): number {
  return Math.min(tree.blockSize, Math.max(MIN_SLOTS, size, 2 * length));
}

function blankNodes(tree: TreeState, size: number, length: number): TreeNode | null {
  if (size === 0) return null;
  return rootOf(tree, denseLeaves(tree, size, slotsFor(tree, size, Math.min(size, length)), false));
}

/**
 * Moves the shorter side of the edit. If there is no room on that side, both move and the spare slots are shared.
 * At an end of the list it declines to do that for little room, which would soon have to be done again.
 */
function resizeInLeaf(tree: TreeState, length: number, index: number, removed: number, added: number): boolean {
  const { type, storage, leaf } = tree;
  const growth = added - removed;
  const before = index - tree.from;
  const after = leaf.size - before - removed;
  const { start } = leaf;
  const spare = leaf.slots - leaf.size - growth;
  let newStart = before < after ? start - growth : start;
  if (newStart < 0 || newStart > spare) {
    const isAtEnd = removed === 0 && (index === 0 || index === length);
    if (isAtEnd && 4 * spare < leaf.slots) return false;
    newStart = !isAtEnd || leaf.size === length ? spare >> 1 : after === 0 ? 0 : spare;
  }
  const rest = start + before + removed;
  const newRest = newStart + before + added;
  if (newStart < start && before > 0) type.move(storage, start, storage, newStart, before);
  if (newRest !== rest && after > 0) type.move(storage, rest, storage, newRest, after);
  if (newStart > start && before > 0) type.move(storage, start, storage, newStart, before);
  leaf.start = newStart;
  leaf.size += growth;
  tree.offset = newStart - tree.from;
  tree.to = tree.from + leaf.size;
  return true;
}

/** Replaces the cursor's leaf with a longer one, or with several. */
function overflow(tree: TreeState, length: number, index: number, removed: number, added: number): void {
  flushCounts(tree);
  const { leaf, from, blockSize } = tree;
  const size = leaf.size + added - removed;
  const isAtBack = index + removed === length;
  const isAtFront = index === 0 && !isAtBack;
  const reach = isAtFront ? leaf.start + leaf.size : leaf.slots - leaf.start;
  if ((isAtBack || isAtFront) && removed === 0 && leaf.slots === blockSize && 2 * reach >= blockSize) {
    extend(tree, isAtFront, reach, size);
    return;
  }
  const slots = slotsFor(tree, size, length);
  const leaves = isAtBack || isAtFront ? denseLeaves(tree, size, slots, isAtFront) : evenLeaves(tree, size, slots);
  const after = from + leaf.size - index - removed;
  copyToLeaves(tree, leaf, 0, index - from, leaves, 0);
  copyToLeaves(tree, leaf, leaf.size - after, after, leaves, size - after);
  replaceLeaf(tree, leaves);
}

/**
 * Fills the leaf at an end as far as it can reach, and adds leaves for the rest of `size`. If that end has just lost
 * a leaf, the list may be swinging about this border, so the border is set back by a sixteenth of a block.
 */
function extend(tree: TreeState, isAtFront: boolean, reach: number, size: number): void {
  const { leaf, blockSize } = tree;
  const kept = reach - ((isAtFront ? tree.lostFront : tree.lostBack) ? blockSize >> 4 : 0);
  const moved = Math.max(leaf.size - kept, 0);
  const added = denseLeaves(tree, size - kept, blockSize, isAtFront);
  const start = isAtFront ? leaf.start + leaf.size - kept : leaf.start;
  const filled = new Leaf(tree.owner, leaf.storage, leaf.slots, start, kept);
  copyToLeaves(tree, leaf, isAtFront ? 0 : kept, moved, added, isAtFront ? size - kept - moved : 0);
  replaceLeaf(tree, isAtFront ? added.concat(filled) : [filled].concat(added));
  if (isAtFront) tree.lostFront = false;
  else tree.lostBack = false;
}

function replaceLeaf(tree: TreeState, leaves: Leaf[]): void {
  setRoot(tree, rootOf(tree, replaceLeafAt(tree, tree.root as TreeNode, tree.from, leaves)));
}
