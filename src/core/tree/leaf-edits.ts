import type { RawArray } from "../raw.js";
import { RESIZE, TreeCursor } from "./cursor.js";
import { type Branch, blankLeaf, isLeaf, isWasteful, Leaf, minimumFill, type TreeNode } from "./nodes.js";
import { denseLeaves, evenLeaves, graft, join, pour, rootOf, slice } from "./restructure.js";

const MIN_SLOTS = 8;

/** How a tree makes and closes room. It never reads or writes single elements. */
export abstract class LeafEdits<Storage extends RawArray> extends TreeCursor<Storage> {
  resizeRange(length: number, index: number, removed: number, added: number): void {
    if (added === removed) {
      this.own(index, added);
      return;
    }
    this.dropTable();
    // One branch for both sides of the cursor, as in `covers`.
    if (this.access !== RESIZE || +(index < this.from) | +(index + removed > this.from + this.leaf.size)) {
      if (removed === length && (length === 0 || this.front.size !== length)) {
        this.replaceAll(added, length);
        return;
      }
      this.seek(Math.min(index, length - 1), RESIZE);
    }
    const { leaf, from } = this;
    // The leaf is this tree's own, so only this tree can have handed its storage out.
    if (this.isExposed) this.type.checkAttached(this.storage);
    const size = leaf.size + added - removed;
    const isAtEdge = from === 0 || from + leaf.size === length;
    const least = leaf.size === length ? 0 : isAtEdge ? 1 : minimumFill(this.blockSize);
    if (index + removed > from + leaf.size || size < least) {
      this.splice(length, index, removed, this.blankNodes(added, 0));
    } else if (size > leaf.slots || !this.resizeInLeaf(length, index, removed, added)) {
      this.overflow(length, index, removed, added);
    }
    if (added < removed) this.compact(length + added - removed);
  }

  protected splice(length: number, index: number, count: number, middle: TreeNode | null): void {
    const root = this.release();
    const end = index + count;
    // If both sides stay they may share a block, and then neither may write to it.
    const before = slice(this, root, 0, index, end === length);
    const after = slice(this, root, end, length, index === 0);
    this.plant(join(this, join(this, before, middle), after));
    this.lostFront ||= index === 0 && count > 0;
    this.lostBack ||= end === length && count > 0;
  }

  /** Moves a list that has become short into a short block. */
  protected compact(length: number): void {
    const root = this.root;
    if (root === null || !isWasteful(isLeaf(root) ? root.slots : this.blockSize, length, this.type.bits)) return;
    try {
      const slots = this.slotsFor(length, length);
      const leaf = blankLeaf(this, slots, 0, length);
      this.copyOut(0, length, leaf.storage as Storage, 0);
      this.plantLeaf(leaf);
    } catch {
      // The edit is done, so it must not fail for lack of memory.
    }
  }

  protected plantLeaf(leaf: Leaf): void {
    this.plant(leaf);
    this.hold(leaf, 0, leaf.size);
  }

  private replaceAll(size: number, length: number): void {
    if (size === 0 || size > this.blockSize) this.plant(this.blankNodes(size, length));
    else this.plantLeaf(blankLeaf(this, this.slotsFor(size, 0), 0, size));
  }

  /** Blocks start small and double, so that short lists stay small. */
  private slotsFor(size: number, length: number): number {
    return Math.min(this.blockSize, Math.max(MIN_SLOTS, size, 2 * length));
  }

  private blankNodes(size: number, length: number): TreeNode | null {
    if (size === 0) return null;
    return rootOf(this, denseLeaves(this, size, this.slotsFor(size, Math.min(size, length)), false));
  }

  /**
   * Moves the shorter side of the edit. If there is no room on that side, both move and the spare slots are shared.
   * At an end of the list it declines to do that for little room, which would soon have to be done again.
   */
  private resizeInLeaf(length: number, index: number, removed: number, added: number): boolean {
    const { type, storage, leaf } = this;
    const growth = added - removed;
    const before = index - this.from;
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
    this.offset = newStart - this.from;
    this.to = this.from + leaf.size;
    return true;
  }

  /** Replaces the cursor's leaf with a longer one, or with several. */
  private overflow(length: number, index: number, removed: number, added: number): void {
    this.settle();
    const { leaf, from, blockSize } = this;
    const size = leaf.size + added - removed;
    const isAtBack = index + removed === length;
    const isAtFront = index === 0 && !isAtBack;
    if (isAtBack || isAtFront) {
      const reach = isAtFront ? leaf.start + leaf.size : leaf.slots - leaf.start;
      if (removed === 0 && leaf.slots === blockSize && 2 * reach >= blockSize) {
        this.extend(isAtFront, reach, size);
        return;
      }
    } else if (removed === 0 && added === 1 && size > blockSize) {
      this.halve();
      this.resizeRange(length, index, 0, 1);
      return;
    }
    const slots = this.slotsFor(size, length);
    const leaves = isAtBack || isAtFront ? denseLeaves(this, size, slots, isAtFront) : evenLeaves(this, size, slots);
    const after = from + leaf.size - index - removed;
    pour(this, leaf, 0, index - from, leaves, 0);
    pour(this, leaf, leaf.size - after, after, leaves, size - after);
    this.replaceLeaf(leaves);
  }

  /**
   * Fills the leaf at an end as far as it can reach, and adds leaves for the rest of `size`. If that end has just lost
   * a leaf, the list may be swinging about this border, so the border is set back by a sixteenth of a block.
   */
  private extend(isAtFront: boolean, reach: number, size: number): void {
    const { leaf, blockSize } = this;
    const kept = reach - ((isAtFront ? this.lostFront : this.lostBack) ? blockSize >> 4 : 0);
    const moved = Math.max(leaf.size - kept, 0);
    const added = denseLeaves(this, size - kept, blockSize, isAtFront);
    const start = isAtFront ? leaf.start + leaf.size - kept : leaf.start;
    const filled = new Leaf(this.owner, leaf.storage, leaf.slots, start, kept);
    pour(this, leaf, isAtFront ? 0 : kept, moved, added, isAtFront ? size - kept - moved : 0);
    this.replaceLeaf(isAtFront ? added.concat(filled) : [filled].concat(added));
    if (isAtFront) this.lostFront = false;
    else this.lostBack = false;
  }

  /** Splits the cursor's full leaf. Each half stays in its slots, as a whole copy is quicker to get than blank storage. */
  private halve(): void {
    const { owner, storage, blockSize } = this;
    const half = blockSize >> 1;
    const halves = [
      new Leaf(owner, storage, blockSize, 0, half),
      new Leaf(owner, this.type.copyOf(storage, 0, blockSize), blockSize, half, blockSize - half),
    ];
    let node = this.root as TreeNode;
    while (node.height > 1) node = (node as Branch).children[(node as Branch).lastTaken];
    // If the last write came by way of the leaf's parent, and that has room, nothing need be rebuilt.
    if (isLeaf(node) || node.children[node.lastTaken] !== this.leaf || node.children.length === this.fanOut) {
      this.replaceLeaf(halves);
      return;
    }
    node.children.splice(node.lastTaken, 1, ...halves);
    node.ends.splice(node.lastTaken, 0, node.startOf(node.lastTaken) + half);
    this.plant(this.root);
  }

  private replaceLeaf(leaves: Leaf[]): void {
    this.plant(rootOf(this, graft(this, this.root as TreeNode, this.from, leaves)));
  }
}
