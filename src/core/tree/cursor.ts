import type { ElementType } from "../element-type.js";
import type { RawArray } from "../raw.js";
import { type AddWindow, Store } from "../store/store.js";
import { copyLeaf } from "./distinct.js";
import { LeafTable } from "./leaf-table.js";
import { Branch, isLeaf, type Layout, Leaf, type Owner, type TreeNode } from "./nodes.js";

/** The positions in a table of leaves are 32-bit integers. */
const MAX_TABLE_LENGTH = 2 ** 31 - 1;

const MAX_FAN_OUT = 64;

/** What may be done to the cursor's leaf. Only one that is held may be resized. */
const READ = 0;
const OVERWRITE = 1;
export const RESIZE = 2;
type Access = typeof READ | typeof OVERWRITE | typeof RESIZE;

/** Stands for a leaf that is not held. It has no elements and no room, so no short path applies to it. */
const NO_LEAF = new Leaf(null, new Uint8Array(0), 0, 0, 0);

/**
 * A root, a cursor on one leaf, and up to three leaves that are held for writing: the first, the last and an inner
 * one. An edit within a held leaf needs no descent. It updates that leaf alone, and `settle` brings the counts above
 * it up to date before anything else looks at them.
 */
export abstract class TreeCursor<Storage extends RawArray> extends Store<Storage> implements Layout {
  readonly type: ElementType<unknown, Storage>;
  readonly blockSize: number;
  /** The cursor's leaf holds at least the elements `from` to `to`, and element `i` is in slot `i + offset`. */
  storage: Storage;
  leaf = NO_LEAF;
  from = 0;
  to = 0;
  offset = 0;
  access: Access = READ;

  owner: Owner = {};
  root: TreeNode | null = null;
  /** A held leaf and the path to it are this tree's own. */
  front = NO_LEAF;
  back = NO_LEAF;
  private inner = NO_LEAF;
  /** Whether a leaf was dropped at that end since one was last added there. */
  protected lostFront = false;
  protected lostBack = false;

  /** Whether a node may stand in more than one place. */
  mayRepeat = false;
  table: LeafTable | null = null;
  /** The descents to a distant leaf since the last edit. */
  private jumps = 0;

  isExposed = false;
  window: AddWindow | null = null;
  epoch: object | null = null;

  constructor(type: ElementType<unknown, Storage>, blockSize: number) {
    super();
    this.type = type;
    this.blockSize = blockSize;
    this.storage = type.noStorage;
  }

  /** Tiny blocks get narrow branches, so that short lists in tests make deep trees. */
  get fanOut(): number {
    return Math.min(MAX_FAN_OUT, this.blockSize);
  }

  /** One branch rather than two: for a random index, the processor cannot guess on which side of the cursor it is. */
  covers(index: number): boolean {
    return (+(index >= this.from) & +(index < this.to)) !== 0;
  }

  locate(index: number): number {
    if (!this.covers(index)) this.seek(index, READ);
    return index + this.offset;
  }

  locateForWriting(index: number): number {
    if (this.access === READ || !this.covers(index)) this.seek(index, OVERWRITE);
    return index + this.offset;
  }

  /** Whether a leaf can be written to without a descent, which would copy it or clear the summaries above it. */
  mayOverwrite(leaf: Leaf): boolean {
    return leaf.owner === this.owner && leaf.summary === null;
  }

  locateRun(index: number): number {
    const slot = this.locate(index);
    // Another tree may have handed out a block that the two share.
    this.type.checkAttached(this.storage);
    return slot;
  }

  locateAll(length: number): number {
    return length > 0 && this.root?.height === 0 ? this.locate(0) : -1;
  }

  own(index: number, count: number): void {
    for (const end = index + count; index < end; index = this.runEnd(index)) {
      this.locateForWriting(index);
      this.type.checkAttached(this.storage);
    }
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
    this.access = READ;
    this.dropTable();
  }

  settle(): void {
    const { inner, back, front } = this;
    if (inner !== NO_LEAF) {
      this.recount(inner);
      this.inner = NO_LEAF;
      if (this.leaf === inner) this.access = READ;
    }
    this.recount(back);
    this.recount(front);
  }

