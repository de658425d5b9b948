/**
 * The store of a big list: a B+tree of blocks, which trees share until one of them writes.
 *
 * This class connects the `Store` interface to the tree's algorithms. Start with tree-state.ts for the cursor and the
 * pinned leaves, nodes.ts for copy on write, and leaf-edits.ts for inserts and removals.
 */
import { locateForFlag } from "../bits/tree-counts.js";
import {
  type Cell,
  type Change,
  type ElementType,
  type Measure,
  NOT_CACHED,
  type Scan,
  TOTAL,
} from "../element-type.js";
import { MAX_BIG_LENGTH } from "../limits.js";
import type { RawArray } from "../raw.js";
import type { Edition } from "../store/edition.js";
import { type AddWindow, Store } from "../store/store.js";
import { invalidateCursor, moveCursor, setRoot, share, unpinAll } from "./cursor.js";
import { areEqualTrees, filterLeaves, hasRepeats, mapLeaves } from "./distinct.js";
import { compact, resizeInTree, setRootLeaf, splice } from "./leaf-edits.js";
import type { LeafTable } from "./leaf-table.js";
import { isLeaf, Leaf, type Owner, type TreeNode } from "./nodes.js";
import { pack } from "./pack.js";
import { repeated, slice, unowned } from "./restructure.js";
import { foldExtremum, foldNode, search } from "./summaries.js";
import { type Access, NO_LEAF, OVERWRITE, READ, type TreeState } from "./tree-state.js";

const MAX_FAN_OUT = 64;

/** For a block up to this size, copying it at once is faster than sharing it and copying it on a later write. */
const MAX_UNSHARED_BITS = 512;

/** The store of a big list. `TreeState` describes its fields. */
export class BlockTree<Storage extends RawArray = RawArray> extends Store<Storage> implements TreeState {
  storage: Storage;
  isExposed = false;
  window: AddWindow | null = null;
  edition: Edition | null = null;
  owner: Owner = {};
  root: TreeNode | null = null;
  mayRepeat = false;
  leaf = NO_LEAF;
  from = 0;
  to = 0;
  offset = 0;
  access: Access = READ;
  front = NO_LEAF;
  back = NO_LEAF;
  inner = NO_LEAF;
  lostFront = false;
  lostBack = false;
  table: LeafTable | null = null;
  jumps = 0;

  constructor(
    readonly type: ElementType<unknown, Storage>,
    readonly blockSize: number,
  ) {
    super();
    this.storage = type.emptyStorage;
  }

  get kind(): "Big" {
    return "Big";
  }

  get lengthLimit(): number {
    return MAX_BIG_LENGTH;
  }

  override get longestCopied(): number {
    return this.blockSize;
  }

  /**
   * The maximum number of children of a branch. Tiny blocks get narrow branches, so short test lists make deep trees.
   */
  get fanOut(): number {
    return Math.min(MAX_FAN_OUT, this.blockSize);
  }

  // Finding elements

  locate(index: number): number {
    if (!this.covers(index)) moveCursor(this, index, READ);
    return index + this.offset;
  }

  locateForWriting(index: number): number {
    if (this.access === READ || !this.covers(index)) moveCursor(this, index, OVERWRITE);
    return index + this.offset;
  }

  locateForCell(index: number, cell: Cell): number {
    return this.type.bits === 1 ? locateForFlag(this, index, cell as number) : this.locateForWriting(index);
  }

  locateRun(index: number): number {
    const slot = this.locate(index);
    // Check even if this tree is not exposed: another tree may have handed out a block that the two share.
    this.type.checkAttached(this.storage);
    return slot;
  }

  runStart(_index: number): number {
    return this.from;
  }

  runEnd(_index: number): number {
    return this.from + this.leaf.size;
  }

  /**
   * Returns the position in the leaf table of an element's leaf, without moving the cursor there. That halves the time
   * of a random read ("big random get" in the benchmark). Returns -1 if the caller should move the cursor instead: when
   * there is no table, when the index is out of range, or on a second consecutive read in the same leaf.
   */
  peekLeaf(index: number): number {
    const { table } = this;
    if (table === null || !(index >= 0 && index < table.length)) return -1;
    const leaf = table.find(index);
    if (leaf === table.recent) return -1;
    table.recent = leaf;
    this.to = 0;
    return leaf;
  }

