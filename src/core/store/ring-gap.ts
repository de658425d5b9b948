/** How a ring makes and closes room: by moving the gap, or by shifting a few elements through an end. */
import { MAX_GAP_LENGTH } from "../limits.js";

/** Element i is in slot `head + i`, plus `gapSize` if it is at or after `gapIndex`, modulo `slots`. */
export interface RingLayout {
  /** The size of the ring. */
  readonly slots: number;
  head: number;
  /** The element that the gap precedes. An open gap has elements on both sides. */
  gapIndex: number;
  readonly gapSize: number;
  /** Elements moved by edits that went through an end, since the gap was last used. */
  movedAtEnds: number;
  /** How often a long move has won only a little room. */
  tightMoves: number;
  setGapSize(size: number): void;
  /** Brings a slot that is less than one lap outside the ring back into it. */
  wrap(slot: number): number;
  /** Moves `count` slots by `distance`. The gap counts as slots. */
  slide(distanceFromHead: number, count: number, distance: number): void;
  /** Moves to storage that is larger, and has at least `needed` slots. */
  enlarge(length: number, needed: number): void;
}

/** Halving the spare slots until none is left takes fewer steps than this, so filling a reserve never outgrows it. */
const MAX_TIGHT_MOVES = 32;

/** An edit this near an end of a full ring does not open a gap. */
const NEAR_END = 12;

export function openRoom(ring: RingLayout, length: number, index: number, count: number): void {
  if (index === length && length + ring.gapSize + count <= ring.slots) return;
  if (index !== ring.gapIndex || count > ring.gapSize) {
    const distance = Math.min(index, length - index);
    if (length + count > ring.slots) ring.enlarge(length, length + count);
    if (prefersEnd(ring, length, distance, index)) {
      openThroughEnd(ring, length, index, count);
      return;
    }
    moveGap(ring, length, index);
    if (count > ring.gapSize) {
      growIfNearlyFull(ring, length, distance, count);
      ring.gapIndex = index;
      resizeGap(ring, length, count + halfOfSpare(ring, length, count));
    }
  }
  ring.gapIndex += count;
  ring.setGapSize(ring.gapSize - count);
  ring.movedAtEnds = 0;
}

function openThroughEnd(ring: RingLayout, length: number, index: number, count: number): void {
  freeEnds(ring, length, count);
  if (index === length) return;
  if (index < length - index) {
    ring.slide(0, index, -count);
    ring.head = ring.wrap(ring.head - count);
    if (ring.gapSize > 0) ring.gapIndex += count;
  } else ring.slide(index + ring.gapSize, length - index, count);
}

export function closeRoom(ring: RingLayout, length: number, index: number, count: number): void {
  const end = index + count;
  const after = length - end;
  const nearest = Math.min(Math.max(ring.gapIndex, index), end);
  const touchesGap = ring.gapSize > 0 && nearest === ring.gapIndex;
  if (touchesGap || !prefersEnd(ring, length, Math.min(index, after), nearest)) {
    moveGap(ring, length, nearest);
    ring.gapIndex = index;
    ring.setGapSize(ring.gapSize + count);
    ring.movedAtEnds = 0;
    if (index === 0 || after === 0) resizeGap(ring, length - count, 0);
  } else if (index < after) {
    if (index > 0) ring.slide(0, index, count);
    ring.head = ring.wrap(ring.head + count);
    if (ring.gapSize > 0) ring.gapIndex -= count;
  } else if (after > 0) ring.slide(end + ring.gapSize, after, -count);
}

/**
 * Whether an edit `distance` from an end should shift those elements and leave the gap alone. It does so until such
 * detours have cost as much as fetching the gap would, so a series of edits there is O(1) each.
 */
function prefersEnd(ring: RingLayout, length: number, distance: number, index: number): boolean {
  if (distance === 0) return true;
  // In a full ring a gap would take the only spare slots, and a push would have to move as many to get them back.
  if (ring.gapSize === 0) return length === ring.slots && distance <= NEAR_END;
  const gapMoveCost = Math.min(Math.abs(index - ring.gapIndex), distanceOfGapFromEnd(ring, length) + distance);
  if (ring.movedAtEnds + distance >= gapMoveCost) return false;
  ring.movedAtEnds += distance;
  return true;
}

function distanceOfGapFromEnd(ring: RingLayout, length: number): number {
  return Math.min(ring.gapIndex, length - ring.gapIndex);
}

/** Goes the shorter way: directly, or out at one end and in again at the end nearer to `index`. */
function moveGap(ring: RingLayout, length: number, index: number): void {
  const { gapIndex, gapSize } = ring;
  if (gapSize > 0 && index !== gapIndex) {
    const around = distanceOfGapFromEnd(ring, length) + Math.min(index, length - index);
    if (around < Math.abs(index - gapIndex)) resizeGap(ring, length, 0);
    else if (index < gapIndex) ring.slide(index, gapIndex - index, gapSize);
    else ring.slide(gapIndex + gapSize, index - gapIndex, -gapSize);
  }
  ring.gapIndex = index;
}

/** Trades slots between the gap and the ends by moving the shorter side. */
export function resizeGap(ring: RingLayout, length: number, size: number): void {
  const growth = size - ring.gapSize;
  if (growth === 0) return;
  const after = length - ring.gapIndex;
  if (ring.gapIndex < after) {
    ring.slide(0, ring.gapIndex, -growth);
    ring.head = ring.wrap(ring.head - growth);
  } else ring.slide(ring.gapIndex + ring.gapSize, after, growth);
  ring.setGapSize(size);
}

/** Sees to it that `count` of the spare slots are outside the gap. */
export function freeEnds(ring: RingLayout, length: number, count: number): void {
  if (length + ring.gapSize + count <= ring.slots) return;
  if (growIfNearlyFull(ring, length, distanceOfGapFromEnd(ring, length), count)) return;
  resizeGap(ring, length, halfOfSpare(ring, length, count));
}

/** The gap and the ends share what is spare, so that neither runs out soon after the other did. */
function halfOfSpare(ring: RingLayout, length: number, count: number): number {
  return (ring.slots - length - count) >>> 1;
}

/**
 * Called before moving `cost` elements to make room for `count`. In a nearly full ring that could recur at every
 * edit, so the ring grows when it has happened often. Returns whether it grew.
 */
export function growIfNearlyFull(ring: RingLayout, length: number, cost: number, count: number): boolean {
  const isTight = cost > 64 + 8 * (ring.slots - length + count);
  if (!isTight || ++ring.tightMoves <= MAX_TIGHT_MOVES || ring.slots === MAX_GAP_LENGTH) return false;
  try {
    ring.enlarge(length, 0);
    return true;
  } catch {
    // The edit fits without growing, so it must not fail for lack of memory.
    return false;
  }
}
