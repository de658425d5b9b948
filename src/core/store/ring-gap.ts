/**
 * How a ring opens and closes room for an edit. It either moves the gap to the edit, or shifts the elements between the
 * edit and the nearer end of the list.
 *
 * An insert in the middle takes these steps, in `openRoom`:
 *
 * 1. If the ring has too few spare slots, it moves to larger storage (`enlarge`).
 * 2. If the index is near an end, the elements on that side may shift outwards (`prefersEnd`, `openThroughEnd`). That
 *    completes the insert.
 * 3. Otherwise the gap moves to the index (`moveGap`).
 * 4. If the gap is too small, it takes spare slots from between the ends (`resizeGap`).
 * 5. The new elements take the first slots of the gap.
 *
 * In the diagrams, letters are elements, `_` is the gap, `.` is a spare slot between the ends, and `*` is a newly
 * opened slot. The diagrams leave out the wrap-around point, which `slide` handles.
 */
import { MAX_GAP_LENGTH } from "../limits.js";

/** The part of a `Ring` that these functions use. ring.ts has a diagram of the layout. */
export interface RingLayout {
  /** The number of slots in the ring. */
  readonly slots: number;
  /** The slot of element 0. */
  head: number;
  /** The index of the element after the gap. An open gap has elements on both sides. */
  gapIndex: number;
  /** The number of slots in the gap, or 0 if the gap is closed. */
  readonly gapSize: number;
  /** The number of elements that edits have shifted through an end since the gap was last used. */
  movedAtEnds: number;
  /** How many times a long move has gained only a little room. See `growIfNearlyFull`. */
  tightMoves: number;
  setGapSize(size: number): void;
  /** Returns `slot` modulo the ring's size. The slot must be less than one lap outside the ring. */
  wrap(slot: number): number;
  /** Moves `count` slots by `distance`, which may be negative. `distanceFromHead` includes the slots of the gap. */
  slide(distanceFromHead: number, count: number, distance: number): void;
  /** Moves the elements to larger storage with at least `needed` slots, which closes the gap. */
  enlarge(length: number, needed: number): void;
}

/**
 * The ring grows after this many tight moves. Halving the spare slots until none is left takes fewer steps, so filling
 * reserved capacity never makes the ring grow.
 */
const MAX_TIGHT_MOVES = 32;

/** A removal within this many elements of an end of a full ring does not open a gap. */
const NEAR_END = 12;

/**
 * Opens `count` slots before element `index`. When the gap is already there, no element moves:
 *
 *     before        . . a b c d _ _ e f g h . .
 *     insert at 4   . . a b c d * _ e f g h . .
 */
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

/**
 * Opens `count` slots by shifting the elements between `index` and the nearer end outwards.
 *
 *     before        . . a b c d _ _ e f g h . .
 *     insert at 1   . a * b c d _ _ e f g h . .     the head moves back
 *     or at 7       . . a b c d _ _ e f g * h .
 */
function openThroughEnd(ring: RingLayout, length: number, index: number, count: number): void {
  freeEnds(ring, length, count);
  if (index === length) return;
  if (index < length - index) {
    ring.slide(0, index, -count);
    ring.head = ring.wrap(ring.head - count);
    if (ring.gapSize > 0) ring.gapIndex += count;
  } else ring.slide(index + ring.gapSize, length - index, count);
}

/**
 * Removes `count` elements at `index`. Either the gap moves there and absorbs their slots, or the elements between them
 * and the nearer end shift inwards. A gap that reaches an end of the list is closed.
 *
 *     before        . . a b c d _ _ e f g h . .
 *     remove d, e   . . a b c _ _ _ _ f g h . .     the gap absorbs the slots
 *     or remove b   . . . a c d _ _ e f g h . .     through the front: the head moves forward
 *     or remove g   . . a b c d _ _ e f h . . .     through the back
 */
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
 * Returns whether an edit `distance` elements from an end should shift those elements and leave the gap alone. Such
 * shifts are added up in `movedAtEnds`. Once they have cost as much as moving the gap would, the gap moves, so a series
 * of edits in one place takes amortised O(1) each.
 */
function prefersEnd(ring: RingLayout, length: number, distance: number, index: number): boolean {
  if (distance === 0) return true;
  // In a full ring, a new gap would hold the only spare slots. A push would then have to move elements to get them
  // back.
  if (ring.gapSize === 0) return length === ring.slots && distance <= NEAR_END;
  const gapMoveCost = Math.min(Math.abs(index - ring.gapIndex), distanceOfGapFromEnd(ring, length) + distance);
  if (ring.movedAtEnds + distance >= gapMoveCost) return false;
  ring.movedAtEnds += distance;
  return true;
}

function distanceOfGapFromEnd(ring: RingLayout, length: number): number {
  return Math.min(ring.gapIndex, length - ring.gapIndex);
}

/**
 * Moves the gap to just before element `index`, by the route that moves fewer elements. The direct route moves the
 * elements in between across the gap:
 *
 *     before        . . a b c d _ _ e f g h . .
 *     to index 2    . . a b _ _ c d e f g h . .
 *     or to 6       . . a b c d e f _ _ g h . .
 *
 * The other route goes through the ends. It closes the gap, and the caller opens a new gap at `index`:
 *
 *     before        . . a _ _ b c d e f g h . .
 *     to index 7    . . . . a b c d e f g h . .     only a moves
 *     reopened      . . . . a b c d e f g _ _ h     only h moves
 */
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

/**
 * Sets the gap's size, by trading spare slots with the ends. The side of the gap with fewer elements moves.
 *
 *     before        . . a b _ _ c d e f g h . .
 *     size 3        . a b _ _ _ c d e f g h . .
 *     or size 0     . . . . a b c d e f g h . .
 */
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

/** Ensures that at least `count` spare slots are outside the gap. The ring must have that many spare slots in all. */
export function freeEnds(ring: RingLayout, length: number, count: number): void {
  if (length + ring.gapSize + count <= ring.slots) return;
  if (growIfNearlyFull(ring, length, distanceOfGapFromEnd(ring, length), count)) return;
  resizeGap(ring, length, halfOfSpare(ring, length, count));
}

/**
 * Returns half of the slots that will be spare after `count` more are used. The gap and the ends get half each, so that
 * neither runs out soon after the other.
 */
function halfOfSpare(ring: RingLayout, length: number, count: number): number {
  return (ring.slots - length - count) >>> 1;
}

/**
 * Grows a nearly full ring that keeps making tight moves, and returns whether it grew. Call it before moving `cost`
 * elements to make room for `count`. The move is tight if it is long compared with the room that it can gain. Without
 * growth, such a move could recur at every edit.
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
