import { Filler, type Source } from "../source.js";
import { TreeCursor } from "./cursor.js";
import { type Branch, isLeaf, Leaf, minimumFill, type TreeNode } from "./nodes.js";
import { denseLeaves, evenLeaves, graft, join, pour, repeated, rootOf, slice } from "./restructure.js";
import { SharedNodes } from "./shared-nodes.js";

const MIN_SLOTS = 8;

/** The edits of a big list, which never read or write single elements. The list keeps the length and passes it in. */
export class BlockTree extends TreeCursor {
  /** A range, which is not empty, for another tree to hold too. */
  shareRange(index: number, count: number): SharedNodes {
    const nodes = slice({ ...this, owner: null }, this.share(), index, index + count);
    return new SharedNodes(this, nodes as TreeNode);
  }

  /** Replaces a range by linking the source in, if it can be linked and that beats copying. Returns whether it did. */
  link(length: number, index: number, count: number, source: Source): boolean {
    const isLong = source.length > this.blockSize;
    if (source instanceof SharedNodes && source.layout.blockSize === this.blockSize && (isLong || count === length)) {
      this.splice(length, index, count, source.root);
    } else if (source instanceof Filler && isLong) this.splice(length, index, count, repeated(this, source));
    else return false;
    return true;
  }

  /** Replaces `removed` elements at `index` with `added` slots that are this tree's own and hold anything. */
  resizeRange(length: number, index: number, removed: number, added: number): void {
    if (removed === length) {
      this.plant(this.blank(added, length));
      return;
    }
    if (this.writableSlots === 0 || index < this.from || index + removed > this.to) {
      this.seekForWriting(Math.min(index, length - 1));
    }
    const size = this.to - this.from + added - removed;
    const isAtEdge = this.from === 0 || this.to === length;
    if (index + removed > this.to || size < (isAtEdge ? 1 : minimumFill(this.blockSize))) {
      this.splice(length, index, removed, this.blank(added, 0));
    } else if (size <= this.writableSlots) this.resizeInLeaf(index, removed, added);
    else if (removed === 0 && added === 1 && size > this.blockSize && index > 0 && index < length) {
      this.halve();
      this.resizeRange(length, index, 0, 1);
    } else this.overflow(length, index, removed, size);
  }

  private splice(length: number, index: number, count: number, middle: TreeNode | null): void {
    this.settle();
    const before = slice(this, this.root, 0, index);
    const after = slice(this, this.root, index + count, length);
    this.plant(join(this, join(this, before, middle), after));
  }

  /** Blocks start small and double, so that short lists stay small. */
  private slotsFor(size: number, length: number): number {
    return Math.min(this.blockSize, Math.max(MIN_SLOTS, size, 2 * length));
  }

  private blank(size: number, length: number): TreeNode | null {
    return size === 0
      ? null
      : rootOf(this, denseLeaves(this, size, this.slotsFor(size, Math.min(size, length)), false));
  }

  /** Splits the cursor's full leaf. Its first half stays where it is, which saves an allocation over `overflow`. */
  private halve(): void {
    this.settle();
    const leaf = this.leaf as Leaf;
    const kept = leaf.size >> 1;
    const first = new Leaf(this.owner, leaf.storage, leaf.slots, 0, kept);
    const [second] = evenLeaves(this, leaf.size - kept, leaf.slots);
    pour(this, leaf, kept, second.size, [second], 0);
    let parent = this.root as TreeNode;
    let index = this.from;
    while (parent.height > 1) {
      const child = (parent as Branch).childAt(index);
      index -= (parent as Branch).startOf(child);
      parent = (parent as Branch).children[child];
    }
    // The path to the cursor is this tree's own, so a parent with room need not be rebuilt.
    if (isLeaf(parent) || parent.children.length === this.fanOut) this.replaceLeaf([first, second]);
    else {
      parent.splitChild(parent.childAt(index), first, second);
      this.plant(this.root);
    }
  }

  private replaceLeaf(leaves: Leaf[]): void {
    this.plant(rootOf(this, graft(this, this.root as TreeNode, this.from, leaves)));
  }

  /** Replaces the cursor's leaf with as many as hold `size` elements. */
  private overflow(length: number, index: number, removed: number, size: number): void {
    this.settle();
    const leaf = this.leaf as Leaf;
    const slots = this.slotsFor(size, length);
    const isAtEnd = index + removed === length;
    const isAtFront = index === 0 && !isAtEnd;
    let leaves: Leaf[];
    if ((isAtEnd || isAtFront) && removed === 0 && leaf.size === this.blockSize) {
      const added = denseLeaves(this, size - leaf.size, slots, isAtFront);
      leaves = isAtFront ? added.concat(leaf) : [leaf].concat(added);
    } else {
      leaves = isAtEnd || isAtFront ? denseLeaves(this, size, slots, isAtFront) : evenLeaves(this, size, slots);
      const after = this.to - index - removed;
      pour(this, leaf, 0, index - this.from, leaves, 0);
      pour(this, leaf, leaf.size - after, after, leaves, size - after);
    }
    this.replaceLeaf(leaves);
  }

  /** Moves the shorter side of the edit. If there is no room on that side, both move and the spare slots are shared. */
  private resizeInLeaf(index: number, removed: number, added: number): void {
    const { type, storage } = this;
    const growth = added - removed;
    const before = index - this.from;
    const after = this.to - index - removed;
    const start = this.from + this.offset;
    const spare = this.writableSlots - before - added - after;
    let newStart = before < after ? start - growth : start;
    if (newStart < 0 || newStart > spare) newStart = after === 0 ? 0 : before === 0 ? spare : spare >> 1;
    const rest = start + before + removed;
    const newRest = newStart + before + added;
    if (newStart < start) type.move(storage, start, storage, newStart, before);
    if (newRest !== rest) type.move(storage, rest, storage, newRest, after);
    if (newStart > start) type.move(storage, start, storage, newStart, before);
    this.offset = newStart - this.from;
    this.to += growth;
  }
}