  private covers(index: number): boolean {
    return index >= this.from && index < this.to;
  }

  // Reading. These overrides work node by node when summaries or repeated nodes make that faster than run by run.

  override find<Operand>(index: number, end: number, scan: Scan<Storage, Operand>, operand: Operand): number {
    // Scan one block's length with the cursor first. The match is often near, and the cursor reaches it several times
    // sooner than a search from the root.
    const near = this.mayRepeat || scan.skippableFor ? Math.min(index + this.blockSize, end) : end;
    const found = super.find(index, near, scan, operand);
    if (found >= 0 || near === end) return found;
    return search(this.type, unpinAll(this) as TreeNode, near, end, scan as Scan<RawArray, Operand>, operand, false);
  }

  override findLast<Operand>(index: number, end: number, scan: Scan<Storage, Operand>, operand: Operand): number {
    const near = this.mayRepeat || scan.skippableFor ? Math.max(end - this.blockSize, index) : index;
    const found = super.findLast(near, end, scan, operand);
    if (found >= 0 || near === index) return found;
    return search(this.type, unpinAll(this) as TreeNode, index, near, scan as Scan<RawArray, Operand>, operand, true);
  }

  override fold<Result, Operand>(
    index: number,
    end: number,
    measure: Measure<Storage, Result, Operand>,
    operand?: Operand,
  ): Result {
    const { summaryIndex } = measure;
    if (end - index <= this.blockSize || (summaryIndex === NOT_CACHED && !this.mayRepeat)) {
      return super.fold(index, end, measure, operand);
    }
    const root = unpinAll(this) as TreeNode;
    if (summaryIndex !== TOTAL && summaryIndex !== NOT_CACHED) {
      return foldExtremum(
        this.type,
        root,
        index,
        end,
        measure as Measure<never, unknown, unknown>,
        undefined,
      ) as Result;
    }
    return foldNode(
      this.type,
      root,
      index,
      end,
      measure,
      operand as Operand,
      summaryIndex === NOT_CACHED ? new Map() : null,
    );
  }

  override equals(other: Store<Storage>, length: number): boolean {
    if (length > this.blockSize && other instanceof BlockTree && this.repeats()) {
      return areEqualTrees(this.type, unpinAll(this) as TreeNode, unpinAll(other) as TreeNode);
    }
    return super.equals(other, length);
  }

  /** Returns whether any node appears in more than one place, and updates `mayRepeat`. It may visit every node once. */
  repeats(): boolean {
    this.mayRepeat &&= this.root !== null && hasRepeats(unpinAll(this) as TreeNode, 0, this.root.size);
    return this.mayRepeat;
  }

  // Copying

  createEmpty(): this {
    return new BlockTree(this.type, this.blockSize) as this;
  }

  withStorage(storage: Storage, count: number): this {
    const tree = this.createEmpty();
    if (count > this.blockSize) tree.replaceWithSlots(0, 0, 0, storage, count);
    else setRootLeaf(tree, new Leaf(tree.owner, storage, count, 0, count));
    return tree;
  }

  clone(): this {
    const tree = this.createEmpty();
    const root = unpinAll(this);
    if (root !== null)
      setRoot(
        tree,
        mapLeaves(tree, root, () => {}, false, this.mayRepeat),
      );
    tree.mayRepeat = this.mayRepeat;
    return tree;
  }

  /**
   * Returns a tree that holds a range. It shares nodes if the range is longer than a block, or fills at least half of a
   * root leaf that is worth sharing. Other ranges are copied, so that a short slice never keeps a much longer block
   * alive.
   */
  override slice(index: number, count: number): this {
    const { root } = this;
    const fillsRoot = root !== null && isLeaf(root) && 2 * count >= root.slots;
    const isShared = count > this.blockSize || (fillsRoot && count * this.type.bits > MAX_UNSHARED_BITS);
    if (!isShared) return super.slice(index, count);
    const tree = this.createEmpty();
    tree.root = slice(tree, share(this), index, index + count, false);
    tree.mayRepeat = this.mayRepeat;
    return tree;
  }

