/**
 * How a tree opens and closes room for an edit. These functions only move ranges. The list writes the new elements
 * into the room afterwards.
 *
 * An insert in the middle takes these steps, in `resizeInTree`:
 *
 * 1. The cursor moves to the leaf that holds the index, unless it is already there and the leaf is pinned. That copies
 *    any shared nodes on the path, and pins the leaf.
 * 2. If the leaf has enough spare slots, its elements shift (`resizeInLeaf`). The counts above it are deferred.
 * 3. Otherwise a larger leaf or several leaves replace it (`overflow`). The branches on the path are rebuilt, and a
 *    branch with too many children splits in turn.
 *
 * A removal that spans leaves, or that would make a leaf too small, cuts the tree and joins the parts (`splice`).
 *
 * The diagrams show blocks of 8 slots. Letters are elements, `.` is a spare slot, and `*` is a newly opened slot:
 *
 *     | . a b c d e . . |     start = 1, size = 5, slots = 8
 */
import { dropTable, flushCounts, moveCursor, pinLeaf, setRoot, unpinAll } from "./cursor.js";
import { blankLeaf, isLeaf, isWasteful, Leaf, minimumFill, type TreeNode } from "./nodes.js";
import { copyToLeaves, denseLeaves, evenLeaves, join, replaceLeafAt, rootOf, slice } from "./restructure.js";
import { RESIZE, type TreeState } from "./tree-state.js";

const MIN_SLOTS = 8;

/** Implements `Store.resizeRange` for the case in which `added` differs from `removed`. */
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
  // The tree owns this leaf, so only this tree can have handed out its storage.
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

/** Replaces a range with the subtree `middle`, by slicing off both sides and joining the three parts. */
export function splice(tree: TreeState, length: number, index: number, count: number, middle: TreeNode | null): void {
  const root = unpinAll(tree);
  const end = index + count;
  // If both sides remain, they may share a block that was cut, and then neither side may write to it.
  const before = slice(tree, root, 0, index, end === length);
  const after = slice(tree, root, end, length, index === 0);
  setRoot(tree, join(tree, join(tree, before, middle), after));
  tree.lostFront ||= index === 0 && count > 0;
  tree.lostBack ||= end === length && count > 0;
}

/** Moves the elements into one small block if the list has become much shorter than a block. */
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

/** Makes a leaf that the tree owns the root, and pins it. */
export function setRootLeaf(tree: TreeState, leaf: Leaf): void {
  setRoot(tree, leaf);
  pinLeaf(tree, leaf, 0, leaf.size);
}

/** Replaces all `length` elements with `size` blank slots. */
function replaceAll(tree: TreeState, size: number, length: number): void {
  if (size === 0 || size > tree.blockSize) setRoot(tree, blankNodes(tree, size, length));
  else setRootLeaf(tree, blankLeaf(tree, slotsFor(tree, size, 0), 0, size));
}

/**
 * Returns the slot count for a new block of `size` elements in a list of `length`. Blocks start small and double up to
 * `blockSize`, so that short lists use little memory.
 */
function slotsFor(tree: TreeState, size: number, length: number): number {
  return Math.min(tree.blockSize, Math.max(MIN_SLOTS, size, 2 * length));
}

/** Returns a subtree of `size` blank elements, or `null` if `size` is 0. */
function blankNodes(tree: TreeState, size: number, length: number): TreeNode | null {
  if (size === 0) return null;
  return rootOf(tree, denseLeaves(tree, size, slotsFor(tree, size, Math.min(size, length)), false));
}

/**
 * Resizes a range within the cursor's leaf, and returns whether it did. The shorter side of the edit moves:
 *
 *     before        | . a b c d e . . |
 *     insert at 1   | a * b c d e . . |
 *     or at 4       | . a b c d * e . |
 *
 * If that side has no room, both sides move and share the spare slots:
 *
 *     before        | a b c d e . . . |
 *     insert at 1   | . a * b c d e . |
 *
 * An insert at an end of the list is treated differently. If the list has several leaves, all spare slots go to that
 * end. If less than a quarter of the block would be spare, this function moves nothing and returns false, since the
 * move would soon have to be repeated.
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

/**
 * Replaces the cursor's leaf with a longer leaf, or with several leaves. In the middle of the list, a full leaf splits
 * evenly:
 *
 *     before        | a b c d e f g h |
 *     insert at 3   | . a b c * d . . |  | . . e f g h . . |
 */
function overflow(tree: TreeState, length: number, index: number, removed: number, added: number): void {
  flushCounts(tree);
  const { leaf, from, blockSize } = tree;
  const size = leaf.size + added - removed;
  const isAtBack = index + removed === length;
  const isAtFront = index === 0 && !isAtBack;
  // The number of elements that the leaf can hold by growing towards that end of the list, without shifting.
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
 * Grows the list at one end: the leaf there fills up to `reach` elements, and new leaves take the rest of `size`.
 * Filling a list from an end therefore leaves full blocks behind.
 *
 *     before        | a b c d e f g h |
 *     push          | a b c d e f g h |  | * . . . . . . . |
 *
 * If that end has just lost a leaf, the list may be growing and shrinking across this boundary. The boundary then moves
 * back by a sixteenth of a block, so that a leaf is not added and dropped on every call.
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

/** Replaces the cursor's leaf with `leaves`. */
function replaceLeaf(tree: TreeState, leaves: Leaf[]): void {
  setRoot(tree, rootOf(tree, replaceLeafAt(tree, tree.root as TreeNode, tree.from, leaves)));
}
