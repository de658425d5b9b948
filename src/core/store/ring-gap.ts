import { MAX_GAP_LENGTH } from "../limits.js";
import type { RawArray } from "../raw.js";
import { RingLayout } from "./ring-layout.js";

/** Halving the spare slots until none is left takes fewer steps than this, so filling a reserve never outgrows it. */
const MAX_SQUEEZES = 32;

/** How a ring makes and closes room: by moving the gap, or by shifting a few elements through an end. */
export abstract class RingGap<Storage extends RawArray> extends RingLayout<Storage> {
  resizeRange(length: number, index: number, removed: number, added: number): void {
    this.own();
    // `| 0`, since the caller's index may be boxed.
    if (added > removed) this.open(length, (index + removed) | 0, added - removed);
    else if (added < removed) this.close(length, (index + added) | 0, removed - added);
  }

  private open(length: number, index: number, count: number): void {
    if (index === length && length + this.gapSize + count <= this.slots) return;
    if (index !== this.gapIndex || count > this.gapSize) {
      if (length + count > this.slots) this.enlarge(length, length + count);
      if (this.prefersEnd(length, Math.min(index, length - index), index)) {
        this.openThroughEnd(length, index, count);
        return;
      }
      this.moveGap(length, index);
      if (count > this.gapSize) {
        this.growIfSqueezed(length, Math.min(index, length - index), count);
        this.gapIndex = index;
        this.resizeGap(length, count + this.halfOfSpare(length, count));
      }
    }
    this.gapIndex += count;
    this.useGap(-count);
  }

  private useGap(growth: number): void {
    this.setGapSize(this.gapSize + growth);
    if (this.rare !== null) this.rare.detours = 0;
  }

  private openThroughEnd(length: number, index: number, count: number): void {
    this.freeEnds(length, count);
    if (index === length) return;
    if (index < length - index) {
      this.slide(0, index, -count);
      this.head = this.wrap(this.head - count);
      if (this.gapSize > 0) this.gapIndex += count;
    } else this.slide(index + this.gapSize, length - index, count);
  }

  private close(length: number, index: number, count: number): void {
    const end = index + count;
    const after = length - end;
    const nearest = Math.min(Math.max(this.gapIndex, index), end);
    const touchesGap = this.gapSize > 0 && nearest === this.gapIndex;
    if (touchesGap || !this.prefersEnd(length, Math.min(index, after), nearest)) {
      this.moveGap(length, nearest);
      this.gapIndex = index;
      this.useGap(count);
      if (index === 0 || after === 0) this.resizeGap(length - count, 0);
    } else if (index < after) {
      if (index > 0) this.slide(0, index, count);
      this.head = this.slotAfterHead(count);
      if (this.gapSize > 0) this.gapIndex -= count;
    } else if (after > 0) this.slide(end + this.gapSize, after, -count);
  }

  /**
   * Whether an edit `distance` from an end should shift those elements and leave the gap alone. It does so until such
   * detours have cost as much as fetching the gap would, so a series of edits there is O(1) each.
   */
  private prefersEnd(length: number, distance: number, index: number): boolean {
    if (distance === 0) return true;
    // In a full ring a gap would take the only spare slots, and a push would have to move as many to get them back.
    if (this.gapSize === 0) return length === this.slots && distance <= 12;
    const fetching = Math.min(Math.abs(index - this.gapIndex), this.distanceOfGapFromEnd(length) + distance);
    if ((this.rare?.detours ?? 0) + distance >= fetching) return false;
    this.rareState().detours += distance;
    return true;
  }

  private distanceOfGapFromEnd(length: number): number {
    return Math.min(this.gapIndex, length - this.gapIndex);
  }

  /** Goes the shorter way: directly, or out at one end and in again at the end nearer to `index`. */
  private moveGap(length: number, index: number): void {
    const { gapIndex, gapSize } = this;
    if (gapSize > 0 && index !== gapIndex) {
      const around = this.distanceOfGapFromEnd(length) + Math.min(index, length - index);
      if (around < Math.abs(index - gapIndex)) this.resizeGap(length, 0);
      else if (index < gapIndex) this.slide(index, gapIndex - index, gapSize);
      else this.slide(gapIndex + gapSize, index - gapIndex, -gapSize);
    }
    this.gapIndex = index;
  }

  /** Trades slots between the gap and the ends by moving the shorter side. */
  protected resizeGap(length: number, size: number): void {
    const growth = size - this.gapSize;
    if (growth === 0) return;
    const after = length - this.gapIndex;
    if (this.gapIndex < after) {
      this.slide(0, this.gapIndex, -growth);
      this.head = this.wrap(this.head - growth);
    } else this.slide(this.gapIndex + this.gapSize, after, growth);
    this.setGapSize(size);
  }

  /** Sees to it that `count` of the spare slots are outside the gap. */
  protected freeEnds(length: number, count: number): void {
    if (length + this.gapSize + count <= this.slots) return;
    if (this.growIfSqueezed(length, this.distanceOfGapFromEnd(length), count)) return;
    this.resizeGap(length, this.halfOfSpare(length, count));
  }

  /** The gap and the ends share what is spare, so that neither runs out soon after the other did. */
  private halfOfSpare(length: number, count: number): number {
    return (this.slots - length - count) >>> 1;
  }

  /**
   * Called before moving `cost` elements to make room for `count`. In a nearly full ring that could recur at every
   * edit, so the ring grows when it has happened often. Returns whether it grew.
   */
  protected growIfSqueezed(length: number, cost: number, count: number): boolean {
    const isSqueezed = cost > 64 + 8 * (this.slots - length + count);
    if (!isSqueezed || ++this.rareState().squeezes <= MAX_SQUEEZES || this.slots === MAX_GAP_LENGTH) return false;
    try {
      this.enlarge(length, 0);
      return true;
    } catch {
      // The edit fits without growing, so it must not fail for lack of memory.
      return false;
    }
  }
}
