/** The leaves hang in an AVL tree, whose subtrees sets share. An empty set has none. */
import type { ContainerLeaf, Token } from "./leaf.js";

export type SetNode = ContainerLeaf | SetBranch;

export class SetBranch {
  readonly height: number = 1;
  firstKey = 0;
  /** The least key on the right. */
  middleKey = 0;
  endKey = 0;
  size = 0;

  constructor(
    public left: SetNode,
    public right: SetNode,
    readonly token: Token = null,
  ) {
    this.height = Math.max(left.height, right.height) + 1;
    this.measure();
  }

  measure(): void {
    const { left, right } = this;
    this.firstKey = left.firstKey;
    this.middleKey = right.firstKey;
    this.endKey = right.endKey;
    this.size = left.size + right.size;
  }
}

export function isBranch(node: SetNode): node is SetBranch {
  return node.height > 0;
}

/** The last leaf that starts at or before `key`, or else the first. */
export function floorLeaf(node: SetNode, key: number): ContainerLeaf {
  while (isBranch(node)) node = key < node.middleKey ? node.left : node.right;
  return node;
}

/** The first leaf that ends after `key`, or else the last. */
export function ceilingLeaf(node: SetNode, key: number): ContainerLeaf {
  while (isBranch(node)) node = key < node.left.endKey ? node.left : node.right;
  return node;
}

/** Their heights differ by at most two. */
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

/** All keys on the left are less than those on the right. It writes to neither. */
export function concatenate(left: SetNode, right: SetNode): SetNode {
  if (isBranch(left) && left.height > right.height + 1) return balanced(left.left, concatenate(left.right, right));
  if (isBranch(right) && right.height > left.height + 1) return balanced(concatenate(left, right.left), right.right);
  return new SetBranch(left, right);
}
