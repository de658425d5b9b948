/** The leaves of a set hang in an AVL tree, whose subtrees are shared between sets. An empty set has no tree. */
import type { ContainerLeaf } from "./leaf.js";

export type SetNode = ContainerLeaf | SetBranch;

export class SetBranch {
  readonly height: number = 1;
  firstKey = 0;
  /** The smallest key on the right. */
  middleKey = 0;
  endKey = 0;
  /** As in a rope, only the left side is counted. Appending to the last leaf therefore changes no branch. */
  leftCardinality = 0;

  constructor(
    public left: SetNode,
    public right: SetNode,
    leftCardinality = cardinalityOf(left),
  ) {
    this.height = Math.max(left.height, right.height) + 1;
    this.leftCardinality = leftCardinality;
    this.updateKeys();
  }

  updateKeys(): void {
    this.firstKey = this.left.firstKey;
    this.middleKey = this.right.firstKey;
    this.endKey = this.right.endKey;
  }
}

export function isBranch(node: SetNode): node is SetBranch {
  return node.height > 0;
}

/** Counts the members of a tree, in O(log n). */
export function cardinalityOf(node: SetNode): number {
  let count = 0;
  for (; isBranch(node); node = node.right) count += node.leftCardinality;
  return count + node.cardinality;
}

/** Finds the last leaf that starts at or before `key`, or else the first leaf. */
export function floorLeaf(node: SetNode, key: number): ContainerLeaf {
  while (isBranch(node)) node = key < node.middleKey ? node.left : node.right;
  return node;
}

/** Finds the first leaf that ends after `key`, or else the last leaf. */
export function ceilingLeaf(node: SetNode, key: number): ContainerLeaf {
  while (isBranch(node)) node = key < node.left.endKey ? node.left : node.right;
  return node;
}

/** Joins two trees whose heights differ by at most two, with an AVL rotation if they differ by two. */
function balanced(left: SetNode, right: SetNode): SetNode {
  if (left.height > right.height + 1) {
    const { left: outer, right: inner } = left as SetBranch;
    if (!isBranch(inner) || outer.height >= inner.height) return new SetBranch(outer, new SetBranch(inner, right));
    return new SetBranch(new SetBranch(outer, inner.left), new SetBranch(inner.right, right));
  }
  if (right.height > left.height + 1) {
    const { left: inner, right: outer } = right as SetBranch;
    if (!isBranch(inner) || outer.height >= inner.height) return new SetBranch(new SetBranch(left, inner), outer);
    return new SetBranch(new SetBranch(left, inner.left), new SetBranch(inner.right, outer));
  }
  return new SetBranch(left, right);
}

/** Joins two trees without writing to either. Every key on the left must be smaller than those on the right. */
export function concatenate(left: SetNode, right: SetNode): SetNode {
  if (isBranch(left) && left.height > right.height + 1) return balanced(left.left, concatenate(left.right, right));
  if (isBranch(right) && right.height > left.height + 1) return balanced(concatenate(left, right.left), right.right);
  return new SetBranch(left, right);
}
