import type { Cell, Change } from "../element-type.js";
import { MAX_BIG_LENGTH } from "../limits.js";
import type { RawArray } from "../raw.js";
import type { Store } from "../store/store.js";
import { mapLeaves, siftLeaves } from "./distinct.js";
import { isLeaf, Leaf, type TreeNode } from "./nodes.js";
import { repeated, slice, unowned } from "./restructure.js";
import { TreeQueries } from "./tree-queries.js";

/** A block this short is copied sooner than it is shared and copied later. */
const MAX_UNSHARED_BITS = 512;

/** The store of a big list: a B+tree of blocks, which trees share until one of them writes. */
export class BlockTree<Storage extends RawArray = RawArray> extends TreeQueries<Storage> {
  get kind(): "Big" {
    return "Big";
  }

  get lengthLimit(): number {
    return MAX_BIG_LENGTH;
  }

  get longestCopied(): number {
    return this.blockSize;
  }

  blank(): this {
    return new BlockTree(this.type, this.blockSize) as this;
  }

  around(storage: Storage, slots: number, count: number): this {
    const tree = this.blank();
    if (slots > this.blockSize) tree.replaceWithSlots(0, 0, 0, storage, count);
    else {
      const leaf = new Leaf(tree.owner, storage, slots, 0, count);
      tree.root = leaf;
      tree.hold(leaf, 0, count);
    }
    return tree;
  }

  /** Only a buffer no larger than a block can be one of this tree's own. */
  mayWriteTo(array: RawArray): boolean {
    return this.isExposed && array.buffer.byteLength <= 4 + (this.blockSize * this.type.bits) / 8;
  }

  roomAtEnd(length: number, count: number): number {
    const { start, size, slots } = this.back;
    return start + size + count <= slots && length + count <= MAX_BIG_LENGTH ? start + size : -1;
  }

  /** A part that would keep a much longer block alive is copied, and so is a short part of a long list. */
  override slice(index: number, count: number): this {
    const root = this.root;
    const fillsRoot = root !== null && isLeaf(root) && 2 * count >= root.slots;
    const isShared = count > this.blockSize || (fillsRoot && count * this.type.bits > MAX_UNSHARED_BITS);
    if (!isShared) return super.slice(index, count);
    const tree = this.blank();
    tree.root = slice(tree, this.share(), index, index + count, false);
    tree.mayRepeat = this.mayRepeat;
    return tree;
  }

  retain(length: number, index: number, count: number): void {
    if (this.front.size === length) {
      this.resizeRange(length, index + count, length - index - count, 0);
      this.resizeRange(index + count, 0, index, 0);
    } else {
      this.plant(slice(this, this.release(), index, index + count, true));
      this.compact(count);
    }
  }

  clear(): void {
    this.plant(null);
    this.mayRepeat = false;
  }

  override replaceWithCell(length: number, index: number, removed: number, cell: Cell, count: number): void {
    if (count <= this.blockSize) super.replaceWithCell(length, index, removed, cell, count);
    else {
      this.splice(length, index, removed, repeated(this, cell, count));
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
      this.splice(length, index, removed, source.share());
      this.mayRepeat ||= removed < length || source.mayRepeat;
    } else super.replaceWithStore(length, index, removed, source, count);
  }

  takeOver(_length: number, source: this): void {
    this.plant(source.release());
    this.owner = source.owner;
    this.mayRepeat ||= source.mayRepeat;
  }

  changeBlocks(length: number, index: number, count: number, change: Change, isMirrored: boolean): boolean {
    if (count <= this.blockSize || (count < length && !this.repeats())) return false;
    if (count === length) this.plant(mapLeaves(this, this.release() as TreeNode, change, isMirrored, this.mayRepeat));
    else {
      // Once shared, no block is changed in place, so joining the parts may still fail.
      const middle = slice(unowned(this), this.share(), index, index + count, false) as TreeNode;
      this.splice(length, index, count, mapLeaves(this, middle, change, isMirrored, true));
    }
    return true;
  }

  /** Keeps the elements that pass `keeps`, which is asked once for each distinct block's. Returns their number. */
  sift(keeps: (value: never) => boolean): number {
    const root = siftLeaves(this, this.release() as TreeNode, keeps);
    const length = root?.size ?? 0;
    this.plant(root);
    this.compact(length);
    return length;
  }

  /** Once shared, the old nodes stay as they are, so undoing is going back to the old root. */
  checkpoint(): object {
    return { root: this.share() };
  }

  restore(checkpoint: object | null): void {
    if (checkpoint !== null) this.plant((checkpoint as { root: TreeNode | null }).root);
  }
}
