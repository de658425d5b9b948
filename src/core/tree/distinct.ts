/**
 * Operations on whole trees that visit each distinct node once. A node can appear in many places, as after `repeat`, so
 * a tree may have far fewer distinct nodes than its length suggests.
 */
import type { Change, ElementType } from "../element-type.js";
import { Branch, blankLeaf, isLeaf, type Layout, Leaf, type TreeNode } from "./nodes.js";
import { copyToLeaves, join, unowned } from "./restructure.js";

/** Returns the nodes that appear in more than one place. It does not descend into a node a second time. */
export function findRepeats(root: TreeNode): Set<TreeNode> {
  const seen = new Set<TreeNode>();
  const repeats = new Set<TreeNode>();
  const visit = (node: TreeNode): void => {
    if (seen.has(node)) repeats.add(node);
    else if (!isLeaf(node)) node.children.forEach(visit);
    seen.add(node);
  };
  visit(root);
  return repeats;
}

/** Returns whether a node appears twice among the nodes that hold the elements `from` to `to`. It visits only those. */
export function hasRepeats(node: TreeNode, from: number, to: number, seen = new Set<TreeNode>()): boolean {
  if (seen.has(node)) return true;
  seen.add(node);
  if (isLeaf(node)) return false;
  for (let child = node.childAt(from); child < node.children.length && node.startOf(child) < to; child++) {
    const start = node.startOf(child);
    if (hasRepeats(node.children[child], Math.max(from - start, 0), to - start, seen)) return true;
  }
  return false;
}

/** Copies a leaf into a new block, with the same number of slots and the same start. */
export function copyLeaf(layout: Layout, leaf: Leaf): Leaf {
  const copy = blankLeaf(layout, leaf.slots, leaf.start, leaf.size);
  copyToLeaves(layout, leaf, 0, leaf.size, [copy], 0);
  return copy;
}

/**
 * Applies `change` to each leaf, reverses the order of the leaves if `isMirrored` is set, and returns the new root.
 * Leaves that `layout` does not own are copied. Owned leaves are changed in place, after every step that can fail.
 */
export function mapLeaves(
  layout: Layout,
  root: TreeNode,
  change: Change,
  isMirrored: boolean,
  mayRepeat: boolean,
): TreeNode {
  const inPlace: Leaf[] = [];
  const copies = new Map<TreeNode, TreeNode>();
  const forCopies = mayRepeat ? unowned(layout) : layout;
  const visit = (node: TreeNode): TreeNode => {
    const isOwn = node.owner === layout.owner && node.owner !== null;
    let result = copies.get(node);
    if (result !== undefined) return result;
    if (!isLeaf(node)) {
      const children = node.children.map(visit);
      result = new Branch((isOwn ? layout : forCopies).owner, isMirrored ? children.reverse() : children);
    } else if (isOwn) {
      layout.type.checkAttached(node.storage);
      inPlace.push(node);
      result = node;
    } else {
      result = copyLeaf(forCopies, node);
      change(result.storage, node.start, node.start + node.size);
    }
    if (mayRepeat && !isOwn) copies.set(node, result);
    return result;
  };
  const mapped = visit(root);
  for (const leaf of inPlace) {
    change(leaf.storage, leaf.start, leaf.start + leaf.size);
    leaf.summary = null;
  }
  return mapped;
}

/** Returns a tree of the elements that pass `keeps`. It writes to no existing node. */
export function filterLeaves(layout: Layout, root: TreeNode, keeps: (value: never) => boolean): TreeNode | null {
  const shared = unowned(layout);
  const { type } = layout;
  const results = new Map<TreeNode, TreeNode | null>();
  const visit = (node: TreeNode): TreeNode | null => {
    let result = results.get(node);
    if (result !== undefined) return result;
    if (isLeaf(node)) {
      const storage = type.allocate(node.size);
      let kept = 0;
      for (let slot = node.start; slot < node.start + node.size; slot++) {
        const value = type.read(node.storage, slot);
        if (keeps(value as never)) type.write(storage, kept++, value);
      }
      result = kept === node.size ? node : kept === 0 ? null : new Leaf(null, storage, node.size, 0, kept);
    } else result = node.children.reduce<TreeNode | null>((left, child) => join(shared, left, visit(child)), null);
    results.set(node, result);
    return result;
  };
  return visit(root);
}

/**
 * Returns whether two trees of the same size hold equal elements. A pair of nodes is compared only once for each
 * relative offset at which they meet.
 */
export function areEqualTrees(type: ElementType, first: TreeNode, second: TreeNode): boolean {
  const equalAt = new Map<TreeNode, Map<TreeNode, Set<number>>>();
  /** Compares the elements that overlap when `b` starts `shift` elements after `a`. */
  const compare = (a: TreeNode, b: TreeNode, shift: number): boolean => {
    if (a === b && shift === 0) return true;
    if (isLeaf(a) ? !isLeaf(b) : !isLeaf(b) && a.size < b.size) return compare(b, a, -shift);
    const partners = equalAt.get(a) ?? new Map<TreeNode, Set<number>>();
    const shifts = partners.get(b) ?? new Set<number>();
    if (shifts.has(shift)) return true;
    equalAt.set(a, partners.set(b, shifts.add(shift)));
    const from = Math.max(shift, 0);
    const to = Math.min(a.size, shift + b.size);
    if (isLeaf(a)) {
      const { storage, start } = b as Leaf;
      type.checkAttached(a.storage);
      type.checkAttached(storage);
      return type.equal(a.storage, a.start + from, storage, start + from - shift, to - from);
    }
    for (let child = a.childAt(from); child < a.children.length && a.startOf(child) < to; child++) {
      if (!compare(a.children[child], b, shift - a.startOf(child))) return false;
    }
    return true;
  };
  return compare(first, second, 0);
}
