/**
 * Changes a tree in place, with copy on write. The first edit of a shared leaf copies the leaf and the branches above
 * it, and marks the copy with the set's owner. Every branch above an owned leaf is therefore private to that set.
 */
import { CHUNK_SIZE, isCompact, type Units } from "../containers/container.js";
import { isBranch, SetBranch, type SetNode } from "./branch.js";
import { ContainerLeaf, MAX_UNITS, type Owner } from "./leaf.js";
import { Segment } from "./segment.js";

/** The state of a sparse set that edits change. */
export interface EditableTree {
  root: SetNode | null;
  size: number;
  owner: Owner;
  /** The last leaf, if the set owns it. */
  tail: ContainerLeaf | null;
}

/** Whether a segment can be flipped in its leaf. If not, its container changes kind or the leaf needs to be repacked. */
function fitsInPlace(segment: Segment): boolean {
  const { leaf, cardinality: before, growth } = segment;
  const after = before + segment.change;
  if (before === CHUNK_SIZE || after === CHUNK_SIZE || (before === 0 && leaf.isBitmap)) return false;
  const isAlone = before > 0 && leaf.entryCount === 1;
  if (after === 0 ? isAlone : !isCompact(segment.kind, after, segment.runCountAfter)) return false;
  const needed = leaf.usedUnits + growth;
  return growth > 0 ? needed <= MAX_UNITS || isAlone : 2 * needed + 32 >= leaf.units.length;
}

/** Returns a copy of a leaf's units that has room for `needed` of them. The last leaf grows faster, for appending. */
function unitsWithRoom(leaf: ContainerLeaf, needed: number, isLast: boolean): Units {
  const roomy = needed + (needed >> (isLast ? 1 : 2)) + 8;
  const units = new Uint16Array(needed <= leaf.units.length ? leaf.units.length : roomy);
  units.set(leaf.units);
  return units;
}

/** Updates the branches above a changed leaf, which the search for `key` reaches. It copies them if they are shared. */
function updatePath(node: SetNode, key: number, leaf: ContainerLeaf, change: number, isShared: boolean): SetNode {
  if (!isBranch(node)) return leaf;
  const branch = isShared ? new SetBranch(node.left, node.right, node.leftCardinality) : node;
  if (key < branch.middleKey) {
    branch.left = updatePath(branch.left, key, leaf, change, isShared);
    branch.leftCardinality += change;
  } else branch.right = updatePath(branch.right, key, leaf, change, isShared);
  branch.updateKeys();
  return branch;
}

function flip(tree: EditableTree, segment: Segment, isShared: boolean): void {
  const { leaf, change } = segment;
  const { firstKey } = leaf;
  segment.flip();
  tree.root = updatePath(tree.root as SetNode, firstKey, leaf, change, isShared);
  tree.size += change;
}

/**
 * Flips a segment of the tree if it fits in its leaf, and returns whether it did. A failed allocation changes nothing.
 * Rebuilding the leaf instead makes `add` over ten times as slow.
 */
export function flipInPlace(tree: EditableTree, segment: Segment): boolean {
  if (!fitsInPlace(segment)) return false;
  tree.owner ??= {};
  const { leaf } = segment;
  const needed = leaf.usedUnits + segment.growth;
  const isLast = leaf.endKey === tree.root?.endKey;
  const isShared = leaf.owner !== tree.owner;
  if (isShared) {
    const words = leaf.isBitmap ? leaf.words.slice() : leaf.words;
    const units = unitsWithRoom(leaf, needed, isLast);
    segment.leaf = new ContainerLeaf(tree.owner, units, words, leaf.entryCount, leaf.cardinality);
  } else if (needed > leaf.units.length) leaf.units = unitsWithRoom(leaf, needed, isLast);
  flip(tree, segment, isShared);
  if (isLast) tree.tail = segment.leaf;
  return true;
}

/** Reverses the latest flip that has not been reversed. It allocates no storage, because a leaf keeps its room. */
export function undoFlip(tree: EditableTree, { leaf, key, start, end, kind }: Segment): void {
  const segment = new Segment(leaf, key, start, end);
  // If the flip removed the whole container, it comes back in the kind that it had.
  segment.kind = kind;
  flip(tree, segment, false);
}
