import type { ElementType } from "../element-type.js";
import type { RawArray } from "../raw.js";
import { type AddWindow, Store } from "../store/store.js";
import { Branch, blankLeaf, isLeaf, type Layout, Leaf, type Owner, type TreeNode } from "./nodes.js";

const FAN_OUT = 64;
/** Tiny blocks get narrow branches, so that short lists in tests make deep trees. */
const MIN_FAN_OUT = 4;

/** Stands for a leaf that is not held. It has no elements and no room, so no short path applies to it. */
const NO_LEAF = new Leaf(null, new Uint8Array(0), 0, 0, 0);

/**
 * A root, a cursor on one leaf, and up to three leaves that are held for writing: the first, the last and an inner
 * one. An edit within a held leaf needs no descent. It updates that leaf alone, and `settle` brings the counts above
 * it up to date before anything else looks at them.
 */
export abstract class TreeCursor<Storage extends RawArray> extends Store<Storage> implements Layout {
  // Declared only: a field that is first undefined is read more slowly ever after.
  declare readonly type: ElementType<unknown, Storage>;
  declare readonly blockSize: number;
  /** The cursor's leaf holds at least the elements `from` to `to`, and element `i` is in slot `i + offset`. */
  declare storage: Storage;
  leaf = NO_LEAF;
  from = 0;
  to = 0;
  offset = 0;
  /** Whether the cursor's leaf is one of those held. */
  isWritable = false;

  owner: Owner = {};
  root: TreeNode | null = null;
  /** A held leaf and the path to it are this tree's own. */
  front = NO_LEAF;
  back = NO_LEAF;
  private inner = NO_LEAF;
  /** Where the branches have the inner leaf. */
  private innerAt = 0;

  isExposed = false;
  window: AddWindow | null = null;
  spareWindow: AddWindow | null = null;

  constructor(type: ElementType<unknown, Storage>, blockSize: number) {
    super();
    this.type = type;
    this.blockSize = blockSize;
    this.storage = type.noStorage;
  }

  get fanOut(): number {
    return Math.max(MIN_FAN_OUT, Math.min(FAN_OUT, this.blockSize));
  }

  locate(index: number): number {
    if (index < this.from || index >= this.to) this.seek(index);
    return index + this.offset;
  }

  locateForWriting(index: number): number {
    if (!this.isWritable || index < this.from || index >= this.to) this.seekForWriting(index);
    return index + this.offset;
  }

  runStart(_index: number): number {
    return this.from;
  }

  runEnd(_index: number): number {
    return this.from + this.leaf.size;
  }

  /** For an edit at the front that has not moved the cursor, and has renumbered every element. */
  forgetPosition(): void {
    this.to = 0;
    this.isWritable = false;
  }

  settle(): void {
    const { inner, back, front } = this;
    if (inner !== NO_LEAF) {
      this.recount(inner, this.innerAt);
      this.inner = NO_LEAF;
      if (this.leaf === inner) this.isWritable = false;
    }
    if (back.size !== back.counted) this.recount(back, (this.root as TreeNode).size - 1);
    if (front.size !== front.counted) this.recount(front, 0);
  }

  /** Settles, and lets go of the held leaves, so that the next write begins with a descent. */
  release(): TreeNode | null {
    this.settle();
    this.front = this.back = NO_LEAF;
    this.isWritable = false;
    return this.root;
  }

  /** Gives up the right to write to any present node, so that another tree can hold them too. */
  share(): TreeNode | null {
    this.owner = {};
    return this.release();
  }

  /** Adopts a new root and forgets every leaf. */
  plant(root: TreeNode | null): void {
    this.root = root;
    this.leaf = this.front = this.back = this.inner = NO_LEAF;
    this.storage = this.type.noStorage;
    this.from = this.to = this.offset = 0;
    this.isWritable = false;
  }

  /** Moves to the leaf that holds element `index`. */
  protected seek(index: number): void {
    if (this.seekHeldEnd(index)) return;
    let node = this.rootAround(index);
    let from = 0;
    // Counting down the levels, so that no line here meets both a branch and a leaf.
    for (let height = node.height; height > 0; height--) {
      const branch = node as Branch;
      const child = branch.childAt(index - from);
      from += branch.startOf(child);
      node = branch.children[child];
    }
    this.rest(node as Leaf, from, false);
  }

  /** Like `seek`, but copies each node on the way that is shared, and holds the leaf. */
  protected seekForWriting(index: number): void {
    if (this.seekHeldEnd(index)) return;
    let node = this.ownNode(this.rootAround(index));
    const length = node.size;
    this.root = node;
    let from = 0;
    for (let height = node.height; height > 0; height--) {
      const branch = node as Branch;
      const child = branch.childAt(index - from);
      from += branch.startOf(child);
      node = this.ownNode(branch.children[child]);
      branch.children[child] = node;
    }
    this.hold(node as Leaf, from, length);
  }

  protected hold(leaf: Leaf, from: number, length: number): void {
    const isLast = from + leaf.size === length;
    if (from === 0) this.front = leaf;
    if (isLast) this.back = leaf;
    else if (from > 0) {
      this.inner = leaf;
      this.innerAt = from;
    }
    this.rest(leaf, from, true);
  }

  private seekHeldEnd(index: number): boolean {
    const { front, back, inner } = this;
    if (index < front.size && index >= 0) {
      this.rest(front, 0, true);
      return true;
    }
    if (back === NO_LEAF || back === front) return false;
    const from =
      (this.root as Branch).size - back.counted + (front.size - front.counted) + (inner.size - inner.counted);
    if (!(index >= from && index < from + back.size)) return false;
    this.rest(back, from, true);
    return true;
  }

  private recount(leaf: Leaf, index: number): void {
    const growth = leaf.size - leaf.counted;
    if (growth === 0) return;
    for (let node = this.root as TreeNode; !isLeaf(node); ) {
      const child = node.childAt(index);
      index -= node.startOf(child);
      node.resizeChild(child, growth);
      node = node.children[child];
    }
    leaf.counted = leaf.size;
  }

  private rootAround(index: number): TreeNode {
    this.settle();
    const root = this.root;
    // Only getQuick and setQuick can get here with a bad index, which must not derail the descent.
    if (root !== null && index >= 0 && index < root.size) return root;
    throw new RangeError(`${this.className}: index ${index} is outside the list`);
  }

  private rest(leaf: Leaf, from: number, isWritable: boolean): void {
    this.leaf = leaf;
    this.storage = leaf.storage as Storage;
    this.from = from;
    this.to = from + leaf.size;
    this.offset = leaf.start - from;
    this.isWritable = isWritable;
  }

  private ownNode(node: TreeNode): TreeNode {
    return node.owner === this.owner ? node : this.copyNode(node);
  }

  private copyNode(node: TreeNode): TreeNode {
    if (!isLeaf(node)) return new Branch(this.owner, node.children.slice());
    const { type } = this as Layout;
    type.checkAttached(node.storage);
    const copy = blankLeaf(this, node.slots, node.start, node.size);
    type.move(node.storage, node.start, copy.storage, node.start, node.size);
    return copy;
  }
}