  // Changing

  resizeRange(length: number, index: number, removed: number, added: number): void {
    if (added === removed) this.makeWritable(index, added);
    else resizeInTree(this, length, index, removed, added);
  }

  retain(_length: number, index: number, count: number): void {
    setRoot(this, slice(this, unpinAll(this), index, index + count, true));
    compact(this, count);
  }

  clear(): void {
    setRoot(this, null);
    this.mayRepeat = false;
  }

  trim(_length: number): void {
    const root = unpinAll(this);
    if (root !== null) setRoot(this, pack(this, root));
  }

  makeWritable(index: number, count: number): void {
    for (const end = index + count; index < end; index = this.runEnd(index)) {
      this.locateForWriting(index);
      this.type.checkAttached(this.storage);
    }
  }

  /** Compares only sizes: a buffer that is larger than a block cannot belong to this tree. */
  mayWriteTo(array: RawArray): boolean {
    return this.isExposed && array.buffer.byteLength <= 4 + (this.blockSize * this.type.bits) / 8;
  }

  roomAtEnd(length: number, count: number): number {
    const { start, size, slots } = this.back;
    return start + size + count <= slots && length + count <= MAX_BIG_LENGTH ? start + size : -1;
  }

  override claimAtEnd(count: number): void {
    this.back.size += count;
  }

  /** Removes the last element, whose index is `last`. The pinned last leaf must have another element. */
  dropLast(last: number): void {
    this.back.size--;
    if (this.to > last) this.to = last;
  }

  /** Adds `growth` slots to the start of the pinned first leaf, or removes some. The leaf must allow that. */
  resizeFront(growth: number): void {
    const { front } = this;
    front.start -= growth;
    front.size += growth;
    invalidateCursor(this);
  }

  override replaceWithCell(length: number, index: number, removed: number, cell: Cell, count: number): void {
    if (count <= this.blockSize) super.replaceWithCell(length, index, removed, cell, count);
    else {
      splice(this, length, index, removed, repeated(this, cell, count));
      this.mayRepeat = true;
    }
  }

  override replaceWithStore(
    length: number,
    index: number,
    removed: number,
    source: Store<Storage>,
    count: number,
  ): void {
    if (count > this.blockSize && source instanceof BlockTree && source.blockSize === this.blockSize) {
      splice(this, length, index, removed, share(source));
      this.mayRepeat ||= removed < length || source.mayRepeat;
    } else super.replaceWithStore(length, index, removed, source, count);
  }

  adoptElements(_length: number, source: this): void {
    setRoot(this, unpinAll(source));
    this.owner = source.owner;
    this.mayRepeat = source.mayRepeat;
  }

  /** Shares the nodes first, so that the steps cannot alter them. Undoing is then a return to the old root. */
  override atomically(steps: () => void): void {
    const root = share(this);
    const { mayRepeat } = this;
    try {
      steps();
    } catch (error) {
      setRoot(this, root);
      this.mayRepeat = mayRepeat;
      throw error;
    }
  }

  // Working on whole blocks

  override changeBlocks(length: number, index: number, count: number, change: Change, isMirrored: boolean): boolean {
    if (count <= this.blockSize) return false;
    const root = unpinAll(this) as TreeNode;
    if (count === length) setRoot(this, mapLeaves(this, root, change, isMirrored, this.mayRepeat));
    else if (this.mayRepeat && hasRepeats(root, index, index + count)) {
      // Sharing first means that no block is changed in place, so the tree is intact if joining the parts fails.
      const middle = slice(unowned(this), share(this), index, index + count, false) as TreeNode;
      splice(this, length, index, count, mapLeaves(this, middle, change, isMirrored, true));
    } else return false;
    return true;
  }

  override filterBlocks(keeps: (value: never) => boolean): number {
    if (!this.repeats()) return -1;
    const root = filterLeaves(this, unpinAll(this) as TreeNode, keeps);
    const length = root?.size ?? 0;
    setRoot(this, root);
    compact(this, length);
    return length;
  }
}
