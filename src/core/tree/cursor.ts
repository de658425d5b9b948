import type { ElementType } from "../element-type.js";
import type { RawArray } from "../raw.js";
import { Branch, blankLeaf, isLeaf, type Layout, type Leaf, type Owner, type TreeNode } from "./nodes.js";

const FAN_OUT = 64;
/** Tiny blocks get narrow branches, so that short lists in tests make deep trees. */
const MIN_FAN_OUT = 4;

/**
 * A root, and a cursor on one of its leaves. Work within that leaf needs no descent: it updates `to` and `offset`
 * only, and `settle` brings the nodes up to date before anything else looks at them.
 */
export class TreeCursor implements Layout {
  owner: Owner = {};
  root: TreeNode | null = null;
  leaf: Leaf | null = null;
  readonly blockSize: number = 0;
  readonly fanOut: number = 0;

  /** The leaf holds the elements `from` to `to`, and element `i` is in `storage` at slot `i + offset`. */
  storage: RawArray;
  from = 0;
  to = 0;
  offset = 0;
  /** The leaf's slots if it and the path to it are this tree's own, otherwise 0. */
  writableSlots = 0;

  constructor(
    readonly type: ElementType<unknown>,
    blockSize: number,
    private readonly noStorage: RawArray,
  ) {
    this.blockSize = blockSize;
    this.fanOut = Math.max(MIN_FAN_OUT, Math.min(FAN_OUT, blockSize));
    this.storage = noStorage;
  }

  settle(): void {
    if (this.writableSlots !== 0) this.record(this.leaf as Leaf);
  }

  /** Moves to the leaf that holds element `index`. */
  seek(index: number): void {
    let node = this.rootAround(index);
    let from = 0;
    // Counting down the levels, so that no line here meets both a branch and a leaf.
    for (let height = node.height; height > 0; height--) {
      const branch = node as Branch;
      const child = branch.childAt(index - from);
      from += branch.startOf(child);
      node = branch.children[child];
    }
    this.rest(node as Leaf, from, 0);
  }

  /** Like `seek`, but first copies each node on the way that is shared. */
  seekForWriting(index: number): void {
    let node = this.own(this.rootAround(index));
    this.root = node;
    let from = 0;
    while (!isLeaf(node)) {
      const child = node.childAt(index - from);
      const children: TreeNode[] = node.children;
      from += node.startOf(child);
      node = this.own(children[child]);
      children[child] = node;
    }
    this.rest(node, from, node.slots);
  }

  /** Adopts a new root and forgets the leaf. */
  plant(root: TreeNode | null): void {
    this.root = root;
    this.leaf = null;
    this.storage = this.noStorage;
    this.from = this.to = this.offset = this.writableSlots = 0;
  }

  /** Gives up the right to write to any present node, so that another tree can hold them too. */
  share(): TreeNode | null {
    this.settle();
    this.owner = {};
    this.writableSlots = 0;
    return this.root;
  }

  private record(leaf: Leaf): void {
    const growth = this.to - this.from - leaf.size;
    leaf.start = this.from + this.offset;
    if (growth === 0) return;
    let index = this.from;
    for (let node = this.root as TreeNode; !isLeaf(node); ) {
      const child = node.childAt(index);
      index -= node.startOf(child);
      node.resizeChild(child, growth);
      node = node.children[child];
    }
    leaf.size += growth;
  }

  private rootAround(index: number): TreeNode {
    this.settle();
    const root = this.root;
    // Only getQuick and setQuick can get here with a bad index, which must not derail the descent.
    if (root !== null && index >= 0 && index < root.size) return root;
    throw new RangeError(`${this.type.name}BigList: index ${index} is outside the list`);
  }

  private rest(leaf: Leaf, from: number, writableSlots: number): void {
    this.leaf = leaf;
    this.storage = leaf.storage;
    this.from = from;
    this.to = from + leaf.size;
    this.offset = leaf.start - from;
    this.writableSlots = writableSlots;
  }

  private own(node: TreeNode): TreeNode {
    return node.owner === this.owner ? node : this.copyOf(node);
  }

  private copyOf(node: TreeNode): TreeNode {
    if (!isLeaf(node)) return new Branch(this.owner, node.children.slice());
    const copy = blankLeaf(this, node.slots, node.start, node.size);
    this.type.move(node.storage, node.start, copy.storage, node.start, node.size);
    return copy;
  }
}