  /** Settles, and lets go of the held leaves, so that the next write begins with a descent. */
  release(): TreeNode | null {
    this.settle();
    this.front = this.back = NO_LEAF;
    this.access = READ;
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
    this.from = this.offset = 0;
    this.forgetPosition();
  }

  /**
   * Moves to the leaf that holds element `index`. To write, it copies each node on the way that is shared, and holds the
   * leaf. This is one long function so that the engine never inlines it, which would keep `locate` from being inlined.
   */
  protected seek(index: number, access: Access): void {
    const { table, front, back, inner } = this;
    if (table !== null && access !== RESIZE && index >= 0 && index < table.length) {
      const found = table.find(index);
      const leaf = table.leaves[found];
      if (access === READ || this.mayOverwrite(leaf)) {
        this.rest(leaf, table.starts[found], access);
        return;
      }
    }
    if (index < front.size && index >= 0) {
      this.rest(front, 0, RESIZE);
      return;
    }
    if (back !== NO_LEAF && back !== front) {
      const from =
        (this.root as Branch).size - back.counted + (front.size - front.counted) + (inner.size - inner.counted);
      if (index >= from && index < from + back.size) {
        this.rest(back, from, RESIZE);
        return;
      }
    }
    this.settle();
    let node = this.root;
    // Only getQuick and setQuick can get here with a bad index, which must not derail the descent.
    if (node === null || !(index >= 0 && index < node.size)) {
      throw new RangeError(`${this.className}: index ${index} is outside the list`);
    }
    const length = node.size;
    const isJump = access !== RESIZE && index !== this.to && index !== this.from - 1;
    if (access !== READ) this.root = node = this.take(node);
    let from = 0;
    // Counting down the levels, so that no line here meets both a branch and a leaf.
    for (let height = node.height; height > 0; height--) {
      const branch = node as Branch;
      const child = branch.childAt(index - from);
      from += branch.startOf(child);
      node = branch.children[child];
      if (access !== READ) {
        branch.children[child] = node = this.take(node);
        branch.lastTaken = child;
      }
    }
    if (access === READ) this.rest(node as Leaf, from, READ);
    else this.hold(node as Leaf, from, length);
    // A descent costs about what a leaf adds to making a table.
    if (isJump && this.table === null && ++this.jumps > 8 + length / this.blockSize) this.makeTable();
  }

  protected dropTable(): void {
    this.table = null;
    this.jumps = 0;
  }

  protected hold(leaf: Leaf, from: number, length: number): void {
    const isLast = from + leaf.size === length;
    if (from === 0) this.front = leaf;
    if (isLast) this.back = leaf;
    else if (from > 0) this.inner = leaf;
    this.rest(leaf, from, RESIZE);
  }

  private recount(leaf: Leaf): void {
    const growth = leaf.size - leaf.counted;
    if (growth === 0) return;
    for (let node = this.root as TreeNode; !isLeaf(node); ) {
      const child = leaf === this.front ? 0 : leaf === this.back ? node.children.length - 1 : node.lastTaken;
      node.resizeChild(child, growth);
      node = node.children[child];
    }
    leaf.counted = leaf.size;
  }

  private makeTable(): void {
    const root = this.root as TreeNode;
    this.jumps = 0;
    try {
      if (root.size <= MAX_TABLE_LENGTH) this.table = new LeafTable(root, this.blockSize);
    } catch {
      // Without memory for a table, descents go on working.
    }
  }

  private rest(leaf: Leaf, from: number, access: Access): void {
    this.leaf = leaf;
    this.storage = leaf.storage as Storage;
    this.from = from;
    this.to = from + leaf.size;
    this.offset = leaf.start - from;
    this.access = access;
  }

  /** A node that may be written to: this one without its summary, or a copy. */
  private take(node: TreeNode): TreeNode {
    if (node.owner !== this.owner) {
      this.dropTable();
      return isLeaf(node) ? copyLeaf(this, node) : new Branch(this.owner, node.children.slice());
    }
    node.summary = null;
    return node;
  }
}
